//! The envelope and the name of a file that we send.

use edimig::{DateTime, Envelope, Message, PartyId, Text, ValueError};

use super::party::Party;

/// The envelope for a file with this message: from its sender to its receiver, as BDEW requires.
///
/// `created` is in UTC, and [`random_reference`](super::random_reference) gives a `reference`. For
/// an answer to a file, [`Envelope::reply`] also keeps the mark of a test.
///
/// # Errors
/// If the message lacks one of the two, or its agency is not BDEW, DVGW or GS1.
pub fn envelope_for(
    message: &impl Message,
    created: DateTime,
    reference: impl Into<Text>,
) -> Result<Envelope, ValueError> {
    let address = |party: Option<PartyId<'_>>, role| {
        let party =
            party.and_then(|it| Some(Party { id: it.id.into(), agency: it.agency?.parse().ok()? }));
        party.map(|it| it.address()).ok_or_else(|| {
            ValueError::new(format!("the message has no {role} with an ID from BDEW, DVGW or GS1"))
        })
    };
    let sender = address(message.sender(), "sender")?;
    let receiver = address(message.receiver(), "receiver")?;
    Ok(Envelope::new(sender, receiver, created, reference))
}

/// BDEW's name for any file: the type of its messages, and from UNB the application reference,
/// sender, receiver, day and reference.
///
/// In these parts, each character but an ASCII letter or digit becomes `-`. So the name is safe to
/// join to a folder, whatever a partner sent.
///
/// ```
/// use edimig::{Address, DateTime, Envelope};
/// use edimig_messages::acknowledge::file_name;
///
/// let (us, them) = (Address::new("9900357000004"), Address::new("../etc"));
/// let envelope = Envelope::new(us, them, DateTime::new(2026, 12, 1, 12, 0)?, "Q1");
/// assert_eq!(file_name("QUOTES", &envelope), "QUOTES__9900357000004_---etc_20261201_Q1.txt");
/// # Ok::<(), edimig::ValueError>(())
/// ```
pub fn file_name(message_type: &str, envelope: &Envelope) -> String {
    let Envelope { application_reference, sender, receiver, created, reference, .. } = envelope;
    let application = application_reference.as_deref().unwrap_or_default();
    let day = created.date().to_string().replace('-', "");
    let parts = [message_type, application, &sender.id, &receiver.id, &day, reference];
    parts.map(|part| part.replace(|it: char| !it.is_ascii_alphanumeric(), "-")).join("_") + ".txt"
}
