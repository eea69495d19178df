//! From a stream of bytes to whole segments and messages, within the limits.
//!
//! The [`Scanner`] holds one message at a time. Its generated parser reads it in the *default
//! form*, and the diagnosis reads the same bytes as [`Segment`]s.

mod default_form;
mod line_breaks;
mod message;
mod opening;
mod scanner;
mod segment;
mod source;

pub(crate) use default_form::{DefaultForm, Respeller};
pub(crate) use message::HeldMessage;
pub(crate) use opening::starts_interchange;
pub(crate) use scanner::{Limits, Scanner, Stop, Window, is_blank, is_padding};
pub(crate) use segment::Segment;
