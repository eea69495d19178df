//! A window on the input, with its shadow.

use std::collections::VecDeque;
use std::io::{self, Read};

use super::Scanner;
use crate::notation::Notation;

/// Ends every shadow, so that a block can be loaded at any value and no literal matches there.
const PADDING: &str = "????????????????????????????????";
const FIRST_READ: usize = 2 * 1024;
/// Small enough for a piece and its shadow to stay in the processor's cache.
const LARGEST_READ: usize = 16 * 1024;

#[derive(Debug)]
pub(crate) struct Source {
    /// The window, followed by room for the next read.
    raw: Vec<u8>,
    pub(crate) shadow: String,
    /// The newest piece of shadow, before it is known to be a `str`.
    piece: Vec<u8>,
    /// How many bytes have left the window.
    discarded: u64,
    read_size: usize,
    scanner: Scanner,
    line_breaks: Option<LineBreaks>,
    has_ended: bool,
}

impl Source {
    pub(crate) fn new(joins_lines: bool) -> Self {
        Self {
            raw: Vec::new(),
            shadow: PADDING.to_owned(),
            piece: Vec::new(),
            discarded: 0,
            read_size: FIRST_READ,
            scanner: Scanner::new(Notation::bare(None)),
            line_breaks: joins_lines.then(LineBreaks::default),
            has_ended: false,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.shadow.len() - PADDING.len()
    }

    #[inline]
    pub(crate) fn raw(&self) -> &[u8] {
        &self.raw[..self.len()]
    }

    /// Skips what editors put between segments.
    #[cold]
    pub(crate) fn after_blanks(&self, from: usize) -> usize {
        let is_blank = |byte: &&u8| matches!(byte, b'\r' | b'\n' | b' ' | b'\t');
        from + self.raw()[from..].iter().take_while(is_blank).count()
    }

    /// How many bytes came before this one, line breaks that were joined aside.
    #[inline]
    pub(crate) fn position(&self, index: usize) -> u64 {
        self.discarded + index as u64
    }

    /// How many bytes of the file came before this one.
    pub(crate) fn offset(&self, index: usize) -> u64 {
        let position = self.position(index);
        position + self.line_breaks.as_ref().map_or(0, |breaks| breaks.removed_before(position))
    }

    /// Reads on, and says whether there may be more. The window need not have grown.
    pub(crate) fn fill(&mut self, input: &mut dyn Read) -> io::Result<bool> {
        let from = self.len();
        let until = from + self.read_size;
        if self.raw.len() < until {
            if u32::try_from(until).is_err() {
                let cause = "neighbouring segments of more than 4 GiB cannot be held";
                return Err(io::Error::new(io::ErrorKind::OutOfMemory, cause));
            }
            self.raw.resize(until, 0);
        }
        while !self.has_ended {
            match input.read(&mut self.raw[from..until]) {
                Ok(0) => self.has_ended = true,
                Ok(mut count) => {
                    if count == self.read_size {
                        self.read_size = LARGEST_READ;
                    }
                    if let Some(breaks) = &mut self.line_breaks {
                        let position = self.discarded + from as u64;
                        count = breaks.remove(&mut self.raw[from..from + count], position);
                    }
                    self.scan(from, from + count);
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    /// Reads what follows `from` in another notation.
    pub(crate) fn rescan(&mut self, from: usize, notation: Notation) {
        self.scanner = Scanner::new(notation);
        self.scan(from, self.len());
    }

    fn scan(&mut self, from: usize, until: usize) {
        if self.piece.len() < until - from {
            self.piece.resize(until - from, 0);
        }
        let piece = &mut self.piece[..until - from];
        self.scanner.scan(&self.raw[from..until], piece);
        self.shadow.truncate(from);
        self.shadow.push_str(str::from_utf8(piece).expect("a shadow is ASCII"));
        self.shadow.push_str(PADDING);
    }

    /// Drops the window's first `count` bytes.
    pub(crate) fn discard(&mut self, count: usize) {
        let length = self.len();
        self.raw.copy_within(count..length, 0);
        self.shadow.drain(..count);
        self.discarded += count as u64;
        if let Some(breaks) = &mut self.line_breaks {
            breaks.forget_before(self.discarded);
        }
    }
}

/// Remembers where line breaks were removed, so that findings can give offsets into the file.
#[derive(Debug, Default)]
struct LineBreaks {
    /// A position, and how many bytes were removed before it in all.
    totals: VecDeque<(u64, u64)>,
}

impl LineBreaks {
    /// Moves all else to the front of `bytes`, and returns its length.
    fn remove(&mut self, bytes: &mut [u8], position: u64) -> usize {
        let mut kept = 0;
        for index in 0..bytes.len() {
            if !matches!(bytes[index], b'\r' | b'\n') {
                bytes[kept] = bytes[index];
                kept += 1;
                continue;
            }
            let here = position + kept as u64;
            match self.totals.back_mut() {
                Some((at, total)) if *at == here => *total += 1,
                last => {
                    let total = last.map_or(0, |(_, total)| *total) + 1;
                    self.totals.push_back((here, total));
                }
            }
        }
        kept
    }

    fn removed_before(&self, position: u64) -> u64 {
        let count = self.totals.partition_point(|(at, _)| *at <= position);
        count.checked_sub(1).map_or(0, |last| self.totals[last].1)
    }

    fn forget_before(&mut self, position: u64) {
        while self.totals.get(1).is_some_and(|(at, _)| *at <= position) {
            self.totals.pop_front();
        }
    }
}
