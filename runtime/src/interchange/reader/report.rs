//! What is known of a file once it has been checked.

use crate::finding::{Finding, MessageHeader};
use crate::interchange::envelope::Address;
use crate::scan::Segment;
use crate::value::Text;

/// How many distinct identifiers a [`Report`] lists.
const LISTED_IDENTIFIERS: usize = 100;

/// What [`check`](crate::check) found. Parties and reference are as the first UNB has them, even
/// where it is faulty.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Every error and warning, in the order of the input.
    pub findings: Vec<Finding>,
    /// How many messages were read, faulty ones included.
    pub message_count: u64,
    /// How many interchanges were begun. Bare messages count as one.
    pub interchange_count: u64,
    /// The distinct identifiers of those messages, up to 100.
    pub identifiers: Vec<Text>,
    /// The sender in UNB.
    pub sender: Option<Address>,
    /// The receiver in UNB.
    pub receiver: Option<Address>,
    /// The interchange control reference in UNB.
    pub reference: Option<Text>,
    /// Whether UNB marks the interchange as a test.
    pub is_test: bool,
    /// Whether reading came as far as the last UNZ.
    pub has_trailer: bool,
}

impl Report {
    /// Whether there is no error. There may be warnings.
    pub fn is_valid(&self) -> bool {
        !self.findings.iter().any(Finding::is_error)
    }

    pub(super) fn note_header(&mut self, unb: &Segment) {
        if self.interchange_count == 1 {
            let party = |element| Some(Address::read(unb, element)).filter(|it| !it.id.is_empty());
            (self.sender, self.receiver) = (party(3), party(4));
            self.reference = Some(Text::from(unb.text(6, 1))).filter(|it| !it.is_empty());
            self.is_test = unb.text(12, 1) == "1";
        }
    }

    #[inline(always)]
    pub(super) fn count_message(&mut self, header: &MessageHeader, is_of_new_type: bool) {
        self.message_count += 1;
        if is_of_new_type {
            self.note_identifier(&header.identifier);
        }
    }

    fn note_identifier(&mut self, identifier: &Text) {
        if self.identifiers.len() < LISTED_IDENTIFIERS && !self.identifiers.contains(identifier) {
            self.identifiers.push(identifier.clone());
        }
    }
}
