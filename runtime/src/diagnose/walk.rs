//! Follows the rows of a guide through the segments of a message.

use super::case::Target;
use super::groups::Groups;
use super::recovery::{Placed, Recovery};
use super::remarks::{SeenCodes, check_only};
use super::reporter::{Reporter, Subject, malformed};
use super::segments::Segments;
use super::values::check_values;
use crate::guide::{Outline, OutlineKind, Tag};

/// Checks all from UNH up to UNT. `is_whole` says that no limit or end of input cuts it short.
pub(super) fn walk(
    report: &mut Reporter<'_>,
    segments: &mut Segments<'_>,
    message: &'static Outline,
    is_whole: bool,
) {
    let (mut groups, mut recovery) = (Groups::default(), Recovery::new(message));
    let (mut seen, mut has_small_letters) = (SeenCodes::default(), false);
    if let Some(header) = segments.current() {
        let subject = Subject::new(header, Some(1), message.first);
        let faulty = check_values(report, subject);
        check_only(report, subject, &faulty);
    }
    segments.pass(message.first, None, &groups);
    groups.open(message, segments.number());

    while !report.findings.has_stopped() {
        mend_small_letters(report, segments, &mut has_small_letters);
        let Some(segment) = segments.in_body() else { break };
        let placed = match groups.route(segment) {
            Some(target) => Some(Placed { target, counts: true }),
            None => recovery.place(report, segments, &mut groups),
        };
        let Some(Placed { target, counts }) = placed else { continue };
        groups.enter(&target, counts);
        seen.enter(&target);
        let outline = target.row.outline;
        if outline.kind != OutlineKind::Ordered {
            // Beyond the maximum there is a finding already.
            let seen = (groups.count(&target) <= target.row.max).then_some(&mut seen);
            check_row(report, segments, &target, seen);
            segments.pass(outline.first, Some(target.row), &groups);
        }
        if !outline.rows.is_empty() {
            groups.open(outline, segments.number());
        }
    }
    if is_whole {
        recovery.finish(report, segments, &mut groups);
    }
}

fn check_row(
    report: &mut Reporter<'_>,
    segments: &Segments<'_>,
    target: &Target,
    seen: Option<&mut SeenCodes>,
) {
    let Some(segment) = segments.current() else { return };
    let subject = segments.subject(segment, Some(target.row));
    let faulty = check_values(report, subject);
    check_only(report, subject, &faulty);
    if let Some(seen) = seen.filter(|_| faulty.is_empty()) {
        seen.check(report, subject, target);
    }
}

/// Reads a tag with small letters as one with capitals. That is reported once for a message.
fn mend_small_letters(report: &mut Reporter<'_>, segments: &mut Segments<'_>, is_known: &mut bool) {
    let Some(segment) = segments.current().filter(|it| it.tag == Tag::MALFORMED) else { return };
    let written = segment.written_tag();
    let tag = Tag::new(&written.to_ascii_uppercase());
    let is_mendable = tag.is_well_formed() && tag != Tag::new(written) && !tag.ends_message();
    if is_mendable && segment.value((1, 2)).is_none() {
        if let Some(problem) = malformed(segment).filter(|_| !*is_known) {
            report.segment(problem, segments.subject(segment, None));
        }
        *is_known = true;
        segments.mend_tag(tag);
    }
}
