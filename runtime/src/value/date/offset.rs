//! Times with an offset from UTC.

use std::num::NonZeroU64;

use edimig_syntax::{Moment, ZoneHours};

use super::{Date, DateTime, Point, TimeOfDay, ValueError, unix, wire};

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
pub struct OffsetDateTime(
    // Load profiles mostly consist of these, and one word stays in a register, even in an `Option`.
    NonZeroU64,
);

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
    #[inline]
    pub fn new(local: DateTime, offset_hours: i8) -> Result<Self, ValueError> {
        let moment = Moment { zone: zone(offset_hours), ..local.moment() };
        // The rest of it is known to exist.
        if moment.zone.hours < 24 { Ok(Self::pack(moment)) } else { Self::checked(moment) }
    }

    /// The current minute in UTC, by the system's clock.
    ///
    /// ```
    /// assert_eq!(edimig::OffsetDateTime::now_utc().offset_hours(), 0);
    /// ```
    pub fn now_utc() -> Self {
        Self::from_moment(unix::now())
    }

    /// From the century, year, month, day, hour and minute, 1 for a minus, and the offset's hours.
    #[inline]
    const fn from_numbers(numbers: [u8; 8]) -> Self {
        Self(NonZeroU64::new(u64::from_le_bytes(numbers)).expect("no month is 0"))
    }

    #[inline]
    const fn pack(Moment { year, month, day, hour, minute, zone, .. }: Moment) -> Self {
        let [century, year] = [(year / 100) as u8, (year % 100) as u8];
        Self::from_numbers([
            century,
            year,
            month,
            day,
            hour,
            minute,
            zone.negative as u8,
            zone.hours,
        ])
    }

    #[inline]
    const fn unpack(self) -> Moment {
        let [century, year, month, day, hour, minute, sign, hours] = self.0.get().to_le_bytes();
        let (year, zone) =
            (century as u16 * 100 + year as u16, ZoneHours { negative: sign != 0, hours });
        Moment { year, month, day, hour, minute, second: 0, zone }
    }

    /// The order of the instants, if both have the same offset.
    #[inline]
    pub(crate) fn cmp_at_same_offset(self, other: Self) -> Option<std::cmp::Ordering> {
        let [one, other] = [self, other].map(|it| it.0.get().swap_bytes());
        (one as u16 == other as u16).then(|| one.cmp(&other))
    }
}

impl Point for OffsetDateTime {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self::pack(moment)
    }

    #[inline]
    fn moment(self) -> Moment {
        self.unpack()
    }

    #[inline(always)]
    fn in_usual_form(input: &[u8]) -> Option<(Self, usize)> {
        Some((wire::read_numbers(input.first_chunk()?, 16).map(Self::from_numbers)?, 16))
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
    #[inline]
    pub const fn second(self) -> u8 {
        self.second
    }

    #[inline]
    pub(crate) const fn is_in_utc(self) -> bool {
        self.zone.hours == 0
    }

    /// The start of this minute, at the same offset.
    #[inline]
    pub const fn without_seconds(self) -> OffsetDateTime {
        OffsetDateTime::pack(self.unpack())
    }

    #[inline]
    const fn unpack(self) -> Moment {
        Moment { second: self.second, zone: self.zone, ..self.local.unpack() }
    }
}

impl Point for Timestamp {
    #[inline]
    fn from_moment(moment: Moment) -> Self {
        Self { local: DateTime::from_moment(moment), second: moment.second, zone: moment.zone }
    }

    #[inline]
    fn moment(self) -> Moment {
        self.unpack()
    }
}

impl From<OffsetDateTime> for Timestamp {
    #[inline]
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
            #[inline]
            pub const fn date(self) -> Date {
                self.date_time().date()
            }

            /// The hour and minute as written, at this value's own offset.
            #[inline]
            pub const fn time(self) -> TimeOfDay {
                self.date_time().time()
            }

            /// The day, hour and minute as written, without the offset.
            #[inline]
            pub const fn date_time(self) -> DateTime {
                DateTime::pack(self.unpack())
            }

            /// The hours ahead of UTC, from -23 to 23.
            #[inline]
            pub const fn offset_hours(self) -> i8 {
                let ZoneHours { negative, hours } = self.unpack().zone;
                if negative { -hours.cast_signed() } else { hours.cast_signed() }
            }
        }
    )*};
}
common_methods!(OffsetDateTime, Timestamp);

fn zone(offset_hours: i8) -> ZoneHours {
    ZoneHours { negative: offset_hours < 0, hours: offset_hours.unsigned_abs() }
}
