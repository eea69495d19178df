//! Segment tags as integers.

use std::fmt;

/// A segment's three letters, compared in one step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tag(u32);

impl Tag {
    /// A segment that does not begin with three characters and a separator.
    pub(crate) const MALFORMED: Self = Self(u32::MAX);
    pub(crate) const UNA: Self = Self::new("UNA");
    pub(crate) const UNB: Self = Self::new("UNB");
    pub(crate) const UNG: Self = Self::new("UNG");
    pub(crate) const UNH: Self = Self::new("UNH");
    pub(crate) const UNT: Self = Self::new("UNT");
    pub(crate) const UNE: Self = Self::new("UNE");
    pub(crate) const UNZ: Self = Self::new("UNZ");

    /// The tag with these letters.
    pub const fn new(letters: &str) -> Self {
        Self::from_bytes(letters.as_bytes())
    }

    #[inline]
    pub(crate) const fn from_bytes(letters: &[u8]) -> Self {
        match *letters {
            [a, b, c] => Self(u32::from_le_bytes([a, b, c, 0])),
            _ => Self::MALFORMED,
        }
    }

    /// Whether these bytes begin with its letters.
    #[inline]
    pub(crate) fn begins(self, head: [u8; 4]) -> bool {
        u32::from_le_bytes(head) & 0x00FF_FFFF == self.0
    }

    pub(crate) const fn letters(self) -> [u8; 3] {
        let [a, b, c, _] = self.0.to_le_bytes();
        [a, b, c]
    }

    pub(crate) const fn is(self, other: Self) -> bool {
        self.0 == other.0
    }

    pub(crate) fn is_well_formed(self) -> bool {
        edimig_syntax::is_tag(&self.letters())
    }

    /// Whether `written` is its letters in another case, or with two of them swapped.
    pub(crate) fn is_misspelt_as(self, written: &str) -> bool {
        let [a, b, c] = self.letters();
        let is_written = |letters: &[u8; 3]| written.as_bytes().eq_ignore_ascii_case(letters);
        written.as_bytes() != [a, b, c]
            && [[a, b, c], [b, a, c], [a, c, b], [c, b, a]].iter().any(is_written)
    }

    /// Whether no row of a message can follow.
    #[inline]
    pub(crate) fn ends_message(self) -> bool {
        matches!(self, Self::UNT | Self::UNH | Self::UNG | Self::UNE | Self::UNZ)
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(str::from_utf8(&self.letters()).unwrap_or("???"))
    }
}
