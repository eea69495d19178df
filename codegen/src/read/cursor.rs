//! Takes the words of one line.

use super::Faults;
use super::nesting::Line;
use crate::diagnostic::Diagnostic;
use crate::model::{Span, Word};

/// What is left of a line.
#[derive(Debug, Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(line: &Line<'a>) -> Self {
        Self { rest: line.text, offset: line.offset }
    }

    /// Takes `length` bytes, and the blanks after them.
    fn take(&mut self, length: usize) -> Word {
        let (text, rest) = self.rest.split_at(length);
        let word = Word { text: text.to_owned(), span: (self.offset..self.offset + length).into() };
        let rest = rest.trim_start_matches([' ', '\t']);
        self.offset += self.rest.len() - rest.len();
        self.rest = rest;
        word
    }

    pub fn at_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('#')
    }

    pub fn at_quote(&self) -> bool {
        self.rest.starts_with('"')
    }

    /// The next word, unless a quote or a comment comes first.
    pub fn word(&mut self) -> Option<Word> {
        let length = self.rest.find([' ', '\t', '"', '#']).unwrap_or(self.rest.len());
        (length > 0).then(|| self.take(length))
    }

    /// The next word, which stays in place.
    pub fn peek(mut self) -> Option<Word> {
        self.word()
    }

    /// Takes the next word if `parse` accepts it.
    pub fn parsed<T>(
        &mut self,
        what: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Diagnostic> {
        let value = self.peek().and_then(|word| parse(&word.text));
        let value = value.ok_or_else(|| self.expected(what))?;
        self.word();
        Ok(value)
    }

    /// Takes the next word, which must be there.
    pub fn required_word(&mut self, what: &str) -> Result<Word, Diagnostic> {
        self.word().ok_or_else(|| self.expected(what))
    }

    /// Takes the next word if it is `keyword`.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.peek().is_some_and(|word| word.text == keyword) && self.word().is_some()
    }

    /// A word in which blanks may stand between braces or after a release character.
    pub fn template(&mut self) -> Option<Word> {
        let (mut in_braces, mut released) = (false, false);
        let end = self.rest.find(|character| {
            if !std::mem::take(&mut released) {
                match character {
                    '"' | '#' => return true,
                    ' ' | '\t' => return !in_braces,
                    '{' | '}' => in_braces = character == '{',
                    '?' => released = !in_braces,
                    _ => {}
                }
            }
            false
        });
        let length = end.unwrap_or(self.rest.len());
        (length > 0).then(|| self.take(length))
    }

    /// All that is left, a `#` included.
    pub fn remainder(&mut self) -> Option<Word> {
        (!self.rest.is_empty()).then(|| self.take(self.rest.len()))
    }

    /// Text in quotes, without them and its escapes.
    pub fn quoted(&mut self) -> Result<Word, Diagnostic> {
        if !self.at_quote() {
            return Err(self.expected("text in quotes"));
        }
        let mut text = String::new();
        let mut characters = self.rest.char_indices().skip(1);
        while let Some((index, character)) = characters.next() {
            match character {
                '"' => return Ok(Word { text, span: self.take(index + 1).span }),
                '\\' => match characters.next() {
                    Some((_, escaped @ ('"' | '\\'))) => text.push(escaped),
                    Some((next, other)) => {
                        let span = self.offset + index..self.offset + next + other.len_utf8();
                        let fault =
                            Diagnostic::new(span.into(), format!("unknown escape `\\{other}`"));
                        return Err(fault.help(r#"the escapes are `\"` and `\\`"#));
                    }
                    None => break,
                },
                _ => text.push(character),
            }
        }
        Err(Diagnostic::new(self.take(self.rest.len()).span, "the closing quote is missing"))
    }

    /// A code, which needs quotes only if it has a blank, a quote or a `#`.
    pub fn code(&mut self) -> Result<Word, Diagnostic> {
        if self.at_quote() { self.quoted() } else { self.required_word("a code") }
    }

    /// Requires that nothing but a comment is left.
    pub fn end(&self) -> Result<(), Diagnostic> {
        if self.at_end() { Ok(()) } else { Err(self.expected("the end of the line")) }
    }

    /// The label that may end a line.
    pub fn final_label(mut self, faults: &mut Faults) -> Option<String> {
        if self.at_end() {
            return None;
        }
        let label =
            if self.at_quote() { self.quoted() } else { Err(self.expected("a label in quotes")) };
        faults.ok(label.and_then(|label| self.end().map(|()| label.text)))
    }

    /// The fault that the line is no row, and starts with none of `keywords`.
    pub fn expected_row_or(&self, keywords: &[&str]) -> Diagnostic {
        let (last, others) = keywords.split_last().unwrap_or((&"", &[]));
        let fault = self.expected(&format!("a row, `{}` or `{last}`", others.join("`, `")));
        fault.suggest(&self.peek().unwrap_or_default().text, keywords.iter().copied())
    }

    /// The fault that `what` does not come next.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let here = |length| Span::from(self.offset..self.offset + length);
        match self.peek() {
            Some(word) => unexpected(&word, what),
            None if self.at_quote() => {
                Diagnostic::new(here(1), format!("expected {what}, found a quote"))
            }
            None => Diagnostic::new(here(0), format!("expected {what}")),
        }
    }
}

/// The fault that `word` is not `what`.
pub fn unexpected(word: &Word, what: &str) -> Diagnostic {
    let fault = Diagnostic::new(word.span, format!("expected {what}, found `{}`", word.text));
    // Word processors put these in, and they look right.
    let lookalike = |it: &char| !it.is_ascii() && (it.is_whitespace() || "„“”–—".contains(*it));
    match word.text.chars().find(lookalike) {
        Some(character) => fault.help(format!(
            "U+{:04X} only looks like the ASCII character; retype it",
            u32::from(character)
        )),
        None => fault,
    }
}

/// Reads a number that has nothing but digits.
pub fn digits<T: std::str::FromStr>(text: &str) -> Option<T> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}
