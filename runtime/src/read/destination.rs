//! Where a parser puts what it has read.

use super::Input;

/// The place of a struct. Its parser builds it right there, since each move would copy it.
pub trait Destination<T>: Sized {
    /// What the parser returns.
    type Left;

    /// Gets ready for a struct that has been read, and says whether it is wanted.
    fn make_room(&mut self, input: &Input<'_>) -> bool;

    /// Takes a struct that is wanted.
    fn put(self, part: T) -> Self::Left;

    /// Does without one that is not.
    fn pass(self) -> Option<Self::Left>;
}

/// The parser's own result.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Returned;

impl<T> Destination<T> for Returned {
    type Left = T;

    #[inline(always)]
    fn make_room(&mut self, _: &Input<'_>) -> bool {
        true
    }

    #[inline(always)]
    fn put(self, part: T) -> T {
        part
    }

    #[inline(always)]
    fn pass(self) -> Option<T> {
        None
    }
}

/// Keeps a row in `holder`, which is empty. An assignment would bring code to drop what is there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fill<T>(holder: &mut Option<T>, row: T) {
    std::mem::forget(holder.replace(row));
}
