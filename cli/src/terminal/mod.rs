//! Standard error, and the colours of both streams.

pub(crate) mod progress;
pub(crate) mod style;

use std::fmt::{self, Display};
use std::io::Write;

/// Writes styled text to standard error. If that fails, there is nobody left to tell.
pub(crate) fn tell(text: impl Display) {
    let _ = anstream::stderr().write_all(text.to_string().as_bytes());
}

/// Tells something that is neither a result nor a fault.
pub(crate) fn note(text: impl Display) {
    tell(format_args!("{}: {text}\n", style::LABEL.paint("note")));
}

/// A count with its noun, such as `1 file` or `2 files`.
pub(crate) struct Counted(pub u64, pub &'static str);

impl Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(count, noun) = self;
        write!(f, "{count} {noun}{}", if *count == 1 { "" } else { "s" })
    }
}
