//! The cursor of generated parsers that take any input, report its faults and carry on.
//!
//! `parts` first offers each group to its quick parser. What is left goes row by row through
//! `structure` and `fields`, and from there, at a fault or an unusual form, to `recovery` and
//! `careful`.

mod advance;
mod careful;
mod fields;
mod framing;
mod parts;
mod recovery;
mod report;
mod start;
mod structure;
mod trace;

use std::io::{self, Read};

use self::framing::OpenMessage;
use self::recovery::Excuses;
use self::report::Findings;
use self::structure::{Claim, Frame};
pub use self::trace::{ExplainedSegment, ExplainedValue};
use crate::Options;
use crate::notation::{Decoder, Notation};
use crate::outline::{Glance, Layout, Row, Tag};
use crate::scan::Source;

/// A `Parser` of any input, so that generated code is not generic.
pub type Cursor<'r> = Parser<dyn Read + 'r>;

/// A place in the input, always at a segment that is wholly in memory, as is the one before it.
#[derive(Debug)]
pub struct Parser<R: ?Sized> {
    /// The index of the current segment's first byte.
    start: usize,
    /// Where the previous segment begins, or a group that ends with it.
    held_from: usize,
    /// The next byte to match. It points past the input once a segment has left its written form.
    at: usize,
    /// Segments that start before this index are complete and within the limits.
    fence: usize,
    tag: Tag,
    /// The current segment's number in its message.
    number: u32,
    layout: &'static Layout,
    /// The row entered last.
    row: Option<&'static Row>,
    frames: Vec<Frame>,
    /// How often each row of each frame has occurred.
    counts: Vec<u32>,
    /// The current segment's row, while the frames inside it close.
    claim: Option<Claim>,
    excuses: Excuses,
    message: OpenMessage,
    findings: Findings,
    io_error: Option<io::Error>,
    is_halted: bool,
    /// Whether repeated rows are checked and dropped, which keeps memory flat.
    discards: bool,
    trace: Option<Vec<ExplainedSegment>>,
    notation: Notation,
    decoder: Decoder,
    options: Options,
    source: Source,
    /// Alone in the unsized tail, so that all else lies at a constant offset.
    input: R,
}

impl<R> Parser<R> {
    pub(crate) fn new(input: R, options: &Options) -> Self {
        Self {
            start: 0,
            held_from: 0,
            at: 0,
            fence: 0,
            tag: Tag::END,
            number: 0,
            layout: Layout::UNKNOWN,
            row: None,
            frames: Vec::new(),
            counts: Vec::new(),
            claim: None,
            excuses: Excuses::default(),
            message: OpenMessage::default(),
            findings: Findings::default(),
            io_error: None,
            is_halted: false,
            discards: false,
            trace: None,
            notation: Notation::bare(None),
            decoder: Decoder::default(),
            options: options.clone(),
            source: Source::new(options.join_lines),
            input,
        }
    }

    pub(crate) fn discard_repeats(&mut self) {
        self.discards = true;
    }
}

impl Cursor<'_> {
    /// The current segment's tag.
    #[inline]
    pub fn tag(&self) -> Tag {
        self.tag
    }

    /// The shadow from the segment at `start` on.
    #[inline]
    fn shadow_from(&self, start: usize) -> &[u8] {
        &self.source.shadow.as_bytes()[start..]
    }

    #[inline]
    fn glance(&self, start: usize) -> Glance<'_> {
        Glance::new(&self.source, start, &self.notation, self.options.strict)
    }

    /// The index of the previous segment's first byte.
    fn previous_start(&self) -> usize {
        // Not backwards: where a line end is the terminator, an empty line looks like a segment.
        let next = |start: &usize| Some(self.source.after_blanks(self.end_of(*start)));
        let starts = std::iter::successors(Some(self.held_from), next);
        starts.take_while(|start| *start < self.start).last().unwrap_or(self.held_from)
    }

    /// The index after the terminator of the segment at `start`.
    fn end_of(&self, start: usize) -> usize {
        let terminator = crate::scan::terminator_from(&self.source.shadow, start);
        terminator.map_or(self.source.len(), |index| index + 1)
    }
}
