//! Matches the fixed text between fields. Empty components may follow any element, and empty
//! elements any segment.

use edimig_syntax::is_tag;

use super::search::is_separator;
use super::{Input, require};
use crate::scan::is_blank;

impl Input<'_> {
    /// Matches separators and literals, after the tag if they begin a segment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn literal(&mut self, text: &str) -> Option<()> {
        self.rest = match self.rest.strip_prefix(text.as_bytes()) {
            Some(rest) => rest,
            None => after_loose(self.rest, text)?,
        };
        // What is empty may follow an element, but no component follows a tag.
        require(!(is_tag(text.as_bytes()) && self.next_byte() == b':'))
    }

    /// Matches the rest of the segment, and moves to the next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end(&mut self, tail: &str) -> Option<()> {
        // UNT is yet to come. Knowing that spares the next tests their own look at the length.
        let has_room = |rest: &&[u8]| rest.len() >= "UNT+2+1'".len();
        let mut rest = match self.rest.get(tail.len()..).filter(has_room) {
            Some(rest) if self.rest.starts_with(tail.as_bytes()) => rest,
            _ => after_loose(self.rest, tail).filter(has_room)?,
        };
        if rest[0] <= b' ' {
            rest = Some(after_blanks(rest)).filter(has_room)?;
        }
        (self.rest, self.segments) = (rest, self.segments + 1);
        Some(())
    }

    /// Passes `separators`, and says whether a value follows. They may be cut off before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reaches_value(&mut self, separators: &str) -> Option<bool> {
        if self.next_byte() == b'\'' {
            return Some(false);
        }
        self.rest = match self.rest.strip_prefix(separators.as_bytes()) {
            Some(rest) => rest,
            None => after_cut_off(self.rest, separators)?,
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
fn after_blanks(rest: &[u8]) -> &[u8] {
    match rest.strip_prefix(b"\r\n") {
        Some(rest) if rest.first().is_some_and(|next| *next > b' ') => rest,
        _ => after_all(rest, is_blank),
    }
}

/// What follows `text`, if empty components and elements stand before its separators.
#[cold]
#[inline(never)]
fn after_loose<'a>(mut bytes: &'a [u8], text: &str) -> Option<&'a [u8]> {
    let mut is_released = false;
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
    Some(bytes)
}

/// What follows as many of `separators` as stand before the end of the element or segment.
#[inline(never)]
fn after_cut_off<'a>(mut rest: &'a [u8], separators: &str) -> Option<&'a [u8]> {
    for separator in separators.bytes() {
        if separator == b'+' {
            rest = after_all(rest, |byte| byte == b':');
        }
        match *rest.first()? {
            byte if byte == separator => rest = rest.get(1..)?,
            b'+' | b'\'' => break,
            _ => return None,
        }
    }
    Some(rest)
}

#[inline]
fn after_all(rest: &[u8], is_skipped: impl Fn(u8) -> bool) -> &[u8] {
    &rest[rest.iter().take_while(|byte| is_skipped(**byte)).count()..]
}
