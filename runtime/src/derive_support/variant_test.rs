//! Tells rows apart at compile time where a derive cannot see into their types.

use edimig_syntax::Choices;

use crate::guide::{Layout, Row, Slot, Tag, need_no_release};
use crate::read::{Input, is_spelled};

/// Whether the next segment opens one row, worked out from the rows around it.
#[derive(Debug, Clone, Copy)]
pub struct VariantTest {
    tag: Tag,
    test: Test,
    /// Whether the row must come just once, and has no variants.
    is_certain: bool,
    /// For the last of several variants, the index of the first.
    first_variant: Option<usize>,
}

#[derive(Debug, Clone, Copy)]
enum Test {
    /// The tag is enough.
    Tag,
    /// One slot sets the row apart from all its variants.
    Slot {
        element: u16,
        component: u16,
        choices: Choices<'static>,
        /// The choices, if they are codes that need no release character.
        plain_codes: Option<&'static [&'static str]>,
    },
    /// It takes several slots.
    Whole(&'static Layout),
    /// The row is the fallback among these variants.
    Fallback(&'static [Row]),
}

impl VariantTest {
    /// The test for `rows[index]`.
    pub const fn new(rows: &'static [Row], index: usize) -> Self {
        let (row, mut first, mut end) = (&rows[index], index, index + 1);
        while first > 0 && rows[first - 1].position == row.position {
            first -= 1;
        }
        while end < rows.len() && rows[end].position == row.position {
            end += 1;
        }
        let variants = rows.split_at(end).0.split_at(first).1;
        let own = Self {
            tag: row.tag(),
            test: if row.is_fallback { Test::Fallback(variants) } else { Test::new(rows, index) },
            is_certain: variants.len() == 1 && row.is_required && row.max == 1,
            first_variant: if first < index && end == index + 1 { Some(first) } else { None },
        };
        while end < rows.len() && !row.is_fallback && !row.is_ordered() {
            // The short test would not leave a later position its segments.
            if own.may_match(rows[end].outline.first) {
                return Self { test: Test::Whole(row.outline.first), ..own };
            }
            end += 1;
        }
        own
    }

    /// Whether it may pass a segment of `other`.
    pub(super) const fn may_match(&self, other: &Layout) -> bool {
        self.tag.is(other.tag)
            && match self.test {
                Test::Tag | Test::Fallback(_) => true,
                Test::Slot { element, component, choices, .. } => {
                    choices.overlaps(&other.choices(element, component))
                }
                Test::Whole(layout) => layout.overlaps(other),
            }
    }

    /// Whether the next segment opens the row.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, input: &Input<'_>) -> bool {
        self.is_certain || self.matches_variant(input)
    }

    /// The same for a variant of an ordered position, which is never certain to come next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches_variant(&self, input: &Input<'_>) -> bool {
        input.begins_with(self.tag) && self.passes(input)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(&self, input: &Input<'_>) -> bool {
        match self.test {
            Test::Tag => true,
            Test::Slot { element, component, plain_codes: Some([code]), .. } => {
                input.has_code(element, component, code)
            }
            Test::Slot { element, component, plain_codes: Some(codes), .. } => {
                let value = input.peek(element, component);
                // Codes are too short to be worth a call of `memcmp`.
                codes
                    .iter()
                    .any(|code| code.len() == value.len() && code.as_bytes().iter().eq(value))
            }
            Test::Slot { element, component, choices, .. } => {
                match (input.peek(element, component), choices.codes()) {
                    ([], _) => choices.empty,
                    (_, None) => true,
                    (value, Some(codes)) => codes.iter().any(|code| is_spelled(value, code)),
                }
            }
            Test::Whole(layout) => input.fits(layout),
            Test::Fallback(variants) => {
                !variants.iter().any(|row| !row.is_fallback && input.fits(row.outline.first))
            }
        }
    }
}

/// Takes a derived parser through its rows in order, and back to the first variant of a position
/// while segments of that position are left.
#[derive(Debug, Default)]
pub struct RowOrder {
    first_due: usize,
    /// How much was left to read when it last went back.
    last_return: Option<usize>,
}

impl RowOrder {
    /// Before the first row.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the row at `index` may still come.
    #[inline]
    pub fn is_due(&self, index: usize) -> bool {
        self.first_due <= index
    }

    /// Whether to start again after the row of `test`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goes_back(&mut self, test: &VariantTest, input: &Input<'_>) -> bool {
        let Some(first) = test.first_variant else { return false };
        let goes_back = input.begins_with(test.tag) && self.last_return != Some(input.rest().len());
        if goes_back {
            *self = Self { first_due: first, last_return: Some(input.rest().len()) };
        }
        goes_back
    }
}

impl Test {
    const fn new(rows: &[Row], index: usize) -> Self {
        let layout = rows[index].outline.first;
        if rows[index].is_ordered() {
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
            let mut slots = rows[owner].outline.first.slots;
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
        let choices = layout.choices(element, component);
        let plain_codes = match choices.codes() {
            Some(codes) if !choices.empty && need_no_release(codes) => Some(codes),
            _ => None,
        };
        Self::Slot { element, component, choices, plain_codes }
    }
}

/// Whether no variant of `rows[index]` takes what that does at the place of `slot`.
const fn sets_apart(rows: &[Row], index: usize, &Slot { element, component, .. }: &Slot) -> bool {
    let (own, mut other) = (rows[index].outline.first.choices(element, component), 0);
    while other < rows.len() {
        if are_variants(rows, index, other)
            && own.overlaps(&rows[other].outline.first.choices(element, component))
        {
            return false;
        }
        other += 1;
    }
    true
}

pub(super) const fn are_variants(rows: &[Row], one: usize, other: usize) -> bool {
    one != other
        && rows[one].position == rows[other].position
        && rows[one].tag().is(rows[other].tag())
}
