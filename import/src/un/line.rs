//! A directory's text files, and what the lines of their tables have in common.
//!
//! Columns move from year to year, so lines are read by their words.

use edimig_codegen::__private::Status;

use crate::report::{Place, Spot};

#[derive(Debug, Clone)]
pub(super) struct TextFile {
    pub place: Place,
    /// The release that its name ends in, as `EDSD.10A` does.
    pub release: Option<String>,
    /// How many archives it lies in.
    pub archives: usize,
    /// ASCII, with all boxes drawn in `-`, `+` and `|`.
    text: String,
}

impl TextFile {
    pub fn new(name: &str, bytes: &[u8], archives: usize) -> Self {
        let text = match str::from_utf8(bytes) {
            Ok(text) => text.chars().map(plain).collect(),
            Err(_) => bytes.iter().map(|byte| plain(char::from(*byte))).collect(),
        };
        let extension = name.rsplit('.').next().unwrap_or_default().to_ascii_uppercase();
        let is_release = matches!(extension.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b'A'..=b'C']);
        Self { place: Place::file(name), release: is_release.then_some(extension), archives, text }
    }

    /// Each line with its number, and without the blanks around it.
    pub fn lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (1..).zip(self.text.lines().map(str::trim))
    }

    pub fn at(&self, line: usize) -> Place {
        self.place.at(Spot::Line(line))
    }
}

/// Older years draw boxes in code page 437. Each is listed as it is meant, and as Latin-1 shows it.
fn plain(character: char) -> char {
    match character {
        '─' | 'Ä' => '-',
        '│' | '³' => '|',
        '┐' | '¿' | '┘' | 'Ù' | '┴' | 'Á' => '+',
        '\n' | '!'..='~' => character,
        _ => ' ',
    }
}

/// The first word of a text, and the rest.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(' ').unwrap_or(text.len()))
}

/// The digits that a text begins with, and the rest.
pub(super) fn split_digits(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(|it: char| !it.is_ascii_digit()).unwrap_or(text.len()))
}

/// Skips the marks that tell what changed since the last release.
pub(super) fn without_change_marks(mut text: &str) -> &str {
    loop {
        let (word, rest) = split_word(text);
        if word.is_empty() || !word.chars().all(|it| "+*#|X-".contains(it)) {
            return text.trim_start();
        }
        text = rest;
    }
}

/// Cuts a line at its status: the last `M` or `C` that stands alone before columns that `read`
/// takes.
pub(super) fn split_status<'a, T>(
    line: &'a str,
    read: impl Fn(&'a str) -> Option<T>,
) -> Option<(&'a str, Status, T)> {
    line.rmatch_indices(['M', 'C']).find_map(|(at, letter)| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        let is_gap = |it: Option<char>| it.is_none_or(|it| it == ' ');
        if !is_gap(before.chars().next_back()) || !is_gap(after.chars().next()) {
            return None;
        }
        Some((before.trim(), Status::from_letter(letter)?, read(after)?))
    })
}

/// Adds the next line of a wrapped text.
pub(super) fn append(text: &mut String, more: &str) {
    for word in more.split_whitespace() {
        text.push_str(if text.is_empty() { "" } else { " " });
        text.push_str(word);
    }
}
