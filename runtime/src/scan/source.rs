//! The part of the input that is in memory.

use std::io::{self, Read};

use super::line_breaks::LineBreaks;

const FIRST_READ: usize = 2 * 1024;
/// Small enough for a piece to stay in the processor's cache.
const LARGEST_READ: usize = 32 * 1024;

#[derive(Debug)]
pub(super) struct Source {
    /// The bytes held, followed by room for the next read.
    buffer: Vec<u8>,
    length: usize,
    /// How many bytes have been dropped before them.
    dropped: u64,
    read_size: usize,
    line_breaks: Option<LineBreaks>,
    has_ended: bool,
}

impl Source {
    pub(super) fn new(joins_lines: bool) -> Self {
        Self {
            buffer: Vec::new(),
            length: 0,
            dropped: 0,
            read_size: FIRST_READ,
            line_breaks: joins_lines.then(LineBreaks::default),
            has_ended: false,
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
        let (from, until) = (self.length, self.length + self.read_size);
        self.make_room(until)?;
        while !self.has_ended {
            match input.read(&mut self.buffer[from..until]) {
                Ok(0) => self.has_ended = true,
                Ok(mut count) => {
                    if count == self.read_size {
                        self.read_size = LARGEST_READ;
                    }
                    if let Some(breaks) = &mut self.line_breaks {
                        let position = self.dropped + from as u64;
                        count = breaks.remove(&mut self.buffer[from..from + count], position);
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

    fn make_room(&mut self, size: usize) -> io::Result<()> {
        if self.buffer.capacity() < size {
            // Doubling would let the largest message take twice its limit.
            let more = size + size / 8 - self.buffer.len();
            self.buffer.try_reserve_exact(more).map_err(io::Error::from)?;
        }
        if self.buffer.len() < size {
            self.buffer.resize(size, 0);
        }
        Ok(())
    }

    /// Drops the first `count` bytes if few are left to move, and says how many it has dropped.
    #[inline]
    pub(super) fn drop_front(&mut self, count: usize) -> usize {
        if count < LARGEST_READ / 2 || self.length - count > count / 8 {
            return 0;
        }
        self.buffer.copy_within(count..self.length, 0);
        self.length -= count;
        self.dropped += count as u64;
        if let Some(breaks) = &mut self.line_breaks {
            breaks.forget_before(self.dropped);
        }
        count
    }
}
