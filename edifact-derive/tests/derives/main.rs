//! The macros, as a user's crate sees them.

mod parity;
mod reqote;
