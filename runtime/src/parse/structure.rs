//! Follows the rows of nested groups: order, maxima and required rows.
//!
//! Generated code offers the current segment to each row in turn, by a quick test that knows the
//! usual spelling. Where none takes it, `closes` asks the routes of all open groups, or recovers.
//! The row that it finds has a *claim*, and takes the segment when its turn comes.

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

    #[inline]
    fn enter(&mut self, row: &Row, count: &mut u32) {
        self.required_rows += u16::from(row.is_required & (*count == 0));
        self.rank = row.rank;
        *count += 1;
    }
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

/// A claim that has been counted, and waits for its row's turn.
#[derive(Debug, Clone, Copy)]
pub(super) struct Due {
    open_frames: usize,
    row: usize,
}

impl Claim {
    pub(super) const END_OF_MESSAGE: Self = Self { open_frames: 0, row: 0, counts: false };
}

impl Cursor<'_> {
    /// Starts on the rows that follow a group's opener.
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    /// Whether the current segment opens a row of the innermost group, `outline`. `seems_to` says
    /// that the group's route would choose the row, and may be false where it cannot tell.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enters(
        &mut self,
        outline: &'static Outline,
        index: usize,
        seems_to: fn(&Self) -> bool,
    ) -> bool {
        let row = &outline.rows[index];
        match &self.claim {
            None => self.tag == row.tag() && seems_to(self) && self.enter_if_due(row, index),
            Some(claim) if claim.row == index && claim.open_frames == self.frames.len() => {
                (self.row, self.claim) = (Some(row), None);
                true
            }
            Some(_) => false,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter_if_due(&mut self, row: &'static Row, index: usize) -> bool {
        if let Some(frame) = self.frames.last_mut()
            && let Some(count) = self.counts.get_mut(frame.first_count + index)
            && frame.admits(row, *count)
        {
            frame.enter(row, count);
            self.row = Some(row);
            return true;
        }
        false
    }

    /// Whether the current segment closes the innermost group. If not, one of its rows claims it.
    #[inline]
    pub fn closes(&mut self) -> bool {
        let open_frames = match &self.claim {
            Some(claim) => claim.open_frames,
            None => self.make_claim(),
        };
        if open_frames >= self.frames.len() {
            return false;
        }
        if let Some(closed) = self.frames.pop() {
            self.counts.truncate(closed.first_count);
        }
        if self.frames.is_empty() {
            self.claim = None;
        }
        true
    }

    /// Finds the current segment's row and counts it. Says how many frames stay open.
    #[inline(never)]
    fn make_claim(&mut self) -> usize {
        match self.route() {
            Some(claim) => self.grant(claim),
            None => self.make_claim_by_recovery(),
        }
    }

    #[cold]
    #[inline(never)]
    fn make_claim_by_recovery(&mut self) -> usize {
        let claim = self.recover();
        self.grant(claim)
    }

    #[inline(always)]
    fn grant(&mut self, claim: Claim) -> usize {
        if let Some(frame) = self.frames[..claim.open_frames].last_mut() {
            let row = &frame.outline.rows[claim.row];
            if claim.counts {
                frame.enter(row, &mut self.counts[frame.first_count + claim.row]);
            }
            frame.rank = row.rank;
        }
        self.claim = Some(Due { open_frames: claim.open_frames, row: claim.row });
        claim.open_frames
    }

    /// The row that takes the current segment with nothing wrong, innermost group first.
    #[inline(always)]
    pub(super) fn route(&self) -> Option<Claim> {
        let (mut frames, bit) = (self.frames.as_slice(), self.tag.bit());
        while let [outer @ .., frame] = frames {
            if frame.outline.tags & bit != 0
                && let Some(row) = (frame.outline.route)(self, frame.rank)
                && frame.admits(&frame.outline.rows[row], self.counts[frame.first_count + row])
            {
                return Some(Claim { open_frames: frames.len(), row, counts: true });
            }
            if frame.required_rows < frame.outline.required_rows {
                return None;
            }
            frames = outer;
        }
        (self.tag == Tag::UNT).then_some(Claim::END_OF_MESSAGE)
    }

    /// Adds a repeat to its list, unless it was faulty.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep<T>(&self, list: &mut Vec<T>, repeat: Option<T>) {
        if let Some(repeat) = repeat
            && !self.discards
        {
            self.push(list, repeat);
        }
    }

    /// Adds a repeat to its list, even if repeats are only checked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<T>(&self, list: &mut Vec<T>, repeat: T) {
        if list.capacity() == 0 {
            *list = first_list(self.tag == self.layout.tag);
        }
        list.push(repeat);
    }
}

/// Room for a list's first entry. Most stay at one, where `push` would make room for four.
#[inline]
pub(super) fn first_list<T>(expects_more: bool) -> Vec<T> {
    Vec::with_capacity(if expects_more { 4 } else { 1 })
}
