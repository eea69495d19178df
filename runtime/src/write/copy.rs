//! Appends values a word at a time. They are so short that a call to `memcpy` would cost most.

use crate::block::{Block, LANES};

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
    fn short<const N: usize>(bytes: &mut Vec<u8>, text: &[u8]) -> Option<bool> {
        // With room to spare it makes no call, and so saves no registers.
        let (first, last) = ends::<N>(text).filter(|_| bytes.capacity() - bytes.len() >= 2 * N)?;
        let mut block = [b' '; 16];
        block[..2 * N].copy_from_slice([first, last].as_flattened());
        let is_plain = others_than_plain(&block) == 0;
        if is_plain {
            append_ends(bytes, first, last, text.len());
        }
        Some(is_plain)
    }

    let short = short::<8>(bytes, text).or_else(|| short::<4>(bytes, text));
    short.unwrap_or_else(|| append_any_plain(bytes, text))
}

#[inline(never)]
fn append_any_plain(bytes: &mut Vec<u8>, text: &[u8]) -> bool {
    let is_plain = plain_prefix(text) == text.len();
    if is_plain {
        bytes.extend_from_slice(text);
    }
    is_plain
}

/// How many plain bytes `text` begins with.
#[inline]
pub(super) fn plain_prefix(text: &[u8]) -> usize {
    let mut length = 0;
    while let Some(block) = text[length..].first_chunk() {
        match others_than_plain(block) {
            0 => length += LANES,
            others => return length + others.trailing_zeros() as usize,
        }
    }
    match text.last_chunk().map(others_than_plain) {
        Some(0) => text.len(),
        Some(others) => text.len() - LANES + others.trailing_zeros() as usize,
        None => text.iter().take_while(|byte| is_plain(**byte)).count(),
    }
}

/// Whether it is printable ASCII that needs no release character.
#[inline]
fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b':' | b'+' | b'\'' | b'?')
}

/// A bit for each byte that is not plain.
#[inline]
fn others_than_plain(block: &[u8; LANES]) -> u32 {
    let block = Block::new(block);
    let is_service = block.is(b':').or(block.is(b'+')).or(block.is(b'\'')).or(block.is(b'?'));
    block.within(b' ', b'~').is(0).or(is_service).high_bits()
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
                let expected = (32..127).contains(&byte) && !b":+'?".contains(&byte);
                assert_eq!(append_plain(&mut bytes, &text), expected, "{text:?}");
                assert_eq!(plain_prefix(&text), if expected { length } else { place });
                assert_eq!(bytes, if expected { text } else { Vec::new() });
            }
        }
    }
}
