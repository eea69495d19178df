//! The text that valid segments of a derived row begin with, put together at compile time.

use super::{Glance, Slot, Tag};
use crate::field::need_no_release;

/// A tag, separators and a code, such as `CCI+++E13`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Head {
    bytes: [u8; 16],
    length: usize,
}

impl Head {
    const NONE: Self = Self { bytes: [0; 16], length: 0 };

    /// One for each of `codes`, which the first slot takes, if they are few and short.
    pub(super) const fn all(tag: Tag, slot: &Slot, codes: &[&str]) -> Option<[Self; 3]> {
        let (mut heads, mut index) = ([Self::NONE; 3], 0);
        while index < codes.len() {
            match Self::new(tag, slot, codes[index]) {
                Some(head) if index < heads.len() => heads[index] = head,
                _ => return None,
            }
            index += 1;
        }
        if !codes.is_empty() && need_no_release(codes) { Some(heads) } else { None }
    }

    const fn new(tag: Tag, slot: &Slot, code: &str) -> Option<Self> {
        let (pluses, colons) = (slot.element as usize - 1, slot.component as usize - 1);
        let (mut bytes, length) = ([b':'; 16], 3 + pluses + colons + code.len());
        if length > bytes.len() {
            return None;
        }
        let (letters, rest) = bytes.split_at_mut(3);
        letters.copy_from_slice(&tag.letters());
        let (separators, rest) = rest.split_at_mut(pluses);
        separators.copy_from_slice([b'+'; 16].split_at(pluses).0);
        rest.split_at_mut(colons).1.split_at_mut(code.len()).0.copy_from_slice(code.as_bytes());
        Some(Self { bytes, length })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn opens(&self, input: &Glance<'_>) -> bool {
        self.length > 0 && input.opens_with(&self.bytes[..self.length])
    }
}
