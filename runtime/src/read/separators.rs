//! Matches the fixed text between fields. Empty components may follow any element, and empty
//! elements any segment.

use edimig_syntax::is_tag;

use super::search::is_separator;
use super::{Input, expected, require};
use crate::scan::is_blank;

impl Input<'_> {
    /// Matches separators and literals, after the tag if they begin a segment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &str) -> Option<()> {
        self.rest = match self.rest.strip_prefix(text) {
            Some(rest) => rest,
            None => after_loose(self.rest, text)?,
        };
        // What is empty may follow an element, but no component follows a tag.
        require(!(is_tag(text.as_bytes()) && self.next_byte() == b':'))
    }

    /// Matches the rest of the segment, and moves to the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&mut self, tail: &str) -> Option<()> {
        self.literal(tail)?;
        if self.next_byte() <= b' ' {
            self.rest = after_blanks(self.rest);
        }
        self.segments += 1;
        Some(())
    }

    /// Passes `separators`, and says whether a value follows. They may be cut off before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reaches_value(&mut self, separators: &str) -> Option<bool> {
        if self.next_byte() == b'\'' {
            return Some(false);
        }
        self.rest = match self.rest.strip_prefix(separators) {
            Some(rest) => rest,
            None => expected(after_cut_off(self.rest, separators))?,
        };
        Some(!is_separator(self.next_byte()))
    }

    /// Whether the optional composite after `gap` has a value. If not, passes over it.
    #[inline]
    pub fn has_element(&mut self, gap: &str) -> Option<bool> {
        let start = self.rest;
        if !self.reaches_value(gap)? {
            self.rest = after_all(self.rest, |byte| byte == b':');
        }
        let has_value = !is_separator(self.next_byte());
        if has_value {
            self.rest = start;
        }
        Some(has_value)
    }
}

#[inline(never)]
fn after_blanks(rest: &str) -> &str {
    match rest.strip_prefix("\r\n") {
        Some(rest) if rest.as_bytes().first().is_some_and(|next| *next > b' ') => rest,
        _ => after_all(rest, is_blank),
    }
}

/// What follows `text`, if empty components and elements stand before its separators.
#[cold]
#[inline(never)]
fn after_loose<'a>(rest: &'a str, text: &str) -> Option<&'a str> {
    let (mut bytes, mut is_released) = (rest.as_bytes(), false);
    let tag_length = text.get(..3).filter(|tag| is_tag(tag.as_bytes())).map(str::len);
    for (index, byte) in text.bytes().enumerate() {
        let is_after_tag = Some(index) == tag_length && bytes.first() == Some(&b':');
        let may_skip = !is_released && !is_after_tag;
        while let (b'+', [b':', more @ ..]) | (b'\'', [b':' | b'+', more @ ..]) = (byte, bytes)
            && may_skip
        {
            bytes = more;
        }
        bytes = bytes.strip_prefix(&[byte])?;
        is_released = byte == b'?' && !is_released;
    }
    rest.get(rest.len() - bytes.len()..)
}

/// What follows as many of `separators` as stand before the end of the element or segment.
#[inline(never)]
fn after_cut_off<'a>(mut rest: &'a str, separators: &str) -> Option<&'a str> {
    for separator in separators.bytes() {
        if separator == b'+' {
            rest = after_all(rest, |byte| byte == b':');
        }
        match *rest.as_bytes().first()? {
            byte if byte == separator => rest = rest.get(1..)?,
            b'+' | b'\'' => break,
            _ => return None,
        }
    }
    Some(rest)
}

#[inline]
fn after_all(rest: &str, is_skipped: impl Fn(u8) -> bool) -> &str {
    rest.get(rest.bytes().take_while(|byte| is_skipped(*byte)).count()..).unwrap_or(rest)
}
