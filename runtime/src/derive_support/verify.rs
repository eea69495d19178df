//! The compiler's checks on types that a derive cannot see into, for `const` assertions.
//!
//! Each function gives the fault, if there is one.

use edimig_syntax::{Choices, Class, DateFormat, MAX_UNLISTED_CODE, Values, same_text};

use super::variant_test::{VariantTest, are_variants};
use crate::codec::Coded;
use crate::guide::{Content, Layout, Outline, Presence, Row, Slot};

type Fault = Option<&'static str>;

const NOT_CODED: &str = "`unique` needs a field whose type is a code list";

/// The type of the slot at `index` must hold just what the template allows.
pub const fn slot(layout: &Layout, index: usize) -> Fault {
    let slot = &layout.slots[index];
    match slot.content {
        Content::Text => untyped_date(layout, slot),
        _ if slot.count > 1 => Some("only text can span several components"),
        Content::Date(_) | Content::AnyDate => date(layout, slot),
        Content::DateText if !slot.is_dated => Some("`DateText` needs a format code after it"),
        Content::DateText => untyped_date(layout, slot),
        Content::Number if matches!(slot.format.class, Class::Alphabetic) => {
            Some("the slot's format allows no digits, so it holds no number")
        }
        Content::Number => untyped_date(layout, slot),
        Content::Codes { open: true, .. } if slot.format.length as usize > MAX_UNLISTED_CODE => {
            Some("an open list holds codes of at most 35 characters; state a shorter format")
        }
        Content::Codes { mut codes, .. } => {
            while let [code, rest @ ..] = codes {
                if slot.format.check(code, b'.').is_err() {
                    return Some("a code of this list does not fit the slot's format");
                }
                codes = rest;
            }
            untyped_date(layout, slot)
        }
    }
}

const fn untyped_date(layout: &Layout, slot: &Slot) -> Fault {
    match format_codes(layout, slot) {
        [_, _, ..] => Some("a choice of formats needs `AnyDate`, or the choice would be lost"),
        _ => None,
    }
}

const fn date(layout: &Layout, slot: &Slot) -> Fault {
    let mut codes = format_codes(layout, slot);
    match (slot.content, codes) {
        (_, []) if slot.is_dated => Some("a date needs a literal format code; else use `DateText`"),
        (_, [_, ..]) if matches!(slot.presence, Presence::Optional) => Some(
            "a date and its format code must go together: make the row optional, or put the \
            element in brackets and drop the `?`",
        ),
        (Content::Date(format), []) => holds_date(slot, format),
        (Content::Date(format), [code]) if same_text(format.code(), code) => {
            holds_date(slot, format)
        }
        (Content::Date(_), [_]) => Some("this type is not that of the format code after the slot"),
        (Content::AnyDate, [_, _, ..]) => {
            while let [code, rest @ ..] = codes {
                if let Some(format) = DateFormat::from_code(code)
                    && let Some(fault) = holds_date(slot, format)
                {
                    return Some(fault);
                }
                codes = rest;
            }
            None
        }
        (Content::AnyDate, _) => Some("`AnyDate` needs a choice of formats, as in `{_}:102|203`"),
        _ => untyped_date(layout, slot),
    }
}

const fn holds_date(slot: &Slot, date: DateFormat) -> Fault {
    if slot.format.holds_date(date) {
        return None;
    }
    Some("the slot's format cannot hold a date of this type")
}

/// The literals that name the format of a date in `slot`.
const fn format_codes(layout: &Layout, slot: &Slot) -> &'static [&'static str] {
    match layout.format_slot(slot) {
        Some(Slot { is_literal: true, content: Content::Codes { codes, .. }, .. }) => codes,
        _ => &[],
    }
}

/// The slot at `index` must have a list with all `codes`.
pub const fn only(layout: &Layout, index: usize, mut codes: &[&str]) -> Fault {
    let Content::Codes { codes: listed, .. } = layout.slots[index].content else {
        return Some("`only` needs a field whose type is a code list");
    };
    let listed = Choices { empty: false, values: Values::Codes(listed) };
    while let [code, rest @ ..] = codes {
        if !listed.accepts(code) {
            return Some("the list of this field lacks a code that `only` names");
        }
        codes = rest;
    }
    None
}

/// The field of a repeated segment must hold a code.
pub const fn unique_field<S, F: Coded>(segment: &Outline, _field: fn(&S) -> &F) -> Fault {
    match F::CONTENT {
        _ if !segment.is_segment() => Some("`unique` applies to a segment, not a group"),
        Content::Codes { .. } => None,
        _ => Some(NOT_CODED),
    }
}

/// The one field of a repeated segment must hold a code.
pub const fn unique_value(layout: &Layout) -> Fault {
    let mut slots = layout.slots;
    while let [slot, rest @ ..] = slots {
        if !slot.is_literal && matches!(slot.content, Content::Codes { .. }) {
            return None;
        }
        slots = rest;
    }
    Some(NOT_CODED)
}

/// A group's first row must be a segment.
pub const fn first_segment(outline: &Outline) -> Fault {
    if outline.is_segment() { None } else { Some("a group opens with a segment, not a group") }
}

/// What is written for `rows[index]` must be read as that row.
pub const fn row(rows: &'static [Row], index: usize) -> Fault {
    if let Some(fault) = variant(rows, index) {
        return Some(fault);
    }
    let row = &rows[index];
    let (mut variants, mut is_swallowed) = (std::slice::from_ref(row), false);
    if row.is_ordered() {
        variants = row.outline.rows;
    }
    while let [variant, rest @ ..] = variants {
        is_swallowed |= is_taken_before(rows, index, variant.outline.first);
        variants = rest;
    }
    if !is_swallowed {
        return None;
    }
    Some(
        "an optional or repeated row before this one, or inside a group before it, would take its \
        segments: let them differ in their leading code, or put a required segment between them",
    )
}

const fn variant(rows: &'static [Row], index: usize) -> Fault {
    let (row, mut other, mut is_alone) = (&rows[index], 0, true);
    while other < rows.len() {
        is_alone &= other == index || rows[other].position != row.position;
        other += 1;
    }
    if row.is_fallback && is_alone {
        return Some("`fallback` marks a row that has no variants");
    }
    if index > 0 && rows[index - 1].position == row.position && !rows[index - 1].tag().is(row.tag())
    {
        return Some("the variants of a position start with the same tag");
    }
    other = 0;
    while other < index {
        let rival = &rows[other];
        if are_variants(rows, index, other) && row.is_fallback == rival.is_fallback {
            if row.is_fallback {
                return Some("a position has at most one fallback");
            } else if row.outline.first.overlaps(rival.outline.first) {
                return Some(
                    "this variant cannot be told apart from one before it: let them differ in a \
                    literal, a closed code list or an empty slot, or mark one as `fallback`",
                );
            }
        }
        other += 1;
    }
    None
}

/// Whether a row that may still be open when `rows[index]` comes would take a segment of `layout`.
const fn is_taken_before(rows: &'static [Row], index: usize, layout: &Layout) -> bool {
    let (row, mut other) = (&rows[index], 0);
    while other < rows.len() {
        // Variants come in any order, and a group may follow itself.
        let may_precede = rows[other].position == row.position && (other != index || row.max > 1);
        if may_precede && takes_at_end(rows[other].outline.rows, layout) {
            return true;
        }
        other += 1;
    }
    let mut earlier = index;
    while earlier > 0 && rows[earlier - 1].position == row.position {
        earlier -= 1;
    }
    takes_after(rows, earlier, layout)
}

const fn takes_at_end(rows: &'static [Row], layout: &Layout) -> bool {
    takes_after(rows, rows.len(), layout)
}

/// Whether one of the first `count` rows would take a segment of `layout` that follows them.
const fn takes_after(rows: &'static [Row], count: usize, layout: &Layout) -> bool {
    let (mut index, mut last_required) = (count, 0);
    while index > 0 && rows[index - 1].position >= last_required {
        index -= 1;
        let row = &rows[index];
        let has_room = !row.is_ordered() && (!row.is_required || row.max > 1);
        let may_match =
            has_room && row.tag().is(layout.tag) && VariantTest::new(rows, index).may_match(layout);
        if may_match || takes_at_end(row.outline.rows, layout) {
            return true;
        }
        if row.is_required {
            last_required = row.position;
        }
    }
    false
}
