//! Reads a segment in written form: each field after its *lead*, the literal text before it.
//!
//! Where a lead does not match, the cursor gives up on the written form for this segment. Each
//! later field is then looked up by its place, and `end` checks all that lies between them.

use super::Cursor;
use super::structure::first_list;
use crate::field::Field;
use crate::outline::{Layout, Slot};
use crate::scan::{bytes_at, has_code, peek_slot, values_of};

impl Cursor<'_> {
    /// Starts to read the current segment as `layout`.
    #[inline]
    pub fn begin(&mut self, layout: &'static Layout) {
        self.layout = layout;
    }

    /// Matches literal text.
    #[inline]
    pub fn literal(&mut self, text: &str) {
        if !self.eat(text) {
            self.leave_written_form();
        }
    }

    /// Reads a slot that must have a value. `None` comes with a finding.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Field>(&mut self, lead: &str, of: &Layout, slot: usize) -> Option<T> {
        self.literal(lead);
        let slot = &of.slots[slot];
        self.value(slot, slot.component)
    }

    /// Reads a slot that may be empty. The lead holds separators only.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Field>(&mut self, lead: &str, of: &Layout, slot: usize) -> Option<T> {
        let slot = &of.slots[slot];
        if self.pass_separators(lead) { self.value(slot, slot.component) } else { None }
    }

    /// Reads like components, with the default for gaps.
    #[inline]
    pub fn list<T: Field + Default>(&mut self, lead: &str, of: &Layout, slot: usize) -> Vec<T> {
        self.pass_separators(lead);
        self.components(&of.slots[slot])
    }

    fn components<T: Field + Default>(&mut self, slot: &Slot) -> Vec<T> {
        let mut values = Vec::new();
        for index in 0..slot.count {
            if index > 0 && !self.pass_separators(":") {
                break;
            }
            if let Some(value) = self.value(slot, slot.component + index) {
                if values.is_empty() {
                    let has_more = self.shadow_from(self.at).starts_with(b":");
                    values = first_list(has_more);
                }
                if values.len() < index.into() {
                    values.resize_with(index.into(), T::default);
                }
                values.push(value);
            }
        }
        values
    }

    /// Whether an optional composite has any value. If not, passes over its `lead`.
    pub fn has_element(&mut self, lead: &str, element: u16) -> bool {
        let is_there = self.element_has_value(element);
        if !is_there {
            self.pass_separators(lead);
        }
        is_there
    }

    /// Matches the rest of the segment, and moves to the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&mut self, tail: &str) {
        if self.eat(tail) { self.next_segment() } else { self.next_segment_carefully() }
    }

    #[inline(never)]
    fn next_segment(&mut self) {
        if self.take_ready_segment(self.at) { self.step() } else { self.next_segment_slowly() }
    }

    #[cold]
    #[inline(never)]
    fn next_segment_slowly(&mut self) {
        if self.trace.is_none() { self.advance() } else { self.next_segment_carefully() }
    }

    #[cold]
    #[inline(never)]
    fn next_segment_carefully(&mut self) {
        self.finish_carefully();
        self.advance();
    }

    /// A slot's shadow, for telling variants apart. It matches no code if it needs care.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, element: u16, component: u16) -> &[u8] {
        peek_slot(&self.source.shadow, self.start, element, component)
    }

    /// Whether the current segment begins with `text`, and a value ends there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn opens_with(&self, text: &str) -> bool {
        let length = text.len() + 1;
        match self.head.get(..length).or_else(|| bytes_at(&self.source.shadow, self.start, length)) {
            Some([head @ .., next]) => {
                head == text.as_bytes() && matches!(next, b':' | b'+' | b'\'')
            }
            _ => false,
        }
    }

    /// Whether a slot's shadow is `code`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_code(&self, element: u16, component: u16, code: &str) -> bool {
        has_code(&self.source.shadow, self.start, element, component, code)
    }

    pub(super) fn element_has_value(&self, element: u16) -> bool {
        values_of(self.shadow_from(self.start))
            .take_while(|((at, _), _)| *at <= usize::from(element))
            .any(|((at, _), range)| at == usize::from(element) && !range.is_empty())
    }

    #[inline]
    fn eat(&mut self, text: &str) -> bool {
        let matches = bytes_at(&self.source.shadow, self.at, text.len()) == Some(text.as_bytes());
        if matches {
            self.at += text.len();
        }
        matches
    }

    /// False if the written form shows that the slot after `lead` was cut off as empty.
    #[inline]
    fn pass_separators(&mut self, lead: &str) -> bool {
        if self.eat(lead) {
            return true;
        }
        match self.shadow_from(self.at).first() {
            Some(b'\'') => false,
            Some(b'+') if !lead.starts_with('+') => false,
            _ => {
                self.leave_written_form();
                true
            }
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn leave_written_form(&mut self) {
        self.at = self.source.len();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<T: Field>(&mut self, slot: &Slot, component: u16) -> Option<T> {
        match self.plain_value(slot) {
            None => self.unusual_value(slot, component),
            value => value,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain_value<T: Field>(&mut self, slot: &Slot) -> Option<T> {
        let ahead = self.source.ahead(self.at)?;
        let (value, length) = T::from_plain(ahead, slot, self.notation.decimal_mark)?;
        self.at += length;
        Some(value)
    }
}
