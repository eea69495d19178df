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
//! | build a message by name, or answer one | [`new!`], [`reply!`] |
//! | stream | [`Reader`], [`Writer`] |
//! | find all that is wrong with a file | [`check`], [`explain`], [`Finding`] |
//! | check a message against its use case | [`use_case`] |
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
//! | `iso-8859` | the parts of ISO 8859 other than Latin-1, such as UNOD |
//! | `jiff`, `chrono` | conversions of dates |
//! | `rust_decimal` | conversions of numbers |

mod block;
mod codec;
mod compose;
mod derive_support;
mod diagnose;
mod finding;
mod guide;
mod interchange;
#[cfg(feature = "serde")]
mod json;
pub mod market;
mod notation;
mod read;
mod scan;
pub mod use_case;
mod value;
mod write;

pub use codec::{Transaction, UnlistedCode, UntypedMessage, UntypedSegment, Value};
pub use diagnose::{ExplainedSegment, ExplainedValue};
#[cfg(feature = "derive")]
pub use edimig_derive::{Code, Group, Message, Segment, mig};
pub use finding::{
    Error, Excerpt, FaultCode, Finding, FindingKind, MessageHeader, Result, Severity,
};
pub use interchange::{
    Address, Envelope, Explained, Explanation, FunctionalGroup, GroupHeader, Interchange,
    Interchanges, Message, Messages, Options, Outcome, Outcomes, PartyId, Reader, Report, Segments,
    Version, Writer, check, explain,
};
pub use notation::{CharacterSet, ServiceCharacters, SyntaxVersion};
pub use value::{
    AnyDate, Date, DatePeriod, DateText, DateTime, DateTimePeriod, DateTimeSeconds, Days, Hours,
    Minutes, MonthDay, MonthPeriod, Months, Number, OffsetDateTime, Seconds, ShortDate,
    ShortDateTime, Text, TimeOfDay, TimeOfDaySeconds, TimePeriod, Timestamp, ValueError, Weeks,
    Year, YearMonth, YearWeek, Years,
};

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
    pub use core::convert::From;
    pub use core::option::Option::{self, None, Some};
    pub use std::vec::Vec;

    pub use edimig_syntax::{DateFormat, Escaped, Key};
    #[cfg(feature = "serde")]
    pub use serde;

    pub use crate::codec::{
        Codec, Coded, Field, Found, Ordered, Part, UNLISTED_CODE, transaction, unknown_code,
        unlisted_code,
    };
    pub use crate::compose::*;
    pub use crate::derive_support::{AsField, AsOrdered, AsPart, RowOrder, VariantTest, verify};
    pub use crate::guide::{
        Catalog, CodeIndex, Content, Element, Layout, Only, Outline, Row, Slot, ValueCheck,
    };
    pub use crate::interchange::{
        Dates, SecondInterchange, Verdicts, assert_example, header_finding, limit_finding,
        outcomes, verdicts,
    };
    #[cfg(feature = "serde")]
    pub use crate::json::finding::{add_error, add_finding};
    #[cfg(feature = "serde")]
    pub use crate::json::{interchange as stored, support as json};
    pub use crate::read::{Attempt, Destination, Input, Repeats, fill};
    pub use crate::write::Serializer;
    pub use crate::{__code_index as code_index, __impl_code as impl_code};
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

    /// What the code of a rules file uses.
    pub mod rules {
        pub use crate::use_case::run::*;
    }

    /// The number in `IDE+Z01` of a UTILMD whose transactions make one list.
    pub fn list_number(message: &impl Codec) -> Option<&str> {
        message.well_known(Key::ListNumber)?.text()
    }

    /// Whether generated code comes from the generator of this release.
    pub const fn is_own_release(version: &str) -> bool {
        edimig_syntax::same_text(version, env!("CARGO_PKG_VERSION"))
    }
}
