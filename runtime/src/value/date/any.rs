//! A value whose guide allows a choice of formats.

use std::fmt;
use std::str::FromStr;

use edimig_syntax::DateFormat;

use super::{
    Date, DateTime, Dated, Days, MonthDay, Months, OffsetDateTime, Point, TimeOfDay, Timestamp,
    ValueError, Weeks, Year, YearMonth, iso,
};

/// A date, time or period, where a guide allows more than one format.
///
/// The variant decides the format code. A field takes only the formats that its guide lists,
/// which is checked when the message is written.
///
/// ```
/// use edimig::{AnyDate, Weeks};
///
/// let valid_for = AnyDate::from(Weeks::new(2));
/// assert_eq!(valid_for.to_string(), "P2W");
/// assert!(matches!("2024-02".parse()?, AnyDate::YearMonth(month) if month.year() == 2024));
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyDate {
    /// Format 102: `2024-02-29`.
    Date(Date),
    /// Format 203: `2024-02-29T13:15`.
    DateTime(DateTime),
    /// Format 303: `2024-02-29T13:15+01:00`.
    OffsetDateTime(OffsetDateTime),
    /// Format 304: `2024-02-29T13:15:45+01:00`.
    Timestamp(Timestamp),
    /// Format 602: `2024`.
    Year(Year),
    /// Format 610: `2024-02`.
    YearMonth(YearMonth),
    /// Format 401: `13:15`.
    TimeOfDay(TimeOfDay),
    /// Format 106: `--02-29`.
    MonthDay(MonthDay),
    /// Format 802: `P3M`.
    Months(Months),
    /// Format 803: `P3W`.
    Weeks(Weeks),
    /// Format 804: `P3D`.
    Days(Days),
}

impl AnyDate {
    /// The day as written, if the format has one.
    ///
    /// ```
    /// use edimig::{AnyDate, Date};
    ///
    /// assert_eq!(AnyDate::try_from("2024-02-29T13:15")?.date(), Some(Date::new(2024, 2, 29)?));
    /// assert_eq!(AnyDate::try_from("2024-02")?.date(), None);
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    pub const fn date(self) -> Option<Date> {
        match self {
            Self::Date(date) => Some(date),
            Self::DateTime(time) => Some(time.date()),
            Self::OffsetDateTime(time) => Some(time.date()),
            Self::Timestamp(time) => Some(time.date()),
            _ => None,
        }
    }

    /// The instant, if the format has an offset from UTC.
    ///
    /// ```
    /// use edimig::AnyDate;
    ///
    /// let instant = AnyDate::try_from("2024-02-29T13:15+01:00")?.instant();
    /// assert_eq!(instant, Some("2024-02-29T13:15:00+01:00".parse()?));
    /// assert_eq!(AnyDate::try_from("2024-02-29T13:15")?.instant(), None);
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    pub fn instant(self) -> Option<Timestamp> {
        match self {
            Self::OffsetDateTime(time) => Some(time.into()),
            Self::Timestamp(time) => Some(time),
            _ => None,
        }
    }
}

/// Tells the formats apart by their shape.
impl FromStr for AnyDate {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        fn point<T: Point + Into<AnyDate>>(text: &str) -> Option<Result<AnyDate, ValueError>> {
            iso::scan(T::FORM, text).map(|moment| T::checked(moment).map(T::into))
        }

        match text.as_bytes() {
            [b'P', .., b'M'] => text.parse().map(Self::Months),
            [b'P', .., b'W'] => text.parse().map(Self::Weeks),
            [b'P', .., b'D'] => text.parse().map(Self::Days),
            _ => point::<Date>(text)
                .or_else(|| point::<DateTime>(text))
                .or_else(|| point::<OffsetDateTime>(text))
                .or_else(|| point::<Timestamp>(text))
                .or_else(|| point::<Year>(text))
                .or_else(|| point::<YearMonth>(text))
                .or_else(|| point::<TimeOfDay>(text))
                .or_else(|| point::<MonthDay>(text))
                .unwrap_or_else(|| {
                    let expected = "a form such as `2024-02-29`, `2024-02-29T13:15+01:00` or `P3M`";
                    Err(ValueError::about(text, "is not a date, time or period", expected))
                }),
        }
    }
}

impl TryFrom<&str> for AnyDate {
    type Error = ValueError;

    fn try_from(text: &str) -> Result<Self, ValueError> {
        text.parse()
    }
}

macro_rules! variants {
    ($($name:ident),*) => {
        impl AnyDate {
            #[inline]
            pub(crate) fn format(self) -> DateFormat {
                match self {
                    $(Self::$name(_) => $name::FORMAT,)*
                }
            }

            /// As [`Dated::from_wire`].
            pub(crate) fn from_wire(format: DateFormat, value: &[u8]) -> Option<Self> {
                match format {
                    $(DateFormat::$name => $name::from_wire(value).map(Self::$name),)*
                }
            }

            /// As [`Dated::write_wire`].
            pub(crate) fn write_wire(self, out: &mut Vec<u8>) {
                match self {
                    $(Self::$name(value) => value.write_wire(out),)*
                }
            }
        }

        impl fmt::Display for AnyDate {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    $(Self::$name(value) => value.fmt(f),)*
                }
            }
        }

        $(impl From<$name> for AnyDate {
            #[inline]
            fn from(value: $name) -> Self {
                Self::$name(value)
            }
        })*
    };
}

variants! {
    Date, DateTime, OffsetDateTime, Timestamp, Year, YearMonth, TimeOfDay, MonthDay,
    Months, Weeks, Days
}
