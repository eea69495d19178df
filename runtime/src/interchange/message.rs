//! What all messages have in common.

use super::options::Options;
use super::reader::Reader;
use super::writer::Assembler;
use crate::codec::{Codec, Key, UntypedMessage};
use crate::finding::Result;
use crate::guide::{message_type, version};
use crate::use_case::run::Check;
use crate::use_case::{Context, Handbook, Verdict};

/// A message from UNH to UNT: a generated or derived type, or an enum of several.
///
/// Only the generator and `#[derive(Message)]` implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a message type",
    label = "needs `#[derive(Message)]`"
)]
pub trait Message: Codec {
    /// The handbooks of a generated type, the oldest first.
    #[doc(hidden)]
    const HANDBOOKS: &'static [Handbook] = &[];

    /// Runs the generated rules of the handbook that applies.
    #[doc(hidden)]
    fn check_rules(&self, _check: &mut Check<'_>) {}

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
    /// With the rules of the guide that it breaks.
    fn to_vec(&self) -> Result<Vec<u8>> {
        let mut assembler = Assembler::new(None, None)?;
        assembler.message(self)?;
        Ok(std::mem::take(assembler.bytes()))
    }

    /// Checks it against its use case, or each transaction against its own, and gives every
    /// violation. The guide's own rules, such as lengths, are checked by reading and writing.
    fn check_use_case(&self, context: &Context) -> Verdict {
        let mut check = Check::new(context, self.reference(), None);
        self.check_rules(&mut check);
        check.finish()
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

impl<M: Message> Message for Box<M> {
    const HANDBOOKS: &'static [Handbook] = M::HANDBOOKS;

    fn check_rules(&self, check: &mut Check<'_>) {
        M::check_rules(self, check);
    }
}

impl Message for UntypedMessage {}

/// A message's sender or receiver, whatever its type and version.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PartyId<'a> {
    /// The market partner's ID.
    pub id: &'a str,
    /// The code of the agency that gave it, such as `293`. Any version's enum can `parse` it.
    pub agency: Option<&'a str>,
}
