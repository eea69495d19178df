//! Times that name no zone.

use edimig_syntax::Moment;

use super::{Date, OffsetDateTime, Point, ValueError};

/// A time from 00:00 to 23:59, in no stated zone: format 401, `HHMM`.
///
/// ```
/// use edimig::TimeOfDay;
///
/// assert_eq!(TimeOfDay::new(6, 30)?.to_string(), "06:30");
/// assert!(TimeOfDay::new(24, 0).is_err());
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TimeOfDay {
    hour: u8,
    minute: u8,
}

impl TimeOfDay {
    /// Makes a time of day.
    ///
    /// # Errors
    ///
    /// If the hour is above 23 or the minute above 59.
    pub fn new(hour: u8, minute: u8) -> Result<Self, ValueError> {
        Self::checked(Moment { hour, minute, ..Moment::DEFAULT })
    }

    /// The hour, from 0 to 23.
    pub const fn hour(self) -> u8 {
        self.hour
    }

    /// The minute, from 0 to 59.
    pub const fn minute(self) -> u8 {
        self.minute
    }
}

impl Point for TimeOfDay {
    #[inline]
    fn from_moment(Moment { hour, minute, .. }: Moment) -> Self {
        Self { hour, minute }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { hour: self.hour, minute: self.minute, ..Moment::DEFAULT }
    }
}

/// A day and a time to the minute, in no stated zone: format 203, `CCYYMMDDHHMM`.
///
/// The message does not say which zone is meant. If you know it, use
/// [`assume_utc`](Self::assume_utc) or [`OffsetDateTime::new`].
///
/// ```
/// use edimig::{Date, DateTime};
///
/// let created = DateTime::new(2024, 2, 29, 13, 15)?;
/// assert_eq!(created.to_string(), "2024-02-29T13:15");
/// assert_eq!(created.date(), Date::new(2024, 2, 29)?);
/// assert_eq!(created.time().hour(), 13);
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct DateTime {
    date: Date,
    time: TimeOfDay,
}

impl DateTime {
    /// Makes a date and time.
    ///
    /// # Errors
    ///
    /// If [`Date::new`] or [`TimeOfDay::new`] refuses its parts.
    pub fn new(year: u16, month: u8, day: u8, hour: u8, minute: u8) -> Result<Self, ValueError> {
        Self::checked(Moment { year, month, day, hour, minute, ..Moment::DEFAULT })
    }

    /// Joins a day and a time.
    pub const fn from_parts(date: Date, time: TimeOfDay) -> Self {
        Self { date, time }
    }

    /// The day.
    pub const fn date(self) -> Date {
        self.date
    }

    /// The time of day.
    pub const fn time(self) -> TimeOfDay {
        self.time
    }

    /// States that this time is in UTC.
    ///
    /// ```
    /// let created = edimig::DateTime::new(2024, 2, 29, 13, 15)?.assume_utc();
    /// assert_eq!(created.to_string(), "2024-02-29T13:15+00:00");
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    pub fn assume_utc(self) -> OffsetDateTime {
        OffsetDateTime::from_moment(self.moment())
    }

    #[inline]
    pub(super) const fn pack(Moment { year, month, day, hour, minute, .. }: Moment) -> Self {
        Self { date: Date { year, month, day }, time: TimeOfDay { hour, minute } }
    }

    #[inline]
    pub(super) const fn unpack(self) -> Moment {
        let Self { date: Date { year, month, day }, time: TimeOfDay { hour, minute } } = self;
        Moment { year, month, day, hour, minute, ..Moment::DEFAULT }
    }
}

impl Point for DateTime {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self::pack(moment)
    }

    #[inline]
    fn moment(self) -> Moment {
        self.unpack()
    }
}
