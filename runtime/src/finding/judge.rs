//! Holds a value against its slot, for reading and writing alike.

use edimig_syntax::{Class, DateFormat, FormatFault, count_digits};

use super::{FaultCode, Problem, midnight};
use crate::guide::{CodeEntry, Content, Slot};
use crate::notation::Notation;
use crate::value::{has_exponent, why_no_date};

/// Longer lists go without their labels.
const LABELLED_CODES: usize = 6;
const LISTED_CODES: usize = 60;

impl Slot {
    /// Judges a value that was read, and gives it the form that its type takes: a point as the
    /// decimal mark, and no hour 24. `Ok` has the warning for what lenient reading has mended.
    pub(crate) fn admit(
        &self,
        value: &mut String,
        notation: &Notation,
        date_format: Option<DateFormat>,
    ) -> Result<Option<Problem>, Problem> {
        let mut mark = notation.decimal_mark;
        let mut warning = None;
        if let Err(problem) = self.judge(value, mark, date_format) {
            let is_lenient = notation.tolerance.is_lenient;
            let fits_with = |other: &u8| self.judge(value, *other, date_format).is_ok();
            let next_day = midnight::next_day(value, self.date_format(date_format))
                .filter(|mended| self.judge(mended, mark, date_format).is_ok());
            let other_mark = [b'.', b','].into_iter().find(fits_with);
            if next_day.is_none() && other_mark.is_none() {
                return Err(problem);
            }
            if next_day.is_some() {
                warning = Some(Problem::hour_24(value).unless_lenient(is_lenient));
            } else if !notation.takes_either_mark {
                warning = Some(problem.unless_lenient(is_lenient));
            }
            if let Some(problem) = warning.take_if(|_| !is_lenient) {
                return Err(problem);
            }
            mark = other_mark.unwrap_or(mark);
            next_day.into_iter().for_each(|mended| *value = mended);
        }
        if self.is_numeric() && mark != b'.' && self.closed_codes().is_none() {
            *value = value.replace(char::from(mark), ".");
        }
        Ok(warning)
    }

    fn date_format(&self, named: Option<DateFormat>) -> Option<DateFormat> {
        match self.content {
            Content::Date(format) => Some(format),
            Content::AnyDate | Content::DateText => named,
            _ => named.filter(|format| format.is_implied()),
        }
    }

    /// `date_format` is what the slot after a dated one names.
    pub(crate) fn judge(
        &self,
        value: &str,
        decimal_mark: u8,
        date_format: Option<DateFormat>,
    ) -> Result<(), Problem> {
        if value.is_empty() {
            return Err(Problem::missing_value().expected(self.expectation()));
        }
        if let Some(codes) = self.closed_codes() {
            if codes.contains(&value) {
                return Ok(());
            }
            return Err(Problem::unknown_code(value, self.entries()));
        }
        let date_format = self.date_format(date_format);
        if let Some(format) = date_format.filter(|format| !format.accepts(value)) {
            let problem = Problem::new(FaultCode::InvalidValue, why_no_date(format, value));
            return Err(problem.found(value).expected(describe_date(format)));
        }
        let digits = match self.content {
            Content::Number => count_digits(value, decimal_mark).map(drop),
            _ => Ok(()),
        };
        digits
            .and_then(|()| self.format.check(value, decimal_mark))
            .map_err(|fault| self.format_problem(fault, value, decimal_mark).found(value))
    }

    fn format_problem(&self, fault: FormatFault, value: &str, decimal_mark: u8) -> Problem {
        let (code, cause) = match fault {
            FormatFault::WrongDecimalMark => {
                let cause = "the decimal mark is not the declared one";
                return Problem::new(FaultCode::InvalidDecimalMark, cause)
                    .expected(format!("\"{}\"", char::from(decimal_mark)));
            }
            FormatFault::WrongCharacter if self.is_numeric() && has_exponent(value) => {
                (FaultCode::WrongCharacterKind, "the number has an exponent, which is not read")
            }
            FormatFault::WrongCharacter if self.is_numeric() => {
                (FaultCode::WrongCharacterKind, "the value is not a number")
            }
            FormatFault::WrongCharacter => (FaultCode::WrongCharacterKind, "the value has a digit"),
            FormatFault::NoDigitBeforeMark => {
                (FaultCode::NoDigitBeforeMark, "no digit stands before the decimal mark")
            }
            FormatFault::TooLong => (FaultCode::TooLong, "the value is too long"),
            FormatFault::TooShort => (FaultCode::TooShort, "the value is too short"),
        };
        Problem::new(code, cause).expected(self.expectation())
    }

    /// What it takes, in words.
    pub(crate) fn expectation(&self) -> String {
        match self.content {
            Content::Codes { open: false, .. } => describe_codes(self.entries()),
            Content::Date(format) => describe_date(format),
            Content::AnyDate => "a date or period".to_owned(),
            _ => {
                let bound = if self.format.exact { "exactly" } else { "at most" };
                let unit = match self.format.class {
                    Class::Numeric => "digit",
                    Class::Alphabetic => "letter",
                    Class::Alphanumeric => "character",
                };
                let plural = if self.format.length == 1 { "" } else { "s" };
                format!("{bound} {} {unit}{plural} ({})", self.format.length, self.format)
            }
        }
    }
}

impl Problem {
    pub(crate) fn missing_value() -> Self {
        Self::new(FaultCode::Missing, "a required value is missing")
    }

    pub(crate) fn invalid_date(value: &str, expected: impl Into<String>) -> Self {
        Self::new(FaultCode::InvalidValue, "there is no such date or time")
            .found(value)
            .expected(expected)
    }

    pub(crate) fn hour_24(value: &str) -> Self {
        Self::new(FaultCode::InvalidValue, "the time 2400 does not exist")
            .found(value)
            .expected("0000 of the next day")
    }

    /// A value, which may be empty, where only `allowed` may stand.
    pub(crate) fn unknown_code(value: &str, allowed: impl Iterator<Item = CodeEntry>) -> Self {
        let problem = match value {
            "" => Self::missing_value(),
            _ => Self::new(FaultCode::InvalidValue, "the code is not allowed").found(value),
        };
        problem.expected(describe_codes(allowed))
    }
}

fn describe_date(format: DateFormat) -> String {
    format!("{} (format {})", format.pattern(), format.code())
}

fn describe_codes(entries: impl Iterator<Item = CodeEntry>) -> String {
    let mut distinct: Vec<CodeEntry> = Vec::new();
    for entry in entries {
        if distinct.len() <= LISTED_CODES && !distinct.iter().any(|(code, _)| *code == entry.0) {
            distinct.push(entry);
        }
    }
    let describe = |(index, &(code, label)): (usize, &CodeEntry)| match label {
        _ if index == LISTED_CODES => "…".to_owned(),
        _ if label.is_empty() || distinct.len() > LABELLED_CODES => code.to_owned(),
        _ => format!("{code} ({label})"),
    };
    let list = distinct.iter().enumerate().map(describe).collect::<Vec<_>>().join(", ");
    match distinct.len() {
        0 => "no value".to_owned(),
        1 => list,
        _ => format!("one of {list}"),
    }
}
