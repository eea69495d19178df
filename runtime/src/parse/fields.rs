//! Reads the fields of a segment, in written form as far as that goes.
//!
//! From the first step that fails, each field is looked up by its place, and `end` checks all that
//! lies between them.

use super::Cursor;
use crate::field::Field;
use crate::outline::Layout;
use crate::quick::QuickCursor;
use crate::scan::values_of;

impl Cursor<'_> {
    /// Starts to read the current segment as `layout`.
    #[inline]
    pub fn begin(&mut self, layout: &'static Layout) {
        self.layout = layout;
    }

    /// Matches literal text.
    pub fn literal(&mut self, text: &str) {
        self.in_written_form(|input| input.literal(text));
    }

    /// Reads a slot that must have a value. `None` comes with a finding.
    #[inline(never)]
    pub fn required<T: Field>(&mut self, lead: &str, slot: usize) -> Option<T> {
        let layout = self.layout;
        (self.in_written_form(|input| input.required(lead, layout, slot)))
            .or_else(|| self.value_carefully(&layout.slots[slot], 0))
    }

    /// Reads a slot that may be empty. The lead holds separators only.
    #[inline(never)]
    pub fn optional<T: Field>(&mut self, lead: &str, slot: usize) -> Option<T> {
        let layout = self.layout;
        (self.in_written_form(|input| input.optional(lead, layout, slot)))
            .unwrap_or_else(|| self.value_carefully(&layout.slots[slot], 0))
    }

    /// Reads like components, with the default for gaps.
    #[inline(never)]
    pub fn list<T: Field + Default>(&mut self, lead: &str, slot: usize) -> Vec<T> {
        let layout = self.layout;
        self.in_written_form(|input| input.list(lead, layout, slot)).unwrap_or_else(|| {
            let (slot, mut values) = (&layout.slots[slot], Vec::new());
            for index in 0..slot.count {
                if let Some(value) = self.value_carefully(slot, index) {
                    values.resize_with(index.into(), T::default);
                    values.push(value);
                }
            }
            values
        })
    }

    /// Whether an optional composite has any value. If not, passes over its `gap`.
    pub fn has_element(&mut self, gap: &str, element: u16) -> bool {
        let is_there = self.element_has_value(element);
        self.in_written_form(|input| input.has_element(gap).filter(|seems| *seems == is_there));
        is_there
    }

    /// Matches the rest of the segment, and moves to the next.
    pub fn end(&mut self, tail: &str) {
        if self.in_written_form(|input| input.literal(tail)).is_some() {
            self.record_segment();
        } else {
            self.finish_carefully();
        }
        self.advance();
    }

    pub(super) fn element_has_value(&self, element: u16) -> bool {
        values_of(self.shadow_from(self.start))
            .take_while(|((at, _), _)| *at <= usize::from(element))
            .any(|((at, _), range)| at == usize::from(element) && !range.is_empty())
    }

    #[inline]
    fn in_written_form<T>(
        &mut self,
        step: impl FnOnce(&mut QuickCursor<'_>) -> Option<T>,
    ) -> Option<T> {
        let mut input = self.quick_cursor(self.at);
        let outcome = step(&mut input);
        self.at = if outcome.is_some() { input.at() } else { self.source.len() };
        outcome
    }
}
