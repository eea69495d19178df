//! The buffer that generated serializers write to.
//!
//! They write the default service characters, so that the text between two fields is one
//! constant. Other notations are made from that afterwards. The first fault is kept, and the
//! caller then drops what was written.

mod copy;
mod rows;
mod text;
mod translate;

use crate::field::Field;
use crate::finding::{Finding, Place, Problem};
use crate::message::{Codec, MessageHeader};
use crate::notation::Notation;
use crate::outline::{Layout, Slot};

/// Bytes being written, and the place that a fault would have.
#[derive(Debug)]
pub struct Serializer {
    bytes: Vec<u8>,
    /// The end of the last value or literal. Only separators follow it.
    solid: usize,
    /// The current segment's number in its message.
    number: u32,
    layout: &'static Layout,
    notation: Notation,
    fault: Option<Box<(Problem, Place)>>,
}

impl Serializer {
    pub(crate) fn new(notation: Notation) -> Self {
        Self {
            bytes: Vec::new(),
            solid: 0,
            number: 0,
            layout: Layout::UNKNOWN,
            notation,
            fault: None,
        }
    }

    pub(crate) fn bytes(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    /// Appends a message from UNH to UNT, or nothing if it is faulty.
    pub(crate) fn message<M: Codec>(&mut self, message: &M, number: u64) -> Result<(), Finding> {
        let start = self.bytes.len();
        self.number = 0;
        message.write_message(self);
        self.trailer(message.reference_text());
        self.commit(start).map_err(|fault| {
            let (reference, identifier) = (message.reference_text(), message.identifier_text());
            let header = MessageHeader {
                number,
                reference: reference.into(),
                identifier: identifier.into(),
            };
            Finding::new(fault.0, Place { message: Some(header), ..fault.1 })
        })
    }

    /// Appends a segment of the envelope, or nothing if it is faulty.
    pub(crate) fn service_segment(
        &mut self,
        layout: &'static Layout,
        values: &[((u16, u16), &str)],
    ) -> Result<(), Finding> {
        let start = self.bytes.len();
        self.by_place(layout, values);
        self.commit(start)
            .map_err(|fault| Finding::new(fault.0, Place { segment: None, ..fault.1 }))
    }

    fn commit(&mut self, start: usize) -> Result<(), Box<(Problem, Place)>> {
        let notation = &self.notation;
        if self.fault.is_none()
            && (!notation.has_default_separators() || notation.character_set.is_narrow())
        {
            self.translate(start);
        }
        self.fault.take().map_or(Ok(()), |fault| {
            self.bytes.truncate(start);
            Err(fault)
        })
    }

    /// Starts a segment.
    #[inline]
    pub fn begin(&mut self, layout: &'static Layout) {
        self.layout = layout;
        self.number = self.number.saturating_add(1);
    }

    /// Writes text that ends in a literal or the tag.
    #[inline]
    pub fn literal(&mut self, text: &str) {
        self.separators(text);
        self.solid = self.bytes.len();
    }

    /// Writes separators that are dropped again if nothing follows them.
    #[inline]
    pub fn separators(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Writes a value after its lead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Field>(&mut self, lead: &str, of: &Layout, slot: usize, value: &T) {
        self.separators(lead);
        let slot = &of.slots[slot];
        value.write(self, slot, slot.component);
        self.solid = self.bytes.len();
    }

    /// Writes a value, if there is one, after separators.
    #[inline]
    pub fn optional<T: Field>(&mut self, lead: &str, of: &Layout, slot: usize, value: Option<&T>) {
        match value {
            Some(value) => self.required(lead, of, slot, value),
            None => self.separators(lead),
        }
    }

    /// Writes a value that its composite, which has some other, requires.
    pub fn with_element<T: Field>(
        &mut self,
        lead: &str,
        of: &Layout,
        slot: usize,
        value: Option<&T>,
    ) {
        if value.is_none() {
            self.refuse_missing(&self.layout.slots[slot]);
        }
        self.optional(lead, of, slot, value);
    }

    /// Drops empty components at the end of an element.
    #[inline]
    pub fn trim_element(&mut self) {
        while self.bytes.len() > self.solid && self.bytes.last() == Some(&b':') {
            self.bytes.pop();
        }
    }

    /// Drops empty elements and components at the end of the segment.
    #[inline]
    pub fn trim_segment(&mut self) {
        self.bytes.truncate(self.solid);
    }

    /// Writes the rest of the segment.
    #[inline]
    pub fn end(&mut self, tail: &str) {
        self.separators(tail);
    }

    #[cold]
    fn refuse(&mut self, problem: Problem, place: Place) {
        self.fault.get_or_insert_with(|| Box::new((problem, place)));
    }

    #[cold]
    fn refuse_value(&mut self, problem: Problem, element: u16, component: u16) {
        self.refuse(problem, self.place().in_slot(self.layout, element, component));
    }

    #[cold]
    fn refuse_missing(&mut self, slot: &Slot) {
        let problem = Problem::missing_value().expected(slot.expectation());
        self.refuse_value(problem, slot.element, slot.component);
    }

    fn place(&self) -> Place {
        let place = Place { segment: Some(self.number), ..Place::default() };
        place.in_segment(self.layout.tag, self.layout.label)
    }
}
