//! Follows the rows of nested groups: order, maxima and required rows.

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

/// The row that the current segment opens.
#[derive(Debug, Clone, Copy)]
pub(super) struct Claim {
    /// How many frames stay open; the row is in the last of them.
    pub(super) open_frames: usize,
    pub(super) row: usize,
    /// False for a guess, which must not use up the row.
    pub(super) counts: bool,
}

impl Claim {
    pub(super) const END_OF_MESSAGE: Self = Self { open_frames: 0, row: 0, counts: false };
}

impl Cursor<'_> {
    /// Starts on the rows that follow a group's opener.
    #[inline]
    pub fn open(&mut self, outline: &'static Outline) {
        let first_count = self.counts.len();
        self.counts.resize(first_count + outline.rows.len(), 0);
        self.frames.push(Frame {
            outline,
            first_count,
            rank: 0,
            required_rows: 0,
            opened_at: self.number,
        });
    }

    /// The row of the innermost group that the current segment opens. `None` closes the group.
    #[inline(never)]
    pub fn next_row(&mut self) -> Option<usize> {
        let claim = match self.claim.take().or_else(|| self.route()) {
            Some(claim) => claim,
            None => self.recover(),
        };
        if claim.open_frames < self.frames.len() {
            let closed = self.frames.pop()?;
            self.counts.truncate(closed.first_count);
            self.claim = (!self.frames.is_empty()).then_some(claim);
            return None;
        }
        let frame = self.frames.last_mut()?;
        let row: &'static Row = &frame.outline.rows[claim.row];
        let count = &mut self.counts[frame.first_count + claim.row];
        if claim.counts {
            frame.required_rows += u16::from(row.is_required && *count == 0);
            *count += 1;
        }
        (frame.rank, self.row) = (row.rank, Some(row));
        Some(claim.row)
    }

    /// The row that takes the current segment with nothing wrong, innermost group first.
    #[inline]
    pub(super) fn route(&self) -> Option<Claim> {
        for (depth, frame) in self.frames.iter().enumerate().rev() {
            if let Some(index) = (frame.outline.route)(self, frame.rank) {
                let row = &frame.outline.rows[index];
                if row.rank >= frame.rank && self.counts[frame.first_count + index] < row.max {
                    let claim = Claim { open_frames: depth + 1, row: index, counts: true };
                    return (frame.required_rows >= row.required_before).then_some(claim);
                }
            }
            if frame.required_rows < frame.outline.required_rows {
                return None;
            }
        }
        (self.tag == Tag::UNT).then_some(Claim::END_OF_MESSAGE)
    }

    /// Adds a repeat to its list, unless it was faulty.
    #[inline]
    pub fn keep<T>(&self, list: &mut Vec<T>, repeat: Option<T>) {
        if let Some(repeat) = repeat
            && !self.discards
        {
            // Most lists have one entry, and `push` would make room for four.
            if list.capacity() == 0 {
                list.reserve_exact(1);
            }
            list.push(repeat);
        }
    }
}
