//! The message that a finding lies in.

use crate::guide::{message_type, version};
use crate::value::Text;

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
