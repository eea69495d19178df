//! The constant tables in which generated code states its segments and groups.
//!
//! Generated parsers and serializers take no more than a format or a maximum from here. The
//! diagnosis walks the tables, and a derived parent sees in them what a type begins with.

mod catalog;
mod code_index;
mod layout;
mod outline;
pub(crate) mod service;
mod slot;
mod tag;

pub use catalog::Catalog;
pub(crate) use catalog::{message_type, version};
pub use code_index::CodeIndex;
pub(crate) use code_index::{CodeKey, need_no_release};
pub use layout::{Element, Layout, Only};
pub use outline::{Outline, OutlineKind, Row};
pub use slot::{CodeEntry, Content, Presence, Slot, ValueCheck};
pub(crate) use slot::{Lengths, Shortcut};
pub use tag::Tag;

/// A value's element and component. The tag is element 1, and components count from 1.
pub(crate) type Coordinates = (u16, u16);
