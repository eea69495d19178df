//! Tells variants apart at compile time where a derive cannot see into their types.

use edimig_syntax::{Choices, Values};

use super::head::Head;
use super::{Glance, Layout, OutlineKind, Row, Slot, Tag};
use crate::field::need_no_release;

/// A test for one row, worked out from the rows around it.
#[derive(Debug, Clone, Copy)]
pub struct Probe {
    tag: Tag,
    rank: u16,
    test: Test,
    /// How a valid segment begins, if that is all that the test asks.
    heads: Option<[Head; 3]>,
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
        let test = Test::new(rows, index);
        let heads = match (test, row.outline.opener.slots) {
            (
                Test::Slot {
                    element,
                    component,
                    choices: Choices { values: Values::Codes(codes), empty: false },
                },
                [first, ..],
            ) if first.element == element && first.component == component => {
                Head::all(row.tag(), first, codes)
            }
            _ => None,
        };
        let probe = Self { tag: row.tag(), rank: row.rank, test, heads };
        let mut later = index + 1;
        while later < rows.len() && !row.is_fallback && !row.is_ordered() {
            // The short test would not leave a later position its segments.
            if rows[later].rank > row.rank && probe.may_match(rows[later].outline.opener) {
                return Self { test: Test::Whole(row.outline.opener), heads: None, ..probe };
            }
            later += 1;
        }
        probe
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

    /// The same as `matches`, but it may be wrong about a faulty segment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches_valid(&self, input: &Glance<'_>) -> bool {
        let Some([one, two, three]) = &self.heads else {
            return input.has_tag(self.tag) && self.passes(input);
        };
        one.opens(input) || two.opens(input) || three.opens(input)
    }

    /// Whether the segment opens the row. Fallbacks must be asked last.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, input: &Glance<'_>, rank: u16) -> bool {
        input.tag() == self.tag && rank <= self.rank && self.passes(input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(&self, input: &Glance<'_>) -> bool {
        match self.test {
            Test::Tag => true,
            Test::Slot { element, component, choices } => {
                match (input.peek(element, component), choices.codes()) {
                    ([], _) => choices.empty,
                    (_, None) => true,
                    (value, Some(codes)) => {
                        // In the shadow, `?` stands for many bytes.
                        let is_it =
                            |code: &&str| code.as_bytes() == value && need_no_release(&[code]);
                        codes.iter().any(is_it)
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
        if rivals == 0 {
            // A leading qualifier still shows whether the segment is meant for an enclosing group.
            return match layout.slots {
                [first, ..] if first.closed_codes().is_some() => Self::at(layout, first),
                _ => Self::Tag,
            };
        }
        // Its own slots first, then those that only its variants use.
        other = 0;
        while other < rows.len() {
            let owner = (index + other) % rows.len();
            let mut slots = rows[owner].outline.opener.slots;
            while let [slot, rest @ ..] = slots
                && (owner == index || are_variants(rows, index, owner))
            {
                if sets_apart(rows, index, slot) {
                    return Self::at(layout, slot);
                }
                slots = rest;
            }
            other += 1;
        }
        Self::Whole(layout)
    }

    /// Asks for what `layout` takes at the place of `slot`.
    const fn at(layout: &Layout, &Slot { element, component, .. }: &Slot) -> Self {
        Self::Slot { element, component, choices: layout.choices(element, component) }
    }
}

/// Whether no variant of `rows[index]` takes what that does at the place of `slot`.
const fn sets_apart(rows: &[Row], index: usize, &Slot { element, component, .. }: &Slot) -> bool {
    let (own, mut other) = (rows[index].outline.opener.choices(element, component), 0);
    while other < rows.len() {
        if are_variants(rows, index, other)
            && own.overlaps(&rows[other].outline.opener.choices(element, component))
        {
            return false;
        }
        other += 1;
    }
    true
}

pub(super) const fn are_variants(rows: &[Row], one: usize, other: usize) -> bool {
    one != other && rows[one].rank == rows[other].rank && rows[one].tag().is(rows[other].tag())
}
