//! Moves from segment to segment, reading input and keeping the limits.

use super::Cursor;
use crate::finding::{FaultCode, Problem};
use crate::outline::{Layout, Tag};
use crate::scan::{bytes_at, terminator_from};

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
        (self.held_from, self.start) = (self.start, self.at);
        self.number += 1;
        match self.ready_tag(self.start) {
            Some(tag) => self.tag = tag,
            None => self.advance_slowly(),
        }
    }

    /// The tag at `start`, if a segment begins there and lies within the fence.
    #[inline]
    pub(super) fn ready_tag(&self, start: usize) -> Option<Tag> {
        match *bytes_at(&self.source.shadow, start, 4)?.first_chunk::<4>()? {
            head @ [b'A'..=b'Z', ..] if start < self.fence => Some(Tag::of(head)),
            _ => None,
        }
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
        if let Some(tag) = self.ready_tag(self.start) {
            self.tag = tag;
            return;
        }
        self.tag = Tag::END;
        if self.is_halted {
            return;
        }
        // Each malformed tag comes here, and must not move the whole window.
        let is_worth_moving = self.held_from >= self.source.len() / 2;
        let done = if is_worth_moving { self.held_from } else { 0 };
        self.source.discard(done);
        (self.held_from, self.fence) = (self.held_from - done, 0);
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
        // What a quick parser reads counts only within the fence, and would leave no trace.
        if self.trace.is_none() {
            self.fence = self.source.shadow[..horizon].rfind('\'').map_or(0, |last| last + 1);
        }
        self.tag = self.tag_at(start);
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
        let mut end = self.source.after_blanks(from);
        while !self.message.is_open && matches!(self.source.raw().get(end), Some(0 | 0x1A)) {
            end = self.source.after_blanks(end + 1);
        }
        end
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
