//! Reads a file from a stream.

mod check;
mod envelope;
mod explain;
mod file;
mod iterators;
mod market;
mod message;
mod parse;
mod references;
mod report;
mod results;
mod stream;
mod use_cases;
mod verdicts;

pub use check::check;
pub use explain::{Explained, Explanation, explain};
pub use file::SecondInterchange;
pub use iterators::{Messages, Outcome, Outcomes, Segments, outcomes};
pub use market::{header_finding, limit_finding};
pub use report::Report;
pub(super) use results::{parse_interchange, parse_message};
pub use stream::Reader;
pub use verdicts::{Verdicts, verdicts};
