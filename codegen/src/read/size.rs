//! Limits on a whole description, which keep the compiler's memory within bounds.

use crate::diagnostic::Diagnostic;
use crate::model::{Body, CodeList, Row, Slot, Span};

const MAX_ROWS: usize = 20_000;
const MAX_FIELDS: usize = 30_000;
/// Used or not, and a list with all that it spans.
const MAX_SLOTS: usize = 100_000;
const MAX_CODES: usize = 100_000;

/// How much has been read.
#[derive(Debug, Default)]
pub struct Size {
    rows: usize,
    fields: usize,
    slots: usize,
    codes: usize,
    /// The first limit that was passed. Nothing is read after it.
    pub excess: Option<Diagnostic>,
}

impl Size {
    /// Counts a row without those in it. Each of its `faults` may be a slot that was not kept.
    pub fn add_row(&mut self, row: &Row, faults: usize) {
        self.rows += 1;
        self.slots += faults;
        if let Body::Segment(template) = &row.body {
            self.fields += template.fields().count();
            let slots = template.elements.iter().flat_map(|element| &element.slots);
            self.slots += slots.map(Slot::width).sum::<usize>();
        }
        self.check(row.span);
    }

    pub fn add_codes(&mut self, list: &CodeList) {
        self.codes += list.codes.len();
        self.check(list.name.span);
    }

    fn check(&mut self, span: Span) {
        let counts = [
            (self.rows, MAX_ROWS, "rows"),
            (self.fields, MAX_FIELDS, "fields in its templates"),
            (self.slots, MAX_SLOTS, "slots"),
            (self.codes, MAX_CODES, "codes"),
        ];
        if let Some((_, most, what)) = counts.into_iter().find(|(count, most, _)| count > most) {
            let message = format!("a description has at most {most} {what}");
            self.excess.get_or_insert(Diagnostic::new(span, message));
        }
    }
}
