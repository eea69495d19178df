//! How an interchange spells its content: service characters, character set and syntax version.

mod character_set;
mod decode;
mod service;
mod version;

pub use character_set::CharacterSet;
pub(crate) use decode::{BadText, Oddity, TextVerdict, show};
pub use service::ServiceCharacters;
pub use version::SyntaxVersion;

/// How much reading forgives.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Tolerance {
    /// Text is read as UNB declares it, even if it looks like UTF-8.
    pub(crate) is_strict: bool,
    /// What the standard forbids but partners send is read, with a warning.
    pub(crate) is_lenient: bool,
}

/// Everything that decides what a byte means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Notation {
    pub(crate) component: u8,
    pub(crate) element: u8,
    pub(crate) terminator: u8,
    pub(crate) decimal_mark: u8,
    /// Whether point and comma both serve, as they do without UNA and in syntax version 4.
    pub(crate) takes_either_mark: bool,
    pub(crate) release: Option<u8>,
    /// Only syntax version 4 has one.
    pub(crate) repetition: Option<u8>,
    pub(crate) character_set: CharacterSet,
    pub(crate) tolerance: Tolerance,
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
        Self {
            component,
            element,
            terminator,
            decimal_mark,
            takes_either_mark: service.is_none() || version == SyntaxVersion::V4,
            release: unless_space(release),
            repetition: match (version, service) {
                (SyntaxVersion::V4, Some(_)) => unless_space(fifth),
                (SyntaxVersion::V4, None) => Some(b'*'),
                _ => None,
            },
            character_set,
            tolerance: Tolerance::default(),
        }
    }

    /// The notation of a file without UNB, and of a UNB until it has named its own.
    pub(crate) fn bare(service: Option<ServiceCharacters>) -> Self {
        Self::new(service, CharacterSet::Unoc, SyntaxVersion::V3)
    }

    /// What rules out UNA beside this character set and syntax version, if anything.
    pub(crate) fn conflict(&self) -> Option<&'static str> {
        if self.repetition.is_some_and(|byte| byte.is_ascii_alphanumeric()) {
            Some("UNA makes a letter or digit the repetition separator")
        } else if self.character_set.is_utf8() && (0x80..=0xFF).any(|byte| self.is_service(byte)) {
            Some("UNA has a character that is more than one byte in UTF-8")
        } else {
            None
        }
    }

    /// Whether it ends a value, unless it is released.
    #[inline]
    pub(crate) fn is_separator(&self, byte: u8) -> bool {
        byte == self.component || byte == self.element || byte == self.terminator
    }

    /// Whether a value must release this byte.
    #[inline]
    pub(crate) fn is_service(&self, byte: u8) -> bool {
        self.is_separator(byte) || Some(byte) == self.release || Some(byte) == self.repetition
    }

    /// Whether it has the service characters that generated code is written in, and all of ASCII.
    #[inline]
    pub(crate) fn suits_generated_code(&self) -> bool {
        [self.component, self.element, self.terminator] == *b":+'"
            && (self.release, self.repetition) == (Some(b'?'), None)
            && !self.character_set.is_narrow()
    }

    /// How many bytes stand before the first separator that is not released.
    pub(crate) fn value_length(&self, bytes: &[u8]) -> usize {
        let mut at = 0;
        while bytes.get(at).is_some_and(|byte| !self.is_separator(*byte)) {
            at += 1 + usize::from(Some(bytes[at]) == self.release);
        }
        at.min(bytes.len())
    }
}
