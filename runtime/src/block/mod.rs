//! Sixteen bytes that are compared at once.
//!
//! A crate for portable SIMD would take as long to build as all the rest of the runtime.

mod plain;
#[cfg(any(test, not(target_feature = "sse2")))]
mod portable;
#[cfg(target_feature = "sse2")]
mod sse2;

pub(crate) use plain::{others_than_plain, plain_length};
#[cfg(not(target_feature = "sse2"))]
pub(crate) use portable::Block;
#[cfg(target_feature = "sse2")]
pub(crate) use sse2::Block;

/// How many bytes a block has.
pub(crate) const LANES: usize = 16;

/// A comparison gives a *mask*: a block with 0xFF where it holds, and 0 elsewhere.
impl Block {
    #[inline(always)]
    pub(crate) fn filled(byte: u8) -> Self {
        Self::new(&[byte; LANES])
    }

    #[inline(always)]
    pub(crate) fn is(self, byte: u8) -> Self {
        self.equals(Self::filled(byte))
    }

    #[inline(always)]
    pub(crate) fn at_most(self, most: Self) -> Self {
        self.min(most).equals(self)
    }

    #[inline(always)]
    pub(crate) fn within(self, first: u8, last: u8) -> Self {
        self.wrapping_sub(Self::filled(first)).at_most(Self::filled(last - first))
    }

    /// Whether a mask holds for every byte.
    #[inline(always)]
    pub(crate) fn all(self) -> bool {
        self.high_bits() == 0xFFFF
    }
}

#[cfg(test)]
mod tests {
    use std::array::from_fn;

    macro_rules! works_byte_by_byte {
        ($name:ident, $block:ty) => {
            #[test]
            fn $name() {
                let mut random = fastrand::Rng::with_seed(5);
                for _ in 0..2000 {
                    let a: [u8; 16] = from_fn(|_| random.u8(..));
                    let b = a.map(|it| if random.bool() { it } else { random.u8(..) });
                    let (one, other) = (<$block>::new(&a), <$block>::new(&b));
                    let each = |join: fn(u8, u8) -> u8| from_fn(|at| join(a[at], b[at]));
                    assert_eq!(
                        one.equals(other).bytes(),
                        each(|a, b| if a == b { 255 } else { 0 })
                    );
                    assert_eq!(one.min(other).bytes(), each(u8::min));
                    assert_eq!(one.wrapping_sub(other).bytes(), each(u8::wrapping_sub));
                    assert_eq!(one.or(other).bytes(), each(|a, b| a | b));
                    assert_eq!(one.and(other).bytes(), each(|a, b| a & b));
                    let high = (0..16).filter(|at| a[*at] >= 128).map(|at| 1 << at);
                    assert_eq!(one.high_bits(), high.sum::<u32>());
                    let digits = a.map(|it| it % 10);
                    let pairs: [u8; 16] =
                        from_fn(|at| digits[at % 8 * 2] * 10 + digits[at % 8 * 2 + 1]);
                    assert_eq!(<$block>::new(&digits).pairs().bytes(), pairs);
                }
            }
        };
    }

    works_byte_by_byte!(the_portable_block_works_byte_by_byte, super::portable::Block);
    works_byte_by_byte!(the_chosen_block_works_byte_by_byte, super::Block);
}
