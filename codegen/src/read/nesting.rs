//! Splits a description into lines, and nests them by their indentation.

use super::{Faults, MAX_DEPTH};
use crate::diagnostic::Diagnostic;
use crate::memory::Measure;
use crate::model::{Span, Status};

/// Blank lines and comments aside.
const LINES: Measure = Measure { what: "lines", per_gibibyte: 200_000 };

/// A line that is neither blank nor a comment, with the lines indented under it.
#[derive(Debug)]
pub struct Line<'a> {
    /// The line without its indentation and trailing blanks.
    pub text: &'a str,
    /// Where `text` starts in the description.
    pub offset: usize,
    pub children: Vec<Line<'a>>,
}

impl Line<'_> {
    pub fn span(&self) -> Span {
        (self.offset..self.offset + self.text.len()).into()
    }

    /// Whether it starts with something like a position, or with a status where that is missing.
    pub fn is_row(&self) -> bool {
        let first = self.text.split_ascii_whitespace().next().unwrap_or_default();
        first.bytes().any(|byte| byte.is_ascii_digit())
            || Status::from_letter(first.split('*').next().unwrap_or(first)).is_some()
    }
}

/// Every line with its offset, whether lines end in LF, CRLF or CR. A byte order mark is left out.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut next = Some(text.len() - text.trim_start_matches('\u{FEFF}').len());
    std::iter::from_fn(move || {
        let start = next?;
        let rest = &text[start..];
        let line = rest.split(['\n', '\r']).next().unwrap_or(rest);
        next = match &rest.as_bytes()[line.len()..] {
            [] => None,
            [b'\r', b'\n', ..] => Some(start + line.len() + 2),
            _ => Some(start + line.len() + 1),
        };
        Some((start, line))
    })
}

/// Whether a line of a file that is not decoded yet starts with this word.
pub fn has_line(bytes: &[u8], keyword: &str) -> bool {
    let starts = |line: &str| line.split([' ', '\t']).next() == Some(keyword);
    lines(&String::from_utf8_lossy(bytes)).any(|(_, line)| starts(line))
}

/// An indentation, measured with narrow and with wide tabs. Where the two disagree about a pair
/// of lines, their nesting would depend on the editor.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Indent {
    narrow: usize,
    wide: usize,
}

impl Indent {
    fn of(blanks: &str) -> Self {
        let advance =
            |column: usize, blank| if blank == b'\t' { column / 8 * 8 + 8 } else { column + 1 };
        Self { narrow: blanks.len(), wide: blanks.bytes().fold(0, advance) }
    }

    fn is_comparable(self, other: Self) -> bool {
        self.narrow.cmp(&other.narrow) == self.wide.cmp(&other.wide)
    }
}

/// The lines that can still get children, outermost first.
#[derive(Default)]
struct Nesting<'a> {
    open: Vec<(Indent, Line<'a>)>,
    roots: Vec<Line<'a>>,
}

impl Nesting<'_> {
    fn close(&mut self) -> Option<Indent> {
        let (indent, line) = self.open.pop()?;
        self.open.last_mut().map_or(&mut self.roots, |(_, parent)| &mut parent.children).push(line);
        Some(indent)
    }

    /// Closes the lines that one with this indentation does not belong to, and gives the
    /// indentation of the sibling before it.
    fn close_for(&mut self, indent: Indent) -> Option<Indent> {
        let mut sibling = None;
        while let Some((open, _)) = self.open.last()
            && open.wide >= indent.wide
        {
            sibling = self.close();
        }
        sibling
    }
}

/// The outermost lines. `None` if they are too many, or nest too deeply, to be read.
pub fn nested_lines<'a>(text: &'a str, faults: &mut Faults) -> Option<Vec<Line<'a>>> {
    let (mut nesting, mut count) = (Nesting::default(), 0);
    for (offset, whole) in lines(text) {
        let content = whole.trim_start_matches([' ', '\t']);
        if content.is_empty() || content.starts_with('#') {
            continue;
        }
        let line = Line {
            text: content.trim_end_matches([' ', '\t']),
            offset: offset + whole.len() - content.len(),
            children: Vec::new(),
        };
        count += 1;
        faults.ok(LINES.admit(count, line.span()))?;
        let mut indent = Indent::of(&whole[..whole.len() - content.len()]);
        if nesting.open.iter().any(|(open, _)| !open.is_comparable(indent)) {
            let message = "tabs and spaces are mixed, so it is unclear what this line belongs to";
            faults.push(Diagnostic::new(line.span(), message).help("indent with one of the two"));
            return None;
        }
        if let Some(sibling) = nesting.close_for(indent).filter(|sibling| *sibling != indent) {
            faults.push(Diagnostic::new(line.span(), "the indentation matches no line above"));
            indent = sibling;
        }
        if nesting.open.len() > MAX_DEPTH {
            let message = format!("a description has at most {MAX_DEPTH} levels of indentation");
            faults.push(Diagnostic::new(line.span(), message));
            return None;
        }
        nesting.open.push((indent, line));
    }
    while nesting.close().is_some() {}
    Some(nesting.roots)
}
