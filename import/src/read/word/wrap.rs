//! Joins lines that a narrow cell broke. The files hold each printed line as a paragraph.

use std::collections::HashSet;

use super::document::{TableRow, TextLine};
use crate::read::cells::SOFT_HYPHEN;

/// No cell is so narrow that it breaks a shorter word.
const LONG_WORD: usize = 18;
/// After these, a hyphen stands for a word's end: "Zuordnungs- und Prüfliste".
const CONJUNCTIONS: [&str; 4] = ["und", "oder", "bzw", "sowie"];

/// The words that a document has in the middle of a line, where no break can have made them.
pub(super) struct Vocabulary<'a>(HashSet<&'a str>);

impl<'a> Vocabulary<'a> {
    pub fn of(rows: &'a [TableRow]) -> Self {
        let lines = rows.iter().flat_map(|row| &row.cells).flatten();
        Self(lines.flat_map(|line| line.text.split_whitespace().skip(1)).map(bare).collect())
    }

    pub fn join<'l>(&self, lines: impl IntoIterator<Item = &'l TextLine>) -> String {
        let (mut joined, mut last) = (String::new(), "");
        for line in lines.into_iter().map(|line| line.text.trim()).filter(|it| !it.is_empty()) {
            if last.ends_with(SOFT_HYPHEN) || self.is_hyphenated(last, line) {
                joined.pop();
            } else if !last.is_empty() && !self.breaks_a_word(last, line) {
                joined.push(' ');
            }
            joined.push_str(line);
            last = line;
        }
        joined
    }

    /// Whether the line ends in a hyphen that the word does not have elsewhere.
    fn is_hyphenated(&self, line: &str, next: &str) -> bool {
        let start = line.strip_suffix('-').and_then(|line| line.rsplit([' ', '\t']).next());
        start.is_some_and(|start| {
            !start.is_empty() && self.0.contains(&*format!("{start}{}", first_word(next)))
        })
    }

    fn breaks_a_word(&self, line: &str, next: &str) -> bool {
        let next = first_word(next);
        let lower_case = next.starts_with(char::is_lowercase);
        if let Some(before) = line.strip_suffix('-') {
            // A hyphen after a space is a dash, or stands for a word's start: "bzw. -absender".
            return if before.ends_with(' ') { lower_case } else { !CONJUNCTIONS.contains(&next) };
        }
        if let Some(before) = line.strip_suffix('/') {
            return !before.ends_with(' ');
        }
        let fills_the_line = !line.contains(char::is_whitespace)
            && line.chars().count() >= LONG_WORD
            && line.ends_with(char::is_alphabetic);
        fills_the_line && lower_case && !self.0.contains(next)
    }
}

fn first_word(line: &str) -> &str {
    bare(line.split_whitespace().next().unwrap_or_default())
}

fn bare(word: &str) -> &str {
    word.trim_matches(|character: char| !character.is_alphanumeric())
}
