//! One value of any type, as conditions see it.

use std::cmp::Ordering;
use std::fmt::{self, Write};

use super::text::is_among;
use super::truth::Truth;
use crate::market::{GermanTime, Sector};
use crate::value::{AnyDate, Date, DateTime, OffsetDateTime, Timestamp};

/// A value of a message, a literal, or what a term makes of them.
#[derive(Debug, Clone, Copy)]
pub enum Value<'a> {
    Text(&'a str),
    /// A number as written.
    Number(&'a str),
    Date(AnyDate),
    Decimal(Decimal),
    /// A part of the text of a date or a decimal.
    Short(Short),
}

impl<'a> Value<'a> {
    #[inline]
    pub const fn integer(integer: i64) -> Self {
        Self::Decimal(Decimal { digits: integer as i128, decimals: 0 })
    }

    /// A literal day, or with `clock` a time that is some hours ahead of UTC.
    pub fn time((year, month, day): (u16, u8, u8), clock: Option<(u8, u8, i8)>) -> Self {
        let time = Date::new(year, month, day).and_then(|date| match clock {
            Some((hour, minute, offset)) => {
                OffsetDateTime::new(date.at(hour, minute)?, offset).map(AnyDate::from)
            }
            None => Ok(date.into()),
        });
        time.map_or(Self::Text(""), Self::Date)
    }

    /// The code of a date's format.
    #[inline]
    pub fn format_code(date: AnyDate) -> &'static str {
        date.format().code()
    }

    /// Calls `read` with the text on the wire, without release characters.
    #[inline]
    pub(super) fn with_text<T>(&self, read: impl FnOnce(&str) -> T) -> T {
        let made;
        read(match self {
            Self::Text(text) | Self::Number(text) => text,
            _ => {
                made = self.spelled();
                made.as_str()
            }
        })
    }

    #[inline(never)]
    fn spelled(&self) -> Short {
        Short::of(self)
    }

    /// The part of its text that `cut` chooses.
    pub(super) fn cut(self, cut: impl for<'t> FnOnce(&'t str) -> Option<&'t str>) -> Option<Self> {
        match self {
            Self::Text(text) | Self::Number(text) => cut(text).map(Self::Text),
            _ => self.with_text(|text| cut(text).map(|part| Self::Short(Short::of(part)))),
        }
    }

    #[inline]
    pub(super) fn decimal(&self) -> Option<Decimal> {
        match self {
            Self::Decimal(decimal) => Some(*decimal),
            _ => self.with_text(Decimal::parse),
        }
    }

    /// A day is its start in Germany, and a time without an offset is German time.
    #[inline]
    pub(super) fn instant(&self) -> Option<Timestamp> {
        let Self::Date(date) = *self else { return None };
        date.instant().or_else(|| Self::german_instant(date))
    }

    fn german_instant(date: AnyDate) -> Option<Timestamp> {
        let day = match date {
            AnyDate::DateTime(clock) => return german(clock),
            AnyDate::DateTimeSeconds(clock) => {
                let minute = german(clock.without_seconds())?.unix_seconds();
                return Timestamp::from_unix_seconds(minute + i64::from(clock.time().second()))
                    .ok();
            }
            AnyDate::Date(day) => day,
            AnyDate::YearMonth(month) => Date::new(month.year(), month.month(), 1).ok()?,
            AnyDate::Year(year) => Date::new(year.get(), 1, 1).ok()?,
            _ => return None,
        };
        Sector::Electricity.day_start(day).ok().map(Timestamp::from)
    }

    /// The same time of day in Germany, some days later.
    pub(super) fn days_later(&self, days: i32) -> Option<Self> {
        let clock = match self {
            Self::Date(AnyDate::Date(day)) => day.at(0, 0).ok()?,
            _ => GermanTime::new(self.instant()?).ok()?.to_local().date_time(),
        };
        let seconds = clock.assume_utc().unix_seconds() + i64::from(days) * 24 * 3600;
        let later = OffsetDateTime::from_unix_seconds(seconds).ok()?.date_time();
        german(later).map(|it| Self::Date(it.into()))
    }

    /// How many digits follow the decimal mark, if it is a number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn decimals(&self) -> Option<Self> {
        let count = match self {
            Self::Number(text) => text.bytes().rev().position(|it| it == b'.').unwrap_or(0),
            _ => self.with_text(|text| number_parts(text).map(|(_, fraction)| fraction.len()))?,
        };
        Some(Self::integer(count as i64))
    }

    /// A date without an offset has none that could be wrong.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_utc(&self) -> Truth {
        Truth::of(match self {
            Self::Date(date) => date.instant().is_none_or(Timestamp::is_in_utc),
            _ => self.with_text(|text| text.ends_with("+00")),
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_one_of(&self, codes: &[&str]) -> bool {
        match self {
            Self::Text(text) => is_among(text, codes),
            Self::Number(text) if is_among(text, codes) => true,
            Self::Decimal(number) => codes
                .iter()
                .any(|code| Decimal::parse(code).is_some_and(|it| it.compare(*number).is_eq())),
            _ => codes.iter().any(|code| self.equals_unlike(&Value::Text(code))),
        }
    }

    /// Texts are equal only letter for letter, though `01` and `1` are in order as numbers.
    #[inline]
    pub(super) fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Text(one), Self::Text(other)) => one == other,
            (Self::Number(one), Self::Number(other)) if is_among(one, &[other]) => true,
            (Self::Number(_) | Self::Decimal(_), Self::Decimal(_)) => {
                self.compare(other) == Some(Ordering::Equal)
            }
            _ => self.equals_unlike(other),
        }
    }

    fn equals_unlike(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Text(_) | Self::Short(_), Self::Text(_) | Self::Short(_)) => {
                self.with_text(|one| other.with_text(|other| one == other))
            }
            _ => self.compare(other) == Some(Ordering::Equal),
        }
    }

    /// `None` for a number and something that is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        use AnyDate::OffsetDateTime as Time;
        let quickly = match (self, other) {
            (Self::Date(Time(one)), Self::Date(Time(other))) => one.cmp_at_same_offset(*other),
            (Self::Date(Time(one)), Self::Date(AnyDate::Timestamp(other))) => {
                let minutes = one.cmp_at_same_offset(other.without_seconds());
                minutes.map(|order| order.then(0.cmp(&other.second())))
            }
            (Self::Number(text), Self::Decimal(Decimal { digits: 0, .. })) => Some(sign(text)),
            (Self::Number(text), Self::Decimal(other)) => return other.compare_to(text),
            (Self::Decimal(one), Self::Decimal(other)) => Some(one.compare(*other)),
            _ => None,
        };
        // A copy lets the caller's values stay in registers.
        quickly.or_else(|| { *self }.compare_unlike(&{ *other }))
    }

    fn compare_unlike(&self, other: &Self) -> Option<Ordering> {
        let is_number = |value: &Self| matches!(value, Self::Number(_) | Self::Decimal(_));
        if let (Self::Date(_), Self::Date(_)) = (self, other)
            && let Some((one, other)) = self.instant().zip(other.instant())
        {
            Some(one.cmp_instant(other))
        } else if let Some((one, other)) = self.decimal().zip(other.decimal()) {
            Some(one.compare(other))
        } else if is_number(self) || is_number(other) {
            None
        } else {
            Some(self.with_text(|one| other.with_text(|other| one.cmp(other))))
        }
    }
}

/// How a number as written compares with zero.
#[inline]
fn sign(number: &str) -> Ordering {
    match number.as_bytes() {
        [b'1'..=b'9', ..] => Ordering::Greater,
        all if !all.iter().any(|byte| *byte > b'0') => Ordering::Equal,
        [b'-', ..] => Ordering::Less,
        _ => Ordering::Greater,
    }
}

/// In the hour that is skipped or comes twice, winter time is taken.
fn german(clock: DateTime) -> Option<Timestamp> {
    let time = GermanTime::from_clock(clock).map(GermanTime::to_utc);
    time.or_else(|_| OffsetDateTime::new(clock, 1)).ok().map(Timestamp::from)
}

/// The text on the wire.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Text(text) | Self::Number(text) => f.write_str(text),
            Self::Short(short) => f.write_str(short.as_str()),
            Self::Decimal(Decimal { digits, decimals: 0 }) => digits.fmt(f),
            Self::Decimal(Decimal { digits, decimals }) => {
                let (unit, size) = (10_u128.pow(decimals), digits.unsigned_abs());
                let (sign, width) = (if digits < 0 { "-" } else { "" }, decimals as usize);
                write!(f, "{sign}{}.{:0width$}", size / unit, size % unit)
            }
            Self::Date(AnyDate::Months(count)) => count.get().fmt(f),
            Self::Date(AnyDate::Weeks(count)) => count.get().fmt(f),
            Self::Date(AnyDate::Days(count)) => count.get().fmt(f),
            Self::Date(date) => {
                let mut wire = Vec::new();
                date.write_wire(&mut wire);
                wire.iter().filter(|it| **it != b'?').try_for_each(|it| f.write_char((*it).into()))
            }
        }
    }
}

/// A number of up to 38 digits, which is more than any data element has.
#[derive(Debug, Clone, Copy)]
pub struct Decimal {
    digits: i128,
    decimals: u32,
}

impl Decimal {
    const MAX_DECIMALS: usize = 38;

    /// A text field keeps the file's decimal mark, so a comma is one too.
    #[inline]
    fn parse(text: &str) -> Option<Self> {
        let add =
            |size: u64, byte: u8| byte.is_ascii_digit().then(|| size * 10 + u64::from(byte - b'0'));
        // Most are small counts.
        match (1..19).contains(&text.len()).then(|| text.bytes().try_fold(0, add)).flatten() {
            Some(size) => Some(Self { digits: size.into(), decimals: 0 }),
            None => Self::parse_any(text),
        }
    }

    fn parse_any(text: &str) -> Option<Self> {
        let (whole, fraction) = number_parts(text).filter(|it| it.1.len() <= Self::MAX_DECIMALS)?;
        let mut digits = whole.bytes().chain(fraction.bytes()).map(|digit| digit - b'0');
        let size = digits
            .try_fold(0_i128, |size, digit| size.checked_mul(10)?.checked_add(digit.into()))?;
        let digits = if text.starts_with('-') { -size } else { size };
        Some(Self { digits, decimals: fraction.len() as u32 })
    }

    #[inline]
    fn digits_with(self, decimals: u32) -> Option<i128> {
        match decimals - self.decimals {
            0 => Some(self.digits),
            more => self.digits.checked_mul(10_i128.pow(more)),
        }
    }

    #[inline]
    fn compare(self, other: Self) -> Ordering {
        if self.decimals == other.decimals {
            self.digits.cmp(&other.digits)
        } else {
            self.compare_unlike(other)
        }
    }

    /// How a number as written compares with this one.
    #[inline(never)]
    fn compare_to(self, number: &str) -> Option<Ordering> {
        Some(Self::parse(number)?.compare(self))
    }

    fn compare_unlike(self, other: Self) -> Ordering {
        let decimals = self.decimals.max(other.decimals);
        // Only one of them grows, and if it overflows it is the larger in size.
        let grown = |it: Self| it.digits_with(decimals).unwrap_or(it.digits.signum() * i128::MAX);
        grown(self).cmp(&grown(other))
    }

    #[inline]
    pub(super) fn plus(self, other: Self) -> Option<Self> {
        let decimals = self.decimals.max(other.decimals);
        let digits = self.digits_with(decimals)?.checked_add(other.digits_with(decimals)?)?;
        Some(Self { digits, decimals })
    }

    #[inline]
    pub(super) const fn negative(self) -> Self {
        Self { digits: self.digits.saturating_neg(), ..self }
    }

    #[inline]
    pub(super) fn as_count(self) -> Option<usize> {
        usize::try_from(self.digits.max(0)).ok().filter(|_| self.decimals == 0)
    }
}

/// The digits before and after the decimal mark, if the text is a number.
#[inline]
pub(super) fn number_parts(text: &str) -> Option<(&str, &str)> {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    let end = unsigned.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(unsigned.len());
    let (whole, rest) = unsigned.split_at(end);
    let fraction = match rest.as_bytes() {
        [] => rest,
        [b'.' | b',', digits @ ..]
            if !digits.is_empty() && digits.iter().all(u8::is_ascii_digit) =>
        {
            &rest[1..]
        }
        _ => return None,
    };
    (!whole.is_empty()).then_some((whole, fraction))
}

/// Text that is short enough to need no allocation. What does not fit is cut off.
#[derive(Debug, Clone, Copy)]
pub struct Short {
    bytes: [u8; 42],
    length: u8,
}

impl Short {
    fn of(text: impl fmt::Display) -> Self {
        let mut short = Self { bytes: [0; 42], length: 0 };
        let _ = write!(short, "{text}");
        short
    }

    fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl Write for Short {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let free = &mut self.bytes[self.length.into()..];
        free.get_mut(..text.len()).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.length += text.len() as u8;
        Ok(())
    }
}
