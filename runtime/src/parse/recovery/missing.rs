//! Reports the required rows that a segment passes, unless another finding already covers them.

use super::diagnose::Target;
use super::pairing::Unpaired;
use crate::outline::{OutlineKind, Row};
use crate::parse::Cursor;
use crate::parse::structure::Frame;

/// What has been said about rows of the open groups.
#[derive(Debug, Default)]
pub(in crate::parse) struct Excuses {
    entries: Vec<Entry>,
    pub(super) unpaired: Unpaired,
    /// The segment after the last that was late or outside its group; a run of them is one mistake.
    pub(super) after_run: u32,
    /// Whether the required variant of an ordered position was dealt with before that opened.
    pub(super) has_lost_variant: bool,
    /// Whether a row of this message has passed its maximum.
    pub(in crate::parse) has_surplus: bool,
}

#[derive(Debug)]
struct Entry {
    depth: usize,
    opened_at: u32,
    excuse: Excuse,
}

#[derive(Debug, PartialEq)]
pub(super) enum Excuse {
    /// The row was there, though faulty, or its absence has been reported.
    Row(usize),
    /// An unknown variant stood at this rank, and may have been meant as a required one.
    Variant(u16),
}

impl Excuses {
    #[inline]
    pub(in crate::parse) fn clear(&mut self) {
        self.entries.clear();
        self.unpaired.clear();
        (self.after_run, self.has_lost_variant, self.has_surplus) = (0, false, false);
    }

    pub(super) fn forget_closed(&mut self, frames: &[Frame]) {
        self.entries.retain(|it| frames.get(it.depth).is_some_and(|f| f.opened_at == it.opened_at));
    }

    fn take(&mut self, depth: usize, excuse: Excuse) -> bool {
        let index = self.entries.iter().position(|it| it.depth == depth && it.excuse == excuse);
        index.map(|index| self.entries.swap_remove(index)).is_some()
    }
}

impl Frame {
    const FINISHED: u16 = u16::MAX;

    /// Whether it only waits to be closed.
    pub(super) fn is_finished(&self) -> bool {
        self.rank == Self::FINISHED
    }
}

impl Cursor<'_> {
    pub(super) fn excuse(&mut self, depth: usize, excuse: Excuse) {
        let entries = &mut self.excuses.entries;
        let is_known = |it: &Entry| it.depth == depth && it.excuse == excuse;
        // Each unknown variant excuses one row, so more than there are rows would only pile up.
        let is_variant = matches!(excuse, Excuse::Variant(_));
        let most = if is_variant { self.frames[depth].outline.rows.len() } else { 1 };
        if entries.iter().filter(|it| is_known(it)).count() < most {
            entries.push(Entry { depth, opened_at: self.frames[depth].opened_at, excuse });
        }
    }

    /// Finishes the groups inside the target's, and moves on to its position.
    pub(super) fn move_to(&mut self, target: &Target) {
        self.finish_frames_from(target.depth + 1);
        self.pass_rows(target.depth, target.row.rank);
    }

    pub(super) fn finish_frames_from(&mut self, depth: usize) {
        for depth in (depth..self.frames.len()).rev() {
            self.pass_rows(depth, Frame::FINISHED);
        }
    }

    /// Whether moving to the target would pass a required row that has not occurred.
    pub(super) fn passes_required(&self, target: &Target) -> bool {
        let inner = &self.frames[target.depth + 1..];
        self.frames[target.depth].required_rows < target.row.required_before
            || inner.iter().any(|frame| frame.required_rows < frame.outline.required_rows)
    }

    fn pass_rows(&mut self, depth: usize, until: u16) {
        let frame = self.frames[depth];
        let is_ordered = frame.outline.kind == OutlineKind::Ordered;
        for (index, row) in frame.outline.rows.iter().enumerate() {
            let is_passed = (frame.rank..until).contains(&row.rank);
            if !is_passed || !row.is_required || self.counts[frame.first_count + index] > 0 {
                continue;
            }
            self.frames[depth].required_rows += 1;
            let is_excused = self.excuses.take(depth, Excuse::Row(index))
                || self.excuses.take(depth, Excuse::Variant(row.rank))
                || is_ordered && std::mem::take(&mut self.excuses.has_lost_variant);
            if !is_excused {
                self.report_absence(row);
            }
        }
        self.frames[depth].rank = until;
    }

    pub(super) fn report_absence(&mut self, row: &'static Row) {
        for variant in row.variants().iter().filter(|variant| variant.is_required) {
            if !self.excuses.unpaired.fill_gap(variant) {
                self.report_missing(variant);
                if let Some(finding) = self.last_finding() {
                    self.excuses.unpaired.note_gap(variant, finding);
                }
            }
        }
    }
}
