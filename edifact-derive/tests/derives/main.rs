//! The macros, as a user's crate sees them.

mod compare;
mod composition;
mod constructs;
mod hygiene;
mod lookalikes;
mod parity;
mod parsers;
mod reqote;
