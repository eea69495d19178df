//! What is wrong, in the words that reading and writing share.

use std::borrow::Cow;
use std::fmt;

use edimig_syntax::Escaped;

use super::{FaultCode, FindingKind};
use crate::CharacterSet;
use crate::notation::Notation;
use crate::outline::{OutlineKind, Row};

/// How many characters of a value a finding repeats.
const FOUND_LENGTH: usize = 80;

/// A finding without its place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Problem {
    pub(super) kind: FindingKind,
    pub(super) cause: Cow<'static, str>,
    pub(super) found: Option<String>,
    pub(super) expected: Option<String>,
}

impl Problem {
    pub(crate) fn new(kind: impl Into<FindingKind>, cause: impl Into<Cow<'static, str>>) -> Self {
        Self { kind: kind.into(), cause: cause.into(), found: None, expected: None }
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

    /// Notes `raw` as found. A line break in it is the better explanation.
    pub(crate) fn unless_line_break(self, raw: &[u8], notation: &Notation) -> Self {
        let found = notation.lossy(raw, false);
        if found.contains(['\r', '\n']) { Self::line_break() } else { self }.found(&found)
    }

    pub(crate) fn foreign_character(character: char, set: CharacterSet) -> Self {
        let number = u32::from(character);
        let cause = format!("the character {character:?} (U+{number:04X}) is not in {set}");
        Self::new(FaultCode::InvalidCharacter, cause).expected(format!("a character of {set}"))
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
        match (self.outline.opener.signature(), self.label()) {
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
