//! Turns a message into another version's type, by writing it under that version's identifier.

use std::ops::Range;

use edimig_syntax::ANY_ASSOCIATION_CODE;

use super::envelope::{Address, Envelope};
use super::options::Options;
use super::writer::Assembler;
use crate::codec::Codec;
use crate::finding::{Error, Finding, Result};
use crate::guide::{Catalog, message_type};
use crate::notation::CharacterSet;
use crate::value::DateTime;

/// The message in an interchange of its own, with the identifier that `target` reads.
pub(super) fn relabelled(message: &impl Codec, target: Catalog) -> Result<Vec<u8>> {
    let mut assembler = Assembler::new(None, Some(&utf8_envelope()))?;
    let start = assembler.bytes().len();
    assembler.message(message)?;
    assembler.finish()?;
    let mut bytes = std::mem::take(assembler.bytes());
    if let Catalog::One(identifier, _) = target
        && message_type(identifier) == message_type(message.identifier_text())
    {
        // A type that takes any association code keeps the message's own.
        let (identifier, components) = match identifier.strip_suffix(ANY_ASSOCIATION_CODE) {
            Some(stem) => (stem, stem.split(':').count()),
            None => (identifier, usize::MAX),
        };
        let old = identifier_range(&bytes[start..], components);
        bytes.splice(start + old.start..start + old.end, identifier.bytes());
    }
    Ok(bytes)
}

/// The message is in memory already, so no limit guards anything.
pub(super) fn unlimited() -> Options {
    Options::new()
        .with_max_segment_bytes(usize::MAX)
        .with_max_message_bytes(usize::MAX)
        .with_max_findings(usize::MAX)
}

/// Offsets would point into bytes that the caller never sees.
pub(super) fn without_offsets(error: Error) -> Error {
    Error::of(error.findings().iter().cloned().map(Finding::without_offset).collect())
}

/// A bare message is Latin-1, which cannot hold every text.
fn utf8_envelope() -> Envelope {
    let created = DateTime::new(2000, 1, 1, 0, 0).expect("the calendar has this day");
    let mut envelope = Envelope::new(Address::new("-"), Address::new("-"), created, "-");
    envelope.character_set = CharacterSet::Unow;
    envelope
}

/// Where the first `components` of the identifier stand in a message that edimig has written.
fn identifier_range(message: &[u8], components: usize) -> Range<usize> {
    let (mut elements, mut colons, mut start) = (0, 0, 0);
    let mut bytes = message.iter().enumerate();
    while let Some((index, byte)) = bytes.next() {
        match (byte, elements) {
            (b'?', _) => _ = bytes.next(),
            (b'+', ..2) => (elements, start) = (elements + 1, index + 1),
            (b':', 2) if colons + 1 < components => colons += 1,
            (b'+' | b':' | b'\'', 2) => return start..index,
            _ => {}
        }
    }
    start..message.len()
}

#[cfg(test)]
mod tests {
    use super::identifier_range;

    #[test]
    fn an_identifier_is_found_with_or_without_its_association_code() {
        for (message, components, expected) in [
            ("UNH+a?+:??+ORDERS:D:96A:UN:EAN008+x'BGM'", usize::MAX, "ORDERS:D:96A:UN:EAN008"),
            ("UNH+1+ORDERS:D:96A:UN:EAN008'BGM'", 4, "ORDERS:D:96A:UN"),
            ("UNH+1+ORDERS:D:96A:UN'BGM+1:2'", 4, "ORDERS:D:96A:UN"),
        ] {
            assert_eq!(&message[identifier_range(message.as_bytes(), components)], expected);
        }
    }
}
