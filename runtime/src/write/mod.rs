//! The buffer that generated serializers write to.
//!
//! They write the default service characters, so that the text between two fields is one
//! constant. Other notations are made from that afterwards. Faults are collected, and what was
//! written is then dropped.

mod copy;
mod rows;
mod text;
mod translate;

use std::sync::Arc;

use crate::finding::{Error, Finding, MessageHeader, Place, Problem, Result};
use crate::guide::{Coordinates, Layout, Row, Slot};
use crate::notation::Notation;

/// How many faults of one message are kept.
const MOST_FAULTS: usize = 1000;

/// Bytes being written, and the place that a fault would have.
#[derive(Debug)]
pub struct Serializer {
    bytes: Vec<u8>,
    /// The end of the last value or literal. Only separators follow it.
    last_value_end: usize,
    /// The current segment's number in its message.
    number: u64,
    layout: &'static Layout,
    /// The last row that was entered, and the number of its first segment.
    row: Option<(&'static Row, u64)>,
    notation: Notation,
    /// Whether that is another than the one that generated code writes.
    needs_translation: bool,
    faults: Vec<(Problem, Place)>,
}

impl Serializer {
    pub(crate) fn new(notation: Notation) -> Self {
        Self {
            bytes: Vec::new(),
            last_value_end: 0,
            number: 0,
            layout: Layout::UNKNOWN,
            notation,
            needs_translation: !notation.suits_generated_code(),
            row: None,
            faults: Vec::new(),
        }
    }

    pub(crate) fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    /// Appends a message that `write` gives all but the UNT of, or nothing if it is faulty.
    #[inline]
    pub(crate) fn message(
        &mut self,
        reference: &str,
        write: impl FnOnce(&mut Self),
        header: impl FnOnce() -> MessageHeader,
    ) -> Result<()> {
        let start = self.bytes.len();
        (self.number, self.row) = (0, None);
        write(self);
        self.trailer(reference);
        if self.commit(start) {
            return Ok(());
        }
        let message = Some(Arc::new(header()));
        Err(self.take_faults(|place| Place { message: message.clone(), ..place }))
    }

    /// Appends a segment of the envelope, or nothing if it is faulty.
    pub(crate) fn service_segment(
        &mut self,
        layout: &'static Layout,
        values: &[(Coordinates, &str)],
    ) -> Result<()> {
        let start = self.bytes.len();
        self.by_place(layout, values);
        if self.commit(start) {
            return Ok(());
        }
        Err(self.take_faults(|place| Place { segment: None, ..place }))
    }

    /// Finishes all from `start` on, or drops it and gives false.
    #[inline]
    fn commit(&mut self, start: usize) -> bool {
        if self.faults.is_empty() && self.needs_translation {
            self.translate(start);
        }
        if !self.faults.is_empty() {
            self.bytes.truncate(start);
        }
        self.faults.is_empty()
    }

    #[cold]
    fn take_faults(&mut self, complete: impl Fn(Place) -> Place) -> Error {
        let faults = self.faults.drain(..);
        Error::of(faults.map(|(problem, place)| Finding::new(problem, complete(place))).collect())
    }

    /// Starts a segment.
    #[inline]
    pub fn begin(&mut self, layout: &'static Layout) {
        self.layout = layout;
        self.number += 1;
    }

    /// Writes text that ends in a literal or the tag.
    #[inline]
    pub fn literal(&mut self, text: &str) {
        self.separators(text);
        self.end_value();
    }

    /// Writes separators that are dropped again if nothing follows them.
    #[inline]
    pub fn separators(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Notes that a value ends here.
    #[inline]
    pub(crate) fn end_value(&mut self) {
        self.last_value_end = self.bytes.len();
    }

    /// A slot of the current segment.
    #[inline]
    pub(crate) fn slot(&self, index: usize) -> &'static Slot {
        &self.layout.slots[index]
    }

    /// Drops empty components at the end of an element.
    #[inline]
    pub fn trim_element(&mut self) {
        while self.bytes.len() > self.last_value_end && self.bytes.last() == Some(&b':') {
            self.bytes.pop();
        }
    }

    /// Drops empty elements and components at the end of the segment.
    #[inline]
    pub fn trim_segment(&mut self) {
        self.bytes.truncate(self.last_value_end);
    }

    /// Writes the rest of the segment.
    #[inline]
    pub fn end(&mut self, tail: &str) {
        self.separators(tail);
    }

    #[cold]
    fn refuse(&mut self, problem: Problem, place: Place) {
        let at = |place: &Place| (place.segment, place.element, place.component);
        // One value is one fault, whatever else it breaks.
        let is_known = place.element.is_some()
            && self.faults.last().is_some_and(|(_, last)| at(last) == at(&place));
        if !is_known && self.faults.len() < MOST_FAULTS {
            self.faults.push((problem, place));
        }
    }

    #[cold]
    pub(crate) fn refuse_value(&mut self, problem: Problem, element: u16, component: u16) {
        self.refuse(problem, self.place().in_slot(self.layout, element, component));
    }

    #[cold]
    pub(crate) fn refuse_missing(&mut self, slot: &Slot) {
        let problem = Problem::missing_value().expected(slot.expectation());
        self.refuse_value(problem, slot.element, slot.component);
    }

    fn place(&self) -> Place {
        let place = place_of_segment(self.number);
        let row = self.row.filter(|(_, number)| *number == self.number);
        place.in_segment(self.layout.tag, row.map_or(self.layout.label, |it| it.0.segment_label()))
    }
}

fn place_of_segment(number: u64) -> Place {
    Place { segment: Some(number.try_into().unwrap_or(u32::MAX)), ..Place::default() }
}
