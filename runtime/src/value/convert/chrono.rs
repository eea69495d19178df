//! Conversions to and from `chrono`.

use chrono::{Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeZone, Timelike, Utc};

use super::exact;
use crate::value::date::FinerTime;
use crate::value::{
    Date, DateTime, DateTimeSeconds, Days, Hours, Minutes, Months, OffsetDateTime, Seconds,
    TimeOfDay, TimeOfDaySeconds, Timestamp, ValueError, Weeks,
};

const IN_RANGE: &str = "chrono holds all our years, times and offsets";

impl From<Date> for NaiveDate {
    fn from(date: Date) -> Self {
        Self::from_ymd_opt(date.year().into(), date.month().into(), date.day().into())
            .expect(IN_RANGE)
    }
}

/// Fails outside the years 0 to 9999.
impl TryFrom<NaiveDate> for Date {
    type Error = ValueError;

    fn try_from(date: NaiveDate) -> Result<Self, ValueError> {
        Self::new(exact::year(date, date.year())?, date.month() as u8, date.day() as u8)
    }
}

impl From<TimeOfDay> for NaiveTime {
    fn from(time: TimeOfDay) -> Self {
        Self::from_hms_opt(time.hour().into(), time.minute().into(), 0).expect(IN_RANGE)
    }
}

/// Fails unless the time is a whole minute.
impl TryFrom<NaiveTime> for TimeOfDay {
    type Error = ValueError;

    fn try_from(time: NaiveTime) -> Result<Self, ValueError> {
        exact::minute(time, time.second() != 0 || time.nanosecond() != 0)?;
        Self::new(time.hour() as u8, time.minute() as u8)
    }
}

impl From<DateTime> for NaiveDateTime {
    fn from(time: DateTime) -> Self {
        Self::new(time.date().into(), time.time().into())
    }
}

/// Fails outside the years 0 to 9999, and unless the time is a whole minute.
impl TryFrom<NaiveDateTime> for DateTime {
    type Error = ValueError;

    fn try_from(time: NaiveDateTime) -> Result<Self, ValueError> {
        Ok(Self::from_parts(time.date().try_into()?, time.time().try_into()?))
    }
}

impl From<TimeOfDaySeconds> for NaiveTime {
    fn from(time: TimeOfDaySeconds) -> Self {
        Self::from_hms_opt(time.hour().into(), time.minute().into(), time.second().into())
            .expect(IN_RANGE)
    }
}

/// Fails for a leap second or a fraction of a second.
impl TryFrom<NaiveTime> for TimeOfDaySeconds {
    type Error = ValueError;

    fn try_from(time: NaiveTime) -> Result<Self, ValueError> {
        const NANOSECONDS: u32 = 1_000_000_000;
        exact::second(time, !time.nanosecond().is_multiple_of(NANOSECONDS))?;
        // Chrono holds a leap second as surplus nanoseconds.
        let second = time.second() + time.nanosecond() / NANOSECONDS;
        Self::new(time.hour() as u8, time.minute() as u8, second as u8)
    }
}

impl From<DateTimeSeconds> for NaiveDateTime {
    fn from(time: DateTimeSeconds) -> Self {
        Self::new(time.date().into(), time.time().into())
    }
}

/// Fails outside the years 0 to 9999, and for a leap second or a fraction of a second.
impl TryFrom<NaiveDateTime> for DateTimeSeconds {
    type Error = ValueError;

    fn try_from(time: NaiveDateTime) -> Result<Self, ValueError> {
        Ok(Self::from_parts(time.date().try_into()?, time.time().try_into()?))
    }
}

/// Keeps the offset. Fails outside the years 0 to 9999, for a leap second or a fraction of a
/// second, and unless the offset is whole hours.
impl<Zone: TimeZone> TryFrom<chrono::DateTime<Zone>> for Timestamp {
    type Error = ValueError;

    fn try_from(time: chrono::DateTime<Zone>) -> Result<Self, ValueError> {
        let time = time.fixed_offset();
        TimeOfDaySeconds::try_from(time.time())?;
        time.whole_second()
    }
}

/// A leap second becomes the second before it.
impl<Zone: TimeZone> FinerTime for chrono::DateTime<Zone> {
    fn whole_second(self) -> Result<Timestamp, ValueError> {
        // Unlike `naive_local`, these getters do not panic at the ends of chrono's range.
        let time = self.fixed_offset();
        let offset_hours = exact::offset_hours(time, time.offset().local_minus_utc())?;
        let date =
            Date::new(exact::year(time, time.year())?, time.month() as u8, time.day() as u8)?;
        let local = date.at(time.hour() as u8, time.minute() as u8)?;
        Timestamp::new(local, time.second() as u8, offset_hours)
    }
}

/// Keeps the offset. Fails outside the years 0 to 9999, and unless the time is a whole minute
/// and the offset whole hours.
impl<Zone: TimeZone> TryFrom<chrono::DateTime<Zone>> for OffsetDateTime {
    type Error = ValueError;

    fn try_from(time: chrono::DateTime<Zone>) -> Result<Self, ValueError> {
        let time = time.fixed_offset();
        exact::minute(time, time.second() != 0 || time.nanosecond() != 0)?;
        Timestamp::try_from(time).map(Timestamp::without_seconds)
    }
}

macro_rules! instants {
    ($($name:ident),*) => {$(
        impl From<$name> for chrono::DateTime<Utc> {
            fn from(time: $name) -> Self {
                Self::from_timestamp(time.unix_seconds(), 0).expect(IN_RANGE)
            }
        }

        impl From<$name> for chrono::DateTime<FixedOffset> {
            fn from(time: $name) -> Self {
                let offset = FixedOffset::east_opt(i32::from(time.offset_hours()) * 3600);
                chrono::DateTime::<Utc>::from(time).with_timezone(&offset.expect(IN_RANGE))
            }
        }
    )*};
}
instants!(OffsetDateTime, Timestamp);

impl From<Months> for chrono::Months {
    fn from(months: Months) -> Self {
        Self::new(months.get())
    }
}

impl From<Weeks> for chrono::Days {
    fn from(weeks: Weeks) -> Self {
        Self::new(u64::from(weeks.get()) * 7)
    }
}

impl From<Days> for chrono::Days {
    fn from(days: Days) -> Self {
        Self::new(days.get().into())
    }
}

macro_rules! deltas {
    ($($name:ident by $constructor:ident),*) => {$(
        impl From<$name> for chrono::TimeDelta {
            fn from(count: $name) -> Self {
                Self::$constructor(count.get().into())
            }
        }
    )*};
}
deltas!(Hours by hours, Minutes by minutes, Seconds by seconds);
