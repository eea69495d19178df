//! The compiler of rules files (`.ahb`), which say what each use case of a guide requires.

mod check;
mod emit;
mod load;
mod print;
mod read;
pub mod resolved;
mod syntax;

pub use check::{check_rules, slots_of};
pub use emit::handbooks;
pub(crate) use emit::{always_holds, statuses};
pub use load::{is_rules_file, load_handbook, load_rules, parse_rules};
pub use read::{MAX_USE_CASES, read_definition, read_rules};
pub use syntax::*;
