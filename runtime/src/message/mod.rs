//! What all messages have in common.

mod boxed;
mod codec;
mod untyped;

pub use codec::{Catalog, Codec, Key, Ordered, Part};
pub use untyped::{UntypedMessage, UntypedSegment};

use crate::notation::Notation;
use crate::serialize::Serializer;
use crate::{Options, Reader, Result, Text};

/// A message from UNH to UNT: a generated or derived type, or an enum of several.
///
/// Only the generator and `#[derive(Message)]` implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a message type",
    label = "needs `#[derive(Message)]`"
)]
pub trait Message: Codec {
    /// Reads input that holds exactly one message, with or without an envelope.
    ///
    /// # Errors
    /// With all findings, if the message or its envelope is faulty.
    fn parse(bytes: &[u8]) -> Result<Self> {
        Self::parse_with(bytes, &Options::new())
    }

    /// As [`parse`](Self::parse), with other limits or strictness.
    ///
    /// # Errors
    /// With all findings, if the message or its envelope is faulty.
    fn parse_with(bytes: &[u8], options: &Options) -> Result<Self> {
        Reader::with_options(bytes, options)?.only_message()
    }

    /// Writes it from UNH to UNT, in Latin-1 and the default service characters.
    ///
    /// # Errors
    /// With the first rule of the guide that it breaks.
    fn to_vec(&self) -> Result<Vec<u8>> {
        let mut output = Serializer::new(Notation::bare(None));
        output.message(self, 1)?;
        Ok(std::mem::take(output.bytes()))
    }

    /// The identifier in UNH, such as `REQOTE:D:10A:UN:1.3c`.
    fn identifier(&self) -> &str {
        self.identifier_text()
    }

    /// The type, such as `REQOTE`.
    fn message_type(&self) -> &str {
        message_type(self.identifier())
    }

    /// The guide's version, such as `1.3c`, or else the directory's release, such as `96A`.
    fn version(&self) -> &str {
        version(self.identifier())
    }

    /// The reference in UNH and UNT.
    fn reference(&self) -> &str {
        self.reference_text()
    }

    /// The document number in BGM.
    fn document_number(&self) -> Option<&str> {
        self.well_known(Key::DocumentNumber)
    }

    /// The use case (Prüfidentifikator) in `RFF+Z13`, unless that lies in a repeated group.
    fn use_case(&self) -> Option<&str> {
        self.well_known(Key::UseCase)
    }

    /// The party in `NAD+MS`.
    fn sender(&self) -> Option<PartyId<'_>> {
        let agency = self.well_known(Key::SenderAgency);
        self.well_known(Key::SenderId).map(|id| PartyId { id, agency })
    }

    /// The party in `NAD+MR`.
    fn receiver(&self) -> Option<PartyId<'_>> {
        let agency = self.well_known(Key::ReceiverAgency);
        self.well_known(Key::ReceiverId).map(|id| PartyId { id, agency })
    }

    /// The location (Meldepunkt) in `LOC+172`, unless the guide lets that or its group repeat.
    fn location_id(&self) -> Option<&str> {
        self.well_known(Key::LocationId)
    }
}

/// A message's sender or receiver, whatever its type and version.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PartyId<'a> {
    /// The market partner's ID.
    pub id: &'a str,
    /// The code of the agency that gave it, such as `293`. Any version's enum can `parse` it.
    pub agency: Option<&'a str>,
}

/// What UNH says about a message, however faulty that is.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct MessageHeader {
    /// The message's number in its file, from 1.
    pub number: u64,
    /// The reference.
    pub reference: Text,
    /// The identifier in the default service characters, such as `REQOTE:D:10A:UN:1.3c`.
    pub identifier: Text,
}

impl MessageHeader {
    /// The type, such as `REQOTE`.
    pub fn message_type(&self) -> &str {
        message_type(&self.identifier)
    }

    /// The guide's version, such as `1.3c`, or else the directory's release, such as `96A`.
    pub fn version(&self) -> &str {
        version(&self.identifier)
    }
}

fn message_type(identifier: &str) -> &str {
    identifier.split(':').next().unwrap_or_default()
}

fn version(identifier: &str) -> &str {
    let part = |index| identifier.split(':').nth(index).filter(|part| !part.is_empty());
    part(4).or_else(|| part(2)).unwrap_or_default()
}
