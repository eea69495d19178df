//! Times with an offset from UTC.

use edimig_syntax::{Moment, ZoneHours};

use super::{Date, DateTime, Point, TimeOfDay, ValueError, unix};

/// A time to the minute, with an offset from UTC in whole hours: format 303, `CCYYMMDDHHMMZZZ`.
///
/// `==` and `Hash` go by what is written, so 13:15+01 is not 12:15+00, and `-00` is not `+00`.
/// `<` and sorting go by the instant, and [`cmp_instant`](Self::cmp_instant) tells whether two
/// times are the same one. When parsing, `Z` may stand for `+00:00`.
///
/// ```
/// use edimig::OffsetDateTime;
///
/// let winter: OffsetDateTime = "2024-03-01T00:00+01:00".parse()?;
/// let utc = winter.to_utc()?;
/// assert_eq!(utc.to_string(), "2024-02-29T23:00+00:00");
/// assert_ne!(winter, utc);
/// assert!(winter.cmp_instant(utc).is_eq());
/// assert!(winter < "2024-02-29T23:30Z".parse()?);
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct OffsetDateTime {
    local: DateTime,
    zone: ZoneHours,
}

impl OffsetDateTime {
    /// States that `local` is that many hours ahead of UTC.
    ///
    /// ```
    /// use edimig::{DateTime, OffsetDateTime};
    ///
    /// let summer = OffsetDateTime::new(DateTime::new(2024, 7, 1, 6, 0)?, 2)?;
    /// assert_eq!(summer.to_string(), "2024-07-01T06:00+02:00");
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the offset is not from -23 to 23.
    pub fn new(local: DateTime, offset_hours: i8) -> Result<Self, ValueError> {
        Self::checked(Moment { zone: zone(offset_hours), ..local.moment() })
    }

    /// The current minute in UTC, by the system's clock.
    ///
    /// ```
    /// assert_eq!(edimig::OffsetDateTime::now_utc().offset_hours(), 0);
    /// ```
    pub fn now_utc() -> Self {
        Self::from_moment(unix::now())
    }
}

impl Point for OffsetDateTime {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self { local: DateTime::from_moment(moment), zone: moment.zone }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { zone: self.zone, ..self.local.moment() }
    }
}

/// A time to the second, with an offset from UTC in whole hours: format 304,
/// `CCYYMMDDHHMMSSZZZ`.
///
/// Like [`OffsetDateTime`], it is equal as written and ordered by its instant.
///
/// ```
/// use edimig::{DateTime, Timestamp};
///
/// let read_at = Timestamp::new(DateTime::new(2024, 2, 29, 13, 15)?, 45, 1)?;
/// assert_eq!(read_at.to_string(), "2024-02-29T13:15:45+01:00");
/// assert_eq!(read_at.without_seconds().to_string(), "2024-02-29T13:15+01:00");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Timestamp {
    local: DateTime,
    second: u8,
    zone: ZoneHours,
}

impl Timestamp {
    /// Adds a second to `local`, and states that it is that many hours ahead of UTC.
    ///
    /// # Errors
    ///
    /// If the second is above 59, or the offset is not from -23 to 23.
    pub fn new(local: DateTime, second: u8, offset_hours: i8) -> Result<Self, ValueError> {
        Self::checked(Moment { second, zone: zone(offset_hours), ..local.moment() })
    }

    /// The current second in UTC, by the system's clock.
    pub fn now_utc() -> Self {
        Self::from_moment(unix::now())
    }

    /// The second, from 0 to 59.
    pub const fn second(self) -> u8 {
        self.second
    }

    /// The start of this minute, at the same offset.
    pub const fn without_seconds(self) -> OffsetDateTime {
        OffsetDateTime { local: self.local, zone: self.zone }
    }
}

impl Point for Timestamp {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self { local: DateTime::from_moment(moment), second: moment.second, zone: moment.zone }
    }

    #[inline]
    fn moment(self) -> Moment {
        Moment { second: self.second, zone: self.zone, ..self.local.moment() }
    }
}

impl From<OffsetDateTime> for Timestamp {
    fn from(time: OffsetDateTime) -> Self {
        Self::from_moment(time.moment())
    }
}

/// Fails unless the second is zero; [`Timestamp::without_seconds`] drops it.
impl TryFrom<Timestamp> for OffsetDateTime {
    type Error = ValueError;

    fn try_from(time: Timestamp) -> Result<Self, ValueError> {
        match time.second {
            0 => Ok(time.without_seconds()),
            _ => Err(ValueError::about(time, "has seconds", "a whole minute")),
        }
    }
}

macro_rules! common_methods {
    ($($name:ident),*) => {$(
        impl $name {
            /// The day as written, at this value's own offset.
            pub const fn date(self) -> Date {
                self.local.date()
            }

            /// The hour and minute as written, at this value's own offset.
            pub const fn time(self) -> TimeOfDay {
                self.local.time()
            }

            /// The day, hour and minute as written, without the offset.
            pub const fn date_time(self) -> DateTime {
                self.local
            }

            /// The hours ahead of UTC, from -23 to 23.
            pub const fn offset_hours(self) -> i8 {
                let hours = self.zone.hours.cast_signed();
                if self.zone.negative { -hours } else { hours }
            }
        }
    )*};
}
common_methods!(OffsetDateTime, Timestamp);

fn zone(offset_hours: i8) -> ZoneHours {
    ZoneHours { negative: offset_hours < 0, hours: offset_hours.unsigned_abs() }
}
