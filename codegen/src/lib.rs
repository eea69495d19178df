//! Compiles EDIFACT message descriptions to Rust. Start at [`Builder`].
//!
//! The default feature `rules` compiles rules files (`.ahb`) too.

// What only the rules ask of the other stages is then unused.
#![cfg_attr(not(feature = "rules"), allow(dead_code))]

mod builder;
mod check;
mod diagnostic;
mod emit;
mod error;
#[cfg(feature = "rules")]
mod format;
mod load;
mod memory;
mod model;
mod names;
#[cfg(feature = "rules")]
mod narrow;
mod plan;
mod print;
mod read;
#[cfg(feature = "rules")]
mod rules;
mod sample;
mod slips;

pub use builder::Builder;
pub use error::Error;

/// What edimig's own macros, importer and tests use. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use edimig_syntax::Escaped;

    pub use crate::builder::{in_place, tokens};
    pub use crate::check::{check, check_derived, check_example};
    pub use crate::diagnostic::{Diagnostic, nearest};
    pub use crate::emit::derived;
    #[cfg(feature = "rules")]
    pub use crate::format::{format_description, format_file};
    pub use crate::load::load;
    pub use crate::model::*;
    pub use crate::read::{MAX_BYTES, has_line, read, read_layout, read_template};

    /// Rules files.
    #[cfg(feature = "rules")]
    pub mod rules {
        pub use crate::rules::*;
    }

    /// The Rust names of a guide's parts.
    pub mod names {
        pub use crate::names::*;
    }
}
