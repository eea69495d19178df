//! The traits that generated code implements, and the value types that fill its slots.

mod code;
mod custom;
mod field;
mod steps;
mod traits;
mod untyped;
mod well_known;

pub use code::{Coded, UNLISTED_CODE, UnlistedCode, unknown_code, unlisted_code};
pub use custom::Value;
pub use field::Field;
pub use traits::{Codec, Ordered, Part};
pub use untyped::{UntypedMessage, UntypedSegment};
pub use well_known::{Found, Transaction, transaction};
