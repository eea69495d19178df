//! The slots of one segment.

use edimig_syntax::{Choices, Pattern, SlotPattern};

use super::{Content, Coordinates, Presence, Slot, Tag};

/// An element after the tag.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Element {
    /// One value.
    Simple,
    /// A composite, with the number of components that the guide lists.
    Composite(u16),
}

impl Element {
    pub(crate) const fn width(self) -> u16 {
        match self {
            Self::Simple => 1,
            Self::Composite(width) => width,
        }
    }
}

/// A remark rule: the slot `field` may have a value only where the slot `with` has one of `codes`.
#[derive(Debug)]
#[allow(missing_docs)]
pub struct Only {
    pub field: usize,
    pub with: usize,
    pub codes: &'static [&'static str],
}

/// One segment of a guide.
#[derive(Debug)]
pub struct Layout {
    pub(crate) tag: Tag,
    pub(crate) label: &'static str,
    pub(crate) elements: &'static [Element],
    /// The slots that are used, in wire order.
    pub(crate) slots: &'static [Slot],
    pub(crate) only: &'static [Only],
}

impl Layout {
    /// Stands for a segment that no row describes.
    pub(crate) const UNKNOWN: &Self = &Self::new("", "", &[], &[]);

    /// A segment with these elements, of which `slots` are used.
    pub const fn new(
        tag: &str,
        label: &'static str,
        elements: &'static [Element],
        slots: &'static [Slot],
    ) -> Self {
        Self { tag: Tag::new(tag), label, elements, slots, only: &[] }
    }

    /// With these remark rules.
    pub const fn only(self, only: &'static [Only]) -> Self {
        Self { only, ..self }
    }

    /// The tag is element 1.
    pub(crate) fn element(&self, element: u16) -> Option<Element> {
        self.elements.get(usize::from(element).checked_sub(2)?).copied()
    }

    /// `component`, if findings name one in this element.
    pub(crate) fn named_component(&self, element: u16, component: u16) -> Option<u16> {
        let is_composite = match self.element(element) {
            Some(known) => known != Element::Simple,
            None => self.tag == Tag::MALFORMED && component > 1,
        };
        is_composite.then_some(component)
    }

    pub(crate) const fn slot_at(&self, element: u16, component: u16) -> Option<&'static Slot> {
        let mut slots = self.slots;
        while let [slot, rest @ ..] = slots {
            if slot.covers(element, component) {
                return Some(slot);
            }
            slots = rest;
        }
        None
    }

    pub(crate) const fn choices(&self, element: u16, component: u16) -> Choices<'static> {
        match self.slot_at(element, component) {
            Some(slot) => slot.choices(component),
            None => Choices::UNUSED,
        }
    }

    /// The slot with the format code of a dated one.
    pub(crate) const fn format_slot(&self, slot: &Slot) -> Option<&'static Slot> {
        if slot.is_dated { self.slot_at(slot.element, slot.component + 1) } else { None }
    }

    /// The first slot that takes nothing but codes, which says what the segment is about.
    pub(crate) const fn qualifier(&self) -> Option<&'static Slot> {
        let mut slots = self.slots;
        while let [slot, rest @ ..] = slots {
            if slot.closed_codes().is_some() {
                return Some(slot);
            }
            slots = rest;
        }
        None
    }

    /// The code field with this name. A lone one states no name.
    pub(crate) fn code_field(&self, name: &str) -> Option<&'static Slot> {
        let holds_codes =
            |it: &&Slot| !it.is_literal && matches!(it.content, Content::Codes { .. });
        self.slots.iter().filter(holds_codes).find(|it| it.name == name || it.name.is_empty())
    }

    /// Whether a segment has its literals, codes and empty slots. `values` are those that are not
    /// empty, and `is` tells whether one of them is a certain code.
    #[inline]
    pub(crate) fn fits<V>(
        &self,
        values: impl Iterator<Item = (Coordinates, V)>,
        is: impl Fn(&V, &str) -> bool,
    ) -> bool {
        let is_required = |slot: &Slot| slot.presence == Presence::Required;
        let mut found = 0;
        for ((element, component), value) in values {
            let Some(slot) = self.slot_at(element, component) else { return false };
            if slot.closed_codes().is_some_and(|codes| !codes.iter().any(|it| is(&value, it))) {
                return false;
            }
            found += usize::from(is_required(slot) && component == slot.component);
        }
        found == self.slots.iter().filter(|slot| is_required(slot)).count()
    }

    /// The element and component of each used slot.
    pub(crate) fn places(&self) -> impl Iterator<Item = Coordinates> {
        self.slots.iter().flat_map(|slot| {
            (slot.component..slot.component + slot.count).map(|component| (slot.element, component))
        })
    }

    /// The tag with the literal that follows it, such as `NAD+MS` or `CCI+++E13`.
    pub(crate) fn signature(&self) -> String {
        match self.slots.first().map(|slot| (slot, slot.closed_codes())) {
            Some((slot, Some([code]))) => {
                let elements = "+".repeat(usize::from(slot.element) - 1);
                let components = ":".repeat(usize::from(slot.component) - 1);
                format!("{}{elements}{components}{code}", self.tag)
            }
            _ => self.tag.to_string(),
        }
    }

    /// Whether one segment could fit both.
    pub(crate) const fn overlaps(&self, other: &Self) -> bool {
        // `const` code cannot allocate, and takes its time to fill a large array.
        match (self.slots.len(), other.slots.len()) {
            _ if !self.tag.is(other.tag) => false,
            (..=16, ..=16) => self.overlaps_within::<16>(other),
            _ => self.overlaps_within::<{ 99 * 99 }>(other),
        }
    }

    const fn overlaps_within<const SLOTS: usize>(&self, other: &Self) -> bool {
        let mut room =
            [[SlotPattern { element: 0, component: 0, count: 0, choices: Choices::UNUSED }; SLOTS];
                2];
        let [own_room, other_room] = &mut room;
        self.pattern(own_room).overlaps(other.pattern(other_room))
    }

    const fn pattern<'r>(&self, room: &'r mut [SlotPattern<'static>]) -> Pattern<'r, 'static> {
        let mut index = 0;
        while index < self.slots.len() {
            let slot @ &Slot { element, component, count, .. } = &self.slots[index];
            room[index] =
                SlotPattern { element, component, count, choices: slot.choices(component) };
            index += 1;
        }
        Pattern(room.split_at(index).0)
    }
}
