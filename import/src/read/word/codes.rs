//! The last column of a layout: an element's name or remark, and then its codes.
//!
//! A code stands between two tabs, and is bold like its name. Remarks are italic.

use super::document::TextLine;
use crate::report::{Error, Notices, Place, excerpt};

/// About as many characters fill the codes' column, so the next line may continue the code.
const FULL_COLUMN: usize = 8;

/// A code with the lines that follow it.
pub(super) struct Entry {
    pub code: String,
    pub label: Vec<TextLine>,
    pub remark: Vec<TextLine>,
}

#[derive(Default)]
pub(super) struct CodeColumn {
    /// The text ahead of the codes.
    pub preface: Vec<TextLine>,
    pub entries: Vec<Entry>,
    /// Not where a style sets the weight, which is not read.
    has_bold_codes: bool,
}

impl CodeColumn {
    pub fn read(place: &Place, lines: &[TextLine], notices: &mut Notices) -> Result<Self, Error> {
        let has_bold_codes = lines.iter().any(|line| line.bold && split_code(line).is_some());
        let mut column = Self { has_bold_codes, ..Self::default() };
        for line in lines.iter().filter(|line| !line.is_blank()) {
            match split_code(line) {
                Some((code, label))
                    if line.bold == has_bold_codes && (line.bold || !line.italic) =>
                {
                    column.add_code(place, code, label, notices);
                }
                Some((code, label)) if is_like_a_code(code) && !line.italic => {
                    let text = format!("{} is not bold, but is read as a code", excerpt(code));
                    notices.warn(place, text);
                    column.add_code(place, code, label, notices);
                }
                Some((code, _)) if is_like_a_code(code) => {
                    let text = format!("{} is italic, so it is read as a remark", excerpt(code));
                    notices.warn(place, text);
                    column.add_text(place, line, notices)?;
                }
                _ => column.add_text(place, line, notices)?,
            }
        }
        Ok(column)
    }

    fn add_code(&mut self, place: &Place, code: &str, label: &str, notices: &mut Notices) {
        let line = TextLine { text: label.to_owned(), ..TextLine::default() };
        if let Some(last) = self.entries.last_mut() {
            // A long code wraps in its column too.
            if last.code.len() > 1 && last.code.ends_with(['-', '_']) {
                last.code.push_str(code);
                last.label.push(line);
                return;
            }
            let fills_the_column =
                last.code.len() >= FULL_COLUMN && !last.code.contains(['-', '_']);
            if label.is_empty() || fills_the_column && code.len() < last.code.len() {
                let (code, above) = (excerpt(code), excerpt(&last.code));
                notices.warn(place, format!("{code} is read as a code, but may continue {above}"));
            }
        }
        self.entries.push(Entry { code: code.to_owned(), label: vec![line], remark: Vec::new() });
    }

    fn add_text(
        &mut self,
        place: &Place,
        line: &TextLine,
        notices: &mut Notices,
    ) -> Result<(), Error> {
        let first = line.text.split_whitespace().next().unwrap_or_default();
        let untabbed =
            || format!("`{}` is bold like a code, but no tab marks it", excerpt(line.text.trim()));
        let Some(last) = self.entries.last_mut() else {
            if line.bold && is_like_a_code(first) {
                return Err(place.error(untabbed()));
            }
            self.preface.push(line.clone());
            return Ok(());
        };
        let is_styled_as_name = !line.italic && line.bold == self.has_bold_codes;
        let continues_name = is_styled_as_name && last.remark.is_empty();
        // A name's line may well begin with an abbreviation, such as `MSB`.
        let is_like_last = first.len() == last.code.len()
            && (first.contains(|it: char| it.is_ascii_digit()) || line.text.starts_with('\t'));
        if line.bold && is_like_a_code(first) && (is_like_last || !continues_name) {
            notices.warn(place, format!("{}: it is read as text", untabbed()));
        }
        if continues_name { &mut last.label } else { &mut last.remark }.push(line.clone());
        Ok(())
    }
}

/// Parts a line at the tab after its code.
fn split_code(line: &TextLine) -> Option<(&str, &str)> {
    let text = line.text.trim_start_matches(' ');
    let (text, in_column) = text.strip_prefix('\t').map_or((text, false), |rest| (rest, true));
    let (code, label) = match text.split_once('\t') {
        Some((code, label)) if in_column || line.bold => (code.trim(), label.trim()),
        None if in_column && line.bold && !text.trim().contains(' ') => (text.trim(), ""),
        _ => return None,
    };
    let is_word = code.starts_with(char::is_lowercase) && label.is_empty() || code.ends_with(':');
    let is_one = !code.contains(' ') || is_like_a_code(code);
    (code.contains(char::is_alphanumeric) && is_one && !is_word).then_some((code, label))
}

fn is_like_a_code(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphanumeric())
        && !text.contains(char::is_lowercase)
        && !text.ends_with([':', ',', '.'])
}
