//! The syntax versions that UNB can name.

use std::fmt;

/// The version of ISO 9735.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum SyntaxVersion {
    /// Of 1987.
    V1,
    /// Of 1990.
    V2,
    /// Of 1992, which BDEW prescribes.
    #[default]
    V3,
    /// Of 1998, with four-digit years and a repetition separator.
    V4,
}

impl SyntaxVersion {
    pub(crate) const CODES: [&str; 4] = ["1", "2", "3", "4"];

    /// The number in UNB, such as `3`.
    pub fn code(self) -> &'static str {
        Self::CODES[self as usize]
    }

    /// The version with this number.
    pub fn from_code(code: &str) -> Option<Self> {
        [Self::V1, Self::V2, Self::V3, Self::V4].into_iter().find(|it| it.code() == code)
    }
}

impl fmt::Display for SyntaxVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.code())
    }
}
