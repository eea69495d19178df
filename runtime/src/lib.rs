//! Reads and writes EDIFACT messages as checked Rust types.
//!
//! This is the runtime of edimig, and knows no guide. The types for BDEW's guides are in
//! `edimig-messages`. Others come from a description, through `edimig-codegen` in `build.rs`, or
//! from the macros of the `derive` feature.
//!
//! | To | Use |
//! |---|---|
//! | read or write a whole file | [`Interchange`] |
//! | read or write one message | [`Message`] |
//! | stream | [`Reader`], [`Writer`] |
//! | find all that is wrong with a file | [`check`], [`explain`], [`Finding`] |
//! | read a message that has no type | [`UntypedMessage`] |
//!
//! # Features
//!
//! None is a default.
//!
//! | Feature | Gives |
//! |---|---|
//! | `derive` | the derives `Message`, `Group`, `Segment` and `Code`, and `mig!` |
//! | `serde` | `Serialize` and `Deserialize` |
//! | `jiff`, `chrono` | conversions of dates |
//! | `rust_decimal` | conversions of numbers |

mod envelope;
mod error;
mod example;
mod expected_type;
mod field;
mod finding;
mod interchange;
#[cfg(feature = "serde")]
mod json;
pub mod market;
mod message;
mod notation;
mod options;
mod outline;
mod parse;
mod quick;
mod reader;
mod scan;
mod serialize;
mod value;
mod writer;

#[cfg(feature = "derive")]
pub use edimig_derive::{Code, Group, Message, Segment, mig};
pub use envelope::{Address, Envelope, FunctionalGroup, GroupHeader, SyntaxVersion};
pub use error::{Error, Result};
pub use field::{UnlistedCode, Value};
pub use finding::{Excerpt, FaultCode, Finding, FindingKind, Severity};
pub use interchange::Interchange;
pub use message::{Message, MessageHeader, PartyId, UntypedMessage, UntypedSegment};
pub use notation::{CharacterSet, ServiceCharacters};
pub use options::Options;
pub use parse::{ExplainedSegment, ExplainedValue};
pub use reader::{
    Explained, Explanation, Messages, Outcome, Outcomes, Reader, Report, Segments, check, explain,
};
pub use value::{
    AnyDate, Date, DateTime, Days, MonthDay, Months, Number, OffsetDateTime, Text, TimeOfDay,
    Timestamp, ValueError, Weeks, Year, YearMonth,
};
pub use writer::Writer;

/// Defines what `edimig_codegen::Builder` made in `build.rs`: a module for each version, and
/// `AnyMessage`.
#[macro_export]
macro_rules! include_messages {
    () => {
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/edimig_messages.rs"));
    };
}

/// Stands in for the macros that implement serde's traits.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __without_serde {
    ($($input:tt)*) => {
        ::core::compile_error!("serde's traits need the `serde` feature of `edimig`");
    };
}

/// What generated code and edimig's own crates use. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use std::vec::Vec;

    pub use edimig_syntax::{DateFormat, Escaped};
    #[cfg(feature = "serde")]
    pub use serde;

    pub use crate::__impl_code as impl_code;
    pub use crate::example::assert_example;
    pub use crate::expected_type::{AsField, AsOrdered, AsPart};
    pub use crate::field::{
        Coded, Field, common_length, need_no_release, unknown_code, unlisted_code,
    };
    #[cfg(feature = "serde")]
    pub use crate::json::{interchange as stored, support as json};
    pub use crate::message::{Catalog, Codec, Key, Ordered, Part};
    pub use crate::outline::{Content, Element, Layout, Outline, Probe, Row, Slot, Tag, verify};
    pub use crate::parse::Cursor;
    pub use crate::quick::QuickCursor;
    pub use crate::scan::Ahead;
    pub use crate::serialize::Serializer;
    #[cfg(feature = "serde")]
    pub use crate::{
        __serde_enum as serde_enum, __serde_faulty as serde_faulty, __serde_struct as serde_struct,
        __serde_text as serde_text,
    };
    #[cfg(not(feature = "serde"))]
    pub use crate::{
        __without_serde as serde_enum, __without_serde as serde_faulty,
        __without_serde as serde_struct, __without_serde as serde_text,
    };

    /// Whether generated code comes from the generator of this release.
    pub const fn is_own_release(version: &str) -> bool {
        edimig_syntax::same_text(version, env!("CARGO_PKG_VERSION"))
    }
}
