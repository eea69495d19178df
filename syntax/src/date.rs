//! The date, time and period formats of data element 2379.

/// A format code that has a type.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum DateFormat {
    /// 102
    Date,
    /// 203
    DateTime,
    /// 303
    OffsetDateTime,
    /// 304
    Timestamp,
    /// 602
    Year,
    /// 610
    YearMonth,
    /// 401
    TimeOfDay,
    /// 106
    MonthDay,
    /// 802
    Months,
    /// 803
    Weeks,
    /// 804
    Days,
}

/// An offset from UTC as written, which keeps `-00` apart from `+00`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ZoneHours {
    /// Whether the sign is a minus.
    pub negative: bool,
    /// The hours after the sign.
    pub hours: u8,
}

/// The parts of a value in any [`DateFormat`]. Those that the format lacks keep their default.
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

impl DateFormat {
    /// The most digits in a count of months, weeks or days.
    pub const MAX_COUNT_DIGITS: usize = 35;

    /// Every format.
    pub const ALL: [Self; 11] = [
        Self::Date,
        Self::DateTime,
        Self::OffsetDateTime,
        Self::Timestamp,
        Self::Year,
        Self::YearMonth,
        Self::TimeOfDay,
        Self::MonthDay,
        Self::Months,
        Self::Weeks,
        Self::Days,
    ];

    /// The format with this code.
    pub const fn from_code(code: &str) -> Option<Self> {
        let mut formats = Self::ALL.as_slice();
        while let [format, rest @ ..] = formats {
            if crate::same_text(format.code(), code) {
                return Some(*format);
            }
            formats = rest;
        }
        None
    }

    /// The code in data element 2379.
    pub const fn code(self) -> &'static str {
        self.facts().0
    }

    /// How a value looks, in the notation of the guides.
    pub const fn pattern(self) -> &'static str {
        self.facts().1
    }

    /// A valid value.
    pub const fn example(self) -> &'static str {
        self.facts().2
    }

    const fn facts(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Date => ("102", "CCYYMMDD", "20240229"),
            Self::DateTime => ("203", "CCYYMMDDHHMM", "202402291315"),
            Self::OffsetDateTime => ("303", "CCYYMMDDHHMMZZZ", "202402291315+00"),
            Self::Timestamp => ("304", "CCYYMMDDHHMMSSZZZ", "20240229131545+00"),
            Self::Year => ("602", "CCYY", "2024"),
            Self::YearMonth => ("610", "CCYYMM", "202402"),
            Self::TimeOfDay => ("401", "HHMM", "1315"),
            Self::MonthDay => ("106", "MMDD", "0229"),
            Self::Months => ("802", "a count of months", "3"),
            Self::Weeks => ("803", "a count of weeks", "2"),
            Self::Days => ("804", "a count of days", "14"),
        }
    }

    /// Whether values are counts, not points in time.
    pub const fn is_count(self) -> bool {
        matches!(self, Self::Months | Self::Weeks | Self::Days)
    }

    /// Whether `value` is valid in this format.
    pub fn accepts(self, value: &str) -> bool {
        if self.is_count() {
            Self::parse_count(value).is_some()
        } else {
            self.parse(value.as_bytes()).is_some()
        }
    }

    /// Reads a count of months, weeks or days.
    pub fn parse_count(value: &str) -> Option<u32> {
        let plain = value.len() <= Self::MAX_COUNT_DIGITS && !value.starts_with('+');
        value.parse().ok().filter(|_| plain)
    }

    /// Reads a point in time that exists. Counts give `None`.
    #[inline(always)]
    pub fn parse(self, value: &[u8]) -> Option<Moment> {
        if self.is_count() || value.len() != self.pattern().len() {
            return None;
        }
        let mut moment = Moment::DEFAULT;
        let year = |century: u8, year: u8| u16::from(century) * 100 + u16::from(year);
        match self {
            Self::Year | Self::YearMonth => {
                let [century, years] = short_pairs(value)?;
                moment.year = year(century, years);
                if self == Self::YearMonth {
                    moment.month = pair(&value[4..])?;
                }
            }
            Self::TimeOfDay => [moment.hour, moment.minute] = short_pairs(value)?,
            Self::MonthDay => [moment.month, moment.day] = short_pairs(value)?,
            _ => {
                let [century, years, month, day] = pairs(*value.first_chunk()?)?;
                (moment.year, moment.month, moment.day) = (year(century, years), month, day);
                if self != Self::Date {
                    [moment.hour, moment.minute] = short_pairs(&value[8..])?;
                }
                if self == Self::Timestamp {
                    moment.second = pair(&value[12..])?;
                }
                if matches!(self, Self::OffsetDateTime | Self::Timestamp) {
                    let [sign @ (b'+' | b'-'), hours @ ..] = value.last_chunk::<3>()? else {
                        return None;
                    };
                    moment.zone = ZoneHours { negative: *sign == b'-', hours: pair(hours)? };
                }
            }
        }
        moment.exists().then_some(moment)
    }
}

/// Reads eight digits as four numbers of two, a word at a time.
#[inline(always)]
fn pairs(digits: [u8; 8]) -> Option<[u8; 4]> {
    const EACH: u64 = u64::from_ne_bytes([1; 8]);
    let values = u64::from_le_bytes(digits) ^ (EACH * 0x30);
    // A digit's value is below 16, and stays so when 6 is added.
    if (values | values.wrapping_add(EACH * 6)) & (EACH * 0xF0) != 0 {
        return None;
    }
    let [a, _, b, _, c, _, d, _] = (values.wrapping_mul(10) + (values >> 8)).to_le_bytes();
    Some([a, b, c, d])
}

#[inline(always)]
fn short_pairs(digits: &[u8]) -> Option<[u8; 2]> {
    let [a, b, c, d] = *digits.first_chunk()?;
    pairs([a, b, c, d, b'0', b'0', b'0', b'0']).map(|[first, second, ..]| [first, second])
}

#[inline(always)]
fn pair(digits: &[u8]) -> Option<u8> {
    let [tens, ones] = digits.first_chunk()?.map(|digit| digit.wrapping_sub(b'0'));
    (tens < 10 && ones < 10).then(|| tens * 10 + ones)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_part_is_read() {
        let moment = DateFormat::Timestamp.parse(b"19991231235958-01").unwrap();
        let zone = ZoneHours { negative: true, hours: 1 };
        let expected =
            Moment { year: 1999, month: 12, day: 31, hour: 23, minute: 59, second: 58, zone };
        assert_eq!(moment, expected);
    }

    #[test]
    fn dates_must_exist() {
        for day in ["20230229", "19000229", "20240431", "20241301", "20240100", "2024011"] {
            assert!(!DateFormat::Date.accepts(day), "{day}");
        }
        assert!(DateFormat::Date.accepts("20000229"));
        assert!(!DateFormat::DateTime.accepts("202401012400"));
        assert!(!DateFormat::OffsetDateTime.accepts("202401011200UTC"));
        assert!(!DateFormat::MonthDay.accepts("0230"));
        assert!(!DateFormat::Days.accepts("+3"));
    }

    #[test]
    fn only_digits_are_digits() {
        for format in DateFormat::ALL {
            let example = format.example();
            assert!(format.accepts(example), "{example}");
            for place in 0..example.len() {
                for byte in (0..=255).filter(|byte| !b"+-0123456789".contains(byte)) {
                    let mut value = example.as_bytes().to_vec();
                    value[place] = byte;
                    assert_eq!(format.parse(&value), None, "{value:?}");
                }
            }
        }
    }
}
