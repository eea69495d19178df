//! The rows of a segment's layout: data elements, their codes and their remarks.

use edimig_codegen::__private::{Directory, ElementNumber};

use super::codes::CodeColumn;
use super::document::TextLine;
use super::wrap::Vocabulary;
use crate::read::cells::{CodeCells, ElementCells, is_status, parse_format};
use crate::report::{Error, Notices, Place, excerpt};

/// Upright text that is longer than this is a remark, not BDEW's name for the element.
const MAX_NAME: usize = 120;
/// A component is indented by more twips than this.
const MIN_INDENT: i32 = 40;

/// A row of the layout, with what later pages add to it.
#[derive(Debug)]
pub(super) struct ElementRow {
    place: Place,
    id: String,
    indent: i32,
    name: Vec<TextLine>,
    /// Status and format, first the standard's and then BDEW's.
    facts: Vec<String>,
    usage: Vec<TextLine>,
}

impl ElementRow {
    /// The row, if its first cell holds an element's number.
    pub fn new(place: &Place, cells: &[Vec<TextLine>]) -> Option<Self> {
        let blanks = cells.iter().take_while(|cell| cell.iter().all(TextLine::is_blank)).count();
        // One cell may make a margin. After more, a number is the end of a name or remark.
        let cells @ [first, _, _, ..] = &cells[blanks.min(1)..] else { return None };
        let mut lines = first.iter().filter(|line| !line.is_blank());
        let (Some(line), None) = (lines.next(), lines.next()) else { return None };
        let id = line.text.trim();
        let [b'C' | b'E' | b'S' | b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] =
            id.as_bytes()
        else {
            return None;
        };
        let (name, facts, usage) = (Vec::new(), Vec::new(), Vec::new());
        let (place, id, indent) = (place.in_element(id), id.to_owned(), line.indent);
        let mut row = Self { place, id, indent, name, facts, usage };
        row.extend(cells);
        Some(row)
    }

    /// Columns are known by what they hold, since cells may be merged or added.
    pub fn extend(&mut self, cells: &[Vec<TextLine>]) {
        let rest = match cells {
            [_, name, rest @ ..] if !rest.is_empty() => {
                self.name.extend_from_slice(name);
                rest
            }
            _ => cells.get(1..).unwrap_or_default(),
        };
        let mut in_usage = false;
        for (at, cell) in rest.iter().enumerate() {
            let words = || cell.iter().flat_map(|line| line.text.split_whitespace());
            let ends_row = at + 1 == rest.len() && self.has_statuses();
            in_usage |= !words().all(|word| is_status(word) || is_like_a_format(word))
                || ends_row && parse_format(&words().collect::<String>()).is_none();
            if in_usage {
                self.usage.extend_from_slice(cell);
                continue;
            }
            for word in words() {
                // A format may wrap.
                match self.facts.last_mut().filter(|last| !is_status(last) && !is_status(word)) {
                    Some(format) => format.push_str(word),
                    None => self.facts.push(word.to_owned()),
                }
            }
        }
    }

    /// Whether it has both the standard's status and BDEW's.
    pub fn has_statuses(&self) -> bool {
        self.facts.iter().filter(|word| is_status(word)).nth(1).is_some()
    }

    fn cells(&self, words: &Vocabulary, notices: &mut Notices) -> Result<ElementCells, Error> {
        let facts: Vec<_> = self.facts.iter().map(String::as_str).collect();
        let (standard_format, status, format) = match facts[..] {
            [_, standard, status, format] => (standard, status, format),
            [_, standard, status] if is_status(status) => (standard, status, ""),
            [_, status, format] => ("", status, format),
            [_, status] if is_status(status) => ("", status, ""),
            _ => {
                let found = excerpt(&facts.join(" "));
                let expected = "expected the standard's and BDEW's status and format";
                return Err(self.place.error(format!("{expected}, found `{found}`")));
            }
        };

        let CodeColumn { preface, entries, .. } =
            CodeColumn::read(&self.place, &self.usage, notices)?;
        // Upright text ahead of the codes is BDEW's own name for the element; remarks are italic.
        let (name, rest) = preface.split_at(preface.iter().take_while(|it| !it.italic).count());
        let name = words.join(name);
        let is_name =
            (1..=MAX_NAME).contains(&name.len()) && !name.ends_with(['.', ':']) && status != "N";
        let codes = entries.into_iter().map(|entry| CodeCells {
            code: entry.code,
            label: words.join(&entry.label),
            remark: words.join(&entry.remark),
        });
        Ok(ElementCells {
            place: self.place.clone(),
            id: self.id.clone(),
            remark: if is_name { words.join(rest) } else { words.join(&preface) },
            label: if is_name { name } else { words.join(&self.name) },
            status: status.to_owned(),
            format: format.to_owned(),
            standard_format: standard_format.to_owned(),
            codes: codes.collect(),
            components: Vec::new(),
        })
    }
}

/// Whether the word is a format, a part of one, or one with a slip of the pen.
fn is_like_a_format(word: &str) -> bool {
    let letters = word.trim_end_matches(|it: char| it.is_ascii_digit() || ".…".contains(it));
    matches!(letters, "" | "a" | "n" | "an") || letters.len() <= 2 && letters != word
}

/// Puts components into their composites.
pub(super) fn assemble(
    tag: &str,
    rows: &[ElementRow],
    words: &Vocabulary,
    notices: &mut Notices,
) -> Result<Vec<ElementCells>, Error> {
    let mut elements: Vec<ElementCells> = Vec::new();
    // The indent of the last composite, and whether its first component has a deeper one.
    let (mut margin, mut indents_tell) = (0, false);
    for row in rows {
        let (cells, index) = (row.cells(words, notices)?, elements.len());
        let is_indented = row.indent > MIN_INDENT.saturating_add(margin);
        let composite = elements.last_mut().filter(|it| it.is_composite() && !cells.is_composite());
        if let Some(composite) = composite {
            let seen = composite.components.len();
            indents_tell |= seen == 0 && is_indented;
            let is_component = match directory_says(tag, index - 1, seen, row) {
                _ if indents_tell && is_indented => true,
                Some(is_component) => is_component,
                None if seen == 0 => true,
                None if indents_tell => false,
                None => {
                    let text = "neither an indent nor the directory tells whether this is part of \
                        the composite above";
                    return Err(row.place.error(text));
                }
            };
            if is_component {
                composite.components.push(cells);
                continue;
            }
        }
        (margin, indents_tell) = (row.indent, false);
        elements.push(cells);
    }
    Ok(elements)
}

/// Whether the row is the composite's next component or the element after it, if it is just one.
fn directory_says(tag: &str, element: usize, seen: usize, row: &ElementRow) -> Option<bool> {
    let number = ElementNumber::parse(&row.id);
    let slot = |element: usize, component| Directory::default().slot(tag, element + 2, component);
    let next = slot(element + 1, 1);
    let is_component = slot(element, seen + 1).number == number;
    let is_next = next.number == number && next.composite == Some(false);
    (is_component != is_next).then_some(is_component)
}
