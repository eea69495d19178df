//! Matches the fixed text between fields. Empty components may follow any element, and empty
//! elements any segment.

use super::search::is_separator;
use super::{Input, expected, require};
use crate::scan::is_blank;

impl Input<'_> {
    /// Matches separators and literals.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &str) -> Option<()> {
        if self.eat(text) { Some(()) } else { expected(self.loose_literal(text)) }
    }

    /// Matches the rest of the segment, and moves to the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&mut self, tail: &str) -> Option<()> {
        match self.bytes.get(self.at..).and_then(|it| it.get(..=tail.len())?.split_last()) {
            Some((b'0'.., found)) if found == tail.as_bytes() => self.at += tail.len(),
            _ => expected(self.loose_end(tail))?,
        }
        self.segment_start = self.at;
        self.segments += 1;
        Some(())
    }

    #[inline(never)]
    fn loose_end(&mut self, tail: &str) -> Option<()> {
        // Most files that come here just have a line end after each segment.
        let rest = self.rest();
        if tail.len() <= rest.len() && tail.bytes().zip(rest).all(|(left, right)| left == *right) {
            self.at += tail.len();
        } else {
            self.loose_literal(tail)?;
        }
        self.at += self.rest().iter().take_while(|byte| is_blank(**byte)).count();
        Some(())
    }

    #[cold]
    #[inline(never)]
    fn loose_literal(&mut self, text: &str) -> Option<()> {
        let mut is_released = false;
        for byte in text.bytes() {
            match byte {
                _ if is_released => {}
                b'+' => self.skip_empty(b":"),
                b'\'' => self.skip_empty(b":+"),
                _ => {}
            }
            require(self.next_byte() == byte)?;
            self.at += 1;
            is_released = byte == b'?' && !is_released;
        }
        Some(())
    }

    /// Passes `separators`, and says whether a value follows. They may be cut off before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reaches_value(&mut self, separators: &str) -> Option<bool> {
        if self.eat(separators) {
            Some(!is_separator(self.next_byte()))
        } else if self.next_byte() == b'\'' {
            Some(false)
        } else {
            expected(self.reaches_value_loosely(separators))
        }
    }

    #[inline(never)]
    fn reaches_value_loosely(&mut self, separators: &str) -> Option<bool> {
        for separator in separators.bytes() {
            if separator == b'+' {
                self.skip_empty(b":");
            }
            match self.next_byte() {
                byte if byte == separator => self.at += 1,
                b'+' | b'\'' => return Some(false),
                _ => return None,
            }
        }
        Some(!is_separator(self.next_byte()))
    }

    /// Whether the optional composite after `gap` has a value. If not, passes over it.
    #[inline]
    pub fn has_element(&mut self, gap: &str) -> Option<bool> {
        let start = self.at;
        if !self.reaches_value(gap)? {
            self.skip_empty(b":");
        }
        let has_value = !is_separator(self.next_byte());
        if has_value {
            self.at = start;
        }
        Some(has_value)
    }

    /// Passes these separators, though a tag takes no component after it.
    #[inline]
    fn skip_empty(&mut self, separators: &[u8]) {
        if self.at != self.segment_start + "TAG".len() || self.next_byte() != b':' {
            self.at += self.rest().iter().take_while(|it| separators.contains(it)).count();
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn eat(&mut self, text: &str) -> bool {
        let found = self.bytes.get(self.at..).and_then(|rest| rest.get(..text.len()));
        let matches = found == Some(text.as_bytes());
        if matches {
            self.at += text.len();
        }
        matches
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_byte(&self) -> u8 {
        self.bytes.get(self.at).copied().unwrap_or(0)
    }
}
