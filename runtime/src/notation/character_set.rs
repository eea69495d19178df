//! The character sets that UNB can name.

use std::fmt;

/// The first byte in which the parts of ISO 8859 differ.
const UPPER_HALF: u8 = 0xA0;

/// The characters that an interchange may hold, and their encoding.
///
/// The parts of ISO 8859 other than Latin-1 need the feature `iso-8859` for all but ASCII.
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
    /// Latin-2 (ISO 8859-2).
    Unod,
    /// Cyrillic (ISO 8859-5).
    Unoe,
    /// Greek (ISO 8859-7).
    Unof,
    /// Latin-3 (ISO 8859-3).
    Unog,
    /// Latin-4 (ISO 8859-4).
    Unoh,
    /// Arabic (ISO 8859-6).
    Unoi,
    /// Hebrew (ISO 8859-8).
    Unoj,
    /// Latin-5 (ISO 8859-9).
    Unok,
    /// Latin-9 (ISO 8859-15).
    Unol,
    /// Any other set, of which only ASCII is read and written. The envelope keeps its name.
    Other,
}

impl CharacterSet {
    pub(crate) const CODES: [&str; 15] = [
        "UNOA", "UNOB", "UNOC", "UNOW", "UNOY", "UNOD", "UNOE", "UNOF", "UNOG", "UNOH", "UNOI",
        "UNOJ", "UNOK", "UNOL", "other",
    ];

    const ALL: [Self; 15] = {
        use CharacterSet::*;
        [Unoa, Unob, Unoc, Unow, Unoy, Unod, Unoe, Unof, Unog, Unoh, Unoi, Unoj, Unok, Unol, Other]
    };

    /// The syntax identifier in UNB, such as `UNOC`; `other` for [`Other`](Self::Other).
    pub fn code(self) -> &'static str {
        Self::CODES[self as usize]
    }

    /// The set with this [`code`](Self::code).
    pub fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|set| set.code() == code)
    }

    /// The set that UNB means by `name`, if that is four capital letters.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let is_name = name.len() == 4 && name.bytes().all(|byte| byte.is_ascii_uppercase());
        is_name.then(|| Self::from_code(name).unwrap_or(Self::Other))
    }

    /// Whether a value may hold `character`. No set has control characters.
    pub fn contains(self, character: char) -> bool {
        match self {
            Self::Unoa => matches!(character, 'A'..='Z' | ' '..='"' | '%'..='?'),
            Self::Unob => character.is_ascii_lowercase() || Self::Unoa.contains(character),
            _ if character.is_control() => false,
            _ => self.is_utf8() || self.byte_of(character).is_some(),
        }
    }

    /// Whether it lacks some of printable ASCII.
    #[inline]
    pub(crate) fn is_narrow(self) -> bool {
        matches!(self, Self::Unoa | Self::Unob)
    }

    #[inline]
    pub(crate) fn is_utf8(self) -> bool {
        matches!(self, Self::Unow | Self::Unoy)
    }

    /// Whether its characters beyond ASCII are unknown for want of the feature `iso-8859`.
    pub(crate) fn needs_feature(self) -> bool {
        let is_built_in = self.is_latin_1() || self.is_utf8() || self == Self::Other;
        !is_built_in && !cfg!(feature = "iso-8859")
    }

    /// Whether its bytes are those of Latin-1, of which it may allow fewer.
    fn is_latin_1(self) -> bool {
        self.is_narrow() || self == Self::Unoc
    }

    /// The character of `byte`, in a set that has one byte for each.
    pub(crate) fn character_of(self, byte: u8) -> Option<char> {
        match byte.checked_sub(UPPER_HALF) {
            Some(index) if !self.is_latin_1() => self.upper_half()?[usize::from(index)],
            _ => Some(byte.into()),
        }
    }

    /// The byte of `character`, in a set that has one for each.
    #[inline]
    pub(crate) fn byte_of(self, character: char) -> Option<u8> {
        match u8::try_from(character) {
            Ok(byte) if byte < UPPER_HALF || self.is_latin_1() => Some(byte),
            _ => {
                let mut characters = self.upper_half()?.iter().zip(UPPER_HALF..=u8::MAX);
                characters.find_map(|(it, byte)| (*it == Some(character)).then_some(byte))
            }
        }
    }

    #[cfg(not(feature = "iso-8859"))]
    fn upper_half(self) -> Option<&'static [Option<char>]> {
        None
    }

    #[cfg(feature = "iso-8859")]
    fn upper_half(self) -> Option<&'static [Option<char>]> {
        use std::sync::OnceLock;

        static TABLES: [OnceLock<Vec<Option<char>>>; CharacterSet::ALL.len()] =
            [const { OnceLock::new() }; _];
        let encoding = match self {
            Self::Unod => encoding_rs::ISO_8859_2,
            Self::Unoe => encoding_rs::ISO_8859_5,
            Self::Unof => encoding_rs::ISO_8859_7,
            Self::Unog => encoding_rs::ISO_8859_3,
            Self::Unoh => encoding_rs::ISO_8859_4,
            Self::Unoi => encoding_rs::ISO_8859_6,
            Self::Unoj => encoding_rs::ISO_8859_8,
            // It differs from ISO 8859-9 only below the upper half.
            Self::Unok => encoding_rs::WINDOWS_1254,
            Self::Unol => encoding_rs::ISO_8859_15,
            _ => return None,
        };
        let decode = |byte| {
            encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
        };
        Some(TABLES[self as usize].get_or_init(|| (UPPER_HALF..=u8::MAX).map(decode).collect()))
    }
}

impl fmt::Display for CharacterSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}
