//! Appends values a word at a time. They are so short that a call to `memcpy` would cost most.

use wide::u8x16;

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
        let (first, last) = ends::<N>(text)?;
        let mut block = [b' '; 16];
        block[..2 * N].copy_from_slice([first, last].as_flattened());
        let is_plain = is_plain_block(block);
        if is_plain {
            append_ends(bytes, first, last, text.len());
        }
        Some(is_plain)
    }

    short::<8>(bytes, text).or_else(|| short::<4>(bytes, text)).unwrap_or_else(|| {
        let is_plain = match text.last_chunk() {
            Some(last) => text.as_chunks().0.iter().chain([last]).all(|it| is_plain_block(*it)),
            None => text.iter().all(|byte| is_plain(*byte)),
        };
        if is_plain {
            bytes.extend_from_slice(text);
        }
        is_plain
    })
}

/// How many plain bytes `text` begins with.
pub(super) fn plain_prefix(text: &str) -> usize {
    text.bytes().take_while(|byte| is_plain(*byte)).count()
}

/// Whether it is printable ASCII that needs no release character.
#[inline]
fn is_plain(byte: u8) -> bool {
    matches!(byte, b' '..=b'~') && !matches!(byte, b':' | b'+' | b'\'' | b'?')
}

#[inline]
fn is_plain_block(block: [u8; 16]) -> bool {
    let bytes = u8x16::from_array(block);
    let is = |byte: u8| bytes.simd_eq(u8x16::splat(byte));
    let printable = bytes.max(u8x16::splat(b' ')).min(u8x16::splat(b'~')).simd_eq(bytes);
    (printable & !(is(b':') | is(b'+') | is(b'\'') | is(b'?'))).all()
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
                let (mut text, mut bytes) = (text.clone(), Vec::new());
                text[place] = byte;
                let expected = (32..127).contains(&byte) && !b":+'?".contains(&byte);
                assert_eq!(append_plain(&mut bytes, &text), expected, "{text:?}");
                assert_eq!(bytes, if expected { text } else { Vec::new() });
            }
        }
    }
}
