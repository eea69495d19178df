//! A block on any processor, in loops that the optimizer can turn into its vector instructions.

use std::array::from_fn;

use super::LANES;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Block([u8; LANES]);

impl Block {
    #[inline(always)]
    pub(crate) fn new(bytes: &[u8; LANES]) -> Self {
        Self(*bytes)
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> [u8; LANES] {
        self.0
    }

    #[inline(always)]
    fn each(self, other: Self, join: impl Fn(u8, u8) -> u8) -> Self {
        Self(from_fn(|at| join(self.0[at], other.0[at])))
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Self {
        self.each(other, |one, other| if one == other { 0xFF } else { 0 })
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        self.each(other, u8::min)
    }

    #[inline(always)]
    pub(crate) fn wrapping_sub(self, other: Self) -> Self {
        self.each(other, u8::wrapping_sub)
    }

    #[inline(always)]
    pub(crate) fn or(self, other: Self) -> Self {
        self.each(other, |one, other| one | other)
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        self.each(other, |one, other| one & other)
    }

    /// The top bit of each byte, that of the first byte lowest.
    #[inline(always)]
    pub(crate) fn high_bits(self) -> u32 {
        // The product has the eight top bits of a word side by side in its last byte.
        let gather =
            |word: u64| (word & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56;
        let all = u128::from_le_bytes(self.0);
        (gather(all as u64) | gather((all >> 64) as u64) << 8) as u32
    }

    /// Takes bytes below ten as digits, and gives their eight numbers of two in each half.
    #[inline(always)]
    pub(crate) fn pairs(self) -> Self {
        let (pairs, _) = self.0.as_chunks::<2>();
        Self(from_fn(|at| pairs[at % 8][0].wrapping_mul(10).wrapping_add(pairs[at % 8][1])))
    }
}
