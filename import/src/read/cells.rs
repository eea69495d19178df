//! The lines of a guide's tables as both readers find them, and what their cells mean.

use std::collections::HashSet;

use edimig_codegen::__private::{ElementNumber, Position, Status};
use edimig_syntax::{Class, ENVELOPE_TAGS, Format};

use super::range;
use crate::report::{Error, Notices, Place, excerpt};
use crate::table::{Code, Element, Usage, Value};

pub(super) const SOFT_HYPHEN: &str = "\u{AD}";
/// What guides list where any value of the format is valid.
const PLACEHOLDER: &str = "XYZ";
/// The most elements of a segment, and components of an element.
const MAX_PARTS: usize = 99;
const MAX_CODES: usize = 2_000;
const MAX_LABEL: usize = 1_000;

/// A line of the structure table, with the segment's layout.
#[derive(Debug)]
pub(super) struct Line {
    pub place: Place,
    pub heading: Heading,
    pub elements: Vec<ElementCells>,
    pub remark: String,
    /// The lines under "Beispiel": segments, and what explains them.
    pub example: Vec<String>,
    /// How many groups the file nests it in, where it has nesting beside the level.
    pub depth: Option<usize>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Heading {
    pub position: Position,
    /// A segment's tag, or a group such as `SG11`.
    pub tag: String,
    /// `None` for N.
    pub status: Option<Status>,
    pub max: u32,
    pub level: u8,
    pub label: String,
}

/// A composite with its components, or a simple element.
#[derive(Debug, Default)]
pub(super) struct ElementCells {
    pub place: Place,
    /// Such as `C082` or `3039`.
    pub id: String,
    pub label: String,
    pub status: String,
    pub format: String,
    pub standard_format: String,
    pub remark: String,
    pub codes: Vec<CodeCells>,
    pub components: Vec<ElementCells>,
}

#[derive(Debug, Default)]
pub(super) struct CodeCells {
    pub code: String,
    pub label: String,
    pub remark: String,
}

impl Heading {
    /// Reads the cells for position, tag, BDEW's status and maximum, level and name.
    pub fn parse(place: &Place, cells: [&str; 6]) -> Result<Self, Error> {
        let [position, tag, status, max, level, name] = cells.map(str::trim);
        let place = place.in_row(excerpt(position), tag, &one_line(name));
        let bad = |what: &str, text: &str| place.error(format!("`{}` is no {what}", excerpt(text)));
        let status = parse_status(&place, status)?;
        let heading = Self {
            position: Position(position.parse().map_err(|_| bad("position", position))?),
            tag: tag.to_owned(),
            status,
            max: match status {
                Some(_) => parse_maximum(max).ok_or_else(|| bad("maximum", max))?,
                None => 0,
            },
            level: level.parse().map_err(|_| bad("level", level))?,
            label: label(&place, name)?,
        };
        if heading.group().is_none() && !edimig_syntax::is_tag(tag.as_bytes()) {
            return Err(bad("segment or group", tag));
        }
        Ok(heading)
    }

    /// Whether it lies around the message. Only its heading is read.
    pub fn is_envelope(&self) -> bool {
        let tag = self.tag.as_str();
        ENVELOPE_TAGS.contains(&tag) && !matches!(tag, "UNH" | "UNT")
    }

    pub fn group(&self) -> Option<u16> {
        self.tag.strip_prefix("SG")?.parse().ok()
    }
}

impl Line {
    pub fn new(place: &Place, heading: Heading) -> Self {
        Self {
            place: place.in_row(heading.position, &heading.tag, &heading.label),
            heading,
            elements: Vec::new(),
            remark: String::new(),
            example: Vec::new(),
            depth: None,
        }
    }

    pub fn elements(&self, notices: &mut Notices) -> Result<Vec<Element>, Error> {
        if self.elements.is_empty() || self.elements.len() > MAX_PARTS {
            return Err(self.place.error(format!("a segment has 1 to {MAX_PARTS} data elements")));
        }
        self.elements.iter().map(|cells| cells.element(notices)).collect()
    }
}

impl ElementCells {
    pub fn is_composite(&self) -> bool {
        self.id.starts_with(|first: char| first.is_ascii_uppercase())
    }

    fn usage(&self) -> Result<Usage, Error> {
        Ok(match parse_status(&self.place, &self.status)? {
            None => Usage::Unused,
            Some(status) if status.is_required() => Usage::Required,
            Some(_) => Usage::Optional,
        })
    }

    fn element(&self, notices: &mut Notices) -> Result<Element, Error> {
        let usage = self.usage()?;
        if !self.is_composite() {
            return Ok(Element { values: vec![self.value(usage, notices)?], ..Element::default() });
        }
        if self.components.len() > MAX_PARTS {
            return Err(self.place.error(format!("it has more than {MAX_PARTS} components")));
        }
        if !self.codes.is_empty() {
            return Err(self.place.error("a composite cannot list codes"));
        }
        let values = self.components.iter().map(|component| match usage {
            // The composite's N holds, whatever its components say.
            Usage::Unused => component.value(usage, notices),
            _ => component.value(component.usage()?, notices),
        });
        let mut values = values.collect::<Result<Vec<_>, _>>()?;
        if values.is_empty() && usage != Usage::Unused {
            return Err(self.place.error("the composite is used, but lists no component"));
        } else if values.is_empty() {
            values.push(Value::default());
        }
        if usage == Usage::Required && values.iter().all(|value| value.usage != Usage::Required) {
            let mut used = values.iter_mut().filter(|value| value.is_used());
            match (used.next(), used.next()) {
                (Some(sole), None) => sole.usage = Usage::Required,
                (None, _) => {}
                _ => notices.warn(
                    &self.place,
                    "the composite is required but none of its components is: it may be empty",
                ),
            }
        }
        let mut element = Element { composite: true, optional: usage == Usage::Optional, values };
        element.normalize();
        Ok(element)
    }

    fn value(&self, usage: Usage, notices: &mut Notices) -> Result<Value, Error> {
        let number = ElementNumber::parse(&self.id)
            .ok_or_else(|| self.place.error("this is no number of a data element"))?;
        let mut value = Value { number: Some(number), usage, ..Value::default() };
        value.label = label(&self.place, &self.label)?;
        if usage != Usage::Unused {
            let format = self.format(notices)?;
            value.codes = self.codes(format, notices)?.into();
            value.format = Some(self.widened(format, &value.codes, notices));
        }
        Ok(value)
    }

    /// Each code with its label, and a range as the codes in it.
    fn listed(
        &self,
        format: Format,
        notices: &mut Notices,
    ) -> Result<Vec<(String, String)>, Error> {
        let mut listed = Vec::new();
        for cells in &self.codes {
            // A long code may wrap.
            let code: String = plain(&cells.code).lines().map(str::trim).collect();
            let label = label(&self.place, &cells.label)?;
            if let Some(codes) = range::expand(&code, format, MAX_CODES) {
                notices.warn(&self.place, format!("{code} is read as {} codes", codes.len()));
                listed.extend(codes.into_iter().map(|code| (code, label.clone())));
            } else {
                listed.push((code, label));
            }
            if listed.len() > MAX_CODES {
                return Err(self.place.error(format!("it lists more than {MAX_CODES} codes")));
            }
        }
        Ok(listed)
    }

    fn codes(&self, format: Format, notices: &mut Notices) -> Result<Vec<Code>, Error> {
        let (mut codes, mut seen) = (Vec::new(), HashSet::new());
        for (code, label) in self.listed(format, notices)? {
            let shown = excerpt(&code);
            if code.is_empty() && label.is_empty() {
                continue;
            } else if code.is_empty() {
                notices.warn(&self.place, format!("\"{label}\" has no code, and is left out"));
            } else if code.len() > 512 || !code.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
                return Err(self.place.error(format!("the code `{shown}` is not printable ASCII")));
            } else if seen.insert(code.clone()) {
                codes.push(Code { code, label, name: None });
            } else {
                let text = format!("{shown} is listed twice: the second, \"{label}\", is left out");
                notices.warn(&self.place, text);
            }
        }
        let is_example = |it: &&Code| it.code == PLACEHOLDER || it.label == "Beispielcode";
        if let Some(example) = codes.iter().find(is_example) {
            if codes.len() > 1 {
                let text =
                    format!("{} stands beside other codes: any value is valid", example.code);
                notices.warn(&self.place, text);
            }
            codes.clear();
        }
        Ok(codes)
    }

    fn format(&self, notices: &mut Notices) -> Result<Format, Error> {
        let mut text = self.format.trim();
        if text.is_empty() {
            text = self.standard_format.trim();
            notices.warn(&self.place, "BDEW gives no format: the standard's is used");
        }
        parse_format(text)
            .ok_or_else(|| self.place.error(format!("`{}` is no format", excerpt(text))))
    }

    /// A format that all the codes fit.
    fn widened(&self, format: Format, codes: &[Code], notices: &mut Notices) -> Format {
        let Some(misfit) = codes.iter().find(|code| format.check(&code.code, b'.').is_err()) else {
            return format;
        };
        let longest = codes.iter().map(|code| code.code.len() as u16).max().unwrap_or_default();
        let length = longest.max(format.length);
        let wider = Format { class: Class::Alphanumeric, length, exact: false };
        let text = format!("the code {} breaks the format {format}: {wider} is used", misfit.code);
        notices.warn(&self.place, text);
        wider
    }
}

/// Whether the word has the shape of a status. Which letters are valid is checked later.
pub(super) fn is_status(word: &str) -> bool {
    matches!(word.as_bytes(), [b'A'..=b'Z'])
}

/// Reads `an..35`, also as Word's autocorrection leaves it.
pub(super) fn parse_format(text: &str) -> Option<Format> {
    let text: String = plain(text).split_whitespace().collect();
    Format::parse(&text.to_ascii_lowercase().replace('…', "..").replace("...", ".."))
}

/// Reads `200000` or `200.000`.
fn parse_maximum(text: &str) -> Option<u32> {
    let has_thousands = text.split('.').skip(1).all(|digits| digits.len() == 3);
    text.replace('.', "").parse().ok().filter(|max| has_thousands && *max > 0)
}

fn parse_status(place: &Place, letter: &str) -> Result<Option<Status>, Error> {
    match letter.trim() {
        "N" => Ok(None),
        letter => Status::from_letter(letter).map(Some).ok_or_else(|| {
            place.error(format!("`{}` is no status: expected M, R, C, D, O or N", excerpt(letter)))
        }),
    }
}

fn label(place: &Place, text: &str) -> Result<String, Error> {
    if text.len() > MAX_LABEL {
        return Err(place.error(format!("a name is longer than {MAX_LABEL} bytes")));
    }
    let visible = |character: &char| {
        let text = character.to_string();
        edimig_syntax::Escaped(&text).to_string() == text
    };
    Ok(one_line(&plain(text)).chars().filter(visible).collect())
}

/// The text without the characters that only steer line breaks.
pub(super) fn plain(text: &str) -> String {
    let plain = text.chars().filter_map(|character| match character {
        '\u{AD}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}' => None,
        '\u{A0}' | '\u{202F}' => Some(' '),
        '\u{2010}' | '\u{2011}' => Some('-'),
        other => Some(other),
    });
    plain.collect()
}

/// The words of a text, with one space between them.
pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
