//! Holds the values of a segment against its layout.

use edimig_syntax::DateFormat;

use super::reporter::{Reporter, Subject};
use crate::finding::{FaultCode, Problem};
use crate::guide::{Coordinates, Presence, Slot};
use crate::notation::show;

/// Checks each slot, and what lies between and beyond them. Gives the places of faulty values.
pub(crate) fn check_values(report: &mut Reporter<'_>, subject: Subject<'_>) -> Vec<Coordinates> {
    let Subject { segment, layout, .. } = subject;
    if let Some((problem, at)) = layout.slots.iter().find_map(|slot| split_offset(subject, slot)) {
        report.value(problem, subject, at);
        return vec![at];
    }
    let mut faulty = Vec::new();
    for slot in layout.slots {
        if slot.presence != Presence::WithElement || segment.has_element(slot.element) {
            let places = (slot.component..slot.component + slot.count).map(|it| (slot.element, it));
            faulty.extend(places.filter(|at| check_value(report, subject, slot, *at).is_none()));
        }
    }
    check_unused_places(report, subject);
    faulty
}

/// Checks the characters of every value, for a segment that has no layout.
pub(crate) fn check_characters(report: &mut Reporter<'_>, subject: Subject<'_>) {
    for (value, _) in subject.segment.values().filter(|(value, _)| value.at.0 > 1) {
        check_text(report, subject, value.at);
    }
}

/// `None` once a fault has been reported.
pub(super) fn check_text(
    report: &mut Reporter<'_>,
    subject: Subject<'_>,
    at: Coordinates,
) -> Option<()> {
    let Some(value) = subject.segment.value(at) else { return Some(()) };
    let set = report.window.notation.character_set;
    let problem = match value.verdict {
        Ok(None) => return Some(()),
        Ok(Some(oddity)) => Problem::odd_text(oddity, set),
        Err(fault) => Problem::bad_text(fault, set),
    };
    report.value(problem.found(&show(&report.window.bytes()[value.range.clone()])), subject, at);
    value.verdict.ok().map(drop)
}

/// `None` for a faulty value.
fn check_value(
    report: &mut Reporter<'_>,
    subject: Subject<'_>,
    slot: &Slot,
    at @ (element, component): Coordinates,
) -> Option<()> {
    let Subject { segment, layout, .. } = subject;
    let mut text = segment.text(element, component).to_owned();
    if text.is_empty() && slot.is_optional(component) {
        return Some(());
    }
    let mut date_format = None;
    if let Some(format_slot) = layout.format_slot(slot).filter(|_| !text.is_empty()) {
        let code = segment.text(format_slot.element, format_slot.component);
        // A format code that is missing or not listed is the one fault, found at its own slot.
        if code.is_empty() && format_slot.presence != Presence::Optional
            || !format_slot.choices(format_slot.component).accepts(code)
        {
            return None;
        }
        date_format = DateFormat::from_code(code);
    }
    check_text(report, subject, at)?;
    let verdict = slot.admit(&mut text, report.window.notation, date_format).and_then(|warning| {
        let refused =
            |error| Problem::new(FaultCode::InvalidValue, format!("{error}")).found(&text);
        slot.check.map_or(Ok(()), |check| check(&text)).map_err(refused)?;
        Ok(warning)
    });
    let is_valid = verdict.is_ok();
    if let Ok(Some(problem)) | Err(problem) = verdict {
        report.value(problem, subject, at);
    }
    is_valid.then_some(())
}

/// A time whose `+` lacks its release character falls into two elements, which is one mistake.
fn split_offset(
    Subject { segment, layout, .. }: Subject<'_>,
    slot: &Slot,
) -> Option<(Problem, Coordinates)> {
    let (element, component) = (slot.element, slot.component);
    let format_slot = layout.format_slot(slot)?;
    let is_cut = segment.value((element, format_slot.component)).is_none()
        && layout.slot_at(element + 1, 1).is_none();
    let format = DateFormat::from_code(segment.text(element + 1, 2)).filter(|_| is_cut)?;
    let (time, offset) = (segment.text(element, component), segment.text(element + 1, 1));
    let is_split = !time.is_empty() && format.accepts(&format!("{time}+{}", offset.get(..2)?));
    let cause = "the plus of the offset has no release character";
    let problem = Problem::new(FaultCode::InvalidValue, cause).found(&format!("{time}+{offset}"));
    is_split.then(|| (problem.expected(format!("{time}?+{}", &offset[..2])), (element, component)))
}

fn check_unused_places(report: &mut Reporter<'_>, subject: Subject<'_>) {
    let (layout, mut overfull) = (subject.layout, None);
    for (value, text) in subject.segment.values() {
        let (element, component) = value.at;
        let problem = match layout.element(element) {
            None => Problem::too_many_parts("element", layout.elements.len() + 1),
            Some(_) if overfull == Some(element) => continue,
            Some(known) if component > known.width() => {
                overfull = Some(element);
                Problem::too_many_parts("component", known.width().into())
            }
            Some(_) if layout.slot_at(element, component).is_some() => continue,
            Some(_) => Problem::new(FaultCode::InvalidValue, "the guide does not use this place")
                .expected("no value"),
        };
        report.value(problem.unless_line_break(text), subject, value.at);
        if layout.element(element).is_none() {
            break;
        }
    }
}
