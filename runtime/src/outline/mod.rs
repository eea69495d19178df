//! What generated code states about its segments and groups.
//!
//! Valid input is read by generated code alone, which takes no more than a length or a maximum
//! from here. The rest names places in findings, and lets a derived parent see what opens a type.

mod glance;
mod head;
mod layout;
mod probe;
mod rows;
mod slot;
mod tag;
mod values;
pub mod verify;

pub use glance::Glance;
pub use layout::{Element, Layout};
pub use probe::Probe;
pub use rows::{Outline, OutlineKind, Row};
pub use slot::{CodeEntry, Content, Presence, Slot};
pub use tag::Tag;
pub(crate) use values::Values;
