//! Tells variants apart at compile time where a derive cannot see into their types.

use edimig_syntax::{Choices, Values};

use super::{Layout, OutlineKind, Row, Tag};
use crate::parse::Cursor;

/// A test for one row, worked out from the rows around it.
#[derive(Debug, Clone, Copy)]
pub struct Probe {
    tag: Tag,
    rank: u16,
    test: Test,
}

#[derive(Debug, Clone, Copy)]
enum Test {
    /// The tag is enough.
    Tag,
    /// One slot sets the row apart from all its variants.
    Slot { element: u16, component: u16, choices: Choices<'static> },
    /// It takes several slots.
    Whole(&'static Layout),
}

impl Probe {
    /// The test for `rows[index]`.
    pub const fn new(rows: &[Row], index: usize) -> Self {
        let row = &rows[index];
        Self { tag: row.tag(), rank: row.rank, test: Test::new(rows, index) }
    }

    /// Whether it may pass a segment of `other`.
    pub(super) const fn may_match(&self, other: &Layout) -> bool {
        self.tag.is(other.tag)
            && match self.test {
                Test::Tag => true,
                Test::Slot { element, component, choices } => {
                    choices.overlaps(&other.choices(element, component))
                }
                Test::Whole(layout) => layout.overlaps(other),
            }
    }

    /// Whether the current segment opens the row. Fallbacks must be asked last.
    #[inline(always)]
    pub fn matches(&self, input: &Cursor<'_>, rank: u16) -> bool {
        input.tag() == self.tag
            && rank <= self.rank
            && match self.test {
                Test::Tag => true,
                Test::Slot { element, component, choices } => {
                    match (input.peek(element, component), choices.values) {
                        ([], _) => choices.empty,
                        (_, Values::Any) => true,
                        (value, Values::Codes(codes)) => {
                            codes.iter().any(|code| code.as_bytes() == value)
                        }
                    }
                }
                Test::Whole(layout) => input.fits(layout),
            }
    }
}

impl Test {
    const fn new(rows: &[Row], index: usize) -> Self {
        let layout = rows[index].outline.opener;
        if rows[index].is_fallback || matches!(rows[index].outline.kind, OutlineKind::Ordered) {
            return Self::Tag;
        }
        let (mut rivals, mut other) = (0, 0);
        while other < rows.len() {
            if are_variants(rows, index, other) {
                if rows[other].is_fallback {
                    return Self::Whole(layout);
                }
                rivals += 1;
            }
            other += 1;
        }
        let mut slots = layout.slots;
        if rivals == 0 {
            // A leading qualifier still shows whether the segment is meant for an enclosing group.
            slots = match slots {
                [first, ..] if first.closed_codes().is_some() => std::slice::from_ref(first),
                _ => return Self::Tag,
            };
        }
        while let [slot, rest @ ..] = slots {
            let (element, component) = (slot.element, slot.component);
            let choices = slot.choices(component);
            let (mut decides, mut other) = (true, 0);
            while other < rows.len() {
                decides &= !are_variants(rows, index, other)
                    || !choices.overlaps(&rows[other].outline.opener.choices(element, component));
                other += 1;
            }
            if decides {
                return Self::Slot { element, component, choices };
            }
            slots = rest;
        }
        Self::Whole(layout)
    }
}

pub(super) const fn are_variants(rows: &[Row], one: usize, other: usize) -> bool {
    one != other && rows[one].rank == rows[other].rank && rows[one].tag().is(rows[other].tag())
}
