//! Days, months and years.

use edimig_syntax::Moment;

use super::{DateTime, Point, ValueError, unix};

/// A day of the Gregorian calendar, in the years 0 to 9999: format 102, `CCYYMMDD`.
///
/// For months, weekdays and time zones, the `jiff` and `chrono` features convert this and the
/// other date types to and from theirs.
///
/// ```
/// use edimig::Date;
///
/// let day = Date::new(2024, 2, 29)?;
/// assert_eq!(day.to_string(), "2024-02-29");
/// assert!(day < "2024-03-01".parse()?);
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Date {
    pub(super) year: u16,
    pub(super) month: u8,
    pub(super) day: u8,
}

impl Date {
    /// Makes a date.
    ///
    /// # Errors
    ///
    /// If the calendar has no such day, or the year is above 9999.
    pub fn new(year: u16, month: u8, day: u8) -> Result<Self, ValueError> {
        Self::checked(Moment { year, month, day, ..Moment::DEFAULT })
    }

    /// The year, from 0 to 9999.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// The month, from 1 to 12.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1 to 31.
    pub const fn day(self) -> u8 {
        self.day
    }

    /// The date without its day.
    pub const fn year_month(self) -> YearMonth {
        YearMonth { year: self.year, month: self.month }
    }

    /// The date without its year.
    pub const fn month_day(self) -> MonthDay {
        MonthDay { month: self.month, day: self.day }
    }

    /// The day that is so many days later, or earlier if they are negative.
    ///
    /// # Errors
    ///
    /// If that is before the year 0 or after 9999.
    pub fn add_days(self, days: i32) -> Result<Self, ValueError> {
        let seconds = unix::local_seconds(self.moment()) + i64::from(days) * unix::DAY;
        unix::moment(seconds).map(Self::from_moment).ok_or_else(|| {
            let fault = format_args!("is out of range after {days} days");
            ValueError::about(self, fault, "a year from 0 to 9999")
        })
    }

    /// A time on this day.
    ///
    /// ```
    /// let start = edimig::Date::new(2024, 2, 29)?.at(13, 15)?;
    /// assert_eq!(start.to_string(), "2024-02-29T13:15");
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the hour is above 23 or the minute above 59.
    pub fn at(self, hour: u8, minute: u8) -> Result<DateTime, ValueError> {
        DateTime::checked(Moment { hour, minute, ..self.moment() })
    }
}

impl Point for Date {
    #[inline]
    fn from_moment(Moment { year, month, day, .. }: Moment) -> Self {
        Self { year, month, day }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { year: self.year, month: self.month, day: self.day, ..Moment::DEFAULT }
    }
}

/// A year from 0 to 9999: format 602, `CCYY`.
///
/// ```
/// use edimig::Year;
///
/// let built: Year = "2024".parse()?;
/// assert_eq!(built, Year::new(2024)?);
/// assert_eq!(built.get(), 2024);
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Year(u16);

impl Year {
    /// Makes a year.
    ///
    /// # Errors
    ///
    /// If it is above 9999.
    pub fn new(year: u16) -> Result<Self, ValueError> {
        Self::checked(Moment { year, ..Moment::DEFAULT })
    }

    /// The year as an integer.
    pub const fn get(self) -> u16 {
        self.0
    }
}

impl Point for Year {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self(moment.year)
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { year: self.0, ..Moment::DEFAULT }
    }
}

/// A month of a given year: format 610, `CCYYMM`.
///
/// ```
/// use edimig::{Date, YearMonth};
///
/// let month = YearMonth::new(2024, 2)?;
/// assert_eq!(month.to_string(), "2024-02");
/// assert_eq!(month, Date::new(2024, 2, 29)?.year_month());
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct YearMonth {
    year: u16,
    month: u8,
}

impl YearMonth {
    /// Makes a month.
    ///
    /// # Errors
    ///
    /// If the year is above 9999, or the month is not from 1 to 12.
    pub fn new(year: u16, month: u8) -> Result<Self, ValueError> {
        Self::checked(Moment { year, month, ..Moment::DEFAULT })
    }

    /// The year, from 0 to 9999.
    pub const fn year(self) -> u16 {
        self.year
    }

    /// The month, from 1 to 12.
    pub const fn month(self) -> u8 {
        self.month
    }
}

impl Point for YearMonth {
    #[inline]
    fn from_moment(Moment { year, month, .. }: Moment) -> Self {
        Self { year, month }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { year: self.year, month: self.month, ..Moment::DEFAULT }
    }
}

/// A day that comes back each year, or each leap year: format 106, `MMDD`.
///
/// It is ordered from January to December.
///
/// ```
/// use edimig::MonthDay;
///
/// assert_eq!(MonthDay::new(2, 29)?.to_string(), "--02-29");
/// assert!(MonthDay::new(2, 30).is_err());
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MonthDay {
    month: u8,
    day: u8,
}

impl MonthDay {
    /// Makes a month and day.
    ///
    /// # Errors
    ///
    /// If no year has that day.
    pub fn new(month: u8, day: u8) -> Result<Self, ValueError> {
        Self::checked(Moment { month, day, ..Moment::DEFAULT })
    }

    /// The month, from 1 to 12.
    pub const fn month(self) -> u8 {
        self.month
    }

    /// The day of the month, from 1 to 31.
    pub const fn day(self) -> u8 {
        self.day
    }
}

impl Point for MonthDay {
    #[inline]
    fn from_moment(Moment { month, day, .. }: Moment) -> Self {
        Self { month, day }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { month: self.month, day: self.day, ..Moment::DEFAULT }
    }
}
