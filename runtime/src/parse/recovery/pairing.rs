//! A misplaced segment leaves a gap where it belongs, and its group without an opener. This pairs
//! the three, in whichever order they come, so that only the misplaced segment is reported.

use crate::Finding;
use crate::finding::Problem;
use crate::outline::{Outline, OutlineKind, Row, Tag, Values};
use crate::parse::Cursor;

/// How many of the latest misplaced segments and gaps wait for a partner.
const REMEMBERED: usize = 8;

#[derive(Debug, Default)]
pub(super) struct Unpaired {
    misplaced: Vec<Misplaced>,
    /// Required rows that were reported as missing.
    gaps: Vec<(&'static Row, Finding)>,
}

#[derive(Debug)]
struct Misplaced {
    tag: Tag,
    values: Values,
    /// Whether no row has its tag, so that it may be a misspelling of one.
    is_unknown: bool,
    finding: Option<Finding>,
    has_filled_gap: bool,
    has_found_members: bool,
}

impl Misplaced {
    fn may_open(&self, row: &Row) -> bool {
        let is_near = || {
            let (written, tag) = (self.values.get(1, 1), row.tag().to_string());
            let same = written.chars().zip(tag.chars()).filter(|(a, b)| a.eq_ignore_ascii_case(b));
            written.len() <= 4 && same.count() >= 2
        };
        (self.tag == row.tag() || self.is_unknown && is_near())
            && self.values.may_be(row.outline.opener)
    }

    /// Whether it may open a group that `member` belongs into.
    fn may_hold(&self, member: &Self, message: &Outline) -> bool {
        let mut holds = false;
        message.visit_rows(&mut |group| {
            if group.outline.kind == OutlineKind::Group && self.may_open(group) {
                group.outline.visit_rows(&mut |row| holds |= member.may_open(row));
            }
        });
        holds && !self.has_found_members
    }
}

impl Unpaired {
    #[inline]
    pub(super) fn clear(&mut self) {
        if !(self.misplaced.is_empty() && self.gaps.is_empty()) {
            *self = Self::default();
        }
    }

    /// Whether a misplaced segment accounts for the absence of `row`.
    pub(super) fn fill_gap(&mut self, row: &Row) -> bool {
        let mut waiting = self.misplaced.iter_mut().filter(|it| !it.has_filled_gap);
        waiting.rfind(|it| it.may_open(row)).map(|it| it.has_filled_gap = true).is_some()
    }

    pub(super) fn note_gap(&mut self, row: &'static Row, finding: Finding) {
        remember(&mut self.gaps, (row, finding));
    }
}

impl Cursor<'_> {
    /// Reports the current segment, which may open `row`, unless an earlier finding explains it.
    pub(super) fn report_misplaced(&mut self, problem: Problem, row: Option<&Row>) {
        let (message, tag) = (self.frames[0].outline, self.tag);
        let mut is_unknown = true;
        message.visit_rows(&mut |row| is_unknown &= row.tag() != tag);
        let mut current = Misplaced {
            tag,
            values: self.values(),
            is_unknown,
            finding: None,
            has_filled_gap: false,
            has_found_members: false,
        };
        let Unpaired { misplaced, gaps } = &mut self.excuses.unpaired;
        if !is_unknown
            && let Some(opener) = misplaced.iter_mut().rfind(|it| it.may_hold(&current, message))
        {
            opener.has_found_members = true;
            return;
        }
        let gap =
            gaps.iter().rposition(|(row, _)| current.may_open(row)).map(|at| gaps.remove(at).1);
        let is_member = |it: &&mut Misplaced| !it.is_unknown && current.may_hold(it, message);
        let member = misplaced.iter_mut().rfind(is_member).and_then(|it| it.finding.take());
        current.has_filled_gap = gap.is_some();
        gap.iter().chain(&member).for_each(|explained| self.retract(explained));
        match row {
            Some(row) => self.report_row(problem, row),
            None => self.report_unread(problem),
        }
        current.finding = self.last_finding();
        remember(&mut self.excuses.unpaired.misplaced, current);
    }
}

fn remember<T>(list: &mut Vec<T>, entry: T) {
    if list.len() == REMEMBERED {
        list.remove(0);
    }
    list.push(entry);
}
