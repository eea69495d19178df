//! Joins wrapped lines, and remembers where, so that findings can give offsets into the file.

use std::collections::VecDeque;

use crate::block::{Block, LANES};

/// A position among the bytes that are kept, and how many were removed before it in all.
#[derive(Debug, Clone, Copy, Default)]
struct Mark {
    position: u64,
    removed: u64,
}

/// Neighbouring line breaks. A large message can have millions, so each takes two bytes.
#[derive(Debug, Default)]
struct Batch {
    first: Mark,
    /// How far each further one lies from the one before it, and how many bytes it has.
    steps: Vec<[u8; 2]>,
}

const STEPS_IN_BATCH: usize = 512;

#[derive(Debug, Default)]
pub(super) struct LineBreaks {
    closed: VecDeque<Batch>,
    open: Batch,
    last: Mark,
}

impl LineBreaks {
    /// How many spare bytes must stand before new ones, so that whole stretches can be moved.
    pub(super) const LEAD: usize = 2 * LANES;

    /// Moves all else that follows the lead to the front of `bytes`, which is at `position`, and
    /// returns its length.
    pub(super) fn remove(&mut self, bytes: &mut [u8], position: u64) -> usize {
        let (mut from, mut kept) = (Self::LEAD, 0);
        while from < bytes.len() {
            // Lines are too short to be worth calls of `memchr` and `memmove`.
            if let Some(&stretch) = bytes[from..].first_chunk() {
                bytes[kept..kept + Self::LEAD].copy_from_slice(&stretch);
                let controls = may_be_breaks(&stretch);
                if controls == 0 {
                    (from, kept) = (from + Self::LEAD, kept + Self::LEAD);
                    continue;
                }
                let length = controls.trailing_zeros() as usize;
                (from, kept) = (from + length, kept + length);
            }
            match break_length(&bytes[from..]) {
                0 => {
                    bytes[kept] = bytes[from];
                    (from, kept) = (from + 1, kept + 1);
                }
                count => {
                    self.note(position + kept as u64, count as u64);
                    from += count;
                }
            }
        }
        kept
    }

    fn note(&mut self, position: u64, count: u64) {
        let distance = position - self.last.position;
        self.last = Mark { position, removed: self.last.removed + count };
        match (u8::try_from(distance), u8::try_from(count)) {
            (Ok(0), _) if self.open.steps.is_empty() => self.open.first = self.last,
            (Ok(distance), Ok(count)) if self.open.steps.len() < STEPS_IN_BATCH => {
                self.open.steps.push([distance, count]);
            }
            _ => self.close(),
        }
    }

    #[cold]
    fn close(&mut self) {
        let next = Batch { first: self.last, steps: Vec::new() };
        self.closed.push_back(std::mem::replace(&mut self.open, next));
    }

    pub(super) fn removed_before(&self, position: u64) -> u64 {
        let has_begun = |batch: &Batch| batch.first.position <= position;
        let batch = match self.closed.partition_point(has_begun).checked_sub(1) {
            Some(last) if !has_begun(&self.open) => &self.closed[last],
            _ => &self.open,
        };
        let mut mark = batch.first;
        for [distance, count] in &batch.steps {
            mark.position += u64::from(*distance);
            if mark.position > position {
                break;
            }
            mark.removed += u64::from(*count);
        }
        mark.removed
    }

    pub(super) fn forget_before(&mut self, position: u64) {
        while self.closed.get(1).is_some_and(|batch| batch.first.position <= position) {
            self.closed.pop_front();
        }
    }
}

/// How many line breaks `bytes` begin with.
#[inline]
fn break_length(bytes: &[u8]) -> usize {
    match bytes {
        [b'\r', b'\n', b' '..=u8::MAX, ..] => 2,
        _ => bytes.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count(),
    }
}

/// A bit for each line break, and for the control characters below those.
#[inline]
fn may_be_breaks(stretch: &[u8; LineBreaks::LEAD]) -> u32 {
    let bits = |half: usize| {
        Block::new(&stretch.as_chunks().0[half]).at_most(Block::filled(b'\r')).high_bits()
    };
    bits(0) | bits(1) << LANES
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_other_byte_is_kept_with_its_offset() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut file = Vec::new();
        for _ in 0..3000 {
            let run = |random: &mut fastrand::Rng| random.choice([1, 1, 2, 2, 70, 300]).unwrap();
            let length = run(&mut random);
            file.extend(
                std::iter::repeat_with(|| random.choice(*b"xyz012\t").unwrap()).take(length),
            );
            file.extend(
                random.choice([&b"\n"[..], b"\r", b"\r\n"]).unwrap().repeat(run(&mut random)),
            );
        }
        let (mut breaks, mut kept) = (LineBreaks::default(), Vec::new());
        for piece in file.chunks(197) {
            let mut bytes = [&[b'!'; LineBreaks::LEAD], piece].concat();
            let length = breaks.remove(&mut bytes, kept.len() as u64);
            kept.extend_from_slice(&bytes[..length]);
        }
        let found = (0..).zip(kept).map(|(at, byte)| (at + breaks.removed_before(at), byte));
        assert!(found.eq((0..).zip(file).filter(|(_, byte)| !b"\r\n".contains(byte))));
    }
}
