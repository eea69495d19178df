//! Explains a message by one walk over its bytes beside the guide's tables.
//!
//! The walk builds no structs. It runs where a generated parser gives up or notes a warning, for
//! `explain`, and to find the segment of a row. It must find a fault of syntax in just those
//! messages that the parser refuses.

mod case;
mod excuses;
mod explain;
mod groups;
mod locate;
mod message;
mod pairing;
mod recovery;
mod remarks;
mod reporter;
mod segments;
mod trailer;
mod values;
mod walk;
mod wording;

pub(crate) use explain::Visit;
pub use explain::{ExplainedSegment, ExplainedValue};
pub(crate) use locate::{Located, Step, locate};
pub(crate) use message::{diagnose, message_header};
pub(crate) use reporter::{Reporter, Subject, malformed};
pub(crate) use trailer::check_trailer;
pub(crate) use values::{check_characters, check_values};
