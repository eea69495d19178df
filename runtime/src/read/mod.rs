//! What generated parsers call.
//!
//! They read a whole message in the default form, in any valid spelling, and report nothing: each
//! step gives `None` at a fault, and the diagnosis then explains it.
//!
//! What folds to a few instructions beside a guide's constants is always inlined, but only without
//! debug assertions: in a debug build that would gain nothing and cost compile time.

mod header;
mod input;
mod repeats;
mod search;
mod separators;
mod text;
mod values;

pub(crate) use header::{Ending, Header};
pub use input::Input;
pub(crate) use input::Scratch;
pub(crate) use repeats::repeated_code;
pub use repeats::{Repeats, fill};
pub(crate) use search::{is_separator, is_spelled};

/// Says that `None` is rare. Else the optimizer takes each `?` for an even chance, and all after
/// the first few for code that is not worth inlining into.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn expected<T>(outcome: Option<T>) -> Option<T> {
    #[cold]
    #[inline(never)]
    fn rarely() {}

    if outcome.is_none() {
        rarely();
    }
    outcome
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn require(condition: bool) -> Option<()> {
    expected(condition.then_some(()))
}
