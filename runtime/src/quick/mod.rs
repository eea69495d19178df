//! The cursor of generated parsers for valid input in written form.
//!
//! It reports nothing and keeps no record of the open groups. Each step gives `None` at anything
//! else, and `parse` then reads the same group again. So it must accept only what `parse` does.
//!
//! What folds to a few instructions beside a guide's constants is always inlined, but only without
//! debug assertions: in a debug build that would gain nothing and cost compile time.

mod fields;
mod rows;
mod values;

use crate::message::Part;
use crate::notation::Decoder;
use crate::outline::Glance;
use crate::scan::bytes_at;

/// A place in the part of the input that is in memory. It knows no limits: its caller checks where
/// it has ended.
#[derive(Debug)]
pub struct QuickCursor<'a> {
    /// The input from the next byte to match on.
    next: Glance<'a>,
    /// How many segments it has passed.
    segments: u32,
    decoder: &'a mut Decoder,
}

impl<'a> QuickCursor<'a> {
    #[inline]
    pub(crate) fn new(next: Glance<'a>, decoder: &'a mut Decoder) -> Self {
        Self { next, segments: 0, decoder }
    }

    /// The index of the next byte to match.
    #[inline]
    pub(crate) fn at(&self) -> usize {
        self.next.start
    }

    #[inline]
    pub(crate) fn segments(&self) -> u32 {
        self.segments
    }

    /// Matches literal text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &str) -> Option<()> {
        require(self.eat(text))
    }

    /// Matches the rest of the segment, and moves to the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&mut self, tail: &str) -> Option<()> {
        let (after, found) = expected(self.bytes(tail.len() + 1))?.split_last()?;
        require(found == tail.as_bytes())?;
        self.next.start += tail.len();
        self.segments += 1;
        if *after < b'A' {
            self.next.start = self.next.source.after_blanks(self.next.start);
        }
        Some(())
    }

    /// Reads a part that has a type of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn part<T: Part>(&mut self) -> Option<T> {
        expected(T::read_quickly(self))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eat(&mut self, text: &str) -> bool {
        let matches = self.bytes(text.len()) == Some(text.as_bytes());
        if matches {
            self.next.start += text.len();
        }
        matches
    }

    /// The shadow's next `length` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes(&self, length: usize) -> Option<&'a [u8]> {
        bytes_at(self.next.shadow, self.next.start, length)
    }

    /// Whether the shadow's next byte is one of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_at_any<const N: usize>(&self, bytes: [u8; N]) -> bool {
        matches!(self.bytes(1), Some([next]) if bytes.iter().any(|byte| byte == next))
    }
}

/// Says that `None` is rare. Else the optimizer takes each `?` for an even chance, and all after
/// the first few for code that is not worth inlining into.
#[cfg_attr(not(debug_assertions), inline(always))]
fn expected<T>(outcome: Option<T>) -> Option<T> {
    #[cold]
    #[inline(never)]
    fn rarely() {}

    if outcome.is_none() {
        rarely();
    }
    outcome
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn require(condition: bool) -> Option<()> {
    expected(condition.then_some(()))
}

/// Room for a list's first entry. Most stay at one, where `push` would make room for four.
#[inline]
fn first_list<T>(expects_more: bool) -> Vec<T> {
    Vec::with_capacity(if expects_more { 4 } else { 1 })
}
