//! The groups that are open, and which of their rows takes a segment.

use super::case::{Case, Choice, Target, choose};
use crate::guide::{Outline, OutlineKind, Row};
use crate::scan::Segment;

/// An open group, or the message itself.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub(super) outline: &'static Outline,
    /// Where the counts of its rows begin.
    pub(super) first_count: usize,
    /// The position that it has come to.
    pub(super) position: u16,
    /// The last row entered.
    pub(super) row: Option<usize>,
    /// How many required rows have occurred or been reported.
    pub(super) required_rows: u16,
    /// The segment at which it was opened, which tells repeats apart.
    pub(super) opened_at: u32,
}

impl Frame {
    /// The position of a group that only waits to be closed.
    pub(super) const FINISHED: u16 = u16::MAX;

    pub(super) fn is_finished(&self) -> bool {
        self.position == Self::FINISHED
    }

    pub(super) fn lacks_required_rows(&self) -> bool {
        self.required_rows < self.outline.required_rows
    }
}

#[derive(Debug, Default)]
pub(super) struct Groups {
    /// Outermost first.
    pub(super) frames: Vec<Frame>,
    /// How often each row of each frame has occurred.
    pub(super) counts: Vec<u32>,
}

impl Groups {
    /// Starts on the rows that follow a group's first segment.
    pub(super) fn open(&mut self, outline: &'static Outline, opened_at: u32) {
        let first_count = self.counts.len();
        self.counts.resize(first_count + outline.rows.len(), 0);
        let frame =
            Frame { outline, first_count, position: 0, row: None, required_rows: 0, opened_at };
        self.frames.push(frame);
    }

    /// Closes all but the outermost `count`.
    pub(super) fn close_to(&mut self, count: usize) {
        if let Some(frame) = self.frames.get(count) {
            self.counts.truncate(frame.first_count);
            self.frames.truncate(count);
        }
    }

    /// Moves into a row. A guess does not count as an occurrence.
    pub(super) fn enter(&mut self, target: &Target, counts: bool) {
        self.close_to(target.depth + 1);
        let frame = &mut self.frames[target.depth];
        if counts {
            let count = &mut self.counts[frame.first_count + target.index];
            frame.required_rows += u16::from(target.row.is_required && *count == 0);
            *count += 1;
        }
        (frame.position, frame.row) = (target.row.position, Some(target.index));
    }

    /// How many groups are open, the message included.
    pub(super) fn depth(&self) -> u16 {
        self.frames.iter().filter(|it| it.outline.kind != OutlineKind::Ordered).count() as u16
    }

    pub(super) fn count(&self, target: &Target) -> u32 {
        self.counts[self.frames[target.depth].first_count + target.index]
    }

    pub(super) fn case<'a>(&'a self, segment: &'a Segment) -> Case<'a> {
        Case { segment, frames: &self.frames, counts: &self.counts }
    }

    /// Whether moving to the target would pass a required row that has not occurred.
    pub(super) fn passes_required(&self, target: &Target) -> bool {
        self.frames[target.depth].required_rows < target.row.required_before
            || self.frames[target.depth + 1..].iter().any(Frame::lacks_required_rows)
    }

    /// The row that takes `segment` with nothing wrong in the order. One that it fits in full goes
    /// before one whose qualifier it has.
    pub(super) fn route(&self, segment: &Segment) -> Option<Target> {
        self.first_due(segment, fitting).or_else(|| self.first_due(segment, resembling))
    }

    fn first_due(
        &self,
        segment: &Segment,
        pick: fn(&'static [Row], &Segment) -> Option<usize>,
    ) -> Option<Target> {
        for (depth, frame) in self.frames.iter().enumerate().rev() {
            let mut first = 0;
            for variants in
                frame.outline.rows.chunk_by(|left, right| left.position == right.position)
            {
                let is_open = variants[0].tag() == segment.tag
                    && variants[0].position >= frame.position
                    && frame.required_rows >= variants[0].required_before;
                if is_open && let Some(index) = pick(variants, segment) {
                    let target = Target { depth, index: first + index, row: &variants[index] };
                    if self.count(&target) < target.row.max {
                        return Some(target);
                    }
                }
                first += variants.len();
            }
            if frame.lacks_required_rows() {
                break;
            }
        }
        None
    }
}

/// The variant whose literals, codes and empty slots the segment has, or else the fallback.
fn fitting(variants: &'static [Row], segment: &Segment) -> Option<usize> {
    let fits = |row: &Row| match row.outline.kind {
        OutlineKind::Ordered => fitting(row.outline.rows, segment).is_some(),
        _ => !row.is_fallback && segment.fits(row.outline.first),
    };
    variants.iter().position(fits).or_else(|| variants.iter().position(|row| row.is_fallback))
}

/// The variant that a faulty segment comes nearest to, if it has the code that this begins with.
fn resembling(variants: &'static [Row], segment: &Segment) -> Option<usize> {
    if variants[0].is_ordered() {
        return Some(0);
    }
    let Choice::Variant(row) = choose(variants.iter().collect(), segment) else { return None };
    let layout = row.outline.first;
    let first_code = layout.slots.first().filter(|slot| slot.closed_codes().is_some());
    let has_it =
        first_code.is_none_or(|it| segment.is_accepted(layout, (it.element, it.component)));
    variants.iter().position(|it| std::ptr::eq(it, row)).filter(|_| has_it)
}
