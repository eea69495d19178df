//! Checks a message against its use case (Prüfidentifikator), as the partner who gets it will.
//!
//! Call [`Message::check_use_case`](crate::Message::check_use_case) with a [`Context`], or read
//! with [`Options::with_use_cases`](crate::Options::with_use_cases). The rules are those of the
//! rules files that were compiled with the message's description.
//!
//! A condition that neither the message nor the caller's [`Facts`] can decide is unknown, and
//! what is unknown never rejects. [`Verdict::undecided`] lists the rules that hung on it.

mod context;
mod facts;
mod handbook;
pub(crate) mod run;
mod verdict;

pub use context::{Context, Direction};
pub use facts::{Facts, Question, Role};
pub use handbook::{Handbook, UseCase};
pub use verdict::{Undecided, Verdict};

pub use crate::finding::{AperakCode, Violation};
