//! What UNB holds.

use crate::notation::{CharacterSet, SyntaxVersion};
use crate::value::{DateTime, Text};

/// The sender or receiver of an interchange or group.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Address {
    /// The partner's ID.
    pub id: Text,
    /// Who gave the ID (0007): `500` for BDEW, `502` for DVGW, `14` for GS1.
    pub qualifier: Option<Text>,
    /// An address inside the partner's organisation (0008, 0014). UNG has none.
    pub internal_id: Option<Text>,
    /// An address below that one (0042, 0046), in syntax version 4.
    pub internal_sub_id: Option<Text>,
}

impl Address {
    /// A partner's ID, without a qualifier.
    pub fn new(id: impl Into<Text>) -> Self {
        Self { id: id.into(), qualifier: None, internal_id: None, internal_sub_id: None }
    }

    /// Sets [`qualifier`](Self::qualifier).
    #[must_use]
    pub fn with_qualifier(self, qualifier: impl Into<Text>) -> Self {
        Self { qualifier: Some(qualifier.into()), ..self }
    }
}

/// All of UNB. UNZ repeats its reference, and its count is computed.
///
/// ```
/// use edimig::{Address, DateTime, Envelope};
///
/// let envelope = Envelope::new(
///     Address::new("9900259000002").with_qualifier("500"),
///     Address::new("9900357000004").with_qualifier("500"),
///     DateTime::new(2026, 4, 1, 13, 15)?,
///     "REF0001",
/// );
/// let answer = envelope.reply(DateTime::new(2026, 4, 1, 13, 20)?, "REF0002");
/// assert_eq!(answer.receiver, envelope.sender);
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Envelope {
    /// The syntax identifier (0001).
    pub character_set: CharacterSet,
    /// The syntax identifier as it stands, if the set is [`CharacterSet::Other`].
    pub character_set_name: Option<Text>,
    /// The syntax version (0002).
    pub syntax_version: SyntaxVersion,
    /// The version of the service code lists (0080), in syntax version 4.
    pub service_code_list_version: Option<Text>,
    /// The character encoding (0133), in syntax version 4. It is kept, not applied.
    pub character_encoding: Option<Text>,
    /// The syntax release (0076), in syntax version 4.
    pub syntax_release: Option<Text>,
    /// Who sends the interchange (S002).
    pub sender: Address,
    /// Who receives it (S003).
    pub receiver: Address,
    /// When it was made (S004). Before syntax version 4 a year has two digits, for 1969 to 2068.
    pub created: DateTime,
    /// The interchange control reference (0020).
    pub reference: Text,
    /// The receiver's reference or password (0022).
    pub password: Option<Text>,
    /// Which of the two that is (0025).
    pub password_qualifier: Option<Text>,
    /// The application reference (0026).
    pub application_reference: Option<Text>,
    /// The processing priority (0029).
    pub priority: Option<Text>,
    /// Whether an acknowledgement is asked for (0031).
    pub acknowledgement_request: Option<Text>,
    /// The agreement that governs the exchange (0032).
    pub agreement: Option<Text>,
    /// `1` for a test (0035).
    pub test_indicator: Option<Text>,
}

impl Envelope {
    /// An envelope in `UNOC:3`, as BDEW prescribes.
    pub fn new(
        sender: Address,
        receiver: Address,
        created: DateTime,
        reference: impl Into<Text>,
    ) -> Self {
        Self {
            character_set: CharacterSet::Unoc,
            character_set_name: None,
            syntax_version: SyntaxVersion::V3,
            service_code_list_version: None,
            character_encoding: None,
            syntax_release: None,
            sender,
            receiver,
            created,
            reference: reference.into(),
            password: None,
            password_qualifier: None,
            application_reference: None,
            priority: None,
            acknowledgement_request: None,
            agreement: None,
            test_indicator: None,
        }
    }

    /// The envelope of an answer: parties swapped, the same syntax, and a test if this is one.
    #[must_use]
    pub fn reply(&self, created: DateTime, reference: impl Into<Text>) -> Self {
        Self {
            character_set: self.character_set,
            character_set_name: self.character_set_name.clone(),
            syntax_version: self.syntax_version,
            test_indicator: self.test_indicator.clone(),
            ..Self::new(self.receiver.clone(), self.sender.clone(), created, reference)
        }
    }
}
