//! Reads a segment in written form: each field after its *lead*, the literal text before it.
//!
//! Where a lead does not match, the cursor gives up on the written form for this segment. Each
//! later field is then looked up by its place, and `end` checks all that lies between them.

use edimig_syntax::DateFormat;

use super::Cursor;
use crate::field::Field;
use crate::outline::{Content, Layout, Slot};
use crate::scan::{CARE, peek_slot, plain_length, values_of};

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
    #[inline]
    pub fn required<T: Field>(&mut self, lead: &str, slot: usize) -> Option<T> {
        self.literal(lead);
        let slot = &self.layout.slots[slot];
        self.value(slot, slot.component)
    }

    /// Reads a slot that may be empty. The lead holds separators only.
    #[inline]
    pub fn optional<T: Field>(&mut self, lead: &str, slot: usize) -> Option<T> {
        let slot = &self.layout.slots[slot];
        if self.pass_separators(lead) { self.value(slot, slot.component) } else { None }
    }

    /// Reads like components, with the default for gaps.
    pub fn list<T: Field + Default>(&mut self, lead: &str, slot: usize) -> Vec<T> {
        let slot = &self.layout.slots[slot];
        let mut values = Vec::new();
        for index in 0..slot.count {
            let is_there = self.pass_separators(if index == 0 { lead } else { ":" });
            if !is_there && index > 0 {
                break;
            }
            if let Some(value) = self.value(slot, slot.component + index) {
                values.resize_with(index.into(), T::default);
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
    #[inline]
    pub fn end(&mut self, tail: &str) {
        self.finish(tail);
        self.next_segment();
    }

    #[inline(never)]
    fn next_segment(&mut self) {
        self.advance();
    }

    #[inline]
    pub(super) fn finish(&mut self, tail: &str) {
        if !self.eat(tail) || self.trace.is_some() {
            self.finish_carefully();
        }
    }

    /// A slot's shadow, for telling variants apart. It matches no code if it needs care.
    #[inline]
    pub fn peek(&self, element: u16, component: u16) -> &[u8] {
        peek_slot(self.shadow_from(self.start), element, component)
    }

    pub(super) fn element_has_value(&self, element: u16) -> bool {
        values_of(self.shadow_from(self.start))
            .take_while(|((at, _), _)| *at <= usize::from(element))
            .any(|((at, _), range)| at == usize::from(element) && !range.is_empty())
    }

    #[inline]
    fn eat(&mut self, text: &str) -> bool {
        let matches = self.shadow_from(self.at).starts_with(text.as_bytes());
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

    #[inline]
    pub(super) fn leave_written_form(&mut self) {
        self.at = self.source.len();
    }

    #[inline(never)]
    fn value<T: Field>(&mut self, slot: &'static Slot, component: u16) -> Option<T> {
        let rest = &self.source.shadow[self.at..];
        let length = plain_length(rest.as_bytes());
        if rest.as_bytes()[length] != CARE {
            if let Some(value) = T::from_plain(&rest[..length], slot, self.notation.decimal_mark) {
                self.at += length;
                return Some(value);
            }
            if length == 0 && slot.is_optional(component) {
                return None;
            }
        } else if let Content::Date(DateFormat::OffsetDateTime | DateFormat::Timestamp) = T::CONTENT
            && let Some(value) = self.date_with_released_plus(length)
        {
            return Some(value);
        }
        self.value_carefully(slot, component)
    }

    /// Offsets east of Greenwich, and UTC itself, need a release character: `202404011101?+00`.
    #[inline]
    fn date_with_released_plus<T: Field>(&mut self, digits: usize) -> Option<T> {
        let (raw, shadow) = (self.source.raw().get(self.at..)?, self.shadow_from(self.at));
        let [release, b'+', tens, ones] = *raw.get(digits..)?.first_chunk()? else { return None };
        if Some(release) != self.notation.release
            || self.notation.element != b'+'
            || !matches!(shadow[digits + 4], b':' | b'+' | b'\'')
        {
            return None;
        }
        let mut value = [0; 17];
        value[..14].copy_from_slice(&shadow[..14]);
        value.get_mut(digits..digits + 3)?.copy_from_slice(&[b'+', tens, ones]);
        let date = T::from_date_bytes(&value[..digits + 3])?;
        self.at += digits + 4;
        Some(date)
    }
}
