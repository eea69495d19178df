//! Finds values in a shadow. Each function gets a segment whose terminator is there.

use std::ops::Range;

use wide::u8x16;

use super::{CARE, LANES};

/// How many bytes stand before the first separator, terminator or byte that needs care.
#[inline]
pub(crate) fn plain_length(shadow: &[u8]) -> usize {
    let mut length = 0;
    while let Some(block) = shadow[length..].first_chunk::<LANES>() {
        let is = |byte: u8| u8x16::from_array(*block).simd_eq(u8x16::splat(byte));
        let stops = (is(b':') | is(b'+') | is(b'\'') | is(CARE)).to_bitmask();
        if stops != 0 {
            return length + stops.trailing_zeros() as usize;
        }
        length += LANES;
    }
    length
}

/// The index of the next terminator.
pub(crate) fn terminator_from(shadow: &str, from: usize) -> Option<usize> {
    shadow[from..].find('\'').map(|distance| from + distance)
}

/// A slot's shadow, which is empty if the segment stops short of it.
#[inline(always)]
pub(crate) fn peek_slot(segment: &[u8], element: u16, component: u16) -> &[u8] {
    &segment[slot_in_first_block(segment, element, component)
        .unwrap_or_else(|| find_slot(segment, element, component))]
}

/// With constant arguments this is a few bit operations, and no loop.
#[inline(always)]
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
        let end = from + segment[from..].iter().position(|it| matches!(it, b':' | b'+' | b'\''))?;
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
            let (segment, shadow) = (format!("TAG{body}"), format!("TAG{body}'XYZ+1:2+3'????????"));
            for (element, component) in (2..6).flat_map(|e| (1..5).map(move |c| (e, c))) {
                let expected = (segment.split('+').nth(usize::from(element) - 1))
                    .and_then(|element| element.split(':').nth(usize::from(component) - 1));
                let found = peek_slot(shadow.as_bytes(), element, component);
                assert_eq!(
                    found,
                    expected.unwrap_or("").as_bytes(),
                    "{segment} {element}:{component}"
                );
            }
        }
    }
}
