//! The six characters of UNA.

use std::fmt::{self, Write};
use std::str::FromStr;

use crate::value::ValueError;

/// The separators, decimal mark and release character that UNA declares.
///
/// ```
/// let german: edimig::ServiceCharacters = ":+,? '".parse()?;
/// assert_eq!(german.decimal_mark(), ',');
/// assert!("::.? '".parse::<edimig::ServiceCharacters>().is_err());
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ServiceCharacters([u8; 6]);

impl ServiceCharacters {
    pub(crate) const RULE: &str = "six distinct characters that are neither letters nor digits";

    /// The separators that level B has without UNA. It has no release character.
    pub(crate) const LEVEL_B: Self = Self(*b"\x1F\x1D.  \x1C");

    pub(crate) fn from_bytes(bytes: [u8; 6]) -> Option<Self> {
        // A space says that there is no release character, or no repetition separator.
        let in_use: Vec<u8> = (bytes.into_iter().enumerate())
            .filter_map(|(index, byte)| (byte != b' ' || !matches!(index, 3 | 4)).then_some(byte))
            .collect();
        let distinct = in_use.iter().enumerate().all(|(at, byte)| !in_use[..at].contains(byte));
        let mark_is_usable = bytes[2].is_ascii_punctuation() && bytes[2] != b'-';
        let mut active = bytes.iter().enumerate().filter(|(index, _)| *index != 4);
        (distinct && mark_is_usable && !active.any(|(_, byte)| byte.is_ascii_alphanumeric()))
            .then_some(Self(bytes))
    }

    pub(crate) fn bytes(self) -> [u8; 6] {
        self.0
    }

    /// What separates components; `:` by default.
    pub fn component_separator(self) -> char {
        self.0[0].into()
    }

    /// What separates elements; `+` by default.
    pub fn element_separator(self) -> char {
        self.0[1].into()
    }

    /// The decimal mark; `.` by default.
    pub fn decimal_mark(self) -> char {
        self.0[2].into()
    }

    /// What makes the next character ordinary text; `?` by default.
    pub fn release_character(self) -> Option<char> {
        (self.0[3] != b' ').then_some(self.0[3].into())
    }

    /// The fifth character, which separates repeats in syntax version 4 and means nothing before.
    pub fn repetition_separator(self) -> Option<char> {
        (self.0[4] != b' ').then_some(self.0[4].into())
    }

    /// What ends a segment; `'` by default.
    pub fn segment_terminator(self) -> char {
        self.0[5].into()
    }
}

impl Default for ServiceCharacters {
    fn default() -> Self {
        Self(*b":+.? '")
    }
}

impl FromStr for ServiceCharacters {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let bytes: Option<Vec<u8>> = text.chars().map(|it| u8::try_from(it).ok()).collect();
        bytes.and_then(|bytes| Self::from_bytes(bytes.try_into().ok()?)).ok_or_else(|| {
            ValueError::new(format!("invalid UNA: found {text:?}, expected {}", Self::RULE))
        })
    }
}

impl fmt::Display for ServiceCharacters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| f.write_char((*byte).into()))
    }
}

impl fmt::Debug for ServiceCharacters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ServiceCharacters").field(&self.to_string()).finish()
    }
}
