//! The slots of one segment.

use edimig_syntax::Choices;

use super::{Content, Slot, Tag};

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

/// One segment of a guide.
#[derive(Debug)]
pub struct Layout {
    pub(crate) tag: Tag,
    pub(crate) label: &'static str,
    pub(crate) elements: &'static [Element],
    /// The slots that are used, in wire order.
    pub(crate) slots: &'static [Slot],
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
        Self { tag: Tag::new(tag), label, elements, slots }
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

    /// The index of the field that holds `code`, which came from one.
    pub(crate) fn slot_with(&self, code: &str) -> usize {
        let find = |is_it: &dyn Fn(&Slot) -> bool| {
            self.slots.iter().position(|it| !it.is_literal && is_it(it))
        };
        find(&|slot| slot.entries().any(|(listed, _)| listed == code))
            .or_else(|| find(&|slot| matches!(slot.content, Content::Codes { open: true, .. })))
            .or_else(|| find(&|_| true))
            .unwrap_or(0)
    }

    /// The element and component of each used slot.
    pub(crate) fn places(&self) -> impl Iterator<Item = (u16, u16)> {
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
        self.tag.is(other.tag) && !self.excludes(other) && !other.excludes(self)
    }

    /// Whether one of its slots takes nothing that `other` takes there.
    const fn excludes(&self, other: &Self) -> bool {
        let mut slots = self.slots;
        while let [slot, rest @ ..] = slots {
            if !slot.choices(slot.component).overlaps(&other.choices(slot.element, slot.component))
            {
                return true;
            }
            slots = rest;
        }
        false
    }
}
