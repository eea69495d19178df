//! Moves from segment to segment, reading input and keeping the limits.

use super::Cursor;
use crate::finding::{FaultCode, Problem};
use crate::outline::{Layout, Tag};
use crate::scan::{block_at, terminator_from};

/// What a search for the next segment came upon.
enum Search {
    /// Its start, and the index after its terminator.
    Segment(usize, usize),
    End,
    CutOff(usize),
    TooLong(usize),
}

impl Cursor<'_> {
    /// Moves to the segment after the one just finished.
    #[inline]
    pub(crate) fn advance(&mut self) {
        self.step();
        if !self.take_ready_segment(self.start) {
            self.advance_slowly();
        }
    }

    #[inline]
    pub(super) fn step(&mut self) {
        (self.previous_start, self.start) = (self.start, self.at);
        self.number += 1;
    }

    /// Takes the tag at `start`, if a segment begins there and lies within the fence.
    #[inline]
    pub(super) fn take_ready_segment(&mut self, start: usize) -> bool {
        if start < self.fence
            && let Some(head) = block_at(&self.source.shadow, start)
            && let Some(tag) = head.first_chunk().copied().and_then(Tag::of_usual)
        {
            self.head = *head;
            self.tag = tag;
            return true;
        }
        false
    }

    /// Passes over the current segment unread.
    pub(crate) fn skip_segment(&mut self) {
        self.leave_unread();
        self.advance();
    }

    /// Finishes the current segment without checking it.
    pub(crate) fn leave_unread(&mut self) {
        (self.layout, self.row) = (Layout::UNKNOWN, None);
        self.record_segment();
        self.at = self.end_of(self.start);
    }

    #[cold]
    #[inline(never)]
    fn advance_slowly(&mut self) {
        // Most files that come here just have a line end after each segment.
        let gap = self.start;
        self.start = self.after_blanks(gap);
        self.at = self.start;
        if self.take_ready_segment(self.start) {
            return;
        }
        self.tag = Tag::END;
        if self.is_halted {
            return;
        }
        // Each malformed tag comes here, and must not move the whole window.
        let is_worth_moving = self.previous_start >= self.source.len() / 2;
        let done = if is_worth_moving { self.previous_start } else { 0 };
        self.source.discard(done);
        (self.previous_start, self.fence) = (self.previous_start - done, 0);
        let found = self.search_segment(gap - done);
        self.start = match found {
            Search::Segment(start, _) | Search::CutOff(start) | Search::TooLong(start) => start,
            Search::End => self.source.len(),
        };
        self.at = self.start;
        match found {
            Search::Segment(start, end) => self.take_segment(start, end),
            Search::End if !self.message.is_open => {}
            Search::End => {
                let problem =
                    Problem::new(FaultCode::Missing, "the file is cut off inside a message");
                self.report_missing_service_segment(Tag::UNT, problem);
                self.halt();
            }
            Search::CutOff(_) => {
                let terminator = char::from(self.notation.terminator);
                let problem =
                    Problem::new(FaultCode::Missing, "the file is cut off inside a segment");
                self.halt_at_segment(problem.expected(format!("the terminator {terminator:?}")));
            }
            Search::TooLong(_) => {
                let limit = self.options.max_segment_bytes;
                self.halt_at_segment(Problem::limit(
                    "bytes in a segment",
                    limit,
                    "max_segment_bytes",
                ));
            }
        }
    }

    fn take_segment(&mut self, start: usize, end: usize) {
        let options = &self.options;
        let mut window = options.max_segment_bytes.min(options.max_message_bytes);
        if self.message.is_open {
            let used = self.source.position(start) - self.message.position;
            let left = options.max_message_bytes.saturating_sub(used as usize);
            if end - start > left {
                let limit = options.max_message_bytes;
                let problem = Problem::limit("bytes in a message", limit, "max_message_bytes");
                return self.halt_at_segment(problem);
            }
            if self.number > options.max_segments {
                let limit = options.max_segments;
                return self.halt_at_segment(Problem::limit(
                    "segments in a message",
                    limit,
                    "max_segments",
                ));
            }
            window = window.min(left);
        }
        // No segment is shorter than a byte, so the fence keeps their number within its limit too.
        window = window.min(options.max_segments.saturating_sub(self.number) as usize);
        let horizon = self.source.len().min(start.saturating_add(window)).max(end);
        // A trace is kept on the slow path, so that the quick one need not ask for it.
        if self.trace.is_none() {
            self.fence = self.source.shadow[..horizon].rfind('\'').map_or(0, |last| last + 1);
        }
        self.tag = self.tag_at(start);
        self.head = block_at(&self.source.shadow, start).copied().unwrap_or_default();
    }

    pub(super) fn tag_at(&self, start: usize) -> Tag {
        self.shadow_from(start).first_chunk().map_or(Tag::MALFORMED, |head| match Tag::of(*head) {
            tag if tag.is_well_formed() => tag,
            _ => Tag::MALFORMED,
        })
    }

    /// The start of the segment after the current one, read ahead if need be.
    pub(super) fn look_ahead(&mut self) -> Option<usize> {
        match self.search_segment(self.end_of(self.start)) {
            Search::Segment(start, _) => Some(start),
            _ => None,
        }
    }

    /// Reports anything but blanks after the segment just finished, and stops reading.
    pub(crate) fn expect_end(&mut self) {
        match self.search_segment(self.at) {
            Search::End => {}
            Search::Segment(start, _) | Search::CutOff(start) | Search::TooLong(start) => {
                self.start = start;
                let problem = Problem::new(FaultCode::NotAllowedHere, "there is data after UNZ");
                self.report_unread(problem.expected("the end of the file, after one interchange"));
            }
        }
        self.halt();
    }

    /// Reads until a whole segment follows `gap`. Blanks before it have the segment's limit too.
    fn search_segment(&mut self, gap: usize) -> Search {
        let limit = self.options.max_segment_bytes;
        let (mut start, mut searched) = (gap, gap);
        loop {
            start = self.after_blanks(start);
            if start - gap > limit {
                return Search::TooLong(gap);
            }
            match terminator_from(&self.source.shadow, searched.max(start)) {
                Some(last) if last - start < limit => return Search::Segment(start, last + 1),
                None if self.source.len() - start < limit => searched = self.source.len(),
                _ => return Search::TooLong(start),
            }
            if !self.fill() {
                return if start == self.source.len() {
                    Search::End
                } else {
                    Search::CutOff(start)
                };
            }
        }
    }

    /// Skips what editors put between segments, and outside messages what pads a file's end.
    pub(super) fn after_blanks(&self, from: usize) -> usize {
        let is_blank = |byte: &&u8| match **byte {
            b'\r' | b'\n' | b' ' | b'\t' => true,
            0 | 0x1A => !self.message.is_open,
            _ => false,
        };
        from + self.source.raw()[from..].iter().take_while(is_blank).count()
    }

    /// Whether there may be more input.
    pub(super) fn fill(&mut self) -> bool {
        !self.is_halted
            && self.source.fill(&mut self.input).unwrap_or_else(|error| {
                self.io_error = Some(error);
                self.halt();
                false
            })
    }

    /// Makes the current segment the last, and silences what would follow from that.
    pub(crate) fn halt(&mut self) {
        (self.is_halted, self.fence) = (true, 0);
    }

    pub(crate) fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn halt_at_segment(&mut self, problem: Problem) {
        self.report_unread(problem);
        self.halt();
    }
}
