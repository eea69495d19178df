//! The first stage: from a description's text to the model.
//!
//! Reading goes on after a faulty line. What could not be read becomes a part that the checks
//! cannot see into, like a derive's foreign type, so that one mistake gives one error.

mod codes;
mod cursor;
mod field;
mod labels;
mod nesting;
mod row;
mod settings;
mod size;
mod template;

use std::collections::{HashMap, HashSet};

pub(crate) use cursor::{Cursor, digits, unexpected};
pub use nesting::has_line;
pub(crate) use nesting::{Line, lines, nested_lines};
#[cfg(feature = "rules")]
pub(crate) use row::group_number;
pub use template::read_template;

use self::codes::read_code_list;
use self::labels::Labels;
use self::row::{DETAILS, read_row};
use self::settings::Settings;
use self::size::Size;
use crate::diagnostic::Diagnostic;
use crate::model::{Body, ElementLayout, FORMAT_VERSION, Guide, Row, SegmentLayout, Span, Word};

/// The largest description, in bytes.
pub const MAX_BYTES: usize = 4 << 20;
const MAX_DEPTH: usize = 32;
const MAX_ELEMENTS: usize = 99;
const MAX_COMPONENTS: usize = 99;
pub(crate) const KEYWORDS: [&str; 8] =
    ["format", "message", "edition", "in force", "boxed", "codes", "label", "segment"];
const LAYOUT: &str = "a layout such as `AJT+4465+[1082:1131]`";

/// Reads a description. The guide is complete only if there are no diagnostics, but can always
/// be checked.
pub fn read(text: &str) -> (Guide, Vec<Diagnostic>) {
    if let Some(refusal) = (text.len() > MAX_BYTES).then(too_large).or_else(|| later_format(text)) {
        return (Guide::default(), vec![refusal]);
    }
    let mut reader = Reader::default();
    let Some(lines) = nested_lines(text, &mut reader.faults) else {
        return (Guide::default(), reader.faults.0);
    };
    for (index, line) in lines.iter().enumerate() {
        reader.line(line, index == 0);
        if let Some(excess) = reader.size.excess {
            return (Guide::default(), vec![excess]);
        }
    }
    reader.finish(lines.first().map(Line::span).unwrap_or_default())
}

pub(crate) fn too_large() -> Diagnostic {
    Diagnostic::new(Span::default(), format!("a description has at most {} MiB", MAX_BYTES >> 20))
}

/// Looks at the first line alone, since the rest of a later format may follow any rules.
pub(crate) fn later_format(text: &str) -> Option<Diagnostic> {
    let line = lines(text).find_map(|(offset, whole)| {
        let text = whole.trim_start_matches([' ', '\t']);
        let line = Line { text, offset: offset + whole.len() - text.len(), children: Vec::new() };
        (!Cursor::new(&line).at_end()).then_some(line)
    })?;
    let mut cursor = Cursor::new(&line);
    let number = cursor.keyword("format").then(|| cursor.word())??;
    (digits::<u64>(&number.text)? > u64::from(FORMAT_VERSION)).then(|| {
        let message = format!(
            "the description is in format {}, later than the format {FORMAT_VERSION} that this edimig reads",
            number.text
        );
        Diagnostic::new(number.span, message).help("update edimig")
    })
}

#[derive(Debug, Default)]
pub(crate) struct Faults(pub Vec<Diagnostic>);

impl Faults {
    pub fn push(&mut self, fault: Diagnostic) {
        self.0.push(fault);
    }

    /// Keeps the fault, if there is one.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|fault| self.push(fault)).ok()
    }

    /// Reports lines under one that takes none.
    pub fn report_children(&mut self, line: &Line<'_>) {
        if let Some(child) = line.children.first() {
            self.push(Diagnostic::new(
                child.span(),
                "this line is indented under one that takes none",
            ));
        }
    }

    /// Reports such lines, and adds an unreadable row to `rows` if one of them is a row.
    fn refuse_children(&mut self, line: &Line<'_>, rows: &mut Vec<Row>) {
        self.report_children(line);
        let lost = line.children.iter().find(|child| child.is_row());
        rows.extend(lost.map(|child| Row::new(Body::unreadable(), child.span())));
    }
}

/// Reads a segment's layout.
pub fn read_layout(word: &Word) -> Result<SegmentLayout, Diagnostic> {
    let layout = SegmentLayout::parse(&word.text).ok_or_else(|| unexpected(word, LAYOUT))?;
    let is_too_wide = |element: &ElementLayout| element.components.len() > MAX_COMPONENTS;
    if layout.elements.len() > MAX_ELEMENTS || layout.elements.iter().any(is_too_wide) {
        let message =
            format!("a segment has at most {MAX_ELEMENTS} elements of {MAX_COMPONENTS} components");
        return Err(Diagnostic::new(word.span, message));
    }
    Ok(layout)
}

/// Reads what follows `note`.
fn read_note(mut cursor: Cursor<'_>) -> Result<String, Diagnostic> {
    let note = cursor.quoted()?;
    cursor.end().map(|()| note.text)
}

#[derive(Default)]
struct Reader {
    guide: Guide,
    faults: Faults,
    labels: Labels,
    settings: Settings,
    size: Size,
    message_line: Option<Span>,
    /// Whether some line had an unknown keyword, and so may have been meant as `message`.
    unknown_line: bool,
    layout_lines: HashMap<String, Span>,
    /// The tags whose `segment` line is faulty.
    unreadable_layouts: HashSet<String>,
}

impl Reader {
    fn line(&mut self, line: &Line<'_>, is_first: bool) {
        let mut cursor = Cursor::new(line);
        let result = if line.is_row() {
            return read_row(line, &mut self.guide.rows, &mut self.size, &mut self.faults);
        } else if cursor.keyword("message") {
            return self.message(line, cursor);
        } else if cursor.keyword("codes") {
            let list = read_code_list(line, cursor, &mut self.faults);
            return self.guide.code_lists.extend(list.inspect(|list| self.size.add_codes(list)));
        } else if cursor.keyword("format") {
            read_format(line, cursor, is_first)
        } else if cursor.keyword("label") {
            self.labels.read(cursor, line.span())
        } else if cursor.keyword("segment") {
            self.layout(cursor)
        } else if let Some(result) = self.settings.read(cursor, line.span(), &mut self.guide) {
            result
        } else {
            return self.unknown(line, cursor);
        };
        self.faults.ok(result);
        self.faults.report_children(line);
    }

    fn message(&mut self, line: &Line<'_>, mut cursor: Cursor<'_>) {
        if let Some(first) = self.message_line {
            let fault = Diagnostic::new(line.span(), "a description has one `message` line");
            return self.faults.push(fault.related(first, "the first"));
        }
        self.message_line = Some(line.span());
        let identifier = cursor.required_word("an identifier such as `REQOTE:D:10A:UN:1.1c`");
        if let Some(identifier) = self.faults.ok(identifier) {
            self.guide.identifier = identifier;
            self.guide.label = cursor.final_label(&mut self.faults);
        }
        for child in &line.children {
            let mut cursor = Cursor::new(child);
            if !cursor.keyword("note") {
                let fault = Diagnostic::new(child.span(), "only notes stand under `message`");
                return self.faults.push(fault.help("rows and all other lines are not indented"));
            }
            self.guide.notes.extend(self.faults.ok(read_note(cursor)));
            self.faults.report_children(child);
        }
    }

    fn layout(&mut self, mut cursor: Cursor<'_>) -> Result<(), Diagnostic> {
        let word = cursor.required_word(LAYOUT)?;
        let layout = read_layout(&word).and_then(|layout| cursor.end().map(|()| layout));
        let layout = layout.inspect_err(|_| {
            self.unreadable_layouts.insert(word.text.chars().take(3).collect());
        })?;
        if let Some(other) = self.layout_lines.insert(layout.tag.clone(), word.span) {
            let fault = Diagnostic::new(word.span, format!("{} has two layouts", layout.tag));
            self.unreadable_layouts.insert(layout.tag);
            return Err(fault.related(other, "the other layout"));
        }
        self.guide.layouts.push(layout);
        Ok(())
    }

    fn unknown(&mut self, line: &Line<'_>, mut cursor: Cursor<'_>) {
        self.unknown_line = true;
        let fault = cursor.expected_row_or(&KEYWORDS);
        let keyword = cursor.word().unwrap_or_default().text;
        if DETAILS.contains(&keyword.as_str()) {
            return self.faults.push(fault.help("indent it under its row"));
        }
        self.faults.push(fault);
        // A misspelt `codes` should not make every use of the list an error.
        if keyword.to_lowercase().starts_with("cod") {
            self.guide.code_lists.extend(read_code_list(line, cursor, &mut Faults::default()));
        }
    }

    fn finish(mut self, first_line: Span) -> (Guide, Vec<Diagnostic>) {
        if self.message_line.is_none() && !self.unknown_line {
            let fault = Diagnostic::new(first_line, "the description has no `message` line");
            self.faults.push(fault.help("start with one such as `message REQOTE:D:10A:UN:1.1c`"));
        }
        hide_segments(&mut self.guide.rows, &self.unreadable_layouts);
        self.guide.labels = self.labels.into_vec();
        (self.guide, self.faults.0)
    }
}

fn read_format(line: &Line<'_>, mut cursor: Cursor<'_>, is_first: bool) -> Result<(), Diagnostic> {
    if !is_first {
        return Err(Diagnostic::new(line.span(), "`format` must be the first line"));
    }
    let known = |text: &str| digits(text).filter(|number| (1..=FORMAT_VERSION).contains(number));
    cursor.parsed("the number of a format, such as `1`", known)?;
    cursor.end()
}

/// Keeps segments from being checked against a layout that was not meant for them.
fn hide_segments(rows: &mut [Row], tags: &HashSet<String>) {
    for row in rows {
        match &mut row.body {
            Body::Segment(template) if tags.contains(&template.tag) => {
                row.body = Body::unreadable()
            }
            Body::Group { rows, .. } | Body::Ordered(rows) => hide_segments(rows, tags),
            Body::Segment(_) | Body::Foreign(_) => {}
        }
    }
}
