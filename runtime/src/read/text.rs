//! Makes text of a value's bytes. No pass over the whole message has checked them.

use ascii::{AsciiChar, AsciiStr};

use super::search::is_separator;
use crate::block::plain_length;
use crate::notation::CharacterSet;

/// The first `length` bytes of a piece of input, which are known to be ASCII.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ShortAscii<'a, const N: usize> {
    pub(super) head: &'a [u8; N],
    pub(super) length: usize,
}

impl<const N: usize> ShortAscii<'_, N> {
    /// Calls `read` with them. All `N` bytes are converted, since a fixed length takes no loop.
    #[inline(always)]
    pub(crate) fn with<T>(self, read: impl FnOnce(&str) -> T) -> T {
        let mut characters = [AsciiChar::Null; N];
        for (character, byte) in characters.iter_mut().zip(self.head) {
            *character = AsciiChar::from_ascii(byte & 0x7F).unwrap_or(AsciiChar::Null);
        }
        read(<&AsciiStr>::from(&characters[..self.length]).as_str())
    }
}

/// `bytes` as text, if they are ASCII.
#[inline]
pub(super) fn ascii(bytes: &[u8]) -> Option<&str> {
    AsciiStr::from_ascii(bytes).ok().map(AsciiStr::as_str)
}

/// Passes the value that `rest` begins with, and gives its text and how many characters that has.
/// `None` for a value that is faulty or may earn a warning.
#[inline(always)]
pub(super) fn any_text<'a: 's, 's>(
    rest: &mut &'a [u8],
    set: CharacterSet,
    scratch: &'s mut String,
) -> Option<(&'s str, usize)> {
    let first = stretch(rest)?;
    if is_separator(*rest.first()?) {
        return Some((first, first.len()));
    }
    let characters = piece_together(first, rest, set, scratch)?;
    Some((scratch, characters))
}

/// The same, but it always puts the text into `scratch`.
pub(super) fn spell_out(rest: &mut &[u8], set: CharacterSet, scratch: &mut String) -> Option<()> {
    piece_together(stretch(rest)?, rest, set, scratch).map(drop)
}

/// Passes plain bytes. The first may be a released one, so a telephone number is one stretch.
#[inline(always)]
fn stretch<'a>(rest: &mut &'a [u8]) -> Option<&'a str> {
    let (text, released) = match **rest {
        [b'?', next, ..] if is_separator(next) || next == b'?' => (&rest[1..], 1),
        [b'?', ..] => return None,
        _ => (*rest, 0),
    };
    let stretch;
    (stretch, *rest) = text.split_at_checked(released + plain_length(&text[released..]))?;
    ascii(stretch)
}

#[inline(never)]
fn piece_together(
    first: &str,
    rest: &mut &[u8],
    set: CharacterSet,
    scratch: &mut String,
) -> Option<usize> {
    first.clone_into(scratch);
    let mut characters = first.len();
    while !is_separator(*rest.first()?) {
        if rest[0] != b'?' {
            scratch.push(next_character(rest, set).filter(|it| !it.is_control())?);
            characters += 1;
        }
        let next = stretch(rest)?;
        scratch.push_str(next);
        characters += next.len();
    }
    Some(characters)
}

#[inline]
fn next_character(rest: &mut &[u8], set: CharacterSet) -> Option<char> {
    match **rest {
        [first @ 0x80..=0xFF, ..] if set.is_utf8() => {
            str::from_utf8(rest.split_off(..first.leading_ones() as usize)?).ok()?.chars().next()
        }
        // This may be UTF-8 in disguise.
        [0x80..=0xFF, 0x80..0xC0, ..] => None,
        _ => set.character_of(*rest.split_off_first()?),
    }
}
