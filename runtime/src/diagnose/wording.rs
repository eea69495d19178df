//! Says what could have stood where a segment has no place.

use super::groups::Groups;
use crate::finding::{FaultCode, Problem};
use crate::guide::{Coordinates, Layout, Row, Tag};
use crate::scan::Segment;

/// How many rows a finding offers as what could have come.
const OFFERED_ROWS: usize = 8;

pub(super) fn misplaced(segment: &Segment, cause: &'static str, groups: &Groups) -> Problem {
    let mut offered: Vec<String> = Vec::new();
    let mut may_end = true;
    for frame in groups.frames.iter().rev() {
        let counts = &groups.counts[frame.first_count..];
        let rows =
            || frame.outline.rows.iter().zip(counts).filter(|it| it.0.position >= frame.position);
        let owed = rows().find(|(row, count)| row.is_required && **count == 0);
        let last = owed.map_or(u16::MAX, |(row, _)| row.position);
        let open = rows().filter(|(row, count)| row.position <= last && **count < row.max);
        for signature in open.map(|(row, _)| row.outline.first.signature()) {
            if offered.len() > OFFERED_ROWS {
                break;
            } else if !offered.contains(&signature) {
                offered.push(signature);
            }
        }
        if owed.is_some() {
            may_end = false;
            break;
        }
    }
    offered.extend(may_end.then(|| Tag::UNT.to_string()));
    if offered.len() > OFFERED_ROWS {
        offered.splice(OFFERED_ROWS.., ["…".to_owned()]);
    }
    let start = if offered.len() > 1 { "one of " } else { "" };
    let problem = Problem::new(FaultCode::NotAllowedHere, cause).found(segment.written_tag());
    problem.expected(format!("{start}{}", offered.join(", ")))
}

/// What is wrong with the value that makes `segment` none of `variants`, and a layout that has it.
pub(super) fn unknown_variant(
    segment: &Segment,
    variants: &[&'static Row],
    (element, component): Coordinates,
) -> (Problem, &'static Layout) {
    let slot_of = |row: &Row| row.outline.first.slot_at(element, component);
    let entries = variants.iter().flat_map(|row| {
        // A variant's own name says more than that of its qualifier.
        slot_of(row).into_iter().flat_map(|slot| {
            slot.entries().map(|(code, label)| match row.label() {
                name if slot.is_literal && !name.is_empty() => (code, name),
                _ => (code, label),
            })
        })
    });
    let found = segment.text(element, component);
    let row = variants.iter().find(|row| slot_of(row).is_some()).unwrap_or(&variants[0]);
    (Problem::unknown_code(found, entries).unless_line_break(found), row.outline.first)
}
