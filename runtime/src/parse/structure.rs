//! Follows the rows of nested groups: order, maxima and required rows.
//!
//! The routes of all open groups are asked for the current segment, or else recovery. The row
//! that they find has a *claim*, and takes the segment once the groups inside it have closed.

use super::Cursor;
use crate::outline::{Outline, Row, Tag};

/// An open group.
#[derive(Debug, Clone, Copy)]
pub(super) struct Frame {
    pub(super) outline: &'static Outline,
    /// Where the counts of its rows begin.
    pub(super) first_count: usize,
    /// The rank of the last row entered.
    pub(super) rank: u16,
    /// How many required rows have occurred or been reported.
    pub(super) required_rows: u16,
    /// The segment at which it was opened, which tells repeats apart.
    pub(super) opened_at: u32,
}

impl Frame {
    /// Whether `row`, which has occurred `count` times, may come next.
    #[inline]
    fn admits(&self, row: &Row, count: u32) -> bool {
        row.rank >= self.rank && count < row.max && self.required_rows >= row.required_before
    }
}

/// The row that the current segment opens.
#[derive(Debug, Clone, Copy)]
pub(super) struct Claim {
    /// How many frames stay open; the row is in the last of them.
    pub(super) open_frames: usize,
    pub(super) row: usize,
    /// How much of the row's maximum it uses up: 1, or 0 for a guess. The padding after a `bool`
    /// would stall each copy of the claim.
    pub(super) weight: usize,
}

impl Claim {
    pub(super) const END_OF_MESSAGE: Self = Self { open_frames: 0, row: 0, weight: 0 };
}

impl Cursor<'_> {
    /// Starts on the rows that follow a group's opener.
    pub fn open(&mut self, outline: &'static Outline) {
        let first_count = self.counts.len();
        self.counts.extend(std::iter::repeat_n(0, outline.rows.len()));
        self.frames.push(Frame {
            outline,
            first_count,
            rank: 0,
            required_rows: 0,
            opened_at: self.number,
        });
    }

    /// The row of the innermost group that the current segment opens. `None` closes the group.
    pub fn next_row(&mut self) -> Option<usize> {
        let claim = self.claim.take().or_else(|| self.route()).unwrap_or_else(|| self.recover());
        if claim.open_frames < self.frames.len() {
            let closed = self.frames.pop()?;
            self.counts.truncate(closed.first_count);
            self.claim = (!self.frames.is_empty()).then_some(claim);
            return None;
        }
        let frame = self.frames.last_mut()?;
        let row: &'static Row = &frame.outline.rows[claim.row];
        if claim.weight > 0 {
            let count = &mut self.counts[frame.first_count + claim.row];
            frame.required_rows += u16::from(row.is_required && *count == 0);
            *count += 1;
        }
        (frame.rank, self.row) = (row.rank, Some(row));
        Some(claim.row)
    }

    /// The row that takes the current segment with nothing wrong, innermost group first.
    #[inline]
    pub(super) fn route(&self) -> Option<Claim> {
        if self.tag == Tag::END { None } else { self.route_at(self.start, self.tag) }
    }

    /// The same for the segment at `start`.
    #[inline]
    pub(super) fn route_at(&self, start: usize, tag: Tag) -> Option<Claim> {
        let (mut frames, bit) = (self.frames.as_slice(), tag.bit());
        while let [outer @ .., frame] = frames {
            if frame.outline.tags & bit != 0
                && let Some(row) = (frame.outline.route)(&self.glance(start), frame.rank)
                && frame.admits(&frame.outline.rows[row], self.counts[frame.first_count + row])
            {
                return Some(Claim { open_frames: frames.len(), row, weight: 1 });
            }
            if frame.required_rows < frame.outline.required_rows {
                return None;
            }
            frames = outer;
        }
        (tag == Tag::UNT).then_some(Claim::END_OF_MESSAGE)
    }

    /// Adds a repeat to its list, unless it was faulty.
    #[inline]
    pub fn keep<T>(&self, list: &mut Vec<T>, repeat: Option<T>) {
        if let Some(repeat) = repeat
            && !self.discards
        {
            // Most lists stay at one entry, and `push` would make room for four.
            if list.capacity() == 0 {
                list.reserve_exact(1);
            }
            list.push(repeat);
        }
    }
}
