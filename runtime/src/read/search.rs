//! Finds values in the default form.

use std::borrow::Cow;
use std::ops::Range;

use wide::u8x16;

/// How many bytes are compared at once.
pub(super) const LANES: usize = 16;

pub(super) type Block = [u8; LANES];

#[inline]
pub(super) fn is_separator(byte: u8) -> bool {
    matches!(byte, b':' | b'+' | b'\'')
}

/// How many bytes of `block` are printable ASCII that ends no value and releases nothing.
#[inline]
pub(super) fn plain_lanes(block: &Block) -> usize {
    let bytes = u8x16::from_array(*block);
    let is = |byte| bytes.simd_eq(u8x16::splat(byte));
    let place = bytes - u8x16::splat(b' ');
    let printable = place.min(u8x16::splat(b'~' - b' ')).simd_eq(place);
    let plain = printable & !(is(b':') | is(b'+') | is(b'\'') | is(b'?'));
    plain.to_bitmask().trailing_ones() as usize
}

/// The length of the value that `block` begins with and the count of its digits, if it seems to be
/// a number without a sign. The caller checks that the value ends there.
#[inline]
pub(super) fn number_lanes(block: &Block, mark: u8) -> Option<(usize, usize)> {
    let values = u8x16::from_array(*block) - u8x16::splat(b'0');
    let others = !values.min(u8x16::splat(9)).simd_eq(values).to_bitmask();
    match others.trailing_zeros() as usize {
        0 => None,
        whole if *block.get(whole)? == mark => {
            let length = (others & (others - 1)).trailing_zeros() as usize;
            (length > whole + 1).then_some((length, length - 1))
        }
        whole => Some((whole, whole)),
    }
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

/// The text of `value`; `None` for a needless release character or a control character.
pub(crate) fn without_releases(value: &str) -> Option<Cow<'_, str>> {
    if !value.contains(|it: char| it == '?' || it.is_control()) {
        return Some(value.into());
    }
    let mut text = String::with_capacity(value.len());
    append_without_releases(value, &mut text)?;
    Some(text.into())
}

pub(super) fn append_without_releases(value: &str, text: &mut String) -> Option<()> {
    let mut characters = value.chars();
    while let Some(character) = characters.next() {
        text.push(match character {
            '?' => characters.next().filter(|it| matches!(it, ':' | '+' | '\'' | '?'))?,
            _ if character.is_control() => return None,
            _ => character,
        });
    }
    Some(())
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
            let found = number_lanes(text.as_bytes().first_chunk().unwrap(), b'.')
                .filter(|(length, _)| is_separator(text.as_bytes()[*length]));
            let expected = count_digits(&value, b'.').ok().map(|digits| (value.len(), digits));
            let may_pass = value.starts_with('-') || value.len() >= LANES;
            assert!(found == expected || may_pass && found.is_none(), "{value}: {found:?}");
        }
    }

    #[test]
    fn only_printable_text_without_service_characters_is_plain() {
        for byte in 0..=u8::MAX {
            let mut block = [b'a'; LANES];
            block[5] = byte;
            let is_plain = (32..127).contains(&byte) && !b":+'?".contains(&byte);
            assert_eq!(plain_lanes(&block), if is_plain { LANES } else { 5 }, "{byte}");
        }
    }
}
