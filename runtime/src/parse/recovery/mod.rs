//! Finds the way on when no row takes a segment, so that one mistake gives one finding.

mod diagnose;
mod missing;
mod pairing;

use self::diagnose::{Case, Diagnosis, Target};
use self::missing::Excuse;
pub(super) use self::missing::Excuses;
use super::Cursor;
use super::structure::{Claim, Frame};
use crate::finding::{FaultCode, Problem};
use crate::outline::{OutlineKind, Row, Tag, Values};

/// How many rows a finding offers as what could have come.
const OFFERED_ROWS: usize = 8;

impl Cursor<'_> {
    /// Reports and skips segments until one has a row.
    #[cold]
    pub(super) fn recover(&mut self) -> Claim {
        self.excuses.forget_closed(&self.frames);
        loop {
            if self.tag.ends_message() || self.is_halted {
                self.finish_frames_from(0);
                return Claim::END_OF_MESSAGE;
            }
            if let Some(claim) = self.place_segment().or_else(|| self.route()) {
                return claim;
            }
        }
    }

    /// `None` once the current segment has been skipped.
    fn place_segment(&mut self) -> Option<Claim> {
        let values = self.values();
        let claim = |target: Target, counts: bool| {
            Some(Claim { open_frames: target.depth + 1, row: target.index, weight: counts.into() })
        };
        match self.case(self.tag, &values, &self.frames).diagnose() {
            Diagnosis::Surplus(target) if self.repeats_opener(&target) => {
                self.report_row(Problem::too_many(target.row), target.row);
                self.skip_segment();
            }
            Diagnosis::Due(target) | Diagnosis::Surplus(target) if self.is_early(&target) => {
                self.report_misplaced(
                    self.misplaced("the segment comes too early"),
                    Some(target.row),
                );
                self.skip_segment();
            }
            Diagnosis::Doubtful(target) | Diagnosis::UnknownVariant { target, .. }
                if self.is_early(&target) =>
            {
                self.skip_stray();
            }
            Diagnosis::Due(target) => {
                self.move_to(&target);
                return claim(target, true);
            }
            Diagnosis::Surplus(target) => {
                self.move_to(&target);
                let count = self.counts[self.frames[target.depth].first_count + target.index];
                self.excuses.has_surplus = true;
                if count == target.row.max {
                    self.report_row(Problem::too_many(target.row), target.row);
                }
                return claim(target, true);
            }
            Diagnosis::Doubtful(target) => {
                self.move_to(&target);
                self.excuse(target.depth, Excuse::Row(target.index));
                return claim(target, target.row.outline.kind == OutlineKind::Ordered);
            }
            Diagnosis::UnknownVariant { target, variants, place, .. } => {
                self.move_to(&target);
                self.report_unknown_variant(&variants, place);
                self.excuse(target.depth, Excuse::Variant(target.row.rank));
                self.skip_with_children(&variants);
            }
            Diagnosis::Late(target) => {
                self.skip_run("the segment comes too late", Some(target.row), target.row);
            }
            Diagnosis::Orphan(target) | Diagnosis::LooseOrphan(target) => {
                self.skip_orphan(target, &values);
            }
            Diagnosis::Stray => self.skip_stray(),
        }
        None
    }

    fn case<'a>(&'a self, tag: Tag, values: &'a Values, frames: &'a [Frame]) -> Case<'a> {
        Case { tag, values, frames, counts: &self.counts }
    }

    /// Whether the segment before it opened the same group, which still lacks required rows.
    fn repeats_opener(&self, target: &Target) -> bool {
        let segment = |start| &self.source.raw()[start..self.end_of(start)];
        matches!(&self.frames[target.depth + 1..], [inner] if inner.opened_at == self.number)
            && self.passes_required(target)
            && segment(self.previous_start()) == segment(self.start)
    }

    /// Whether the next segment carries on as if this one, which passes required rows, were absent.
    fn is_early(&mut self, target: &Target) -> bool {
        if !self.passes_required(target) {
            return false;
        }
        let Some(next) = self.look_ahead() else { return false };
        let (tag, values) = (self.tag_at(next), self.values_at(next));
        let mut after = self.frames[..=target.depth].to_vec();
        after[target.depth].rank = target.row.rank;
        let is_due =
            |frames| matches!(self.case(tag, &values, frames).diagnose(), Diagnosis::Due(_));
        let mut children = target.row.variants().iter().flat_map(|variant| variant.outline.rows);
        is_due(&self.frames)
            && !is_due(&after)
            && !children.any(|child| child.tag() == tag && values.may_be(child.outline.opener))
    }

    fn report_unknown_variant(
        &mut self,
        variants: &[&'static Row],
        (element, component): (u16, u16),
    ) {
        let entries = variants.iter().flat_map(|row| {
            let slot = row.outline.opener.slot_at(element, component);
            // A variant's own name says more than that of its qualifier.
            slot.into_iter().flat_map(|slot| {
                slot.entries().map(|(code, label)| match row.label() {
                    name if slot.is_literal && !name.is_empty() => (code, name),
                    _ => (code, label),
                })
            })
        });
        let problem = Problem::unknown_code(&self.text_at(element, component), entries);
        let has_slot = |row: &&&Row| row.outline.opener.slot_at(element, component).is_some();
        let row = variants.iter().find(has_slot).unwrap_or(&variants[0]);
        self.report_variant(problem, row.outline.opener, element, component);
    }

    /// A segment of a group that is not open: either that group's opener is missing, or it strays.
    fn skip_orphan(&mut self, target: Target, values: &Values) {
        let is_owed = self.case(self.tag, values, &self.frames).is_owed(&target);
        if is_owed && !self.passes_required(&target) && !self.is_next(&target) {
            self.move_to(&target);
            self.report_absence(target.row);
            self.excuses.has_lost_variant = target.row.outline.kind == OutlineKind::Ordered;
            self.excuse(target.depth, Excuse::Row(target.index));
            self.skip_with_children(&[target.row]);
        } else {
            self.skip_run("the segment stands outside its group", None, target.row);
        }
    }

    /// Skips the current segment, which may open `row`, and what follows as part of `group`.
    fn skip_run(&mut self, cause: &'static str, row: Option<&Row>, group: &'static Row) {
        if self.excuses.after_run != self.number {
            self.report_misplaced(self.misplaced(cause), row);
        }
        self.skip_with_children(&[group]);
        self.excuses.after_run = self.number;
    }

    /// Whether the next segment opens the target, or a row before it.
    fn is_next(&mut self, target: &Target) -> bool {
        let Some(next) = self.look_ahead() else { return false };
        let values = self.values_at(next);
        let Diagnosis::Due(due) = self.case(self.tag_at(next), &values, &self.frames).diagnose()
        else {
            return false;
        };
        due.depth > target.depth
            || due.depth == target.depth
                && (due.row.rank < target.row.rank || due.index == target.index)
    }

    fn skip_stray(&mut self) {
        let is_empty = self.end_of(self.start) == self.start + 1;
        let problem =
            self.malformed().unwrap_or_else(|| self.misplaced("the segment is not allowed here"));
        self.report_misplaced(problem, None);
        self.skip_segment();
        // A doubled terminator is no segment that the sender has counted.
        self.number -= u32::from(is_empty);
    }

    /// What is wrong with the current segment's tag, if anything.
    pub(crate) fn malformed(&self) -> Option<Problem> {
        if self.tag.is_well_formed() {
            return None;
        }
        let head = self.text_at(1, 1);
        Some(if head.contains(['\r', '\n']) {
            Problem::line_break().found(&head)
        } else if self.end_of(self.start) == self.start + 1 {
            Problem::new(FaultCode::NotAllowedHere, "the segment is empty")
        } else if edimig_syntax::is_tag(head.as_bytes()) {
            Problem::new(FaultCode::NotAllowedHere, "nesting indicators in a tag are not supported")
        } else {
            let problem = Problem::new(FaultCode::NotAllowedHere, "the segment has no valid tag");
            problem.found(&head).expected("three capital letters or digits")
        })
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
        self.skip_segment();
        while tags.contains(&self.tag) && self.route().is_none() {
            self.skip_segment();
        }
    }

    fn misplaced(&self, cause: &'static str) -> Problem {
        let mut offered: Vec<String> = Vec::new();
        let mut may_end = true;
        for frame in self.frames.iter().rev() {
            let counts = &self.counts[frame.first_count..];
            let rows =
                || frame.outline.rows.iter().zip(counts).filter(|it| it.0.rank >= frame.rank);
            let owed = rows().find(|(row, count)| row.is_required && **count == 0);
            let last_rank = owed.map_or(u16::MAX, |(row, _)| row.rank);
            let open = rows().filter(|(row, count)| row.rank <= last_rank && **count < row.max);
            for signature in open.map(|(row, _)| row.outline.opener.signature()) {
                if !offered.contains(&signature) {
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
        let lead = if offered.len() > 1 { "one of " } else { "" };
        let problem = Problem::new(FaultCode::NotAllowedHere, cause).found(&self.text_at(1, 1));
        problem.expected(format!("{lead}{}", offered.join(", ")))
    }
}
