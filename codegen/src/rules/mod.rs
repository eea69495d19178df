//! The compiler of rules files (`.ahb`), which say what each use case of a guide requires.

mod print;
mod read;
mod syntax;

pub use read::{read_definition, read_rules};
pub use syntax::*;
