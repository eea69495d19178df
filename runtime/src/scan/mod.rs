//! Turns input into a *shadow* that generated code can match literally.
//!
//! The shadow has one ASCII byte for each byte of input. Separators appear as the default `:`, `+`
//! and `'`, whatever UNA declared. A byte that needs a closer look appears as `?`: a release
//! character, what it releases, and anything but plain ASCII of the character set. So a value
//! without `?` in its shadow is valid text as it stands.

mod ahead;
mod locate;
mod scanner;
mod source;

pub use ahead::Ahead;
pub(crate) use locate::{
    bytes_at, find_slot, peek_slot, plain_element_length, plain_length, terminator_from,
    value_length, values_of,
};
use scanner::Scanner;
pub(crate) use source::Source;

/// Stands in the shadow for a byte that needs a closer look.
pub(crate) const CARE: u8 = b'?';

/// How many bytes are compared at once.
const LANES: usize = 16;

/// So many bytes of a shadow.
type Block = [u8; LANES];
