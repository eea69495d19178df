//! A week of a year.

use std::fmt;
use std::str::FromStr;

use compact_str::format_compact;
use edimig_syntax::DateFormat;

use super::{Dated, ValueError, Year};

/// A week of a given year: format 616, `CCYYWW`.
///
/// Partners agree on the day that week 1 begins with, so any year may have a week 53.
///
/// ```
/// let week = edimig::YearWeek::new(2024, 9)?;
/// assert_eq!(week.to_string(), "2024-W09");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct YearWeek {
    year: u16,
    week: u8,
}

impl YearWeek {
    /// Makes a week.
    ///
    /// # Errors
    ///
    /// If the year is above 9999, or the week is not from 1 to 53.
    pub fn new(year: u16, week: u8) -> Result<Self, ValueError> {
        match week {
            1..=53 => Ok(Self { year: Year::new(year)?.get(), week }),
            _ => Err(ValueError::new(format!("there is no week {week}: expected 1 to 53"))),
        }
    }

    /// The year, from 0 to 9999.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// The week, from 1 to 53.
    pub const fn week(self) -> u8 {
        self.week
    }
}

impl Dated for YearWeek {
    const FORMAT: DateFormat = DateFormat::YearWeek;

    fn from_wire(value: &[u8]) -> Option<Self> {
        DateFormat::parse_week(value).map(|(year, week)| Self { year, week })
    }

    fn write_wire(self, out: &mut Vec<u8>) {
        out.extend_from_slice(format_compact!("{:04}{:02}", self.year, self.week).as_bytes());
    }
}

impl fmt::Display for YearWeek {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format_compact!("{:04}-W{:02}", self.year, self.week))
    }
}

impl FromStr for YearWeek {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let parts =
            text.split_once("-W").map(|(year, week)| (year.parse::<Year>(), week.as_bytes()));
        match parts {
            Some((Ok(year), [tens @ b'0'..=b'9', ones @ b'0'..=b'9'])) => {
                Self::new(year.get(), (tens - b'0') * 10 + (ones - b'0'))
            }
            _ => Err(ValueError::about(text, "is not a week", "the form `2024-W09`")),
        }
    }
}
