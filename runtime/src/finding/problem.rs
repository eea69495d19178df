//! What is wrong, in the words that reading and writing share.

use std::borrow::Cow;
use std::fmt;

use edimig_syntax::Escaped;

use super::{Breach, FaultCode, FindingKind, Violation};
use crate::guide::{Catalog, OutlineKind, Row, Tag, message_type};
use crate::notation::{BadText, CharacterSet, Oddity};

/// How many characters of a value a finding repeats.
const FOUND_LENGTH: usize = 80;

/// A finding without its place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(crate) kind: FindingKind,
    pub(super) cause: Cow<'static, str>,
    pub(super) found: Option<String>,
    pub(super) expected: Option<String>,
    pub(super) violation: Option<Box<Violation>>,
}

impl Problem {
    pub(crate) fn new(kind: impl Into<FindingKind>, cause: impl Into<Cow<'static, str>>) -> Self {
        Self {
            kind: kind.into(),
            cause: cause.into(),
            found: None,
            expected: None,
            violation: None,
        }
    }

    pub(crate) fn of_violation(violation: Violation) -> Self {
        let kind = match violation.breach {
            Breach::NoUseCase => FaultCode::Missing.into(),
            Breach::Rejected(_) | Breach::Surplus => FindingKind::UseCase,
        };
        let cause = format!("{}: {}", violation.subject(), violation.rule);
        let problem = Self::new(kind, cause).found(violation.found().unwrap_or_default());
        Self { violation: Some(Box::new(violation)), ..problem }
    }

    pub(crate) fn found(self, value: &str) -> Self {
        let found = match value.char_indices().nth(FOUND_LENGTH) {
            Some((end, _)) => format!("{}…", &value[..end]),
            None => value.to_owned(),
        };
        Self { found: Some(found).filter(|found| !found.is_empty()), ..self }
    }

    pub(crate) fn expected(self, expected: impl Into<String>) -> Self {
        Self { expected: Some(expected.into()), ..self }
    }

    pub(crate) fn line_break() -> Self {
        let cause = "a line break stands inside the segment; \
            for wrapped files, use the option join_lines (--join-lines)";
        Self::new(FaultCode::InvalidCharacter, cause)
    }

    /// Notes what was found. A line break in it is the better explanation.
    pub(crate) fn unless_line_break(self, found: &str) -> Self {
        if found.contains(['\r', '\n']) { Self::line_break() } else { self }.found(found)
    }

    /// A fault that partners commonly make: a warning if reading is lenient, and else an error that
    /// names the option.
    pub(crate) fn unless_lenient(self, is_lenient: bool) -> Self {
        if is_lenient {
            return Self { kind: FindingKind::Tolerated, ..self };
        }
        let cause = format!("{}; the option lenient (--lenient) accepts this", self.cause);
        Self { cause: cause.into(), ..self }
    }

    pub(crate) fn foreign_character(character: char, set: CharacterSet) -> Self {
        let number = u32::from(character);
        let cause = format!("the character {character:?} (U+{number:04X})");
        Self::outside(&cause, character.is_ascii(), set)
    }

    fn outside(what: &str, is_ascii: bool, set: CharacterSet) -> Self {
        let (cause, expected) = match set {
            CharacterSet::Other => (
                format!("{what} is not printable ASCII"),
                "ASCII, as edimig knows no more of this set".to_owned(),
            ),
            _ if set.needs_feature() && !is_ascii => {
                (format!("{what} needs edimig's feature iso-8859 under {set}"), "ASCII".to_owned())
            }
            _ => (format!("{what} is not in {set}"), format!("a character of {set}")),
        };
        Self::new(FaultCode::InvalidCharacter, cause).expected(expected)
    }

    pub(crate) fn bad_text(fault: BadText, set: CharacterSet) -> Self {
        match fault {
            BadText::Repeated => {
                let cause = "repeated data elements of syntax version 4 are not supported";
                Self::new(FaultCode::TooManyConstituents, cause)
                    .expected("a release character before the repetition separator")
            }
            BadText::NeedlessRelease => Self::needless_release().unless_lenient(false),
            BadText::NotUtf8 => {
                Self::new(FaultCode::InvalidCharacter, "the value is not valid UTF-8")
                    .expected(format!("UTF-8, as {set} declares"))
            }
            BadText::UnknownByte(byte) => Self::outside(&format!("byte 0x{byte:02X}"), false, set),
            BadText::Foreign('\r' | '\n') => Self::line_break(),
            BadText::Foreign(character @ '\u{80}'..='\u{9F}') if set == CharacterSet::Unoc => {
                let byte = u32::from(character);
                let cause =
                    format!("byte 0x{byte:02X} is not Latin-1; the file may be Windows-1252");
                Self::new(FaultCode::InvalidCharacter, cause).expected("a character of UNOC")
            }
            BadText::Foreign(it) if set.is_narrow() && CharacterSet::Unoc.contains(it) => {
                Self::foreign_character(it, set).unless_lenient(false)
            }
            BadText::Foreign(character) => Self::foreign_character(character, set),
        }
    }

    pub(crate) fn odd_text(oddity: Oddity, set: CharacterSet) -> Self {
        let encoding = |cause: &'static str| Self::new(FindingKind::Encoding, cause);
        match oddity {
            Oddity::Utf8 => encoding("the text was read as UTF-8, though UNOC declares Latin-1"),
            Oddity::LikeUtf8 => {
                encoding("the text was read as Latin-1, as UNOC declares, but is valid UTF-8 too")
            }
            Oddity::NeedlessRelease => Self::needless_release().unless_lenient(true),
            Oddity::BeyondSet(it) => Self::foreign_character(it, set).unless_lenient(true),
        }
    }

    fn needless_release() -> Self {
        let cause = "a release character stands before an ordinary character";
        Self::new(FaultCode::InvalidRelease, cause)
            .expected("a separator or another release character after it")
    }

    pub(crate) fn misspelt_tag(written: &str, meant: Tag) -> Self {
        let cause = if written.eq_ignore_ascii_case(&meant.to_string()) {
            "the tag has small letters"
        } else {
            "two letters of the tag are swapped"
        };
        Self::new(FaultCode::NotAllowedHere, cause).found(written).expected(meant.to_string())
    }

    pub(crate) fn too_many_parts(what: &str, most: usize) -> Self {
        Self::new(FaultCode::TooManyConstituents, format!("there are too many {what}s"))
            .expected(format!("at most {most}"))
    }

    /// What is wrong with an identifier that `catalog` lacks, and in which component.
    pub(crate) fn unknown_identifier(identifier: &str, catalog: &Catalog) -> (Self, u16) {
        if message_type(identifier).is_empty() {
            return (Self::missing_value().expected("a message type"), 1);
        }
        let mut known = catalog.identifiers();
        let common = |other: &&str| {
            let parts = other.split(':').zip(identifier.split(':'));
            parts.take_while(|(left, right)| left == right).count()
        };
        let agreed = known.iter().map(common).max().unwrap_or(0);
        let cause = if agreed == 0 {
            known.iter_mut().for_each(|it| *it = message_type(it));
            known.sort_unstable();
            "the message type is unknown"
        } else {
            known.retain(|other| common(other) > 0);
            "the version is unknown"
        };
        known.dedup();
        let expected = match known.as_slice() {
            [] => "none, as no version is enabled".to_owned(),
            [only] => (*only).to_owned(),
            _ => format!("one of {}", known.join(", ")),
        };
        let problem = Self::new(FaultCode::InvalidValue, cause).expected(expected);
        (problem.unless_line_break(identifier), agreed as u16 + 1)
    }

    /// `option` is the field of `Options`, which the command has as a flag.
    pub(crate) fn limit(what: &str, limit: impl fmt::Display, option: &str) -> Self {
        let flag = option.replace('_', "-");
        let cause = format!("reading stopped at the limit of {limit} {what} ({option}, --{flag})");
        Self::new(FindingKind::Limit, cause)
    }

    pub(crate) fn missing_row(row: &Row) -> Self {
        Self::new(FaultCode::Missing, format!("a required {} is missing", row.noun()))
            .expected(row.describe())
    }

    pub(crate) fn too_many(row: &Row) -> Self {
        let code = match row.outline.kind {
            OutlineKind::Segment => FaultCode::TooManySegments,
            OutlineKind::Group | OutlineKind::Ordered => FaultCode::TooManyGroups,
        };
        Self::new(code, format!("the {} repeats too often", row.noun())).expected(format!(
            "at most {} of {}",
            row.max,
            row.describe()
        ))
    }

    pub(crate) fn not_unique() -> Self {
        Self::new(FindingKind::Remark, "the code is used twice").expected("each code at most once")
    }

    pub(crate) fn only_with(codes: &[&str]) -> Self {
        Self::new(FindingKind::Remark, "the value is not allowed beside this code")
            .expected(format!("a value only with {}", codes.join(" or ")))
    }

    pub(crate) fn mixed_levels() -> Self {
        Self::new(FaultCode::NotAllowedHere, "some messages stand in a group and some do not")
    }

    pub(crate) fn no_message(container: &str) -> Self {
        Self::new(FaultCode::NoMessage, format!("the {container} holds no message"))
    }
}

impl Row {
    fn noun(&self) -> &'static str {
        if self.outline.is_segment() { "segment" } else { "group" }
    }

    /// Such as `NAD+MS (MP-ID Absender)`.
    pub(crate) fn describe(&self) -> String {
        match (self.outline.first.signature(), self.label()) {
            (signature, "") => signature,
            (signature, label) => format!("{signature} ({label})"),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Escaped(&self.cause))?;
        let mut separator = ':';
        if let Some(found) = &self.found {
            write!(f, ": found \"{}\"", Escaped(found))?;
            separator = ',';
        }
        self.expected.iter().try_for_each(|it| write!(f, "{separator} expected {}", Escaped(it)))
    }
}
