//! The macros, as a user's crate sees them.

mod catalog;
mod compare;
mod composition;
mod constructs;
mod dates;
mod hygiene;
mod lookalikes;
mod parity;
mod parsers;
mod reqote;
mod well_known;
