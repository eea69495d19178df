//! The days on which an edition appeared, and on which a guide or handbook holds.

use std::fmt;

use edimig_syntax::DateFormat;

/// A day of the calendar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Day {
    /// From 0 to 9999.
    pub year: u16,
    /// From 1.
    pub month: u8,
    /// From 1.
    pub day: u8,
}

impl Day {
    /// Reads `2026-10-01`.
    pub fn parse(text: &str) -> Option<Self> {
        let moment = DateFormat::Date.parse(text.replace('-', "").as_bytes())?;
        let day = Self { year: moment.year, month: moment.month, day: moment.day };
        (day.to_string() == text).then_some(day)
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

/// The first and the last day on which something holds, where they are stated.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct InForce {
    /// The first day.
    pub from: Option<Day>,
    /// The last day.
    pub until: Option<Day>,
}
