//! Compiles EDIFACT message descriptions to Rust.

mod model;

/// What edimig's own macros, importer and tests use. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::model::*;
}
