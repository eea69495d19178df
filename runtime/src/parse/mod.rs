//! The cursor that generated parsers drive.
//!
//! Valid input in written form stays in `fields`, `spelling` and `structure`. Anything else, be it
//! a fault or just an unusual form, takes the out-of-line paths of `careful` and `recovery`, which
//! report and carry on.
//!
//! What folds to a few instructions beside a guide's constants is always inlined, but only without
//! debug assertions: in a debug build that would gain nothing and cost compile time.

mod advance;
mod careful;
mod fields;
mod framing;
mod recovery;
mod report;
mod spelling;
mod start;
mod structure;
mod trace;

use std::io::{self, Read};

use self::framing::OpenMessage;
use self::recovery::Excuses;
use self::report::Findings;
use self::structure::{Due, Frame};
pub use self::trace::{ExplainedSegment, ExplainedValue};
use crate::Options;
use crate::notation::{Decoder, Notation};
use crate::outline::{Layout, Row, Tag};
use crate::scan::{Block, Source};

/// A [`Parser`] of any input, so that generated code is not generic.
pub type Cursor<'r> = Parser<dyn Read + 'r>;

/// A place in the input, always at a segment that is wholly in memory, as is the one before it.
#[derive(Debug)]
pub struct Parser<R: ?Sized> {
    /// The index of the current segment's first byte.
    start: usize,
    previous_start: usize,
    /// The next byte to match. It points past the input once a segment has left its written form.
    at: usize,
    /// Segments that start before this index are complete and within the limits.
    fence: usize,
    tag: Tag,
    /// A copy of the current segment's first block, which is read without a bounds check.
    head: Block,
    /// The current segment's number in its message.
    number: u32,
    layout: &'static Layout,
    /// The row entered last.
    row: Option<&'static Row>,
    frames: Vec<Frame>,
    /// How often each row of each frame has occurred.
    counts: Vec<u32>,
    /// The current segment's row, while the frames inside it close.
    claim: Option<Due>,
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
            previous_start: 0,
            at: 0,
            fence: 0,
            tag: Tag::END,
            head: Block::default(),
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

    /// The index after the terminator of the segment at `start`.
    fn end_of(&self, start: usize) -> usize {
        let terminator = crate::scan::terminator_from(&self.source.shadow, start);
        terminator.map_or(self.source.len(), |index| index + 1)
    }
}
