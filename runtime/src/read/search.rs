//! Finds values in the default form.

use std::ops::Range;

use crate::block::{Block, LANES};

/// The most bytes that a `Text` keeps without allocating.
const SHORT_TEXT: usize = size_of::<String>();

#[inline]
pub(crate) fn is_separator(byte: u8) -> bool {
    // A table takes fewer steps than three comparisons.
    const TABLE: [bool; 256] = {
        let mut table = [false; 256];
        [table[b':' as usize], table[b'+' as usize], table[b'\'' as usize]] = [true; 3];
        table
    };
    TABLE[usize::from(byte)]
}

/// Whether it is printable ASCII that surely ends no value and releases nothing. Two ranges and the
/// space are quick to test, so some signs count as not plain.
#[inline]
pub(super) fn is_plain(byte: u8) -> bool {
    matches!(byte, b' ' | b','..=b'9' | b'@'..=b'~')
}

/// How many plain bytes `bytes` begin with.
#[inline]
pub(super) fn plain_length(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let Some((block, more)) = rest.split_first_chunk() {
        let others = others_than_plain(block);
        if others != 0 {
            return bytes.len() - rest.len() + others.trailing_zeros() as usize;
        }
        rest = more;
    }
    bytes.len() - rest.len() + rest.iter().take_while(|byte| is_plain(**byte)).count()
}

/// A bit for each byte that is not plain.
#[inline]
fn others_than_plain(block: &[u8; LANES]) -> u32 {
    let block = Block::new(block);
    block.within(b',', b'9').or(block.within(b'@', b'~')).or(block.is(b' ')).high_bits() ^ 0xFFFF
}

/// The length of the value that `bytes` begin with, if it is plain and ends within two blocks.
#[inline]
pub(super) fn short_text(bytes: &[u8]) -> Option<usize> {
    let length = match others_than_plain(bytes.first_chunk()?) {
        0 => LANES + others_than_plain(bytes[LANES..].first_chunk()?).trailing_zeros() as usize,
        others => others.trailing_zeros() as usize,
    };
    (length <= SHORT_TEXT && is_separator(*bytes.get(length)?)).then_some(length)
}

/// The length of the value that `block` begins with and the count of its digits, if it is a number
/// without a sign that ends inside the block.
#[inline]
pub(super) fn short_number(block: &[u8; LANES], mark: u8) -> Option<(usize, usize)> {
    let others = !Block::new(block).within(b'0', b'9').high_bits();
    let whole = others.trailing_zeros() as usize;
    let after = *block.get(whole).filter(|_| whole > 0)?;
    if is_separator(after) {
        return Some((whole, whole));
    }
    let length = (others & (others - 1)).trailing_zeros() as usize;
    (after == mark && length > whole + 1 && is_separator(*block.get(length)?))
        .then_some((length, length - 1))
}

/// How many bytes stand before the first separator that is not released.
#[inline]
pub(super) fn value_length(bytes: &[u8]) -> usize {
    let mut at = 0;
    while bytes.get(at).is_some_and(|byte| !is_separator(*byte)) {
        at += 1 + usize::from(bytes[at] == b'?');
    }
    at.min(bytes.len())
}

/// The length of the value that `bytes` begin with, if it has at most four bytes and releases
/// nothing, as most codes do. So short a search is quicker byte by byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn short_length(bytes: &[u8; 5]) -> Option<usize> {
    let length = bytes.iter().position(|byte| is_separator(*byte))?;
    (length == 0 || bytes[length - 1] != b'?').then_some(length)
}

/// The element, component and range of each value of the segment that `bytes` begin with, empty
/// ones and the tag included.
#[inline]
pub(crate) fn values_of(bytes: &[u8]) -> impl Iterator<Item = ((usize, usize), Range<usize>)> {
    let mut next = Some(((1, 1), 0));
    std::iter::from_fn(move || {
        let ((element, component), from) = next?;
        let end = from + value_length(&bytes[from..]);
        next = match bytes.get(end) {
            Some(b':') => Some(((element, component + 1), end + 1)),
            Some(b'+') => Some(((element + 1, 1), end + 1)),
            _ => None,
        };
        Some(((element, component), from..end))
    })
}

/// Whether `value` is `code` with release characters.
#[inline]
pub(crate) fn is_spelled(value: &[u8], code: &str) -> bool {
    let mut rest = value;
    code.bytes().all(|byte| {
        let is_released = is_separator(byte) || byte == b'?';
        (!is_released || rest.split_off_first() == Some(&b'?'))
            && rest.split_off_first() == Some(&byte)
    }) && rest.is_empty()
}

/// A value of any characters.
#[derive(Debug, Clone, Copy)]
pub(crate) struct AnyText<'a> {
    /// Its text, unless that has been put into the scratch buffer.
    pub(crate) in_place: Option<&'a str>,
    pub(crate) characters: usize,
    /// What follows it.
    pub(crate) rest: &'a str,
}

/// Reads the value that `text` begins with. `None` for a needless release character or a control
/// character.
pub(crate) fn any_text<'a>(text: &'a str, scratch: &mut String) -> Option<AnyText<'a>> {
    // A telephone number releases its first character alone, and so can stay in place.
    let (text, mut at) = if text.starts_with("?+") { (&text[1..], 1) } else { (text, 0) };
    let (bytes, mut copied, mut uncounted) = (text.as_bytes(), 0, 0);
    scratch.clear();
    loop {
        at += plain_length(&bytes[at..]);
        match bytes[at..] {
            [] | [b':' | b'+' | b'\'', ..] => break,
            [b'?', b':' | b'+' | b'\'' | b'?', ..] => {
                scratch.push_str(&text[copied..at]);
                (copied, uncounted) = (at + 1, uncounted + 1);
                at += 2;
            }
            [b'?' | ..b' ' | 0x7F, ..] | [0xC2, ..0xA0, ..] => return None,
            [first, ..] => {
                let further = first.leading_ones().saturating_sub(1) as usize;
                (at, uncounted) = (at + 1 + further, uncounted + further);
            }
        }
    }
    let (value, rest) = text.split_at(at);
    if copied > 0 {
        scratch.push_str(&value[copied..]);
    }
    Some(AnyText { in_place: (copied == 0).then_some(value), characters: at - uncounted, rest })
}

#[cfg(test)]
mod tests {
    use edimig_syntax::count_digits;

    use super::*;

    #[test]
    fn a_short_number_is_one_by_the_rules() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..20_000 {
            let digits = b"0123456789012345678909090909..,-/?a";
            let value: String = (0..random.usize(..20))
                .map(|_| char::from(*random.choice(digits).unwrap()))
                .collect();
            let text = format!("{value}:12.5'{}", "?".repeat(32));
            let found = short_number(text.as_bytes().first_chunk().unwrap(), b'.');
            let expected = count_digits(&value, b'.').ok().map(|digits| (value.len(), digits));
            let may_pass = value.starts_with('-') || value.len() >= LANES;
            assert!(found == expected || may_pass && found.is_none(), "{value}: {found:?}");
        }
    }

    #[test]
    fn no_service_or_control_character_is_plain_at_any_place() {
        for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..40).map(move |at| (byte, at))) {
            let mut bytes = [b'a'; 40];
            bytes[at] = byte;
            assert_eq!(plain_length(&bytes), if is_plain(byte) { 40 } else { at }, "{byte}");
            assert!(!is_plain(byte) || (32..127).contains(&byte) && !b":+'?".contains(&byte));
        }
    }
}
