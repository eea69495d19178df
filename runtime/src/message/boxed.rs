//! Lets a derived enum keep a large message in a `Box`.

use super::{Catalog, Codec, Key, Message};
use crate::parse::Cursor;
use crate::serialize::Serializer;

impl<M: Message> Message for Box<M> {}

impl<M: Codec> Codec for Box<M> {
    const CATALOG: Catalog = M::CATALOG;

    fn accepts(identifier: &str) -> bool {
        M::accepts(identifier)
    }

    fn read_message(input: &mut Cursor<'_>) -> Option<Self> {
        M::read_message(input).map(Self::new)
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

    fn well_known(&self, key: Key) -> Option<&str> {
        M::well_known(self, key)
    }
}
