//! Whole files: the envelope around messages, and the readers and writers that users call.

mod convert;
mod envelope;
mod example;
mod message;
mod options;
mod reader;
mod version;
mod whole;
mod writer;

pub use envelope::{Address, Envelope, FunctionalGroup, GroupHeader};
pub use example::assert_example;
pub use message::{Message, PartyId};
pub use options::Options;
pub use reader::{
    Explained, Explanation, Messages, Outcome, Outcomes, Reader, Report, SecondInterchange,
    Segments, Verdicts, check, explain, header_finding, limit_finding, outcomes, verdicts,
};
pub use version::{Dates, Version};
pub use whole::{Interchange, Interchanges};
pub use writer::Writer;
