//! Conversions to and from `jiff`.

use jiff::tz::{Offset, TimeZone};
use jiff::{Span, ZonedDateTime, civil};

use super::exact;
use crate::value::date::FinerTime;
use crate::value::{
    Date, DateTime, DateTimeSeconds, Days, Hours, Minutes, Months, OffsetDateTime, Seconds,
    TimeOfDay, TimeOfDaySeconds, Timestamp, ValueError, Weeks, Years,
};

impl From<Date> for civil::Date {
    fn from(date: Date) -> Self {
        civil::date(date.year().cast_signed(), date.month().cast_signed(), date.day().cast_signed())
    }
}

/// Fails before the year 0.
impl TryFrom<civil::Date> for Date {
    type Error = ValueError;

    fn try_from(date: civil::Date) -> Result<Self, ValueError> {
        let year = exact::year(date, date.year().into())?;
        Self::new(year, date.month().cast_unsigned(), date.day().cast_unsigned())
    }
}

impl From<TimeOfDay> for civil::Time {
    fn from(time: TimeOfDay) -> Self {
        civil::time(time.hour().cast_signed(), time.minute().cast_signed(), 0, 0)
    }
}

/// Fails unless the time is a whole minute.
impl TryFrom<civil::Time> for TimeOfDay {
    type Error = ValueError;

    fn try_from(time: civil::Time) -> Result<Self, ValueError> {
        exact::minute(time, time.second() != 0 || time.subsec_nanosecond() != 0)?;
        Self::new(time.hour().cast_unsigned(), time.minute().cast_unsigned())
    }
}

impl From<DateTime> for civil::DateTime {
    fn from(time: DateTime) -> Self {
        Self::from_parts(time.date().into(), time.time().into())
    }
}

/// Fails before the year 0, and unless the time is a whole minute.
impl TryFrom<civil::DateTime> for DateTime {
    type Error = ValueError;

    fn try_from(time: civil::DateTime) -> Result<Self, ValueError> {
        Ok(Self::from_parts(time.date().try_into()?, time.time().try_into()?))
    }
}

impl From<TimeOfDaySeconds> for civil::Time {
    fn from(time: TimeOfDaySeconds) -> Self {
        let [hour, minute, second] =
            [time.hour(), time.minute(), time.second()].map(u8::cast_signed);
        civil::time(hour, minute, second, 0)
    }
}

/// Fails for a fraction of a second.
impl TryFrom<civil::Time> for TimeOfDaySeconds {
    type Error = ValueError;

    fn try_from(time: civil::Time) -> Result<Self, ValueError> {
        exact::second(time, time.subsec_nanosecond() != 0)?;
        let [hour, minute, second] =
            [time.hour(), time.minute(), time.second()].map(i8::cast_unsigned);
        Self::new(hour, minute, second)
    }
}

impl From<DateTimeSeconds> for civil::DateTime {
    fn from(time: DateTimeSeconds) -> Self {
        Self::from_parts(time.date().into(), time.time().into())
    }
}

/// Fails before the year 0, and for a fraction of a second.
impl TryFrom<civil::DateTime> for DateTimeSeconds {
    type Error = ValueError;

    fn try_from(time: civil::DateTime) -> Result<Self, ValueError> {
        Ok(Self::from_parts(time.date().try_into()?, time.time().try_into()?))
    }
}

/// Keeps the offset. Fails before the year 0, for a fraction of a second, and unless the offset
/// is whole hours.
impl TryFrom<&ZonedDateTime> for Timestamp {
    type Error = ValueError;

    fn try_from(time: &ZonedDateTime) -> Result<Self, ValueError> {
        exact::second(time, time.subsec_nanosecond() != 0)?;
        time.whole_second()
    }
}

impl FinerTime for &ZonedDateTime {
    fn whole_second(self) -> Result<Timestamp, ValueError> {
        let offset_hours = exact::offset_hours(self, self.offset().seconds())?;
        let date = Date::try_from(self.date())?;
        let local = date.at(self.hour().cast_unsigned(), self.minute().cast_unsigned())?;
        Timestamp::new(local, self.second().cast_unsigned(), offset_hours)
    }
}

impl FinerTime for ZonedDateTime {
    fn whole_second(self) -> Result<Timestamp, ValueError> {
        (&self).whole_second()
    }
}

impl FinerTime for jiff::Timestamp {
    fn whole_second(self) -> Result<Timestamp, ValueError> {
        ZonedDateTime::new(self, TimeZone::UTC).whole_second()
    }
}

/// Keeps the offset. Fails before the year 0, and unless the time is a whole minute and the
/// offset whole hours.
impl TryFrom<&ZonedDateTime> for OffsetDateTime {
    type Error = ValueError;

    fn try_from(time: &ZonedDateTime) -> Result<Self, ValueError> {
        exact::minute(time, time.second() != 0 || time.subsec_nanosecond() != 0)?;
        Timestamp::try_from(time).map(Timestamp::without_seconds)
    }
}

macro_rules! instants {
    ($($name:ident),*) => {$(
        /// Fails in the last hours of the year 9999, where jiff's range ends.
        impl TryFrom<$name> for jiff::Timestamp {
            type Error = ValueError;

            fn try_from(time: $name) -> Result<Self, ValueError> {
                Self::from_second(time.unix_seconds()).map_err(|_| {
                    let expected = format!("at most {:.0}", Self::MAX);
                    ValueError::about(time, "is too late for jiff", expected)
                })
            }
        }

        /// Gives a fixed offset. Fails in the last hours of the year 9999, where jiff's range ends.
        impl TryFrom<$name> for ZonedDateTime {
            type Error = ValueError;

            fn try_from(time: $name) -> Result<Self, ValueError> {
                let zone = TimeZone::fixed(Offset::constant(time.offset_hours()));
                Ok(Self::new(time.try_into()?, zone))
            }
        }

        /// Gives the offset `+00`. Fails before the year 0, and for a finer time than ours.
        impl TryFrom<jiff::Timestamp> for $name {
            type Error = ValueError;

            fn try_from(time: jiff::Timestamp) -> Result<Self, ValueError> {
                ZonedDateTime::new(time, TimeZone::UTC).try_into()
            }
        }

        /// As from a reference.
        impl TryFrom<ZonedDateTime> for $name {
            type Error = ValueError;

            fn try_from(time: ZonedDateTime) -> Result<Self, ValueError> {
                Self::try_from(&time)
            }
        }
    )*};
}
instants!(OffsetDateTime, Timestamp);

macro_rules! spans {
    ($($name:ident by $setter:ident),*) => {$(
        /// Fails above about 20,000 years.
        impl TryFrom<$name> for Span {
            type Error = ValueError;

            fn try_from(count: $name) -> Result<Self, ValueError> {
                Span::new().$setter(count.get()).map_err(|_| {
                    ValueError::about(count, "is too long for jiff", "at most about 20,000 years")
                })
            }
        }
    )*};
}
spans!(Years by try_years, Months by try_months, Weeks by try_weeks, Days by try_days);
spans!(Hours by try_hours, Minutes by try_minutes, Seconds by try_seconds);
