//! Limits and strictness for reading.

use crate::notation::Tolerance;
use crate::scan::{Limits, Scanner};
use crate::use_case::Context;

/// How to read.
///
/// The limits lie above real traffic. Past one, reading stops with a finding that names it.
///
/// ```
/// let options = edimig::Options::new().with_strict(true).with_max_findings(100);
/// assert_eq!(options.max_segments, 999_999);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Read text as UNB declares it. Otherwise a value under UNOC that is valid UTF-8 is read as
    /// such, with a warning.
    pub strict: bool,
    /// Read what the standard forbids but partners send, with a warning for each: text before the
    /// interchange, a needless release character, a wrong count or reference in a trailer, UNZ
    /// without its terminator, the other decimal mark, Latin-1 under UNOA or UNOB, and the time 2400.
    pub lenient: bool,
    /// Drop every line break, for files that were wrapped at a fixed width.
    pub join_lines: bool,
    /// The most bytes in a segment, with its terminator; 64 KiB by default.
    pub max_segment_bytes: usize,
    /// The most bytes in a message; 128 MiB by default.
    pub max_message_bytes: usize,
    /// The most segments in a message; by default the 999,999 that UNT can count.
    pub max_segments: u32,
    /// The most errors in a file; 10,000 by default. As many warnings, broken remark rules and
    /// broken use-case rules are kept, and further ones do not stop reading.
    pub max_findings: usize,
    /// Check each message against its use case too, in this context. Off by default.
    pub use_cases: Option<Context>,
}

impl Options {
    /// The defaults.
    pub const fn new() -> Self {
        Self {
            strict: false,
            lenient: false,
            join_lines: false,
            max_segment_bytes: 64 << 10,
            max_message_bytes: 128 << 20,
            max_segments: edimig_syntax::MAX_SEGMENTS,
            max_findings: 10_000,
            use_cases: None,
        }
    }

    /// Sets [`use_cases`](Self::use_cases).
    #[must_use]
    pub fn with_use_cases(self, context: Context) -> Self {
        Self { use_cases: Some(context), ..self }
    }

    pub(super) fn scanner<'a>(&self) -> Scanner<'a> {
        let limits = Limits {
            segment_bytes: self.max_segment_bytes,
            message_bytes: self.max_message_bytes,
            segments: self.max_segments,
        };
        let tolerance = Tolerance { is_strict: self.strict, is_lenient: self.lenient };
        Scanner::new(limits, tolerance, self.join_lines)
    }
}

macro_rules! setters {
    ($($method:ident $field:ident: $ty:ty,)*) => {
        impl Options {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
            #[must_use]
            pub const fn $method(mut self, $field: $ty) -> Self {
                self.$field = $field;
                self
            }
        )*}
    };
}

setters! {
    with_strict strict: bool,
    with_lenient lenient: bool,
    with_join_lines join_lines: bool,
    with_max_segment_bytes max_segment_bytes: usize,
    with_max_message_bytes max_message_bytes: usize,
    with_max_segments max_segments: u32,
    with_max_findings max_findings: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
