//! What UNG holds.

use super::Address;
use crate::value::{DateTime, Text};

/// All of UNG. Before syntax version 4, all but `association_code` and `password` is required.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GroupHeader {
    /// The type of its messages (0038).
    pub message_type: Option<Text>,
    /// The sending application (S006).
    pub sender: Option<Address>,
    /// The receiving application (S007).
    pub receiver: Option<Address>,
    /// When it was made (S004).
    pub created: Option<DateTime>,
    /// The group's reference (0048), which UNE repeats.
    pub reference: Text,
    /// The agency that controls the message type (0051).
    pub agency: Option<Text>,
    /// The message type's version (0052).
    pub version: Option<Text>,
    /// The message type's release (0054).
    pub release: Option<Text>,
    /// The guide's version (0057).
    pub association_code: Option<Text>,
    /// The application's password (0058).
    pub password: Option<Text>,
}

impl GroupHeader {
    /// A header with nothing but its reference.
    pub fn new(reference: impl Into<Text>) -> Self {
        Self {
            message_type: None,
            sender: None,
            receiver: None,
            created: None,
            reference: reference.into(),
            agency: None,
            version: None,
            release: None,
            association_code: None,
            password: None,
        }
    }
}

/// A run of messages between UNG and UNE.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FunctionalGroup {
    /// Its UNG.
    pub header: GroupHeader,
    /// How many messages it holds.
    pub message_count: usize,
}

impl FunctionalGroup {
    /// A group of the next `message_count` messages.
    pub fn new(header: GroupHeader, message_count: usize) -> Self {
        Self { header, message_count }
    }
}
