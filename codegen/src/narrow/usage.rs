//! What the handbooks say of a part, whatever their conditions come to.

use crate::model::{RowId, SlotId};
use crate::rules::resolved::{Cited, Duty, Number, Part, Subject};
use crate::rules::{Demand, always_holds, statuses};

/// For each handbook, the index of the use case and the parts of one scope.
pub struct Lines<'a>(pub Vec<(usize, &'a [Part])>);

/// When a use case has an optional part.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Usage {
    Never,
    Sometimes,
    Always,
}

impl Lines<'_> {
    /// The lines for the content of a named row.
    pub fn inside(&self, row: RowId) -> Self {
        let content = self.0.iter().map(|&(use_case, parts)| {
            (use_case, find(parts, Subject::Row(row)).map_or(&[][..], |part| &part.parts))
        });
        Self(content.collect())
    }

    pub fn usage(&self, subject: Subject) -> Usage {
        let in_one = |&(use_case, parts): &(usize, &[Part])| {
            let is_component = |part: &&Part| match (part.subject, subject) {
                (Subject::Slot(own, Some(_)), Subject::Slot(slot, _)) => own == slot,
                _ => false,
            };
            let mut components = parts.iter().filter(is_component);
            match find(parts, subject).map_or(Usage::Never, |part| usage(part, use_case)) {
                Usage::Never if components.any(|it| it.cell(use_case).is_some()) => {
                    Usage::Sometimes
                }
                whole => whole,
            }
        };
        let agreed = |left, right| if left == right { left } else { Usage::Sometimes };
        self.0.iter().map(in_one).reduce(agreed).unwrap_or(Usage::Never)
    }

    /// The codes that a slot can have; `None` if any will do.
    pub fn codes(&self, slot: SlotId) -> Option<Vec<&str>> {
        let mut all = Vec::new();
        for &(use_case, parts) in &self.0 {
            let lines = find(parts, Subject::Slot(slot, None))?.codes_in(use_case);
            let codes: Vec<_> = lines.flat_map(|line| &line.codes).map(String::as_str).collect();
            if codes.is_empty() || codes.contains(&"*") {
                return None;
            }
            all.extend(codes);
        }
        Some(all)
    }
}

fn find(parts: &[Part], subject: Subject) -> Option<&Part> {
    parts.iter().find(|part| part.subject == subject)
}

fn usage(part: &Part, use_case: usize) -> Usage {
    let (reading, statuses) = statuses(part, use_case);
    let musts = || statuses.iter().copied().filter(|status| status.demand == Demand::Must);
    let is_unconditional = musts().next().is_some()
        && reading.any_of(musts(), None).is_none_or(|when| always_holds(part, &when));
    let may_ask_for_none = |(citation, _): &(_, _)| {
        let cited = part.cited.get(&Number::from(*citation));
        matches!(cited, Some(Cited::Repetition { may_ask_for_none: true, .. }))
    };
    let counted = || reading.any_of(musts(), Some(Duty::Count));
    if statuses.is_empty() {
        Usage::Never
    } else if is_unconditional
        && counted().is_none_or(|it| !it.citations().iter().any(may_ask_for_none))
    {
        Usage::Always
    } else {
        Usage::Sometimes
    }
}
