//! What the generated rules call. They decide; this counts, compares, and words what they find.

// None of this is public API, and most of it is named after a word of the rules' language.
#![allow(missing_docs)]

mod cells;
mod check;
mod part;
mod questions;
mod report;
mod tally;
mod text;
mod truth;
mod unread;
mod value;
mod values;
mod wording;

pub use cells::seldom;
pub use check::{Check, UseCaseAt};
pub use part::{Kind, Names, Part};
pub use tally::{Counter, Tally};
pub use text::{has_component, has_text, is_among};
pub use truth::{Hits, Truth};
pub use value::Value;
pub use values::{Order, Values};

pub use super::handbook::{Handbook, UseCase};
pub use crate::finding::AperakCode;
pub use crate::market::Sector;
pub use crate::{__code_index as code_index, __join as join};
pub use edimig_syntax::fits;
