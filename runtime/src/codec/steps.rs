//! The steps of generated code that read or write a typed part, or a field with the text before it.

use super::{Field, Ordered, Part};
use crate::finding::{FaultCode, Problem};
use crate::guide::{Layout, Presence, Slot};
use crate::read::{Input, Next, Returned, require};
use crate::write::Serializer;

impl Input<'_> {
    /// Reads a segment or group that has a type of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<T: Part>(&mut self) -> Option<T> {
        T::read(self, Returned)
    }

    /// The same into a list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn repeat<T: Part>(&mut self, next: Next<'_, T>) -> Option<()> {
        let may_pause = next.may_pause;
        T::read(self, next)?;
        if may_pause {
            self.pause_if_due();
        }
        Some(())
    }

    /// Reads all repeats of an ordered position.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ordered<T: Ordered>(&mut self) -> Option<Vec<T>> {
        T::read_all(self)
    }

    /// Reads a slot that must have a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Field>(&mut self, before: &str, of: &Layout, slot: usize) -> Option<T> {
        self.literal(before)?;
        T::read(self, &of.slots[slot], of)
    }

    /// Reads a slot that may be empty, after its separators.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn optional<T: Field>(
        &mut self,
        before: &str,
        of: &Layout,
        slot: usize,
    ) -> Option<Option<T>> {
        if !self.reaches_value(before)? {
            return Some(None);
        }
        T::read(self, &of.slots[slot], of).map(Some)
    }

    /// Reads like components after their separators, with the default for gaps.
    #[inline]
    pub fn list<T: Field + Default>(
        &mut self,
        before: &str,
        of: &Layout,
        slot: usize,
    ) -> Option<Vec<T>> {
        let slot = &of.slots[slot];
        let has_first = self.reaches_value(before)?;
        require(has_first || slot.is_optional(slot.component))?;
        self.components(has_first, of, slot)
    }

    fn components<T: Field + Default>(
        &mut self,
        has_first: bool,
        of: &Layout,
        slot: &Slot,
    ) -> Option<Vec<T>> {
        let mut values = Vec::new();
        for index in 0..usize::from(slot.count) {
            if index > 0 && self.next_byte() != b':' {
                break;
            }
            if if index == 0 { has_first } else { self.reaches_value(":")? } {
                let value = T::read(self, slot, of)?;
                // Most lists stay at one entry, where `push` would make room for four.
                if index == 0 && self.next_byte() != b':' {
                    return Some(vec![value]);
                }
                values.resize_with(index, T::default);
                values.push(value);
            }
        }
        Some(values)
    }
}

impl Serializer {
    /// Writes a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn required<T: Field>(&mut self, before: &str, of: &Layout, slot: usize, value: &T) {
        self.separators(before);
        let slot = &of.slots[slot];
        value.write(self, slot, slot.component);
        self.end_value();
    }

    /// Writes a value, if there is one, after separators.
    #[inline]
    pub fn optional<T: Field>(
        &mut self,
        before: &str,
        of: &Layout,
        slot: usize,
        value: Option<&T>,
    ) {
        match value {
            Some(value) => self.required(before, of, slot, value),
            None => self.separators(before),
        }
    }

    /// Writes a value that its composite, which has some other, requires.
    pub fn with_element<T: Field>(
        &mut self,
        before: &str,
        of: &Layout,
        slot: usize,
        value: Option<&T>,
    ) {
        if value.is_none() {
            self.refuse_missing(&of.slots[slot]);
        }
        self.optional(before, of, slot, value);
    }

    /// Writes like components after separators. An empty text is a gap.
    #[inline]
    pub fn list<T: Field>(&mut self, before: &str, slot: usize, values: &[T]) {
        self.separators(before);
        self.components(slot, values);
    }

    fn components<T: Field>(&mut self, slot: usize, values: &[T]) {
        let slot = self.slot(slot);
        let is_gap = |value: &T| value.as_text() == Some("");
        if slot.presence != Presence::Optional && values.first().is_none_or(is_gap) {
            self.refuse_missing(slot);
        } else if values.len() > slot.count.into() {
            let problem = Problem::too_many_parts("component", slot.count.into());
            self.refuse_value(problem, slot.element, slot.component + slot.count);
        } else if values.last().is_some_and(is_gap) {
            let problem =
                Problem::new(FaultCode::Missing, "the list ends in a gap, which cannot be written");
            self.refuse_value(problem, slot.element, slot.component + values.len() as u16 - 1);
        }
        for index in 0..slot.count {
            if index > 0 {
                self.separators(":");
            }
            if let Some(value) = values.get(usize::from(index)).filter(|value| !is_gap(value)) {
                value.write(self, slot, slot.component + index);
                self.end_value();
            }
        }
    }
}
