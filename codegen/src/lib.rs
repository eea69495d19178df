//! Compiles EDIFACT message descriptions to Rust.

mod check;
mod diagnostic;
mod error;
mod load;
mod model;
mod read;

pub use error::Error;

/// What edimig's own macros, importer and tests use. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::check::*;
    pub use crate::diagnostic::Diagnostic;
    pub use crate::load::load;
    pub use crate::model::*;
    pub use crate::read::{MAX_BYTES, read, read_template};
}
