//! Finds the end of the value that a shadow begins with.

use wide::u8x16;

use super::locate::{bytes_at, lanes_with, narrow};
use super::{CARE, LANES, plain_length};

/// How many bytes can be loaded at any place of a shadow, with one bounds check.
const HEAD: usize = 2 * LANES;

/// The shadow from a value's first byte on.
#[derive(Debug, Clone, Copy)]
pub struct Ahead<'a> {
    shadow: &'a str,
    at: usize,
    head: &'a [u8; HEAD],
}

impl<'a> Ahead<'a> {
    #[inline]
    pub(crate) fn new(shadow: &'a str, at: usize) -> Option<Self> {
        Some(Self { shadow, at: narrow(at), head: bytes_at(shadow, at, HEAD)?.try_into().ok()? })
    }

    /// The value, which may be empty, unless a byte of it needs care.
    #[inline]
    pub(crate) fn text(self) -> Option<&'a str> {
        let rest = self.shadow.get(self.at..)?;
        let length = plain_length(rest.as_bytes());
        if *rest.as_bytes().get(length)? == CARE { None } else { rest.get(..length) }
    }

    /// The length of [`text`](Self::text), if that is short.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn short_length(self) -> Option<usize> {
        let stops_in = |block| lanes_with(block, [b':', b'+', b'\'', CARE]);
        let stops = match stops_in(self.head.first_chunk()?) {
            0 => stops_in(self.head.last_chunk()?) << LANES,
            stops => stops,
        };
        let length = stops.trailing_zeros() as usize;
        (*self.head.get(length)? != CARE).then_some(length)
    }

    /// The value if it is short and plain, as a code is. A `length` that all codes have saves
    /// the search for its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(self, length: Option<usize>) -> Option<&'a str> {
        let length = match length {
            Some(length) => self.bytes(length)?.len(),
            None => self.short_length()?,
        };
        self.prefix(length)
    }

    /// The first `length` bytes, if a value ends after them. They may span several.
    #[inline]
    pub(crate) fn bytes(self, length: usize) -> Option<&'a [u8]> {
        self.ends_at(length).then(|| &self.head[..length])
    }

    /// The first `length` bytes as text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn prefix(self, length: usize) -> Option<&'a str> {
        self.shadow.get(self.at..self.at + length)
    }

    /// The value's length and the count of its digits, if it is a short number without a sign.
    /// Its decimal mark, if it has one, is a point.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn short_number(self) -> Option<(usize, usize)> {
        let values = u8x16::from_array(*self.head.first_chunk()?) - u8x16::splat(b'0');
        let others = !values.min(u8x16::splat(9)).simd_eq(values).to_bitmask();
        let whole = others.trailing_zeros() as usize;
        let (length, digits) = if *self.head.get(whole)? == b'.' {
            let length = (others & (others - 1)).trailing_zeros() as usize;
            (length > whole + 1).then_some((length, length - 1))?
        } else {
            (whole, whole)
        };
        (whole > 0 && self.ends_at(length)).then_some((length, digits))
    }

    #[inline]
    fn ends_at(self, length: usize) -> bool {
        matches!(self.head.get(length), Some(b':' | b'+' | b'\''))
    }
}

#[cfg(test)]
mod tests {
    use edimig_syntax::count_digits;

    use super::*;

    #[test]
    fn a_short_number_is_one_by_the_rules() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..20_000 {
            let value: String = (0..random.usize(..20))
                .map(|_| {
                    char::from(*random.choice(b"0123456789012345678909090909..,-/?a").unwrap())
                })
                .collect();
            let shadow = format!("{value}:12.5'{}", "?".repeat(32));
            let found = Ahead::new(&shadow, 0).unwrap().short_number();
            let expected = count_digits(&value, b'.').ok().map(|digits| (value.len(), digits));
            let may_pass = value.starts_with('-') || value.len() > LANES;
            assert!(found == expected || may_pass && found.is_none(), "{value}: {found:?}");
        }
    }
}
