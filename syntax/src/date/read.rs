//! Reads and checks values in each format.

use super::{DateFormat, Moment, ZoneHours};

impl DateFormat {
    /// Whether `value` is valid in this format.
    pub fn accepts(self, value: &str) -> bool {
        match self.ends() {
            Some(ends) => {
                let (start, end) = value.as_bytes().split_at(value.len() / 2);
                ends.parse(start).and(ends.parse(end)).is_some()
            }
            None if self.is_count() => Self::parse_count(value).is_some(),
            None if self == Self::YearWeek => Self::parse_week(value.as_bytes()).is_some(),
            None => self.parse(value.as_bytes()).is_some(),
        }
    }

    /// Reads a count, such as of days.
    pub fn parse_count(value: &str) -> Option<u32> {
        let plain = value.len() <= Self::MAX_COUNT_DIGITS && !value.starts_with('+');
        value.parse().ok().filter(|_| plain)
    }

    /// Reads a year and a week. The UN does not count weeks as ISO 8601 does, so any year may
    /// have 53.
    pub fn parse_week(value: &[u8]) -> Option<(u16, u8)> {
        let (year, week) = value.split_last_chunk::<2>()?;
        Some((Self::Year.parse(year)?.year, pair(week).filter(|week| (1..=53).contains(week))?))
    }

    /// Reads a point in time that exists. Counts, weeks and periods give `None`.
    ///
    /// A year without its century stays below 100, where every fourth is a leap year.
    #[inline(always)]
    pub fn parse(self, value: &[u8]) -> Option<Moment> {
        if value.len() != self.pattern().len() {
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
            Self::TimeOfDay | Self::TimeOfDaySeconds => {
                [moment.hour, moment.minute] = short_pairs(value)?;
                if self == Self::TimeOfDaySeconds {
                    moment.second = pair(&value[4..])?;
                }
            }
            Self::MonthDay => [moment.month, moment.day] = short_pairs(value)?,
            Self::ShortDate | Self::ShortDateTime => {
                moment.year = pair(value)?.into();
                [moment.month, moment.day] = short_pairs(&value[2..])?;
                if self == Self::ShortDateTime {
                    [moment.hour, moment.minute] = short_pairs(&value[6..])?;
                }
            }
            Self::Date
            | Self::DateTime
            | Self::DateTimeSeconds
            | Self::OffsetDateTime
            | Self::Timestamp => {
                let [century, years, month, day] = pairs(*value.first_chunk()?)?;
                (moment.year, moment.month, moment.day) = (year(century, years), month, day);
                if self != Self::Date {
                    [moment.hour, moment.minute] = short_pairs(&value[8..])?;
                }
                if matches!(self, Self::DateTimeSeconds | Self::Timestamp) {
                    moment.second = pair(&value[12..])?;
                }
                if self.has_offset() {
                    let [sign @ (b'+' | b'-'), hours @ ..] = value.last_chunk::<3>()? else {
                        return None;
                    };
                    moment.zone = ZoneHours { negative: *sign == b'-', hours: pair(hours)? };
                }
            }
            _ => return None,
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
    fn the_formats_that_are_asked_for_check_every_part() {
        for (code, valid, invalid) in [
            ("101", "000229", ["010229", "251301", "20250101"]),
            ("201", "2512312359", ["2512312400", "2512312360", "251231"]),
            ("204", "20251231235959", ["20251399", "20251399000000", "20251231235960"]),
            ("402", "235959", ["240000", "235960", "2359"]),
            ("616", "202553", ["202500", "202554", "2553"]),
            ("501", "22000600", ["08002500", "0800-1700", "0800170"]),
            ("710", "202512202601", ["202513202601", "202512202600", "202512"]),
            ("718", "2024022920250228", ["2024022920250229", "20240229-20250228", "20240229"]),
            ("719", "202501010000202501012359", ["202501010060202501012359", "1", "202501010000"]),
            ("805", "024", ["-1", "1.5", "PT1H"]),
        ] {
            let format = DateFormat::from_code(code).unwrap();
            assert!(format.accepts(valid) && !format.is_implied(), "{valid}:{code}");
            assert_eq!(invalid.iter().find(|value| format.accepts(value)), None, "{code}");
        }
        let implied =
            DateFormat::ALL.into_iter().filter(|it| it.is_implied()).map(DateFormat::code);
        let of_the_first_release = "102 203 303 304 602 610 401 106 802 803 804";
        assert_eq!(implied.collect::<Vec<_>>().join(" "), of_the_first_release);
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
                    assert!(!format.accepts(&String::from_utf8_lossy(&value)), "{value:?}");
                }
            }
        }
    }
}
