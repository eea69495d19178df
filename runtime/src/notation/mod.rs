//! How an interchange spells its content: service characters and character set.

mod character_set;
mod decode;
mod service;

pub use character_set::CharacterSet;
pub(crate) use decode::{Decoder, Spelling};
pub use service::ServiceCharacters;

use crate::envelope::SyntaxVersion;
use crate::finding::{FaultCode, Problem};

/// Everything that decides what a byte means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Notation {
    pub(crate) component: u8,
    pub(crate) element: u8,
    pub(crate) terminator: u8,
    pub(crate) decimal_mark: u8,
    pub(crate) release: Option<u8>,
    /// Only syntax version 4 has one.
    pub(crate) repetition: Option<u8>,
    pub(crate) character_set: CharacterSet,
}

impl Notation {
    pub(crate) fn new(
        service: Option<ServiceCharacters>,
        character_set: CharacterSet,
        version: SyntaxVersion,
    ) -> Self {
        let [component, element, decimal_mark, release, fifth, terminator] =
            service.unwrap_or_default().bytes();
        let unless_space = |byte| (byte != b' ').then_some(byte);
        let repetition = match (version, service) {
            (SyntaxVersion::V4, Some(_)) => unless_space(fifth),
            (SyntaxVersion::V4, None) => Some(b'*'),
            _ => None,
        };
        let release = unless_space(release);
        Self { component, element, terminator, decimal_mark, release, repetition, character_set }
    }

    /// The notation of a file without UNB, and of a UNB until it has named its own.
    pub(crate) fn bare(service: Option<ServiceCharacters>) -> Self {
        Self::new(service, CharacterSet::Unoc, SyntaxVersion::V3)
    }

    /// What rules out UNA beside this character set and syntax version, if anything.
    pub(crate) fn conflict(&self) -> Option<Problem> {
        let cause = if self.repetition.is_some_and(|byte| byte.is_ascii_alphanumeric()) {
            "UNA makes a letter or digit the repetition separator"
        } else if self.character_set.is_utf8() && (0x80..=0xFF).any(|byte| self.is_service(byte)) {
            "UNA has a character that is more than one byte in UTF-8"
        } else {
            return None;
        };
        Some(Problem::new(FaultCode::InvalidServiceCharacters, cause))
    }

    /// Whether a value must release this byte.
    pub(crate) fn is_service(&self, byte: u8) -> bool {
        [self.component, self.element, self.terminator].contains(&byte)
            || [self.release, self.repetition].contains(&Some(byte))
    }

    /// Whether the service characters are those that generated code is written in.
    pub(crate) fn has_default_separators(&self) -> bool {
        [self.component, self.element, self.terminator] == *b":+'"
            && (self.release, self.repetition) == (Some(b'?'), None)
    }
}
