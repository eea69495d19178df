//! Stops reading a description that is too large to compile.

use crate::diagnostic::Diagnostic;
use crate::memory::Measure;
use crate::model::{Body, CodeList, Row, Slot};

/// The runtime's tables count rows in 16 bits.
const MAX_ROWS: usize = u16::MAX as usize;
const ROWS: Measure = Measure { what: "rows", per_gibibyte: 20_000 };
const FIELDS: Measure = Measure { what: "fields in its templates", per_gibibyte: 30_000 };
/// Used or not, and a list with all that it spans.
const SLOTS: Measure = Measure { what: "slots", per_gibibyte: 100_000 };
const CODES: Measure = Measure { what: "codes", per_gibibyte: 100_000 };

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
        let counts = [(ROWS, self.rows), (FIELDS, self.fields), (SLOTS, self.slots)];
        self.excess = if self.rows > MAX_ROWS {
            Some(Diagnostic::new(row.span, format!("a file has at most {MAX_ROWS} rows")))
        } else {
            counts.into_iter().find_map(|(measure, count)| measure.admit(count, row.span).err())
        };
    }

    pub fn add_codes(&mut self, list: &CodeList) {
        self.codes += list.codes.len();
        self.excess = CODES.admit(self.codes, list.name.span).err();
    }
}
