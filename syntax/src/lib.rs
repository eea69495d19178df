//! The rules for single values that edimig's compiler and runtime both apply.
//!
//! The runtime re-exports the derives, which use the compiler, so the compiler cannot depend on
//! the runtime. This crate is an implementation detail of both and has no stable interface.

mod choices;
mod date;
mod encoding;
mod format;
mod notation;
mod pattern;
mod well_known;
mod wildcards;

pub use choices::{Choices, Values, same_text};
pub use date::{DateFormat, Moment, ZoneHours, days_in_month};
pub use encoding::{WideEncoding, wide_encoding};
pub use format::{Class, Format, FormatFault, count_digits};
pub use notation::{Escaped, SERVICE_CHARACTERS, release, split_segment};
pub use pattern::{Pattern, SlotPattern};
pub use well_known::{KEY_PLACES, Key, KeyPlace, transaction_tags};
pub use wildcards::{fits, fits_form};

/// The most segments that UNT can count.
pub const MAX_SEGMENTS: u32 = 999_999;

/// The most characters in a code that an open list does not name.
pub const MAX_UNLISTED_CODE: usize = 35;

/// The tags that open and close messages, groups and interchanges.
pub const ENVELOPE_TAGS: [&str; 7] = ["UNA", "UNB", "UNG", "UNH", "UNT", "UNE", "UNZ"];

/// Ends an identifier that takes any association code, or none.
pub const ANY_ASSOCIATION_CODE: &str = ":*";

/// Whether `tag` is three capital letters or digits.
#[inline]
pub fn is_tag(tag: &[u8]) -> bool {
    tag.len() == 3 && tag.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
}
