//! Holds UNT, UNE and UNZ against what they close.

use super::reporter::{Reporter, Subject};
use super::values::check_values;
use crate::finding::{FaultCode, Problem};
use crate::guide::Slot;

/// Checks a trailer, which should have this count and the reference of its header.
pub(crate) fn check_trailer(
    report: &mut Reporter<'_>,
    subject: Subject<'_>,
    count: u64,
    reference: &str,
) {
    let [count_slot, reference_slot] = subject.layout.slots else { return };
    let (found_count, found_reference) = (subject.segment.text(2, 1), subject.segment.text(3, 1));
    let is_lenient = report.window.notation.tolerance.is_lenient;
    let faulty = check_values(report, subject);
    let is_sound = |slot: &Slot| !faulty.contains(&(slot.element, slot.component));
    if is_sound(count_slot) && found_count.parse() != Ok(count) {
        let problem = Problem::new(FaultCode::WrongCount, "the count is wrong");
        let problem = problem.found(found_count).expected(count.to_string());
        report.value(problem.unless_lenient(is_lenient), subject, (2, 1));
    }
    // A header's faulty reference has been reported there.
    if is_sound(reference_slot)
        && found_reference != reference
        && reference_slot.judge(reference, b'.', None).is_ok()
    {
        let problem =
            Problem::new(FaultCode::ReferencesDiffer, "the reference is not the header's");
        let problem = problem.found(found_reference).expected(format!("\"{reference}\""));
        report.value(problem.unless_lenient(is_lenient), subject, (3, 1));
    }
}
