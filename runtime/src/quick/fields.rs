//! Reads each field after its *lead*, the literal text before it.

use super::{QuickCursor, expected, first_list, require};
use crate::field::Field;
use crate::outline::{Layout, Slot};

impl QuickCursor<'_> {
    /// Reads a slot that must have a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Field>(&mut self, lead: &str, of: &Layout, slot: usize) -> Option<T> {
        self.literal(lead)?;
        self.value(of, &of.slots[slot])
    }

    /// Reads a slot that may be empty. The lead holds separators only.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Field>(
        &mut self,
        lead: &str,
        of: &Layout,
        slot: usize,
    ) -> Option<Option<T>> {
        if self.reaches_value(lead)? {
            self.value(of, &of.slots[slot]).map(Some)
        } else {
            Some(None)
        }
    }

    /// Reads like components, with the default for gaps.
    #[inline]
    pub fn list<T: Field + Default>(
        &mut self,
        lead: &str,
        of: &Layout,
        slot: usize,
    ) -> Option<Vec<T>> {
        let slot = &of.slots[slot];
        let has_first = self.reaches_value(lead)?;
        require(has_first || slot.is_optional(slot.component))?;
        expected(self.components(has_first, of, slot))
    }

    fn components<T: Field + Default>(
        &mut self,
        mut has_value: bool,
        of: &Layout,
        slot: &Slot,
    ) -> Option<Vec<T>> {
        let mut values = Vec::new();
        for index in 0..usize::from(slot.count) {
            if index > 0 {
                if !self.eat(":") {
                    break;
                }
                has_value = !self.is_at_any(*b":+'");
            }
            if has_value {
                let value = self.value(of, slot)?;
                if values.is_empty() {
                    values = first_list(self.is_at_any(*b":"));
                }
                if values.len() < index {
                    values.resize_with(index, T::default);
                }
                values.push(value);
            }
        }
        Some(values)
    }

    /// Whether the optional composite after `gap` is there. If not, passes over the gap.
    #[inline]
    pub fn has_element(&mut self, gap: &str) -> Option<bool> {
        let start = self.next.start;
        if !self.eat(gap) {
            return require(self.is_at_any(*b"'")).map(|()| false);
        }
        let is_there = !self.is_at_any(*b"+'");
        if is_there {
            self.next.start = start;
        }
        Some(is_there)
    }

    /// Passes the separators of `lead`, as far as they were not cut off with an empty slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reaches_value(&mut self, lead: &str) -> Option<bool> {
        if self.eat(lead) {
            Some(!self.is_at_any(*b":+'"))
        } else if self.is_at_any(*b"'") {
            Some(false)
        } else {
            self.literal(lead.trim_end_matches(':'))?;
            require(self.is_at_any(*b"+'")).map(|()| false)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value<T: Field>(&mut self, of: &Layout, slot: &Slot) -> Option<T> {
        let ahead = expected(self.next.ahead())?;
        match T::from_plain(ahead, slot, self.next.notation.decimal_mark) {
            Some((value, length)) => {
                self.next.start += length;
                Some(value)
            }
            None => expected(self.unusual_value(of, slot)),
        }
    }
}
