//! The rows of a segment's layout: data elements, their codes and their remarks.

use edimig_codegen::__private::{Directory, ElementNumber};

use super::document::TextLine;
use super::wrap::Vocabulary;
use crate::read::cells::{CodeCells, ElementCells};
use crate::report::{Error, Notices, Place, excerpt};

/// Upright text that is longer than this is a remark, not BDEW's name for the element.
const MAX_NAME: usize = 120;

/// A row of the layout, with what later pages add to it.
#[derive(Debug)]
pub(super) struct ElementRow {
    place: Place,
    id: String,
    indent: i32,
    name: Vec<TextLine>,
    /// Status and format, first the standard's and then BDEW's.
    facts: Vec<TextLine>,
    usage: Vec<TextLine>,
}

/// A code with the lines that follow it.
#[derive(Default)]
struct Entry {
    code: String,
    label: Vec<TextLine>,
    remark: Vec<TextLine>,
}

impl ElementRow {
    /// The row, if its first cell holds an element's number.
    pub fn new(place: &Place, cells: &[Vec<TextLine>]) -> Option<Self> {
        let [first, _, _, ..] = cells else { return None };
        let mut lines = first.iter().filter(|line| !line.text.trim().is_empty());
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

    pub fn extend(&mut self, cells: &[Vec<TextLine>]) {
        if let [_, name, facts @ .., usage] = cells {
            self.name.extend_from_slice(name);
            self.facts.extend(facts.iter().flatten().cloned());
            self.usage.extend_from_slice(usage);
        }
    }

    fn cells(&self, words: &Vocabulary, notices: &mut Notices) -> Result<ElementCells, Error> {
        let facts: Vec<_> = self.facts.iter().flat_map(|it| it.text.split_whitespace()).collect();
        let is_status = |word: &str| word.len() == 1;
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

        let (preface, entries) = self.entries(notices)?;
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

    /// Parts the last column into the text ahead of the codes, and the codes.
    fn entries(&self, notices: &mut Notices) -> Result<(Vec<TextLine>, Vec<Entry>), Error> {
        let (mut preface, mut entries) = (Vec::new(), Vec::<Entry>::new());
        let bold_codes = self.usage.iter().any(|line| line.bold && split_code(line).is_some());
        for line in self.usage.iter().filter(|line| !line.text.trim().is_empty()) {
            let last = entries.last_mut();
            let Some((code, label)) = split_code(line).filter(|_| line.bold == bold_codes) else {
                match last {
                    Some(entry) if entry.remark.is_empty() && !line.italic => {
                        let part = if line.bold == bold_codes {
                            &mut entry.label
                        } else {
                            &mut entry.remark
                        };
                        part.push(line.clone());
                    }
                    Some(entry) => entry.remark.push(line.clone()),
                    None if line.bold => {
                        let found = excerpt(line.text.trim());
                        let text = format!("`{found}` is bold like a code, but no tab marks it");
                        return Err(self.place.error(text));
                    }
                    None => preface.push(line.clone()),
                }
                continue;
            };
            let unlabelled = label.is_empty();
            let label = TextLine { text: label.to_owned(), ..TextLine::default() };
            match last {
                // A long code wraps in its column too.
                Some(entry) if entry.code.len() > 1 && entry.code.ends_with(['-', '_']) => {
                    entry.code.push_str(code);
                    entry.label.push(label);
                }
                _ => {
                    if unlabelled {
                        let text = "has no name: check that it is not the end of the code above";
                        notices.warn(&self.place, format!("the code {} {text}", excerpt(code)));
                    }
                    let code = code.to_owned();
                    entries.push(Entry { code, label: vec![label], ..Entry::default() });
                }
            }
        }
        Ok((preface, entries))
    }
}

/// A code stands in a column of its own, which tabs make.
fn split_code(line: &TextLine) -> Option<(&str, &str)> {
    let text = line.text.trim();
    let (code, label) = match text.split_once('\t') {
        Some(parts) => parts,
        None if line.bold && line.text.starts_with('\t') => (text, ""),
        None => return None,
    };
    let code = code.trim();
    let is_code = code.contains(char::is_alphanumeric) && !code.contains(char::is_whitespace);
    (is_code && (line.bold || !line.italic && line.text.starts_with('\t')))
        .then_some((code, label.trim()))
}

/// Puts components into their composites.
pub(super) fn assemble(
    tag: &str,
    rows: &[ElementRow],
    words: &Vocabulary,
    notices: &mut Notices,
) -> Result<Vec<ElementCells>, Error> {
    let mut elements: Vec<ElementCells> = Vec::new();
    // The indents of the last composite and of its first component.
    let mut indents = (0, 0);
    for row in rows {
        let (cells, index) = (row.cells(words, notices)?, elements.len());
        match elements.last_mut().filter(|last| last.is_composite() && !cells.is_composite()) {
            Some(composite) if composite.components.is_empty() && row.indent > indents.0 + 40 => {
                indents.1 = row.indent;
                composite.components.push(cells);
            }
            Some(composite) if indents.1 > indents.0 && row.indent >= indents.1 => {
                composite.components.push(cells);
            }
            Some(composite)
                if indents.1 == indents.0
                    && continues(tag, index - 1, composite.components.len(), row)? =>
            {
                composite.components.push(cells);
            }
            _ => {
                indents = (row.indent, row.indent);
                elements.push(cells);
            }
        }
    }
    Ok(elements)
}

/// Asks the directory whether a row is a composite's next component, where no indent tells.
fn continues(tag: &str, element: usize, seen: usize, row: &ElementRow) -> Result<bool, Error> {
    let number = ElementNumber::parse(&row.id);
    let slot = |element: usize, component| Directory::default().slot(tag, element + 2, component);
    let next = slot(element + 1, 1);
    match (slot(element, seen + 1).number == number, next.number == number) {
        (true, _) => Ok(true),
        (false, true) if next.composite == Some(false) => Ok(false),
        _ if seen == 0 => Ok(true),
        _ => Err(row.place.error(
            "neither an indent nor the directory tells whether this is part of the composite above",
        )),
    }
}
