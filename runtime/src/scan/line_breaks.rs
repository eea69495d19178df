//! Joins wrapped lines, and remembers where, so that findings can give offsets into the file.

use std::collections::VecDeque;

/// A position among the bytes that are kept, and how many were removed before it in all.
#[derive(Debug, Clone, Copy, Default)]
struct Mark {
    position: u64,
    removed: u64,
}

/// Neighbouring line breaks. A large message can have millions, so each takes two bytes.
#[derive(Debug)]
struct Block {
    first: Mark,
    /// How far each further one lies from the one before it, and how many bytes it has.
    steps: Vec<[u8; 2]>,
}

const STEPS_IN_BLOCK: usize = 512;

#[derive(Debug, Default)]
pub(super) struct LineBreaks {
    blocks: VecDeque<Block>,
    last: Mark,
}

impl LineBreaks {
    /// Moves all else to the front of `bytes`, which begin at `position`, and returns its length.
    pub(super) fn remove(&mut self, bytes: &mut [u8], position: u64) -> usize {
        let (mut from, mut kept) = (0, 0);
        while let Some(length) = memchr::memchr2(b'\r', b'\n', &bytes[from..]) {
            bytes.copy_within(from..from + length, kept);
            (from, kept) = (from + length, kept + length);
            let count = bytes[from..].iter().take_while(|it| matches!(it, b'\r' | b'\n')).count();
            self.note(position + kept as u64, count as u64);
            from += count;
        }
        bytes.copy_within(from.., kept);
        kept + bytes.len() - from
    }

    fn note(&mut self, position: u64, count: u64) {
        let distance = position - self.last.position;
        self.last = Mark { position, removed: self.last.removed + count };
        match (self.blocks.back_mut(), u8::try_from(distance), u8::try_from(count)) {
            (Some(block), Ok(0), _) if block.steps.is_empty() => block.first = self.last,
            (Some(block), Ok(distance), Ok(count)) if block.steps.len() < STEPS_IN_BLOCK => {
                block.steps.push([distance, count]);
            }
            _ => self.blocks.push_back(Block { first: self.last, steps: Vec::new() }),
        }
    }

    pub(super) fn removed_before(&self, position: u64) -> u64 {
        let count = self.blocks.partition_point(|block| block.first.position <= position);
        let Some(block) = count.checked_sub(1).map(|last| &self.blocks[last]) else { return 0 };
        let mut mark = block.first;
        for [distance, count] in &block.steps {
            mark.position += u64::from(*distance);
            if mark.position > position {
                break;
            }
            mark.removed += u64::from(*count);
        }
        mark.removed
    }

    pub(super) fn forget_before(&mut self, position: u64) {
        while self.blocks.get(1).is_some_and(|block| block.first.position <= position) {
            self.blocks.pop_front();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_keeps_its_offset() {
        let mut random = fastrand::Rng::with_seed(4);
        let mut file = Vec::new();
        for _ in 0..3000 {
            let run = |random: &mut fastrand::Rng| random.choice([1, 1, 2, 2, 70, 300]).unwrap();
            file.extend(b"x".repeat(run(&mut random)));
            file.extend(b"\n".repeat(run(&mut random)));
        }
        let (mut breaks, mut kept) = (LineBreaks::default(), 0);
        for piece in file.clone().chunks_mut(97) {
            kept += breaks.remove(piece, kept) as u64;
        }
        let offsets: Vec<_> = (0..kept).map(|it| it + breaks.removed_before(it)).collect();
        let expected: Vec<_> =
            (0..file.len() as u64).filter(|it| file[*it as usize] == b'x').collect();
        assert_eq!(offsets, expected);
    }
}
