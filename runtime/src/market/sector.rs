//! Electricity and gas, and when their days start.

use std::fmt;
use std::str::FromStr;

use super::time::{GermanTime, hours_ahead, hours_later};
use crate::value::{Date, OffsetDateTime, Timestamp, ValueError};

/// A sector of the market (Sparte).
///
/// ```
/// use edimig::Date;
/// use edimig::market::Sector;
///
/// let sector = Sector::of_agency("293").expect("BDEW gives IDs for electricity");
/// let start = sector.day_start(Date::new(2027, 1, 1)?)?;
/// assert_eq!(start.to_string(), "2026-12-31T23:00+00:00");
/// assert!(sector.is_day_start(start) && !Sector::Gas.is_day_start(start));
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sector {
    /// Strom. Its day starts at midnight, German time.
    Electricity,
    /// Gas. Its day starts at 06:00, German time.
    Gas,
}

impl Sector {
    /// The sector of a party, by the code of the agency that gave its ID in NAD or UNB.
    ///
    /// BDEW (`293`, `500`) stands for electricity and DVGW (`332`, `502`) for gas. GS1 (`9`, `14`)
    /// serves both, and gives `None`.
    #[inline]
    pub fn of_agency(code: &str) -> Option<Self> {
        match code {
            "293" | "500" => Some(Self::Electricity),
            "332" | "502" => Some(Self::Gas),
            _ => None,
        }
    }

    /// When this sector's day starts, in UTC as messages want it.
    ///
    /// # Errors
    /// If that is before the year 0.
    pub fn day_start(self, day: Date) -> Result<OffsetDateTime, ValueError> {
        GermanTime::from_clock(day.at(self.first_hour(), 0)?).map(GermanTime::to_utc)
    }

    /// Whether one of this sector's days starts at this instant, at whatever offset it is written.
    pub fn is_day_start(self, instant: impl Into<Timestamp>) -> bool {
        let instant = instant.into();
        let hour =
            instant.time().hour().cast_signed() - instant.offset_hours() + hours_ahead(instant);
        (hour.rem_euclid(24).cast_unsigned(), instant.time().minute(), instant.second())
            == (self.first_hour(), 0, 0)
    }

    /// The day that an instant belongs to. For gas, the hours before 06:00 count to the day before.
    ///
    /// # Errors
    /// If that is before the year 0 or after 9999.
    pub fn day_of(self, instant: impl Into<Timestamp>) -> Result<Date, ValueError> {
        let clock = GermanTime::new(instant)?.to_local().date_time();
        Ok(hours_later(clock, -self.first_hour().cast_signed())?.date())
    }

    const fn first_hour(self) -> u8 {
        match self {
            Self::Electricity => 0,
            Self::Gas => 6,
        }
    }
}

/// Prints as `electricity` or `gas`.
impl fmt::Display for Sector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Electricity => "electricity",
            Self::Gas => "gas",
        })
    }
}

impl FromStr for Sector {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        match text {
            "electricity" => Ok(Self::Electricity),
            "gas" => Ok(Self::Gas),
            _ => Err(ValueError::about(text, "is not a sector", "`electricity` or `gas`")),
        }
    }
}
