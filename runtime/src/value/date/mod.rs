//! A type for each date, time and period format of data element 2379.
//!
//! The points in time all convert to and from a [`Moment`], so that checking them, their ISO 8601
//! form and their wire form are each written once.

mod any;
mod calendar;
mod clock;
mod count;
mod fault;
mod instant;
mod iso;
mod offset;
mod period;
mod seconds;
mod short;
mod text;
mod unix;
mod week;
mod wire;

use std::fmt;
use std::str::FromStr;

use edimig_syntax::{DateFormat, Moment, days_in_month};

pub use any::AnyDate;
pub use calendar::{Date, MonthDay, Year, YearMonth};
pub use clock::{DateTime, TimeOfDay};
pub use count::{Days, Hours, Minutes, Months, Seconds, Weeks, Years};
pub(crate) use fault::why_no_date;
#[cfg(any(feature = "chrono", feature = "jiff"))]
pub(super) use instant::FinerTime;
pub use offset::{OffsetDateTime, Timestamp};
pub use period::{DatePeriod, DateTimePeriod, MonthPeriod, TimePeriod};
pub use seconds::{DateTimeSeconds, TimeOfDaySeconds};
pub use short::{ShortDate, ShortDateTime};
pub use text::DateText;
pub use week::YearWeek;

use self::iso::Iso;
use super::{Dated, ValueError};

/// Calls a macro with the names of the types of all formats.
macro_rules! with_date_types {
    ($macro:ident) => {
        $macro! {
            Date, DateTime, OffsetDateTime, Timestamp, Year, YearMonth, TimeOfDay, MonthDay,
            Months, Weeks, Days, ShortDate, ShortDateTime, DateTimeSeconds, TimeOfDaySeconds,
            YearWeek, TimePeriod, MonthPeriod, DatePeriod, DateTimePeriod, Years, Hours, Minutes,
            Seconds
        }
    };
}
pub(crate) use with_date_types;

/// A point in time, as opposed to a count.
trait Point: Dated + Iso {
    /// Takes its own parts from a moment that exists.
    fn from_moment(moment: Moment) -> Self;

    fn moment(self) -> Moment;

    /// See [`Dated::at_start_of`].
    #[inline(always)]
    fn in_usual_form(input: &[u8]) -> Option<(Self, usize)> {
        wire::read_point::<Self>(input).map(|(moment, length)| (Self::from_moment(moment), length))
    }

    #[inline]
    fn checked(moment: Moment) -> Result<Self, ValueError> {
        if moment.exists() {
            Ok(Self::from_moment(moment))
        } else {
            Err(missing_part(Self::FORMAT, moment))
        }
    }
}

/// Names the first part that keeps a moment from existing.
#[cold]
fn missing_part(format: DateFormat, moment: Moment) -> ValueError {
    let Moment { year, month, day, hour, minute, second, zone } = moment;
    let last_day = days_in_month(year, month);
    ValueError::new(match moment {
        _ if year > 9999 => format!("the year {year} is out of range: expected 0 to 9999"),
        _ if !(1..=12).contains(&month) => format!("there is no month {month}: expected 1 to 12"),
        _ if !(1..=last_day).contains(&day) => {
            let within = match format {
                DateFormat::MonthDay => format!("month {month}"),
                DateFormat::ShortDate | DateFormat::ShortDateTime => {
                    format!("{year:02}-{month:02}")
                }
                _ => format!("{year:04}-{month:02}"),
            };
            format!("there is no day {day} in {within}: expected 1 to {last_day}")
        }
        _ if hour > 23 => format!("there is no hour {hour}: expected 0 to 23"),
        _ if minute > 59 => format!("there is no minute {minute}: expected 0 to 59"),
        _ if second > 59 => format!("there is no second {second}: expected 0 to 59"),
        _ => {
            let sign = if zone.negative { "-" } else { "" };
            format!("there is no offset of {sign}{} hours: expected -23 to 23", zone.hours)
        }
    })
}

macro_rules! points {
    ($($name:ident: $layout:literal, $called:literal;)*) => {$(
        impl Iso for $name {
            const FORM: iso::Form = iso::Form { name: $called, layout: $layout };
        }

        impl Dated for $name {
            const FORMAT: DateFormat = DateFormat::$name;

            #[inline]
            fn from_wire(value: &[u8]) -> Option<Self> {
                Self::FORMAT.parse(value).map(Self::from_moment)
            }

            #[inline(always)]
            fn at_start_of(input: &[u8]) -> Option<(Self, usize)> {
                Self::in_usual_form(input)
            }

            #[inline]
            fn write_wire(self, out: &mut Vec<u8>) {
                wire::write_point(self, out);
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&iso::print(Self::FORM, self.moment()))
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                iso::scan(Self::FORM, text)
                    .ok_or_else(|| iso::wrong_shape(Self::FORM, text))
                    .and_then(Self::checked)
            }
        }
    )*};
}

points! {
    Date: "YYYY-MM-DD", "a date";
    DateTime: "YYYY-MM-DDThh:mm", "a date and time to the minute, without an offset";
    OffsetDateTime: "YYYY-MM-DDThh:mm±zz:00", "a time to the minute with an offset in whole hours";
    Timestamp: "YYYY-MM-DDThh:mm:ss±zz:00", "a time to the second with an offset in whole hours";
    Year: "YYYY", "a year";
    YearMonth: "YYYY-MM", "a year and month";
    TimeOfDay: "hh:mm", "a time of day";
    MonthDay: "--MM-DD", "a month and day";
    ShortDate: "YY-MM-DD", "a date without its century";
    ShortDateTime: "YY-MM-DDThh:mm", "a date without its century and a time to the minute";
    DateTimeSeconds: "YYYY-MM-DDThh:mm:ss", "a date and time to the second, without an offset";
    TimeOfDaySeconds: "hh:mm:ss", "a time of day to the second";
}

/// Derives from `Display` and `FromStr` the traits that say the same.
macro_rules! by_iso_form {
    ($($name:ident),*) => {$(
        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }

        impl TryFrom<&str> for $name {
            type Error = ValueError;

            fn try_from(text: &str) -> Result<Self, ValueError> {
                text.parse()
            }
        }
    )*};
}
with_date_types!(by_iso_form);
