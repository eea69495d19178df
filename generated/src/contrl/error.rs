//! Why a file gets no answer.

use std::fmt;

/// Why no answer can or may be sent.
///
/// A CONTRL repeats values of the file that it answers. Where one is missing or does not fit,
/// BDEW's handbook has the fault told by other means.
#[derive(Debug)]
#[non_exhaustive]
pub enum Unanswerable {
    /// The file holds a CONTRL, which is never answered.
    Contrl,
    /// The file has no UNB that can be read.
    NoEnvelope,
    /// UCI cannot repeat the sender in UNB.
    Sender,
    /// UCI cannot repeat the receiver in UNB.
    Receiver,
    /// UCI cannot repeat the reference in UNB.
    Reference,
    /// UCM cannot repeat the UNH of any faulty message.
    MessageHeader,
    /// A limit stopped reading before any fault, so the file may be valid or not.
    Limit,
    /// What a sound file is due depends on the receiver's sector. That is unknown, or the one given
    /// is not that of the receiver's ID.
    Sector,
    /// UNB cannot hold the caller's reference or time.
    OwnEnvelope(edimig::Error),
}

impl fmt::Display for Unanswerable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const PARTY: &str = "an ID of up to 35 Latin-1 characters with qualifier 14, 500 or 502";
        match self {
            Self::Contrl => f.write_str("a CONTRL is never answered"),
            Self::NoEnvelope => {
                f.write_str("a CONTRL needs the file's UNB, and there is none that can be read")
            }
            Self::Sender => write!(f, "a CONTRL needs the sender in UNB as {PARTY}"),
            Self::Receiver => write!(f, "a CONTRL needs the receiver in UNB as {PARTY}"),
            Self::Reference => {
                f.write_str("a CONTRL needs the reference in UNB as up to 14 Latin-1 characters")
            }
            Self::MessageHeader => f.write_str(
                "a CONTRL cannot name the faulty message: its UNH needs a valid reference, \
                one of BDEW's message types, a release and a guide version",
            ),
            Self::Limit => f.write_str(
                "a CONTRL can neither acknowledge nor reject the file: \
                a limit stopped reading before any fault",
            ),
            Self::Sector => f.write_str(
                "what is due depends on the receiver's sector: an ID from GS1 needs it given, \
                one from BDEW is for electricity, and one from DVGW for gas",
            ),
            Self::OwnEnvelope(error) => write!(f, "the answer's own envelope is faulty: {error}"),
        }
    }
}

impl std::error::Error for Unanswerable {}
