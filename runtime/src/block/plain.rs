//! *Plain* bytes are printable ASCII that surely ends no value and needs no release character. So
//! that the test is quick, some signs count as not plain.

use super::{Block, LANES};

/// A bit for each byte that is not plain.
#[inline]
pub(crate) fn others_than_plain(block: &[u8; LANES]) -> u32 {
    let block = Block::new(block);
    let is_in_range = block.within(b',', b'~').or(block.is(b' '));
    // This takes in the colon too.
    let is_service = block.or(Block::filled(5)).is(b'?');
    is_in_range.equals(is_service).high_bits()
}

/// How many plain bytes `bytes` begin with.
#[inline]
pub(crate) fn plain_length(bytes: &[u8]) -> usize {
    let mut rest = bytes;
    while let Some((block, more)) = rest.split_first_chunk() {
        let others = others_than_plain(block);
        if others != 0 {
            return bytes.len() - rest.len() + others.trailing_zeros() as usize;
        }
        rest = more;
    }
    match bytes.last_chunk() {
        Some(last) => {
            bytes.len() - LANES + (others_than_plain(last) as u16).trailing_zeros() as usize
        }
        None => in_less_than_a_block(bytes),
    }
}

#[inline(never)]
fn in_less_than_a_block(bytes: &[u8]) -> usize {
    let mut block = [0; LANES];
    block[..bytes.len()].copy_from_slice(bytes);
    others_than_plain(&block).trailing_zeros() as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_service_or_control_character_is_plain_at_any_place() {
        for (length, byte) in (1..40).flat_map(|length| (0..=u8::MAX).map(move |it| (length, it))) {
            let may_be_plain = (32..127).contains(&byte) && !b":+'?".contains(&byte);
            let must_be_plain = byte.is_ascii_alphanumeric() || b" ,-./@_".contains(&byte);
            for at in 0..length {
                let mut bytes = vec![b'a'; length];
                bytes[at] = byte;
                let found = plain_length(&bytes);
                assert!(
                    found == at && !must_be_plain || found == length && may_be_plain,
                    "{bytes:?}"
                );
            }
        }
    }
}
