//! Why there is no sample.

use std::fmt;

use edimig::{Text, Timestamp};

/// Why there is no sample. The text is the use case that was asked for.
#[derive(Debug)]
#[non_exhaustive]
pub enum NoSample {
    /// No handbook of the message type has the use case. Its version's feature may be off.
    Unknown(Text),
    /// No version with the use case is in force at this moment.
    NotInForce(Text, Timestamp),
    /// The handbook has the use case, but edimig ships no sample of it.
    Missing(Text),
    /// The sample breaks a rule at that moment.
    Invalid(Text, edimig::Error),
    /// The sample's dates around this moment would lie outside the calendar.
    Moment(Timestamp),
}

impl fmt::Display for NoSample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(id) => write!(f, "no handbook of this build has the use case {id:?}"),
            Self::NotInForce(id, moment) => {
                write!(f, "no version with use case {id} is in force at {moment}")
            }
            Self::Missing(id) => write!(f, "edimig ships no sample of use case {id}"),
            Self::Invalid(id, error) => {
                write!(f, "the sample of use case {id} is not valid at that moment: {error}")
            }
            Self::Moment(moment) => write!(f, "the calendar has no room for dates around {moment}"),
        }
    }
}

impl std::error::Error for NoSample {}
