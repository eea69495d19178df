//! The segments around messages: UNB and UNZ, UNG and UNE. They follow ISO 9735 alone.

mod group;
mod header;
mod wire;

pub use group::{FunctionalGroup, GroupHeader};
pub use header::{Address, Envelope};
