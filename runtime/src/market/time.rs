//! German legal time.

use std::fmt;

use crate::value::{Date, DateTime, OffsetDateTime, TimeOfDay, Timestamp, ValueError};

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;

/// Whether Germany keeps summer time at this instant.
fn is_summer_time(instant: impl Into<Timestamp>) -> bool {
    let instant = instant.into();
    let has_changed = |month| instant.unix_seconds() >= clock_change(instant.date().year(), month);
    // An offset moves an instant by less than a day, so only days beside a change need its time.
    match (instant.date().month(), instant.date().day()) {
        (3, 24..) | (4, 1) => has_changed(3),
        (10, 24..) | (11, 1) => !has_changed(10),
        (month, _) => (4..=10).contains(&month),
    }
}

/// How far German clocks are ahead of UTC.
pub(super) fn hours_ahead(instant: Timestamp) -> i8 {
    if is_summer_time(instant) { 2 } else { 1 }
}

/// The Unix time of 01:00 UTC on the last Sunday of a month of 31 days.
fn clock_change(year: u16, month: u8) -> i64 {
    let last_day = DateTime::new(year, month, 31, 1, 0).expect("March and October have 31 days");
    let seconds = last_day.assume_utc().unix_seconds();
    // 1970 began on a Thursday, four days after a Sunday.
    let days_since_sunday = (seconds.div_euclid(DAY) + 4).rem_euclid(7);
    seconds - days_since_sunday * DAY
}

/// A minute as clocks in Germany show it (gesetzliche deutsche Zeit).
///
/// Messages give times in UTC, but contracts and people go by this time. It needs no time zone
/// database: summer time runs from 01:00 UTC on the last Sunday of March to 01:00 UTC on the last
/// Sunday of October. That has been the law since 1996, and is applied here to every year.
///
/// ```
/// use edimig::market::GermanTime;
/// use edimig::{DateTime, OffsetDateTime};
///
/// let sent: OffsetDateTime = "2026-12-31T23:00Z".parse()?;
/// assert_eq!(GermanTime::new(sent)?.to_string(), "2027-01-01 00:00 CET");
///
/// let visit = GermanTime::from_clock(DateTime::new(2027, 7, 1, 9, 30)?)?;
/// assert_eq!(visit.to_utc().to_string(), "2027-07-01T07:30+00:00");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct GermanTime {
    local: OffsetDateTime,
    utc: OffsetDateTime,
}

impl GermanTime {
    /// What German clocks show at an instant, without its seconds.
    ///
    /// # Errors
    /// If that is before the year 0 or after 9999.
    pub fn new(instant: impl Into<Timestamp>) -> Result<Self, ValueError> {
        let utc = instant.into().without_seconds().to_utc()?;
        let offset = hours_ahead(utc.into());
        let clock = hours_later(utc.date_time(), offset)?;
        Ok(Self { local: OffsetDateTime::new(clock, offset)?, utc })
    }

    /// The instant at which German clocks show `clock`.
    ///
    /// # Errors
    /// If they skip that time in March or show it twice in October. For the latter, give the offset
    /// that you mean to [`new`](Self::new).
    pub fn from_clock(clock: DateTime) -> Result<Self, ValueError> {
        let (winter, summer) = (OffsetDateTime::new(clock, 1)?, OffsetDateTime::new(clock, 2)?);
        let fault = match (is_summer_time(winter), is_summer_time(summer)) {
            (false, false) => return Ok(Self { local: winter, utc: winter.to_utc()? }),
            (true, true) => return Ok(Self { local: summer, utc: summer.to_utc()? }),
            (true, false) => "is skipped when summer time starts",
            (false, true) => "comes twice when summer time ends",
        };
        Err(ValueError::about(clock, fault, "a time before 02:00 or from 03:00"))
    }

    /// The day in Germany.
    pub const fn date(self) -> Date {
        self.local.date()
    }

    /// The day in Germany at an instant, or its own day where the calendar has no room for that.
    pub(crate) fn date_of(instant: Timestamp) -> Date {
        // German clocks are one or two hours ahead of UTC.
        match instant.time().hour().cast_signed() - instant.offset_hours() {
            -1..22 => instant.date(),
            _ => Self::new(instant).map_or(instant.date(), Self::date),
        }
    }

    /// The time of day in Germany.
    pub const fn time(self) -> TimeOfDay {
        self.local.time()
    }

    /// Whether it is summer time.
    pub const fn is_summer_time(self) -> bool {
        self.local.offset_hours() == 2
    }

    /// The instant at Germany's offset, `+01` or `+02`.
    pub const fn to_local(self) -> OffsetDateTime {
        self.local
    }

    /// The instant at the offset `+00`, as messages want it.
    pub const fn to_utc(self) -> OffsetDateTime {
        self.utc
    }
}

/// Prints as `2027-01-01 00:00 CET`, and in summer with `CEST`.
impl fmt::Display for GermanTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let zone = if self.is_summer_time() { "CEST" } else { "CET" };
        f.pad(&format!("{} {} {zone}", self.date(), self.time()))
    }
}

/// Moves a clock's reading by whole hours.
#[inline]
pub(super) fn hours_later(clock: DateTime, hours: i8) -> Result<DateTime, ValueError> {
    let moved = OffsetDateTime::new(clock, -hours)?.to_utc().map_err(|_| {
        ValueError::about(clock, "is out of range in German time", "a year from 0 to 9999")
    })?;
    Ok(moved.date_time())
}
