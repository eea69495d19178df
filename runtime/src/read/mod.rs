//! What generated parsers call.
//!
//! They read a message in the default form, in any valid spelling, and report nothing: each
//! step gives `None` at a fault, and the diagnosis then explains it.
//!
//! What folds to a few instructions beside a guide's constants is always inlined, but only without
//! debug assertions: in a debug build that would gain nothing and cost compile time.

mod destination;
mod header;
mod input;
mod pause;
mod repeats;
mod search;
mod separators;
mod text;
mod values;

pub(crate) use destination::Returned;
pub use destination::{Destination, fill};
pub(crate) use header::{Ending, Header};
pub use input::Input;
pub(crate) use input::Scratch;
pub(crate) use repeats::repeated_code;
pub use repeats::{Next, Repeats};
pub(crate) use search::{is_separator, is_spelled};

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

/// Marks every way out of a parser as rare, but the one that calls [`succeed`](Self::succeed).
///
/// Else the optimizer takes each `?` for an even chance, and all after the first few for code that
/// is not worth inlining into.
#[derive(Debug)]
pub struct Attempt;

impl Attempt {
    /// Takes the usual way out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn succeed(self) {
        std::mem::forget(self);
    }
}

impl Drop for Attempt {
    #[cold]
    #[inline(never)]
    fn drop(&mut self) {}
}
