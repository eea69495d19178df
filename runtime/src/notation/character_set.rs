//! The character sets that UNB can name.

use std::fmt;

/// The characters that an interchange may hold, and their encoding.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CharacterSet {
    /// Capital letters, digits and common punctuation.
    Unoa,
    /// UNOA and small letters.
    Unob,
    /// Latin-1 (ISO 8859-1), which BDEW prescribes.
    #[default]
    Unoc,
    /// UTF-8.
    Unow,
    /// UTF-8.
    Unoy,
}

impl CharacterSet {
    pub(crate) const CODES: [&str; 5] = ["UNOA", "UNOB", "UNOC", "UNOW", "UNOY"];
    const ALL: [Self; 5] = [Self::Unoa, Self::Unob, Self::Unoc, Self::Unow, Self::Unoy];

    /// The syntax identifier in UNB, such as `UNOC`.
    pub fn code(self) -> &'static str {
        Self::CODES[self as usize]
    }

    /// The set with this syntax identifier.
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|set| set.code() == code)
    }

    /// Whether a value may hold `character`. No set has control characters.
    pub fn contains(self, character: char) -> bool {
        match self {
            Self::Unoa => {
                matches!(character, 'A'..='Z' | ' '..='"' | '%'..='?')
            }
            Self::Unob => character.is_ascii_lowercase() || Self::Unoa.contains(character),
            Self::Unoc => character <= '\u{FF}' && !character.is_control(),
            Self::Unow | Self::Unoy => !character.is_control(),
        }
    }

    /// Whether it lacks some of printable ASCII.
    pub(crate) fn is_narrow(self) -> bool {
        matches!(self, Self::Unoa | Self::Unob)
    }

    pub(crate) fn is_utf8(self) -> bool {
        matches!(self, Self::Unow | Self::Unoy)
    }
}

impl fmt::Display for CharacterSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}
