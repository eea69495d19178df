//! Appends values a word at a time. They are so short that a call to `memcpy` would cost most.

use crate::block::{LANES, others_than_plain, plain_length};

/// Appends `length` bytes as two pieces of a fixed length, which may overlap.
#[inline(always)]
fn append_ends<const N: usize>(bytes: &mut Vec<u8>, first: [u8; N], last: [u8; N], length: usize) {
    let start = bytes.len();
    bytes.extend_from_slice([first, first].as_flattened());
    bytes.truncate(start + length);
    if let Some(end) = bytes.last_chunk_mut() {
        *end = last;
    }
}

#[inline(always)]
fn ends<const N: usize>(value: &[u8]) -> Option<([u8; N], [u8; N])> {
    Some((*value.first_chunk()?, *value.last_chunk()?)).filter(|_| value.len() <= 2 * N)
}

#[inline]
pub(super) fn append_short(bytes: &mut Vec<u8>, value: &[u8]) {
    if let Some((first, last)) = ends::<2>(value) {
        append_ends(bytes, first, last, value.len());
    } else if let Some((first, last)) = ends::<4>(value) {
        append_ends(bytes, first, last, value.len());
    } else if let Some((first, last)) = ends::<8>(value) {
        append_ends(bytes, first, last, value.len());
    } else if let [byte] = value {
        bytes.push(*byte);
    } else {
        bytes.extend_from_slice(value);
    }
}

/// Appends `text` if all of it is plain, and says whether it was.
#[inline(never)]
pub(super) fn append_plain(bytes: &mut Vec<u8>, text: &[u8]) -> bool {
    #[inline(always)]
    fn short<const N: usize>(
        bytes: &mut Vec<u8>,
        first: [u8; N],
        last: [u8; N],
        length: usize,
    ) -> bool {
        let mut block = [b' '; LANES];
        block[..2 * N].copy_from_slice([first, last].as_flattened());
        let is_plain = others_than_plain(&block) == 0;
        if is_plain {
            append_ends(bytes, first, last, length);
        }
        is_plain
    }

    // With room to spare it makes no call, and so saves no registers.
    if bytes.capacity() - bytes.len() < LANES {
        append_any_plain(bytes, text)
    } else if let Some((first, last)) = ends::<8>(text) {
        short(bytes, first, last, text.len())
    } else if let Some((first, last)) = ends::<4>(text) {
        short(bytes, first, last, text.len())
    } else if let Some((first, last)) = ends::<2>(text) {
        short(bytes, first, last, text.len())
    } else {
        append_any_plain(bytes, text)
    }
}

#[inline(never)]
fn append_any_plain(bytes: &mut Vec<u8>, text: &[u8]) -> bool {
    let is_plain = plain_length(text) == text.len();
    if is_plain {
        bytes.extend_from_slice(text);
    }
    is_plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_is_copied_and_every_byte_is_looked_at() {
        for length in 0..50 {
            let text: Vec<u8> = (b'A'..).take(length).collect();
            let (mut short, mut plain) = (b"+".to_vec(), b"+".to_vec());
            append_short(&mut short, &text);
            assert!(append_plain(&mut plain, &text));
            assert_eq!([&short[1..], &plain[1..]], [&text, &text]);
            for (place, byte) in (0..length).flat_map(|it| (0..=255).map(move |byte| (it, byte))) {
                let (mut text, mut bytes) = (text.clone(), Vec::with_capacity(place));
                text[place] = byte;
                let expected = matches!(byte, b' ' | b','..=b'~') && !b":;>?".contains(&byte);
                assert_eq!(plain_length(&text), if expected { length } else { place });
                assert_eq!(append_plain(&mut bytes, &text), expected, "{text:?}");
                assert_eq!(bytes, if expected { text } else { Vec::new() });
            }
        }
    }
}
