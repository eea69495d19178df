//! What all messages have in common.

use edimig_syntax::Key;

use super::convert;
use super::options::Options;
use super::reader::parse_message;
use super::version::{Dates, Version};
use super::writer::Assembler;
use crate::codec::{Codec, Transaction, UntypedMessage};
use crate::finding::Result;
use crate::guide::{Catalog, message_type, version};
use crate::use_case::run::Check;
use crate::use_case::{Context, Handbook, Verdict};
use crate::value::{AnyDate, Timestamp};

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

    /// The edition and the days in force that its description states.
    #[doc(hidden)]
    const DATES: Dates = [None; 3];

    /// Adds its own version, or those of an enum's variants.
    #[doc(hidden)]
    fn add_versions(all: &mut Vec<Version>) {
        if let Catalog::One(identifier, _) = Self::CATALOG {
            all.push(Version::new(identifier, Self::DATES, Self::HANDBOOKS));
        }
    }

    /// Every version and edition that this type reads, by message type and then by age.
    fn versions() -> Vec<Version> {
        let mut all = Vec::new();
        Self::add_versions(&mut all);
        Version::settle(&mut all);
        all
    }

    /// Those of its [`versions`](Self::versions) that are in force at this moment.
    fn versions_at(moment: impl Into<Timestamp>) -> Vec<Version> {
        let moment = moment.into();
        Self::versions().into_iter().filter(|version| version.is_in_force(moment)).collect()
    }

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
        parse_message(bytes, options)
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

    /// The same message as the type of another version, with every value as it is.
    ///
    /// Nothing is dropped, added or converted: a time without an offset from UTC does not fit a
    /// version that needs one. A `T` of several versions, such as `AnyMessage`, keeps the message's
    /// own, and so gives an [`UntypedMessage`] its type. Use cases are not checked.
    ///
    /// # Errors
    /// With a finding for all that `T` does not allow or lacks, another message type included, or
    /// with the rules of its own guide that the message breaks.
    fn to_version<T: Message>(&self) -> Result<T> {
        let bytes = convert::relabelled(self, T::CATALOG)?;
        T::parse_with(&bytes, &convert::unlimited()).map_err(convert::without_offsets)
    }

    /// Checks it against its use case, or each transaction against its own, and gives every
    /// violation. The guide's own rules, such as lengths, are checked by reading and writing.
    fn check_use_case(&self, context: &Context) -> Verdict {
        Check::run(context, self.reference(), None, |it| self.check_rules(it))
    }

    /// The identifier in UNH, such as `REQOTE:D:10A:UN:1.3c`. A type that takes any association
    /// code leaves that out here, and has it in its field `association_code`.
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

    /// The code for the kind of document in BGM.
    fn document_kind(&self) -> Option<&str> {
        text(self, Key::DocumentKind)
    }

    /// The document number in BGM.
    fn document_number(&self) -> Option<&str> {
        text(self, Key::DocumentNumber)
    }

    /// The time of its creation in `DTM+137`. Older guides give it without an offset from UTC, so
    /// it has an [`instant`](AnyDate::instant) only in newer ones.
    fn created(&self) -> Option<AnyDate> {
        self.well_known(Key::Created)?.date(text(self, Key::CreatedFormat))
    }

    /// The use case (Prüfidentifikator) in the first `RFF+Z13`. Each of its
    /// [`transactions`](Self::transactions) has one of its own.
    fn use_case(&self) -> Option<&str> {
        text(self, Key::UseCase)
    }

    /// The party in `NAD+MS`.
    fn sender(&self) -> Option<PartyId<'_>> {
        let agency = text(self, Key::SenderAgency);
        text(self, Key::SenderId).map(|id| PartyId { id, agency })
    }

    /// The party in `NAD+MR`.
    fn receiver(&self) -> Option<PartyId<'_>> {
        let agency = text(self, Key::ReceiverAgency);
        text(self, Key::ReceiverId).map(|id| PartyId { id, agency })
    }

    /// The location (Meldepunkt) in the first `LOC+172`, or else that of the first transaction.
    fn location_id(&self) -> Option<&str> {
        text(self, Key::LocationId).or_else(|| self.all_transactions().first()?.location_id)
    }

    /// The transactions of an IFTSTA, INSRPT, UTILMD or UTILTS, in their order. A message of
    /// another type has none: it has one use case as a whole.
    fn transactions(&self) -> Vec<Transaction<'_>> {
        self.all_transactions()
    }
}

fn text(message: &impl Codec, key: Key) -> Option<&str> {
    message.well_known(key)?.text()
}

impl<M: Message> Message for Box<M> {
    const HANDBOOKS: &'static [Handbook] = M::HANDBOOKS;

    fn add_versions(all: &mut Vec<Version>) {
        M::add_versions(all);
    }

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
