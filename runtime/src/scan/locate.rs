//! Finds values in a shadow. A value that the shadow ends in counts as absent.

use std::ops::Range;

use wide::u8x16;

use super::{Block, CARE, LANES};

/// The same index, since `Source` keeps its window below 4 GiB. Saying so spares each check that
/// a sum overflows.
#[inline]
pub(super) fn narrow(index: usize) -> usize {
    index as u32 as usize
}

/// `length` bytes from `at` on.
#[inline]
pub(crate) fn bytes_at(shadow: &str, at: usize, length: usize) -> Option<&[u8]> {
    let at = narrow(at);
    shadow.as_bytes().get(at..at + length)
}

/// How many bytes stand before the first separator or terminator.
#[inline]
pub(crate) fn value_length(shadow: &[u8]) -> Option<usize> {
    shadow.iter().position(|byte| matches!(byte, b':' | b'+' | b'\''))
}

/// How many bytes stand before the first separator, terminator or byte that needs care.
#[inline]
pub(crate) fn plain_length(shadow: &[u8]) -> usize {
    length_before(shadow, [b':', b'+', b'\'', CARE])
}

/// As [`plain_length`], but across components.
#[inline]
pub(crate) fn plain_element_length(shadow: &[u8]) -> usize {
    length_before(shadow, [b'+', b'\'', CARE])
}

#[inline]
fn length_before<const N: usize>(shadow: &[u8], stops: [u8; N]) -> usize {
    let mut rest = shadow;
    while let Some((block, more)) = rest.split_first_chunk() {
        let found = lanes_with(block, stops);
        if found != 0 {
            return shadow.len() - rest.len() + found.trailing_zeros() as usize;
        }
        rest = more;
    }
    shadow.len() - rest.len()
}

/// A bit for each byte of `block` that is one of `wanted`.
#[inline]
pub(super) fn lanes_with<const N: usize>(block: &Block, wanted: [u8; N]) -> u32 {
    let is = |byte| u8x16::from_array(*block).simd_eq(u8x16::splat(byte));
    wanted.into_iter().fold(u8x16::splat(0), |found, byte| found | is(byte)).to_bitmask()
}

/// The index of the next terminator.
pub(crate) fn terminator_from(shadow: &str, from: usize) -> Option<usize> {
    shadow[from..].find('\'').map(|distance| from + distance)
}

/// A slot's shadow, which is empty if the segment at `start` stops short of it.
#[inline(always)]
pub(crate) fn peek_slot<'a>(
    shadow: &'a str,
    start: usize,
    element: u16,
    component: u16,
) -> &'a [u8] {
    let short_value = |block: &'a Block| {
        block.get(..lanes_with(block, [b':', b'+', b'\'']).trailing_zeros() as usize)
    };
    (leading_block(shadow, start, element, component).and_then(short_value))
        .unwrap_or_else(|| later_value_at(shadow.as_bytes(), start, element, component))
}

#[inline(never)]
fn later_value_at(shadow: &[u8], start: usize, element: u16, component: u16) -> &[u8] {
    let segment = &shadow[start..];
    &segment[slot_in_first_block(segment, element, component)
        .unwrap_or_else(|| find_slot(segment, element, component))]
}

/// The block at a slot that only separators stand before, as with most qualifiers.
#[inline(always)]
fn leading_block(shadow: &str, start: usize, element: u16, component: u16) -> Option<&Block> {
    const SEPARATORS: &[u8] = b"++++::::";
    let (pluses, colons) = (usize::from(element) - 1, usize::from(component) - 1);
    let lead = SEPARATORS.get(4usize.checked_sub(pluses)?..4 + colons)?;
    bytes_at(shadow, start, 2 * LANES)?[3..].strip_prefix(lead)?.first_chunk()
}

/// As `find_slot`, by bit operations on the first block.
#[inline]
fn slot_in_first_block(segment: &[u8], element: u16, component: u16) -> Option<Range<usize>> {
    let block = u8x16::from_array(*segment.first_chunk()?);
    let bits = |byte: u8| block.simd_eq(u8x16::splat(byte)).to_bitmask();
    let (colons, terminators) = (bits(b':'), bits(b'\''));
    let mut pluses = bits(b'+') & (terminators ^ terminators.wrapping_sub(1));
    let stops = pluses | colons | terminators;
    for _ in 2..element {
        pluses &= pluses.wrapping_sub(1);
    }
    if pluses == 0 {
        return (terminators != 0).then_some(0..0);
    }
    let stop_from =
        |from: u32| (stops >> from != 0).then(|| from + (stops >> from).trailing_zeros());
    let mut from = pluses.trailing_zeros() + 1;
    for _ in 1..component {
        let stop = stop_from(from)?;
        if colons >> stop & 1 == 0 {
            return Some(0..0);
        }
        from = stop + 1;
    }
    Some(from as usize..stop_from(from)? as usize)
}

/// Where a slot lies; for one that the segment lacks, the empty range where it would.
#[inline(never)]
pub(crate) fn find_slot(segment: &[u8], element: u16, component: u16) -> Range<usize> {
    let wanted = (usize::from(element), usize::from(component));
    let mut end = 0;
    for (place, range) in values_of(segment) {
        if place == wanted {
            return range;
        } else if place > wanted {
            break;
        }
        end = range.end;
    }
    end..end
}

/// The element, component and range of each value, empty ones and the tag included.
pub(crate) fn values_of(segment: &[u8]) -> impl Iterator<Item = ((usize, usize), Range<usize>)> {
    let mut next = Some(((1, 1), 0));
    std::iter::from_fn(move || {
        let ((element, component), from) = next?;
        let end = from + value_length(&segment[from..])?;
        next = match segment[end] {
            b':' => Some(((element, component + 1), end + 1)),
            b'+' => Some(((element + 1, 1), end + 1)),
            _ => None,
        };
        Some(((element, component), from..end))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn peeking_agrees_with_splitting() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..3000 {
            let body: String = (0..random.usize(..24))
                .map(|_| random.choice(['+', '+', ':', ':', 'a', 'b', 'c']).unwrap())
                .collect();
            let (segment, shadow) =
                (format!("TAG{body}"), format!("TAG{body}'XYZ+1:2+3'{}", "?".repeat(32)));
            for (element, component) in (2..6).flat_map(|e| (1..5).map(move |c| (e, c))) {
                let expected = (segment.split('+').nth(usize::from(element) - 1))
                    .and_then(|element| element.split(':').nth(usize::from(component) - 1));
                let found = peek_slot(&shadow, 0, element, component);
                assert_eq!(
                    found,
                    expected.unwrap_or("").as_bytes(),
                    "{segment} {element}:{component}"
                );
            }
        }
    }
}
