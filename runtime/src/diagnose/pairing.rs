//! A misplaced segment leaves a gap where it belongs, and its group without a first segment. This
//! pairs the three, in whichever order they come, so that only the misplaced segment is reported.

use super::reporter::{Reporter, Subject};
use crate::finding::{Finding, Problem};
use crate::guide::{Outline, OutlineKind, Row, Tag};
use crate::scan::Segment;

/// How many of the latest misplaced segments and gaps wait for a partner.
const REMEMBERED: usize = 8;

#[derive(Debug)]
pub(super) struct Unpaired {
    message: &'static Outline,
    misplaced: Vec<Misplaced>,
    /// Required rows that were reported as missing.
    gaps: Vec<(&'static Row, Finding)>,
}

#[derive(Debug)]
struct Misplaced {
    segment: Segment,
    /// Whether no row has its tag, so that it may be a misspelling of one.
    is_unknown: bool,
    finding: Option<Finding>,
    has_filled_gap: bool,
    has_found_members: bool,
}

impl Misplaced {
    fn may_open(&self, row: &Row) -> bool {
        let is_near = || {
            let written = self.segment.written_tag();
            let pairs = written.bytes().zip(row.tag().letters());
            let same = pairs.filter(|(left, right)| left.eq_ignore_ascii_case(right)).count();
            written.len() <= 4 && same >= 2 || row.tag().is_misspelt_as(written)
        };
        (self.segment.tag == row.tag() || self.is_unknown && is_near())
            && self.segment.may_be(row.outline.first)
    }

    /// Whether it may open a group that `member` belongs into.
    fn may_hold(&self, member: &Self, message: &Outline) -> bool {
        let mut holds = false;
        message.visit_rows(&mut |group| {
            if !holds && group.outline.kind == OutlineKind::Group && self.may_open(group) {
                group.outline.visit_rows(&mut |row| holds |= member.may_open(row));
            }
        });
        holds && !self.has_found_members
    }
}

impl Unpaired {
    pub(super) fn new(message: &'static Outline) -> Self {
        Self { message, misplaced: Vec::new(), gaps: Vec::new() }
    }

    /// Whether a misplaced segment accounts for the absence of `row`.
    pub(super) fn fill_gap(&mut self, row: &Row) -> bool {
        let mut waiting = self.misplaced.iter_mut().filter(|it| !it.has_filled_gap);
        waiting.rfind(|it| it.may_open(row)).map(|it| it.has_filled_gap = true).is_some()
    }

    pub(super) fn note_gap(&mut self, row: &'static Row, finding: Option<Finding>) {
        if let Some(finding) = finding {
            remember(&mut self.gaps, (row, finding));
        }
    }

    /// The fault of a tag that no row has, if swapping two letters makes it one of theirs.
    pub(super) fn swapped_letters(&self, segment: &Segment) -> Option<Problem> {
        let written = segment.written_tag();
        let meant = self.find_tag(|tag| tag.is_misspelt_as(written))?;
        self.is_unknown(segment).then(|| Problem::misspelt_tag(written, meant))
    }

    /// Reports a misplaced segment, unless an earlier finding explains it.
    pub(super) fn report(
        &mut self,
        report: &mut Reporter<'_>,
        problem: Problem,
        subject: Subject<'_>,
    ) {
        let (message, is_unknown) = (self.message, self.is_unknown(subject.segment));
        let mut current = Misplaced {
            segment: subject.segment.clone(),
            is_unknown,
            finding: None,
            has_filled_gap: false,
            has_found_members: false,
        };
        let Self { misplaced, gaps, .. } = self;
        if !is_unknown
            && let Some(first) = misplaced.iter_mut().rfind(|it| it.may_hold(&current, message))
        {
            first.has_found_members = true;
            return;
        }
        let gap =
            gaps.iter().rposition(|(row, _)| current.may_open(row)).map(|at| gaps.remove(at).1);
        let is_member = |it: &&mut Misplaced| !it.is_unknown && current.may_hold(it, message);
        let member = misplaced.iter_mut().rfind(is_member).and_then(|it| it.finding.take());
        current.has_filled_gap = gap.is_some();
        gap.iter().chain(&member).for_each(|explained| report.findings.retract(explained));
        report.segment(problem, subject);
        current.finding = report.findings.last();
        remember(misplaced, current);
    }

    fn is_unknown(&self, segment: &Segment) -> bool {
        self.find_tag(|tag| tag == segment.tag).is_none()
    }

    fn find_tag(&self, is_it: impl Fn(Tag) -> bool) -> Option<Tag> {
        let mut found = None;
        self.message
            .visit_rows(&mut |row| found = found.or(Some(row.tag()).filter(|it| is_it(*it))));
        found
    }
}

fn remember<T>(list: &mut Vec<T>, entry: T) {
    if list.len() == REMEMBERED {
        list.remove(0);
    }
    list.push(entry);
}
