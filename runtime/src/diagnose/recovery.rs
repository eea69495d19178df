//! Finds the way on when no row takes a segment, so that one mistake gives one finding.

use super::case::{Case, Reading, Target};
use super::excuses::{Excuse, Excuses};
use super::groups::{Frame, Groups};
use super::pairing::Unpaired;
use super::reporter::{Reporter, Subject, malformed};
use super::segments::Segments;
use super::values::check_text;
use super::wording::{misplaced, unknown_variant};
use crate::finding::Problem;
use crate::guide::{Outline, OutlineKind, Row};
use crate::scan::Segment;

/// The row that a segment is read as.
pub(super) struct Placed {
    pub(super) target: Target,
    /// Whether that is sure enough to count against the row's maximum.
    pub(super) counts: bool,
}

/// What has been said about the mistakes of one message.
#[derive(Debug)]
pub(super) struct Recovery {
    excuses: Excuses,
    unpaired: Unpaired,
    /// The segment after the last that was late or outside its group; a run of them is one mistake.
    after_run: u32,
    /// Whether the required variant of an ordered position was dealt with before that opened.
    has_lost_variant: bool,
}

impl Recovery {
    pub(super) fn new(message: &'static Outline) -> Self {
        let (excuses, unpaired) = (Excuses::default(), Unpaired::new(message));
        Self { excuses, unpaired, after_run: 0, has_lost_variant: false }
    }

    /// Reports what is wrong with the current segment. `None` once that has been skipped.
    pub(super) fn place(
        &mut self,
        report: &mut Reporter<'_>,
        segments: &mut Segments<'_>,
        groups: &mut Groups,
    ) -> Option<Placed> {
        self.excuses.forget_closed(groups);
        let segment = segments.current()?.clone();
        Attempt { recovery: self, report, segments, groups }.place(&segment)
    }

    /// Reports the required rows that the end of the message passes.
    pub(super) fn finish(
        &mut self,
        report: &mut Reporter<'_>,
        segments: &mut Segments<'_>,
        groups: &mut Groups,
    ) {
        self.excuses.forget_closed(groups);
        Attempt { recovery: self, report, segments, groups }.finish_groups_from(0);
    }
}

/// All that placing one segment looks at and changes.
struct Attempt<'a, 'r, 's> {
    recovery: &'a mut Recovery,
    report: &'a mut Reporter<'r>,
    segments: &'a mut Segments<'s>,
    groups: &'a mut Groups,
}

impl Attempt<'_, '_, '_> {
    fn place(&mut self, segment: &Segment) -> Option<Placed> {
        let case = self.groups.case(segment);
        let reading = match case.likeliest() {
            // One repeat too many is likelier than a segment that has strayed from a later row.
            Reading::Due(due) if self.is_early(&due) => {
                let surplus = case.surplus().filter(|it| !self.groups.passes_required(it));
                surplus.map_or(Reading::Due(due), Reading::Surplus)
            }
            reading => reading,
        };
        match reading {
            Reading::Surplus(target) if self.repeats_first_segment(segment, &target) => {
                self.report_surplus(segment, target.row);
                self.segments.skip(self.groups);
            }
            Reading::Due(target) | Reading::Surplus(target) if self.is_early(&target) => {
                self.report_misplaced(segment, "the segment comes too early", Some(target.row));
                self.segments.skip(self.groups);
            }
            Reading::Doubtful(target) | Reading::UnknownVariant { target, .. }
                if self.is_early(&target) =>
            {
                self.skip_stray(segment);
            }
            Reading::Due(target) | Reading::Surplus(target) => {
                self.move_to(&target);
                if self.groups.count(&target) == target.row.max {
                    self.report_surplus(segment, target.row);
                }
                return Some(Placed { target, counts: true });
            }
            Reading::Doubtful(target) => {
                self.move_to(&target);
                self.excuse(&target, Excuse::Row(target.index));
                return Some(Placed { target, counts: target.row.is_ordered() });
            }
            Reading::UnknownVariant { target, variants, place, .. } => {
                self.move_to(&target);
                let (problem, layout) = unknown_variant(segment, &variants, place);
                let subject = Subject { layout, ..self.segments.subject(segment, None) };
                // A faulty character is the better explanation.
                if check_text(self.report, subject, place).is_some() {
                    self.report.value(problem, subject, place);
                }
                self.excuse(&target, Excuse::Variant(target.row.position));
                self.skip_with_children(&variants);
            }
            Reading::Late(target) => {
                self.skip_run(segment, "the segment comes too late", Some(target.row), target.row);
            }
            Reading::Orphan(target) | Reading::LooseOrphan(target) => {
                self.skip_orphan(segment, target);
            }
            Reading::Stray => self.skip_stray(segment),
        }
        None
    }

    /// Whether the segment before it opened the same group, which still lacks required rows.
    fn repeats_first_segment(&self, segment: &Segment, target: &Target) -> bool {
        let bytes = |segment: &Segment| &self.report.window.bytes()[segment.range.clone()];
        let inner = &self.groups.frames[target.depth + 1..];
        matches!(inner, [inner] if inner.opened_at == self.segments.number())
            && self.groups.passes_required(target)
            && self.segments.previous().is_some_and(|it| bytes(it.segment) == bytes(segment))
    }

    /// Whether the next segment carries on as if this one, which passes required rows, were absent.
    fn is_early(&self, target: &Target) -> bool {
        if !self.groups.passes_required(target) {
            return false;
        }
        let Some(next) = self.segments.next() else { return false };
        let mut after = self.groups.frames[..=target.depth].to_vec();
        after[target.depth].position = target.row.position;
        let is_due = |case: Case<'_>| matches!(case.likeliest(), Reading::Due(_));
        let mut children = target.row.variants().iter().flat_map(|variant| variant.outline.rows);
        is_due(self.groups.case(&next))
            && !is_due(Case { frames: &after, ..self.groups.case(&next) })
            && !children.any(|child| child.tag() == next.tag && next.may_be(child.outline.first))
    }

    /// Whether the next segment opens the target, or a row before it.
    fn is_next(&self, target: &Target) -> bool {
        let Some(next) = self.segments.next() else { return false };
        let Reading::Due(due) = self.groups.case(&next).likeliest() else { return false };
        due.depth > target.depth
            || due.depth == target.depth
                && (due.row.position < target.row.position || due.index == target.index)
    }

    /// A segment of a group that is not open: either that group's first is missing, or it strays.
    fn skip_orphan(&mut self, segment: &Segment, target: Target) {
        let is_owed = self.groups.case(segment).is_owed(&target);
        if is_owed && !self.groups.passes_required(&target) && !self.is_next(&target) {
            self.move_to(&target);
            self.report_absence(target.row);
            self.recovery.has_lost_variant = target.row.is_ordered();
            self.excuse(&target, Excuse::Row(target.index));
            self.skip_with_children(&[target.row]);
        } else {
            self.skip_run(segment, "the segment stands outside its group", None, target.row);
        }
    }

    /// Skips the segment, which may open `row`, and what follows as part of `group`.
    fn skip_run(
        &mut self,
        segment: &Segment,
        cause: &'static str,
        row: Option<&'static Row>,
        group: &'static Row,
    ) {
        if self.recovery.after_run != self.segments.number() {
            self.report_misplaced(segment, cause, row);
        }
        self.skip_with_children(&[group]);
        self.recovery.after_run = self.segments.number();
    }

    fn skip_stray(&mut self, segment: &Segment) {
        self.report_misplaced(segment, "the segment is not allowed here", None);
        self.segments.skip(self.groups);
    }

    /// Skips the current segment, and what follows as part of one of `rows`.
    fn skip_with_children(&mut self, rows: &[&'static Row]) {
        let mut tags = Vec::new();
        for variant in rows.iter().flat_map(|row| row.variants()) {
            variant.outline.visit_rows(&mut |child| {
                if !tags.contains(&child.tag()) {
                    tags.push(child.tag());
                }
            });
        }
        self.segments.skip(self.groups);
        let is_child = |it: &Segment| tags.contains(&it.tag) && self.groups.route(it).is_none();
        while self.segments.current().is_some_and(is_child) {
            self.segments.skip(self.groups);
        }
    }

    fn excuse(&mut self, target: &Target, excuse: Excuse) {
        self.recovery.excuses.add(self.groups, target.depth, excuse);
    }

    /// Finishes the groups inside the target's, and moves on to its position.
    fn move_to(&mut self, target: &Target) {
        self.finish_groups_from(target.depth + 1);
        self.pass_rows(target.depth, target.row.position);
    }

    fn finish_groups_from(&mut self, depth: usize) {
        for depth in (depth..self.groups.frames.len()).rev() {
            self.pass_rows(depth, Frame::FINISHED);
        }
    }

    /// Reports the required rows before the position `until` that have not occurred.
    fn pass_rows(&mut self, depth: usize, until: u16) {
        let frame = self.groups.frames[depth];
        let is_ordered = frame.outline.kind == OutlineKind::Ordered;
        for (index, row) in frame.outline.rows.iter().enumerate() {
            let is_passed = (frame.position..until).contains(&row.position);
            if !is_passed
                || !row.is_required
                || self.groups.count(&Target { depth, index, row }) > 0
            {
                continue;
            }
            self.groups.frames[depth].required_rows += 1;
            let Recovery { excuses, has_lost_variant, .. } = self.recovery;
            let is_excused = excuses.take(depth, Excuse::Row(index))
                || excuses.take(depth, Excuse::Variant(row.position))
                || is_ordered && std::mem::take(has_lost_variant);
            if !is_excused {
                self.report_absence(row);
            }
        }
        self.groups.frames[depth].position = until;
    }

    fn report_absence(&mut self, row: &'static Row) {
        let Some(previous) = self.segments.previous() else { return };
        for variant in row.variants().iter().filter(|variant| variant.is_required) {
            if !self.recovery.unpaired.fill_gap(variant) {
                self.report.segment(Problem::missing_row(variant), previous);
                self.recovery.unpaired.note_gap(variant, self.report.findings.last());
            }
        }
    }

    fn report_surplus(&mut self, segment: &Segment, row: &'static Row) {
        self.report.segment(Problem::too_many(row), self.segments.subject(segment, Some(row)));
    }

    /// Reports the segment, which may open `row`, unless an earlier finding explains it.
    fn report_misplaced(
        &mut self,
        segment: &Segment,
        cause: &'static str,
        row: Option<&'static Row>,
    ) {
        let unpaired = &mut self.recovery.unpaired;
        let problem = malformed(segment)
            .or_else(|| unpaired.swapped_letters(segment))
            .unwrap_or_else(|| misplaced(segment, cause, self.groups));
        unpaired.report(self.report, problem, self.segments.subject(segment, row));
    }
}
