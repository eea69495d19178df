//! A block in a register of x86.

use safe_arch::m128i;

use super::LANES;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Block(m128i);

impl Block {
    #[inline(always)]
    pub(crate) fn new(bytes: &[u8; LANES]) -> Self {
        Self((*bytes).into())
    }

    #[inline(always)]
    pub(crate) fn bytes(self) -> [u8; LANES] {
        self.0.into()
    }

    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Self {
        Self(safe_arch::cmp_eq_mask_i8_m128i(self.0, other.0))
    }

    #[inline(always)]
    pub(crate) fn min(self, other: Self) -> Self {
        Self(safe_arch::min_u8_m128i(self.0, other.0))
    }

    #[inline(always)]
    pub(crate) fn wrapping_sub(self, other: Self) -> Self {
        Self(safe_arch::sub_i8_m128i(self.0, other.0))
    }

    #[inline(always)]
    pub(crate) fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The top bit of each byte, that of the first byte lowest.
    #[inline(always)]
    pub(crate) fn high_bits(self) -> u32 {
        safe_arch::move_mask_i8_m128i(self.0).cast_unsigned()
    }

    /// Takes bytes below ten as digits, and gives their eight numbers of two in each half.
    #[inline(always)]
    pub(crate) fn pairs(self) -> Self {
        let factors = safe_arch::set_splat_i16_m128i(10 << 8 | 1);
        let products = safe_arch::mul_i16_keep_low_m128i(self.0, factors);
        let numbers = safe_arch::shr_imm_u16_m128i::<8>(products);
        Self(safe_arch::pack_i16_to_u8_m128i(numbers, numbers))
    }
}
