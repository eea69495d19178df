//! Answers a file with the CONTRL that acknowledges or rejects it.
//!
//! This judges the syntax alone, and answers every file in the name of its receiver. BDEW wants no
//! CONTRL for a sound electricity file, but an APERAK. The module `acknowledge`, behind the feature
//! of that name, gives exactly what is due.
//!
//! ```
//! use edimig::{DateTime, Options, UntypedMessage};
//! use edimig_messages::contrl;
//!
//! let file = "UNB+UNOC:3+A:500+B:500+260401:1315+R1'UNH+1+ORDERS:D:09B:UN:1.4'UNT+2+1'UNZ+2+R1'";
//! let report = edimig::check::<UntypedMessage>(file.as_bytes(), &Options::new())?;
//! let answer = contrl::answer(&report, DateTime::new(2026, 4, 1, 13, 20)?, "R2")?;
//! assert_eq!(
//!     answer.to_vec()?,
//!     b"UNA:+.? 'UNB+UNOC:3+B:500+A:500+260401:1320+R2'UNH+1+CONTRL:D:3:UN:2.0b'\
//!       UCI+R1+A:500+B:500+4+29+UNZ+2'UNT+3+1'UNZ+1+R2'",
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Levels
//!
//! One fault rejects the whole file. Warnings and broken remark rules are no faults here.
//!
//! | Fault in | Reported by | Hides |
//! |---|---|---|
//! | UNA, UNB or UNZ, or between messages | UCI | all others |
//! | UNH or UNT | UCM | all others in that message |
//! | a segment as a whole, one with too many elements, or a missing one | UCS | |
//! | a value | UCD | |
//!
//! A file that is cut off lacks its UNZ, wherever it ends. UCI cannot name UNG, UNE or a stray
//! segment, so their faults have a code alone. Faults beyond CONTRL's maxima are left out: 99
//! values of a segment, 999 segments of a message, and 999,999 segments in all. So is a message
//! whose UNH a UCM cannot repeat.
//!
//! # Codes
//!
//! Each level allows only some codes. Another becomes the nearest that is still true:
//!
//! | Level | Code | Becomes | Because |
//! |---|---|---|---|
//! | UCI | 15 | 16 | a segment out of place is a part too many |
//! | UCI | 22 | 21 | a needless release character is an invalid character |
//! | UCS | any other | 15 | what cannot be read as a segment is not allowed there |
//! | UCI, UCM, UCD | any other, such as 37 or 40 | 12 | a value that breaks its format is invalid |

mod codes;
mod error;
mod levels;

use std::hash::{BuildHasher, RandomState};
use std::io;
use std::time::SystemTime;

use edimig::{Address, CharacterSet, DateTime, Envelope, FaultCode, Finding, FindingKind};
use edimig::{Interchange, Report, Text, Writer};

pub use self::error::Unanswerable;
pub use crate::contrl_2_0b::Contrl;
use crate::contrl_2_0b::{Action, PartyQualifier};

const REFERENCE_LENGTH: usize = 14;
const PARTY_LENGTH: usize = 35;

/// The CONTRL for the file that [`edimig::check`] gave `report` on.
///
/// `created`, in UTC, and `reference` go into its UNB. It goes back to the file's sender in
/// `UNOC:3`, and is a test if the file is one. Whether the market wants it sent is a matter for the
/// module `acknowledge`.
///
/// # Errors
/// If no CONTRL can or may be sent. The sender must then be told in another way.
pub fn answer(
    report: &Report,
    created: DateTime,
    reference: impl Into<Text>,
) -> Result<Interchange<Contrl>, Unanswerable> {
    if holds(report, "CONTRL") {
        return Err(Unanswerable::Contrl);
    }
    let mut contrl = acknowledgement(report)?;
    let mut envelope = Envelope::new(
        address(&contrl.interchange_receiver, contrl.interchange_receiver_qualifier),
        address(&contrl.interchange_sender, contrl.interchange_sender_qualifier),
        created,
        reference,
    );
    envelope.test_indicator = report.is_test.then(|| "1".into());
    drop(Writer::new(io::sink(), &envelope).map_err(Unanswerable::OwnEnvelope)?);

    let has_faults = report.findings.iter().any(|finding| finding.code().is_some());
    if report.interchange_count > 1 {
        // One CONTRL answers one interchange, so a second is a part too many.
        contrl.action = Action::Rejected;
        contrl.fault = Some(codes::of_interchange(FaultCode::NotAllowedHere));
    } else if has_faults {
        contrl.action = Action::Rejected;
        levels::add_faults(&mut contrl, report)?;
    } else if stopped_at_limit(report) {
        return Err(Unanswerable::Limit);
    }
    Ok(Interchange::new(envelope, [contrl]))
}

/// A reference for UNB: fourteen digits and capitals, at random. They also suit a file's name.
pub fn random_reference() -> String {
    const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    let (keys, now) = (RandomState::new(), SystemTime::now());
    let pick = |index| ALPHABET[keys.hash_one((now, index)) as usize % ALPHABET.len()];
    (0..REFERENCE_LENGTH).map(pick).map(char::from).collect()
}

/// Whether the file has a message of this type.
pub(crate) fn holds(report: &Report, message_type: &str) -> bool {
    // The report's list has a limit, but the findings name further messages.
    let faulty = report.findings.iter().filter_map(Finding::message).map(|it| &it.identifier);
    report.identifiers.iter().chain(faulty).any(|it| it.split(':').next() == Some(message_type))
}

fn stopped_at_limit(report: &Report) -> bool {
    report.findings.iter().any(|finding| finding.kind() == FindingKind::Limit)
}

fn acknowledgement(report: &Report) -> Result<Contrl, Unanswerable> {
    if report.sender.is_none() && report.receiver.is_none() && report.reference.is_none() {
        return Err(Unanswerable::NoEnvelope);
    }
    let (sender, sender_qualifier) = party(report.sender.as_ref()).ok_or(Unanswerable::Sender)?;
    let (receiver, receiver_qualifier) =
        party(report.receiver.as_ref()).ok_or(Unanswerable::Receiver)?;
    let reference = report.reference.as_ref().and_then(|it| repeatable(it, REFERENCE_LENGTH));
    Ok(Contrl::new(
        "1",
        reference.ok_or(Unanswerable::Reference)?,
        sender,
        sender_qualifier,
        receiver,
        receiver_qualifier,
        Action::Acknowledged,
    ))
}

fn party(address: Option<&Address>) -> Option<(&str, PartyQualifier)> {
    let Address { id, qualifier, .. } = address?;
    Some((repeatable(id, PARTY_LENGTH)?, qualifier.as_ref()?.parse().ok()?))
}

fn address(id: &Text, qualifier: PartyQualifier) -> Address {
    Address::new(id).with_qualifier(qualifier.code())
}

/// `value`, if a CONTRL can carry it unchanged in at most `length` characters.
fn repeatable(value: &str, length: usize) -> Option<&str> {
    let to_byte = |it| u8::try_from(it).ok().filter(|_| CharacterSet::Unoc.contains(it));
    let latin1: Vec<u8> = value.chars().map(to_byte).collect::<Option<_>>()?;
    let would_read_as_utf8 = !latin1.is_ascii() && str::from_utf8(&latin1).is_ok();
    ((1..=length).contains(&latin1.len()) && !would_read_as_utf8).then_some(value)
}
