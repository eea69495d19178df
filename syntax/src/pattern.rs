//! When one segment could fit two rows. The importer, the compiler and derives all ask here.

use crate::Choices;

/// What one slot of a row accepts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SlotPattern<'a> {
    /// Its element; the tag is element 1.
    pub element: u16,
    /// Its first component, from 1.
    pub component: u16,
    /// How many like components it spans.
    pub count: u16,
    /// What its first component accepts.
    pub choices: Choices<'a>,
}

impl<'a> SlotPattern<'a> {
    /// What it accepts in one of its components. Only the first can be required.
    pub const fn at(&self, component: u16) -> Choices<'a> {
        Choices { empty: self.choices.empty || component > self.component, ..self.choices }
    }
}

/// The slots that a row uses in its first segment, in wire order. All others must be empty.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pattern<'s, 'a>(pub &'s [SlotPattern<'a>]);

impl<'a> Pattern<'_, 'a> {
    /// What it accepts in any component, used or not.
    pub const fn at(self, element: u16, component: u16) -> Choices<'a> {
        let mut slots = self.0;
        while let (before, [slot, after @ ..]) = slots.split_at(slots.len() / 2) {
            if slot.element > element || (slot.element == element && slot.component > component) {
                slots = before;
            } else if slot.element == element && component - slot.component < slot.count {
                return slot.at(component);
            } else {
                slots = after;
            }
        }
        Choices::UNUSED
    }

    /// Whether a segment with their tag could fit both.
    pub const fn overlaps(self, other: Pattern<'_, '_>) -> bool {
        !self.has_slot_apart_from(other) && !other.has_slot_apart_from(self)
    }

    /// Whether it accepts every segment that `other` does.
    pub fn covers(self, other: Pattern<'_, '_>) -> bool {
        self.0.iter().chain(other.0).all(|&SlotPattern { element, component, count, .. }| {
            (component..component + count)
                .all(|component| self.at(element, component).covers(&other.at(element, component)))
        })
    }

    /// Later components of a slot may be empty, so only first ones can differ on both sides.
    const fn has_slot_apart_from(self, other: Pattern<'_, '_>) -> bool {
        let mut slots = self.0;
        while let [slot, rest @ ..] = slots {
            if !slot.choices.overlaps(&other.at(slot.element, slot.component)) {
                return true;
            }
            slots = rest;
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Values;

    const fn required(component: u16, count: u16, values: Values<'_>) -> SlotPattern<'_> {
        SlotPattern { element: 2, component, count, choices: Choices { empty: false, values } }
    }

    const NAMES: Pattern<'_, '_> =
        Pattern(&[required(1, 5, Values::Any), required(6, 1, Values::Codes(&["Z01"]))]);

    #[test]
    fn a_list_spans_its_components_and_requires_the_first() {
        let accepts = |component, value| NAMES.at(2, component).accepts(value);
        assert!(accepts(1, "a") && !accepts(1, ""));
        assert!(accepts(5, "a") && accepts(5, ""));
        assert!(accepts(6, "Z01") && !accepts(6, "a"));
        assert!(accepts(7, "") && !accepts(7, "a"));
        assert_eq!(NAMES.at(3, 1), Choices::UNUSED);
    }

    #[test]
    fn a_slot_that_only_one_requires_sets_two_apart() {
        let name = [required(1, 1, Values::Any)];
        assert!(!NAMES.overlaps(Pattern(&name)) && !Pattern(&name).overlaps(NAMES));

        let marked = [name[0], NAMES.0[1]];
        assert!(NAMES.overlaps(Pattern(&marked)));
        assert!(NAMES.covers(Pattern(&marked)) && !Pattern(&marked).covers(NAMES));
    }
}
