//! What sort of thing a finding is.

use std::fmt;

/// A syntax error code, as CONTRL reports it in data element 0085.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum FaultCode {
    /// 2: the syntax version, character set or encoding is not supported.
    UnsupportedSyntax = 2,
    /// 7: the interchange is for another receiver.
    WrongReceiver = 7,
    /// 12: a bad code or date, data in an unused element, or an unknown type or version.
    InvalidValue = 12,
    /// 13: a required segment or value is missing.
    Missing = 13,
    /// 15: the segment is not allowed here.
    NotAllowedHere = 15,
    /// 16: too many elements or components.
    TooManyConstituents = 16,
    /// 19: a decimal mark other than the declared one.
    InvalidDecimalMark = 19,
    /// 20: UNA is invalid.
    InvalidServiceCharacters = 20,
    /// 21: a character outside the character set.
    InvalidCharacter = 21,
    /// 22: a release character before an ordinary one.
    InvalidRelease = 22,
    /// 23: the interchange's sender is not known.
    UnknownSender = 23,
    /// 26: the reference of an interchange or message has been used before.
    Duplicate = 26,
    /// 28: the references of a header and its trailer differ.
    ReferencesDiffer = 28,
    /// 29: a trailer's count is wrong.
    WrongCount = 29,
    /// 32: an interchange or group without a message.
    NoMessage = 32,
    /// 35: a segment repeats too often.
    TooManySegments = 35,
    /// 36: a group repeats too often.
    TooManyGroups = 36,
    /// 37: the wrong kind of character, such as a letter in a number.
    WrongCharacterKind = 37,
    /// 38: no digit before the decimal mark.
    NoDigitBeforeMark = 38,
    /// 39: the value is too long.
    TooLong = 39,
    /// 40: the value is too short.
    TooShort = 40,
}

impl FaultCode {
    /// The code as a number.
    pub const fn number(self) -> u8 {
        self as u8
    }
}

impl fmt::Display for FaultCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

/// Why there is a finding.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// The syntax or the guide's tables are broken. A CONTRL reports it.
    Syntax(FaultCode),
    /// A rule from a remark in the guide is broken. A CONTRL leaves it out.
    Remark,
    /// A limit of [`Options`](crate::Options) was passed, and reading stopped.
    Limit,
    /// Text was read in another encoding than the declared one, or could have been.
    Encoding,
    /// The input departs from the standard, and was read all the same.
    Tolerated,
    /// The parser refused a message in which no fault can be found. That is a defect of edimig, or
    /// of a [`Value`](crate::Value) type that judges the same text in two ways.
    Internal,
    /// A rule of the use case or of the market is broken. It is found only under
    /// [`Options::use_cases`](crate::Options::use_cases), and a CONTRL leaves it out.
    UseCase,
}

impl From<FaultCode> for FindingKind {
    fn from(code: FaultCode) -> Self {
        Self::Syntax(code)
    }
}

/// Whether a finding makes its message invalid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}
