//! UNH and UNT: which guide a message is held to, and whether it ends as it should.

use std::sync::Arc;

use edimig_syntax::release;

use super::explain::Visit;
use super::groups::Groups;
use super::reporter::{Reporter, Subject, malformed};
use super::segments::{Observer, Segments};
use super::trailer::check_trailer;
use super::values::check_characters;
use super::walk::walk;
use crate::finding::{FaultCode, Findings, MessageHeader, Problem};
use crate::guide::service::{UNH, UNT};
use crate::guide::{Catalog, Tag};
use crate::scan::{HeldMessage, Segment, Stop, Window};

/// What the UNH of `message` says, however faulty it is.
pub(crate) fn message_header(
    window: Window<'_>,
    message: &HeldMessage,
    number: u64,
) -> MessageHeader {
    let header = window.segment(window.extent(message.range.start));
    let (mut identifier, mut component) = (String::new(), 1);
    for (value, text) in header.values().filter(|(value, _)| value.at.0 == 3) {
        identifier.extend(std::iter::repeat_n(':', usize::from(value.at.1 - component)));
        identifier += &release(text);
        component = value.at.1;
    }
    MessageHeader { number, reference: header.text(2, 1).into(), identifier: identifier.into() }
}

/// Finds all that is wrong with `message`, and gives each of its segments to `visit`.
pub(crate) fn diagnose(
    window: Window<'_>,
    message: &HeldMessage,
    header: &MessageHeader,
    catalog: &Catalog,
    findings: &mut Findings,
    visit: &mut dyn FnMut(Visit),
) {
    diagnose_with(window, message, header, catalog, findings, &mut |it, _| visit(it));
}

pub(super) fn diagnose_with(
    window: Window<'_>,
    message: &HeldMessage,
    header: &MessageHeader,
    catalog: &Catalog,
    findings: &mut Findings,
    observer: Observer<'_>,
) {
    let report = &mut Reporter { window, findings, message: Some(Arc::new(header.clone())) };
    let misspelt_trailer = misspelt_trailer(window, message);
    let end = misspelt_trailer.as_ref().map_or(message.range.end, |it| it.range.start);
    let segments = &mut Segments::new(window, message.range.start..end, observer);
    let is_cut_short =
        matches!(message.shortfall, Some((Some(_), _))) && misspelt_trailer.is_none();
    match catalog.find(&header.identifier) {
        Some(Catalog::One(_, outline)) => walk(report, segments, outline, !is_cut_short),
        Some(_) => check_untyped(report, segments),
        None => skip_unknown(report, segments, &header.identifier, catalog),
    }

    let number = segments.number();
    match (message.shortfall, misspelt_trailer) {
        _ if report.findings.has_stopped() => {}
        (None, _) => close(report, segments, &header.reference),
        (_, Some(segment)) => {
            let problem = Problem::misspelt_tag(segment.written_tag(), Tag::UNT);
            report.segment(problem, Subject::new(&segment, Some(number), UNT));
        }
        (Some((None, index)), _) => {
            let problem = Problem::new(FaultCode::Missing, "the message has no trailer");
            report.missing(problem, Tag::UNT, index, Some(number - 1));
        }
        (Some((Some(Stop::End), index)), _) => {
            report.missing(window.problem(Stop::End), Tag::UNT, index, Some(number - 1));
            report.findings.stop();
        }
        (Some((Some(stop), index)), _) => report.stop(stop, index, Some(number)),
    }
}

/// The last segment of a message without UNT, if that is what it was meant to be.
fn misspelt_trailer(window: Window<'_>, message: &HeldMessage) -> Option<Segment> {
    let (None | Some(Stop::End), _) = message.shortfall? else { return None };
    let last = window.segment(window.segments(message.range.clone()).last()?);
    Tag::UNT.is_misspelt_as(last.written_tag()).then_some(last)
}

/// Checks a message that has no guide for its reference, tags and characters.
fn check_untyped(report: &mut Reporter<'_>, segments: &mut Segments<'_>) {
    if let Some(header) = segments.current() {
        let subject = Subject::new(header, Some(1), UNH);
        if let Err(problem) = UNH.slots[0].judge(header.text(2, 1), b'.', None) {
            report.value(problem, subject, (2, 1));
        } else if header.values().any(|(value, _)| value.at.0 == 2 && value.at.1 > 1) {
            report.value(Problem::too_many_parts("component", 1), subject, (2, 2));
        }
    }
    while let Some(segment) = segments.in_body().filter(|_| !report.findings.has_stopped()) {
        let subject = segments.subject(segment, None);
        malformed(segment).into_iter().for_each(|problem| report.segment(problem, subject));
        check_characters(report, subject);
        segments.skip(&Groups::default());
    }
}

fn skip_unknown(
    report: &mut Reporter<'_>,
    segments: &mut Segments<'_>,
    identifier: &str,
    catalog: &Catalog,
) {
    if let Some(header) = segments.current() {
        let (problem, component) = Problem::unknown_identifier(identifier, catalog);
        report.value(problem, Subject::new(header, Some(1), UNH), (3, component));
    }
    while segments.in_body().is_some() {
        segments.skip(&Groups::default());
    }
}

fn close(report: &mut Reporter<'_>, segments: &mut Segments<'_>, reference: &str) {
    let Some(trailer) = segments.current() else { return };
    let number = segments.number();
    check_trailer(report, Subject::new(trailer, Some(number), UNT), number.into(), reference);
    // UNT may merely repeat a faulty reference in UNH.
    let at = |segment, element| {
        let mut findings = report.findings.pending().iter();
        findings.find(|it| (it.segment(), it.element()) == (Some(segment), Some(element)))
    };
    if let (Some(header), Some(trailer)) = (at(1, 2), at(number, 3).cloned())
        && trailer.is_error()
        && (header.kind(), header.found()) == (trailer.kind(), trailer.found())
    {
        report.findings.retract(&trailer);
    }
    segments.pass(UNT, None, &Groups::default());
}
