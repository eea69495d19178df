//! Finds values in the default form.

use std::num::NonZero;
use std::ops::Range;

use crate::block::{Block, LANES, others_than_plain};

/// The most bytes that a `Text` keeps without allocating.
pub(super) const SHORT_TEXT: usize = size_of::<String>();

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

/// How many plain bytes `bytes` begin with, if that is at most [`SHORT_TEXT`].
#[inline]
pub(super) fn short_plain_length(bytes: &[u8; 2 * LANES]) -> Option<usize> {
    let length = match others_than_plain(bytes.first_chunk()?) {
        0 => LANES + others_than_plain(bytes.last_chunk()?).trailing_zeros() as usize,
        others => others.trailing_zeros() as usize,
    };
    (length <= SHORT_TEXT).then_some(length)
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

/// The index of the first separator, released or not.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn first_separator(head: [u8; 8]) -> Option<usize> {
    let block = Block::new(&u128::from(u64::from_le_bytes(head)).to_le_bytes());
    let separators = block.is(b':').or(block.is(b'+')).or(block.is(b'\'')).high_bits() as u8;
    NonZero::new(separators).map(|it| it.trailing_zeros() as usize)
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
}
