//! The parts of a point in time, and which of them exist.

/// An offset from UTC as written, which keeps `-00` apart from `+00`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ZoneHours {
    /// Whether the sign is a minus.
    pub negative: bool,
    /// The hours after the sign.
    pub hours: u8,
}

/// The parts of a value in any [`DateFormat`](crate::DateFormat). Those that the format lacks keep
/// their default.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub struct Moment {
    pub year: u16,
    pub month: u8,
    pub day: u8,
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    pub zone: ZoneHours,
}

impl Moment {
    /// The start of a leap year, so that `0229` exists as a month and day.
    pub const DEFAULT: Self = Self {
        year: 2000,
        month: 1,
        day: 1,
        hour: 0,
        minute: 0,
        second: 0,
        zone: ZoneHours { negative: false, hours: 0 },
    };

    /// Whether the calendar and the clock have this moment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn exists(&self) -> bool {
        self.year <= 9999
            && self.month.wrapping_sub(1) < 12
            && (self.day.wrapping_sub(1) < 28
                || self.day.wrapping_sub(1) < days_in_month(self.year, self.month))
            && self.hour < 24
            && self.minute < 60
            && self.second < 60
            && self.zone.hours < 24
    }
}

/// The length of a month in the Gregorian calendar.
pub const fn days_in_month(year: u16, month: u8) -> u8 {
    let leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => 28 + leap as u8,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
