//! Finds the next whole segment, reading no further than that takes.

use std::io::{self, Read};
use std::ops::Range;

use super::Segment;
use super::source::Source;
use crate::finding::{FaultCode, Problem};
use crate::guide::Tag;
use crate::notation::{CharacterSet, Notation, ServiceCharacters, SyntaxVersion, Tolerance};

/// How much of the input may be held.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) segment_bytes: usize,
    pub(crate) message_bytes: usize,
    pub(crate) segments: u32,
}

/// Why no further segment can be had.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The input ends between segments.
    End,
    /// The input ends inside a segment.
    CutOff,
    SegmentBytes,
    MessageBytes,
    Segments,
}

/// A whole segment with its terminator, or the reason why there is none at that index.
pub(crate) type Next = Result<Range<usize>, (Stop, usize)>;

/// A place in the input, between two segments.
#[derive(Debug)]
pub(crate) struct Scanner<'a> {
    pub(super) source: Source<'a>,
    pub(super) notation: Notation,
    pub(super) limits: Limits,
    /// The index of the first byte that has not been passed.
    pub(super) at: usize,
    /// The separators that the interchange has without UNA, if they are not the default ones.
    pub(super) implied: Option<ServiceCharacters>,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(limits: Limits, tolerance: Tolerance, joins_lines: bool) -> Self {
        let notation = Notation { tolerance, ..Notation::bare(None) };
        Self { source: Source::new(joins_lines), notation, limits, at: 0, implied: None }
    }

    /// Spares the copy of an input that is in memory already. Nothing may have been read yet.
    pub(crate) fn borrow(&mut self, input: &'a [u8]) {
        self.source.borrow(input);
    }

    /// What it holds. Indices stay valid until the next segment outside a message is asked for.
    #[inline]
    pub(crate) fn window(&self) -> Window<'_> {
        Window { source: &self.source, notation: &self.notation, limits: &self.limits }
    }

    /// Reads on in the notation of this UNA and UNB.
    pub(crate) fn declare(
        &mut self,
        service: Option<ServiceCharacters>,
        set: CharacterSet,
        version: SyntaxVersion,
    ) {
        let notation = Notation::new(service.or(self.implied), set, version);
        let takes_either_mark = notation.takes_either_mark || service.is_none();
        self.notation =
            Notation { takes_either_mark, tolerance: self.notation.tolerance, ..notation };
    }

    /// Moves to `index`, which lies after a segment.
    #[inline]
    pub(crate) fn pass(&mut self, index: usize) {
        self.at = index;
    }

    /// The next segment outside a message, which is not passed yet.
    #[inline]
    pub(crate) fn peek(&mut self, input: &mut dyn Read) -> io::Result<Next> {
        self.at -= self.source.drop_front(self.at);
        self.segment_after(self.at, is_padding, input)
    }

    /// Reads until a whole segment follows `gap`. What is skipped before it has its limit too.
    pub(super) fn segment_after(
        &mut self,
        gap: usize,
        is_skipped: fn(u8) -> bool,
        input: &mut dyn Read,
    ) -> io::Result<Next> {
        let limit = self.limits.segment_bytes;
        let (mut start, mut searched) = (gap, gap);
        loop {
            let bytes = self.source.bytes();
            start += bytes[start..].iter().take_while(|byte| is_skipped(**byte)).count();
            if start - gap > limit {
                return Ok(Err((Stop::SegmentBytes, gap)));
            }
            match self.window().end_after(start, searched.max(start)) {
                Some(end) if end - start <= limit => return Ok(Ok(start..end)),
                None if bytes.len() - start < limit => searched = bytes.len(),
                _ => return Ok(Err((Stop::SegmentBytes, start))),
            }
            if !self.source.fill(input)? {
                let stop = if start == searched { Stop::End } else { Stop::CutOff };
                return Ok(Err((stop, start)));
            }
        }
    }

    /// Reads until it holds `length` bytes, or the input ends.
    pub(crate) fn fill_to(&mut self, length: usize, input: &mut dyn Read) -> io::Result<()> {
        while self.source.bytes().len() < length && self.source.fill(input)? {}
        Ok(())
    }
}

/// The bytes that a scanner holds, and what they mean.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Window<'a> {
    source: &'a Source<'a>,
    pub(crate) notation: &'a Notation,
    pub(crate) limits: &'a Limits,
}

impl<'a> Window<'a> {
    #[inline]
    pub(crate) fn bytes(self) -> &'a [u8] {
        self.source.bytes()
    }

    /// How many bytes of the file came before this one.
    pub(crate) fn offset(self, index: usize) -> u64 {
        self.source.offset(index)
    }

    /// The tag of the segment in `range`, if three characters and a separator begin it.
    #[inline]
    pub(crate) fn tag(self, range: &Range<usize>) -> Tag {
        Segment::tag_of(&self.bytes()[range.clone()], self.notation)
    }

    pub(crate) fn segment(self, range: Range<usize>) -> Segment {
        Segment::new(&self.bytes()[range.clone()], range.start, self.notation)
    }

    /// The segment at `start` as far as it goes, but never past the limit, so that a finding does
    /// not depend on how much has been read.
    pub(crate) fn extent(self, start: usize) -> Range<usize> {
        let end = self.end_after(start, start).unwrap_or(self.bytes().len());
        start..end.min(start.saturating_add(self.limits.segment_bytes))
    }

    /// The whole segments of a message in `range`.
    pub(crate) fn segments(self, mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let blanks = self.bytes()[range.clone()].iter().take_while(|it| is_blank(**it));
            let start = Some(range.start + blanks.count()).filter(|start| *start < range.end)?;
            range.start = self.end_after(start, start)?;
            Some(start..range.start)
        })
    }

    /// The index after the first terminator from `from` on, in a segment that begins at `start`.
    #[inline]
    fn end_after(self, start: usize, from: usize) -> Option<usize> {
        let terminators = memchr::memchr_iter(self.notation.terminator, &self.bytes()[from..]);
        terminators.map(|it| from + it).find(|it| !self.is_released(start, *it)).map(|it| it + 1)
    }

    /// Whether the byte at `index` is ordinary text, in segments that begin at `start`.
    #[inline]
    pub(super) fn is_released(self, start: usize, index: usize) -> bool {
        let before = self.bytes()[start..index].iter().rev();
        before.take_while(|byte| Some(**byte) == self.notation.release).count() % 2 == 1
    }

    /// What is wrong where reading has stopped inside a segment or at a limit.
    pub(crate) fn problem(self, stop: Stop) -> Problem {
        let Limits { segment_bytes, message_bytes, segments } = self.limits;
        match stop {
            Stop::End => Problem::new(FaultCode::Missing, "the file is cut off inside a message"),
            Stop::CutOff => {
                Problem::new(FaultCode::Missing, "the file is cut off inside a segment")
                    .expected(format!("the terminator {:?}", char::from(self.notation.terminator)))
            }
            Stop::SegmentBytes => {
                Problem::limit("bytes in a segment", segment_bytes, "max_segment_bytes")
            }
            Stop::MessageBytes => {
                Problem::limit("bytes in a message", message_bytes, "max_message_bytes")
            }
            Stop::Segments => Problem::limit("segments in a message", segments, "max_segments"),
        }
    }
}

/// Whether editors put it between segments.
#[inline]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n' | b' ' | b'\t')
}

/// Whether it is a blank, or pads the end of a file.
#[inline]
pub(crate) fn is_padding(byte: u8) -> bool {
    is_blank(byte) || matches!(byte, 0 | 0x1A)
}
