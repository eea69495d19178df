//! The SIMD scanner, and the plain one that is its oracle.

use wide::u8x16;

use super::{CARE, LANES};
use crate::notation::Notation;

/// Makes the shadow of a stream, a piece at a time.
#[derive(Debug, Clone)]
pub(super) struct Scanner {
    notation: Notation,
    /// Whether the last piece ended in a release character.
    next_is_released: bool,
}

impl Scanner {
    pub(super) fn new(notation: Notation) -> Self {
        Self { notation, next_is_released: false }
    }

    /// Fills `shadow`, which is as long as `raw`.
    pub(super) fn scan(&mut self, raw: &[u8], shadow: &mut [u8]) {
        if self.notation.character_set.is_narrow() {
            self.scan_plainly(raw, shadow);
        } else if self.notation.has_default_separators() {
            self.scan_pairs(raw, shadow);
        } else {
            self.scan_blocks(raw, shadow);
        }
    }

    fn scan_plainly(&mut self, raw: &[u8], shadow: &mut [u8]) {
        let notation = &self.notation;
        for (&byte, shade) in raw.iter().zip(shadow) {
            let is_released = self.next_is_released;
            self.next_is_released = !is_released && Some(byte) == notation.release;
            *shade = match byte {
                _ if is_released => CARE,
                _ if byte == notation.component => b':',
                _ if byte == notation.element => b'+',
                _ if byte == notation.terminator => b'\'',
                b':' | b'+' | b'\'' | 0x80.. => CARE,
                _ if notation.is_service(byte) => CARE,
                _ if notation.character_set.contains(byte.into()) => byte,
                _ => CARE,
            };
        }
    }

    /// With the default separators, a byte is its own shadow unless it is unprintable or follows a
    /// `?`. That takes no branch on the input, but is wrong after `??`.
    fn scan_pairs(&mut self, raw: &[u8], shadow: &mut [u8]) {
        let ([first, later @ ..], [first_shade, later_shades @ ..]) = (raw, &mut *shadow) else {
            return;
        };
        let was_released = self.next_is_released;
        self.scan_plainly(&[*first], std::slice::from_mut(first_shade));
        let (blocks, raw_rest) = later.as_chunks::<LANES>();
        let (shades, shadow_rest) = later_shades.as_chunks_mut::<LANES>();
        let care = u8x16::splat(CARE);
        let mut doubles = u8x16::splat(0);
        for ((block, before), shade) in blocks.iter().zip(raw.as_chunks().0).zip(shades) {
            let bytes = u8x16::from_array(*block);
            let released = u8x16::from_array(*before).simd_eq(care);
            let place = bytes - u8x16::splat(b' ');
            let printable = place.min(u8x16::splat(b'~' - b' ')).simd_eq(place);
            doubles |= released & bytes.simd_eq(care);
            *shade = (((bytes ^ care) & printable & !released) ^ care).to_array();
        }
        if doubles.any() || was_released && *first == CARE {
            self.next_is_released = was_released;
            return self.scan_blocks(raw, shadow);
        }
        self.next_is_released = raw[blocks.len() * LANES] == CARE;
        self.scan_plainly(raw_rest, shadow_rest);
    }

    fn scan_blocks(&mut self, raw: &[u8], shadow: &mut [u8]) {
        let Notation { component, element, terminator, release, repetition, .. } = self.notation;
        let (blocks, raw_rest) = raw.as_chunks::<LANES>();
        let (shades, shadow_rest) = shadow.as_chunks_mut::<LANES>();
        let release_bits = if release.is_some() { u32::MAX } else { 0 };
        let mut carry = u32::from(self.next_is_released);
        for (block, shade) in blocks.iter().zip(shades) {
            let bytes = u8x16::from_array(*block);
            let is = |byte: u8| bytes.simd_eq(u8x16::splat(byte));
            let printable = bytes.max(u8x16::splat(b' ')).min(u8x16::splat(b'~')).simd_eq(bytes);
            let releases = is(release.unwrap_or(CARE));
            let mut mapped = printable.select(bytes, u8x16::splat(CARE));
            let care = is(b':') | is(b'+') | is(b'\'') | is(repetition.unwrap_or(CARE));
            mapped = (care | releases).select(u8x16::splat(CARE), mapped);
            for (own, default) in [(component, b':'), (element, b'+'), (terminator, b'\'')] {
                mapped = is(own).select(u8x16::splat(default), mapped);
            }
            *shade = mapped.to_array();

            // Bit n says that byte n follows a release character, which may be released itself.
            let mut released = (releases.to_bitmask() & release_bits) << 1 | carry;
            carry = 0;
            while released != 0 {
                let lane = released.trailing_zeros();
                match shade.get_mut(lane as usize) {
                    Some(byte) => *byte = CARE,
                    None => carry = 1,
                }
                released &= !(0b11 << lane);
            }
        }
        self.next_is_released = carry != 0;
        self.scan_plainly(raw_rest, shadow_rest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CharacterSet, SyntaxVersion};

    fn scanner(una: &str, version: SyntaxVersion) -> Scanner {
        Scanner::new(Notation::new(Some(una.parse().unwrap()), CharacterSet::Unoc, version))
    }

    #[test]
    fn the_shadow_shows_default_separators_and_marks_the_rest() {
        let raw = b"NAD*a=b\\*c\\\\*d+e\xFC\n~UNS*S~";
        let mut shadow = vec![0; raw.len()];
        scanner("=*.\\ ~", SyntaxVersion::V3).scan(raw, &mut shadow);
        assert_eq!(shadow, b"NAD+a:b??c??+d?e??'UNS+S'");
    }

    #[test]
    fn both_scanners_agree_wherever_the_input_is_cut() {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet = b"????\\\\:+'*~=|\n\r\0\x7F\x80\xFC aZ9.,";
        for una in [":+.? '", ":+.?*'", "=*.\\ ~", "+:,'|\n", ":+.  '", "?|.\u{FC}*\r"] {
            for version in [SyntaxVersion::V3, SyntaxVersion::V4] {
                for _ in 0..400 {
                    // Some inputs have long runs of plain text.
                    let spacing = 1 << random.u8(..7);
                    let raw: Vec<u8> = (0..random.usize(..300))
                        .map(|_| {
                            if random.u8(..spacing) == 0 {
                                *random.choice(alphabet).unwrap()
                            } else {
                                b'a'
                            }
                        })
                        .collect();
                    let (mut expected, mut shadow) = (vec![0; raw.len()], vec![0; raw.len()]);
                    scanner(una, version).scan_plainly(&raw, &mut expected);
                    let (cut, mut simd) = (random.usize(..=raw.len()), scanner(una, version));
                    simd.scan(&raw[..cut], &mut shadow[..cut]);
                    simd.scan(&raw[cut..], &mut shadow[cut..]);
                    assert_eq!(shadow, expected, "{una:?}, {raw:?}, cut at {cut}");
                }
            }
        }
    }
}
