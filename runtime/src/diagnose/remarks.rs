//! Checks the rules that a guide's remarks give: `only` and `unique`.

use std::collections::HashSet;

use super::case::Target;
use super::reporter::{Reporter, Subject};
use crate::finding::Problem;
use crate::guide::{Coordinates, Only, Slot};

/// The codes that `unique` rules have seen: for each open group, the row, place and code.
#[derive(Debug, Default)]
pub(super) struct SeenCodes(Vec<HashSet<(usize, Coordinates, String)>>);

impl SeenCodes {
    /// Forgets the groups inside the target's, which have closed.
    pub(super) fn enter(&mut self, target: &Target) {
        self.0.resize_with(target.depth + 1, HashSet::new);
    }

    /// Checks that the segment of `target` has codes of its own.
    pub(super) fn check(
        &mut self,
        report: &mut Reporter<'_>,
        subject: Subject<'_>,
        target: &Target,
    ) {
        for slot in target.row.unique.iter().filter_map(|name| subject.layout.code_field(name)) {
            let (at, code) = (place(slot), subject.segment.text(slot.element, slot.component));
            if !code.is_empty() && !self.0[target.depth].insert((target.index, at, code.to_owned()))
            {
                report.value(Problem::not_unique().found(code), subject, at);
            }
        }
    }
}

/// Checks that values stand only beside the codes that allow them.
pub(super) fn check_only(report: &mut Reporter<'_>, subject: Subject<'_>, faulty: &[Coordinates]) {
    let Subject { segment, layout, .. } = subject;
    for Only { field, with, codes } in layout.only {
        let (field, with) = (&layout.slots[*field], &layout.slots[*with]);
        let has_value = segment.values().any(|(it, _)| field.covers(it.at.0, it.at.1));
        // A faulty value has been reported, and proves nothing.
        let is_sound = !faulty.contains(&place(field)) && !faulty.contains(&place(with));
        if has_value && is_sound && !codes.contains(&segment.text(with.element, with.component)) {
            let found = segment.text(field.element, field.component);
            report.value(Problem::only_with(codes).found(found), subject, place(field));
        }
    }
}

fn place(slot: &Slot) -> Coordinates {
    (slot.element, slot.component)
}
