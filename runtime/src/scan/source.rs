//! The part of the input that is in memory.

use std::borrow::Cow;
use std::io::{self, Read};

use super::line_breaks::LineBreaks;

const FIRST_READ: usize = 2 * 1024;
/// Small enough for a piece to stay in the processor's cache.
const LARGEST_READ: usize = 32 * 1024;

#[derive(Debug)]
pub(super) struct Source<'a> {
    /// The bytes held, followed by room for the next read, or all of an input that was lent.
    buffer: Cow<'a, [u8]>,
    length: usize,
    /// How many bytes have been dropped before them.
    dropped: u64,
    read_size: usize,
    line_breaks: Option<LineBreaks>,
    has_ended: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(joins_lines: bool) -> Self {
        Self {
            buffer: Vec::new().into(),
            length: 0,
            dropped: 0,
            read_size: FIRST_READ,
            line_breaks: joins_lines.then(LineBreaks::default),
            has_ended: false,
        }
    }

    /// Takes the whole input where it lies, unless its lines must be joined.
    pub(super) fn borrow(&mut self, input: &'a [u8]) {
        if self.line_breaks.is_none() {
            (self.buffer, self.length, self.has_ended) = (input.into(), input.len(), true);
        }
    }

    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        &self.buffer[..self.length]
    }

    /// How many bytes of the file came before this one.
    pub(super) fn offset(&self, index: usize) -> u64 {
        let position = self.dropped + index as u64;
        position + self.line_breaks.as_ref().map_or(0, |breaks| breaks.removed_before(position))
    }

    /// Reads on, and says whether there may be more. It need not have gained a byte.
    pub(super) fn fill(&mut self, input: &mut dyn Read) -> io::Result<bool> {
        let lead = if self.line_breaks.is_some() { LineBreaks::LEAD } else { 0 };
        let (from, until) = (self.length + lead, self.length + lead + self.read_size);
        while !self.has_ended {
            let buffer = self.buffer.to_mut();
            make_room(buffer, until)?;
            match input.read(&mut buffer[from..until]) {
                Ok(0) => self.has_ended = true,
                Ok(mut count) => {
                    if count == self.read_size {
                        self.read_size = LARGEST_READ;
                    }
                    if let Some(breaks) = &mut self.line_breaks {
                        let position = self.dropped + self.length as u64;
                        count = breaks.remove(&mut buffer[self.length..from + count], position);
                    }
                    self.length += count;
                    return Ok(true);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(false)
    }

    /// Drops the first `count` bytes if few are left to move, and says how many it has dropped.
    #[inline]
    pub(super) fn drop_front(&mut self, count: usize) -> usize {
        if count < LARGEST_READ / 2 || self.length - count > count / 8 || self.has_ended {
            return 0;
        }
        self.buffer.to_mut().copy_within(count..self.length, 0);
        self.length -= count;
        self.dropped += count as u64;
        if let Some(breaks) = &mut self.line_breaks {
            breaks.forget_before(self.dropped);
        }
        count
    }
}

fn make_room(buffer: &mut Vec<u8>, size: usize) -> io::Result<()> {
    if buffer.capacity() < size {
        // Doubling would let the largest message take twice its limit.
        buffer.try_reserve_exact(size + size / 8 - buffer.len()).map_err(io::Error::from)?;
    }
    if buffer.len() < size {
        buffer.resize(size, 0);
    }
    Ok(())
}
