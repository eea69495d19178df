//! Times to the second that name no zone.

use edimig_syntax::Moment;

use super::{Date, DateTime, Point, TimeOfDay, Timestamp, ValueError};

/// A time from 00:00:00 to 23:59:59, in no stated zone: format 402, `HHMMSS`.
///
/// ```
/// let time = edimig::TimeOfDaySeconds::new(6, 30, 15)?;
/// assert_eq!(time.to_string(), "06:30:15");
/// assert_eq!(time.without_seconds().minute(), 30);
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TimeOfDaySeconds {
    minute: TimeOfDay,
    second: u8,
}

impl TimeOfDaySeconds {
    /// Makes a time of day.
    ///
    /// # Errors
    ///
    /// If the hour is above 23, or the minute or second above 59.
    pub fn new(hour: u8, minute: u8, second: u8) -> Result<Self, ValueError> {
        Self::checked(Moment { hour, minute, second, ..Moment::DEFAULT })
    }

    /// The hour, from 0 to 23.
    pub const fn hour(self) -> u8 {
        self.minute.hour()
    }

    /// The minute, from 0 to 59.
    pub const fn minute(self) -> u8 {
        self.minute.minute()
    }

    /// The second, from 0 to 59.
    pub const fn second(self) -> u8 {
        self.second
    }

    /// The start of this minute.
    pub const fn without_seconds(self) -> TimeOfDay {
        self.minute
    }
}

impl Point for TimeOfDaySeconds {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self { minute: TimeOfDay::from_moment(moment), second: moment.second }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { second: self.second, ..self.minute.moment() }
    }
}

/// A day and a time to the second, in no stated zone: format 204, `CCYYMMDDHHMMSS`.
///
/// ```
/// let read_at: edimig::DateTimeSeconds = "2024-02-29T13:15:45".parse()?;
/// assert_eq!(read_at.time().second(), 45);
/// assert_eq!(read_at.assume_utc().to_string(), "2024-02-29T13:15:45+00:00");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DateTimeSeconds {
    date: Date,
    time: TimeOfDaySeconds,
}

impl DateTimeSeconds {
    /// Joins a day and a time.
    pub const fn from_parts(date: Date, time: TimeOfDaySeconds) -> Self {
        Self { date, time }
    }

    /// The day.
    pub const fn date(self) -> Date {
        self.date
    }

    /// The time of day.
    pub const fn time(self) -> TimeOfDaySeconds {
        self.time
    }

    /// The start of this minute.
    pub const fn without_seconds(self) -> DateTime {
        DateTime::from_parts(self.date, self.time.minute)
    }

    /// States that this time is in UTC.
    pub fn assume_utc(self) -> Timestamp {
        Timestamp::from_moment(self.moment())
    }
}

impl Point for DateTimeSeconds {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self { date: Date::from_moment(moment), time: TimeOfDaySeconds::from_moment(moment) }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { second: self.time.second, ..self.without_seconds().moment() }
    }
}
