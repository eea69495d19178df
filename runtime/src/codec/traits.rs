//! The traits that generated code implements.

use edimig_syntax::Key;

use super::{Found, Transaction};
use crate::guide::{Catalog, Outline};
use crate::read::{Destination, Input};
use crate::write::Serializer;

/// A segment, a group, an ordered position's variant, or a message without its UNT.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a segment nor a group",
    label = "needs `#[derive(Segment)]` or `#[derive(Group)]`",
    note = "a field that holds a plain value needs a template, as in `#[edifact(\"DTM+137:{{_}}:203\")]`",
    note = "a `Vec` of an enum needs `#[edifact(ordered)]`"
)]
pub trait Part: Sized {
    /// What opens it, and what may follow.
    const OUTLINE: &'static Outline;

    /// Reads it from its first segment on. `None` at a fault.
    fn read<To: Destination<Self>>(input: &mut Input<'_>, to: To) -> Option<To::Left>;

    /// Checks and writes it.
    fn write(&self, output: &mut Serializer);

    /// The first such value in this part.
    fn lookup(&self, _key: Key) -> Option<Found<'_>> {
        None
    }

    /// Those of a message.
    fn transactions(&self) -> Vec<Transaction<'_>> {
        Vec::new()
    }
}

/// The enum of an ordered position.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the enum of an ordered position",
    label = "needs `#[derive(Group)]` on an enum"
)]
pub trait Ordered: Sized {
    /// Its variants.
    const OUTLINE: &'static Outline;

    /// Reads all repeats of the position. `None` at a fault.
    fn read_all(input: &mut Input<'_>) -> Option<Vec<Self>>;

    /// Checks and writes all repeats of the position.
    fn write_all(repeats: &[Self], output: &mut Serializer);

    /// The first such value in this repeat.
    fn lookup(&self, _key: Key) -> Option<Found<'_>> {
        None
    }
}

/// A message type, or an enum of several.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a message type",
    label = "needs `#[derive(Message)]`"
)]
pub trait Codec: Sized {
    /// The identifiers that it reads.
    const CATALOG: Catalog;

    /// Whether it reads messages with this identifier.
    fn accepts(identifier: &str) -> bool {
        Self::CATALOG.find(identifier).is_some()
    }

    /// Reads a message from UNH up to UNT. `None` at a fault, or for another identifier.
    fn read_message(input: &mut Input<'_>) -> Option<Self>;

    /// The part of the catalog that has read this message.
    fn guide(&self) -> Catalog {
        Self::CATALOG
    }

    /// Checks and writes all but UNT.
    fn write_message(&self, output: &mut Serializer);

    /// The identifier in UNH.
    fn identifier_text(&self) -> &str;

    /// The reference in UNH.
    fn reference_text(&self) -> &str;

    /// The first such value in it.
    fn well_known(&self, key: Key) -> Option<Found<'_>>;

    /// Its transactions, in their order.
    fn all_transactions(&self) -> Vec<Transaction<'_>>;
}

/// Lets an enum keep a large message in a `Box`.
impl<M: Codec> Codec for Box<M> {
    const CATALOG: Catalog = M::CATALOG;

    fn accepts(identifier: &str) -> bool {
        M::accepts(identifier)
    }

    fn read_message(input: &mut Input<'_>) -> Option<Self> {
        M::read_message(input).map(Self::new)
    }

    fn guide(&self) -> Catalog {
        M::guide(self)
    }

    fn write_message(&self, output: &mut Serializer) {
        M::write_message(self, output);
    }

    fn identifier_text(&self) -> &str {
        M::identifier_text(self)
    }

    fn reference_text(&self) -> &str {
        M::reference_text(self)
    }

    fn well_known(&self, key: Key) -> Option<Found<'_>> {
        M::well_known(self, key)
    }

    fn all_transactions(&self) -> Vec<Transaction<'_>> {
        M::all_transactions(self)
    }
}
