//! A value whose guide allows a choice of formats.

use super::*;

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
    /// Format 101: `24-02-29`.
    ShortDate(ShortDate),
    /// Format 201: `24-02-29T13:15`.
    ShortDateTime(ShortDateTime),
    /// Format 204: `2024-02-29T13:15:45`.
    DateTimeSeconds(DateTimeSeconds),
    /// Format 402: `13:15:45`.
    TimeOfDaySeconds(TimeOfDaySeconds),
    /// Format 616: `2024-W09`.
    YearWeek(YearWeek),
    /// Format 501: `08:00/17:00`.
    TimePeriod(TimePeriod),
    /// Format 710: `2024-02/2024-03`.
    MonthPeriod(MonthPeriod),
    /// Format 718: `2024-02-29/2024-03-31`.
    DatePeriod(DatePeriod),
    /// Format 719: `2024-02-29T13:15/2024-03-31T06:00`.
    DateTimePeriod(DateTimePeriod),
    /// Format 801: `P3Y`.
    Years(Years),
    /// Format 805: `PT3H`.
    Hours(Hours),
    /// Format 806: `PT3M`.
    Minutes(Minutes),
    /// Format 807: `PT3S`.
    Seconds(Seconds),
}

impl AnyDate {
    /// The code of its format in data element 2379, such as `102`.
    pub fn format_code(self) -> &'static str {
        self.format().code()
    }

    /// The day as written, if the format has one whole day.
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
            Self::DateTimeSeconds(time) => Some(time.date()),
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
    #[inline]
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

        if let Some((start, _)) = text.split_once('/') {
            match start.parse() {
                Ok(Self::TimeOfDay(_)) => return text.parse().map(Self::TimePeriod),
                Ok(Self::YearMonth(_)) => return text.parse().map(Self::MonthPeriod),
                Ok(Self::DateTime(_)) => return text.parse().map(Self::DateTimePeriod),
                _ if start.contains('-') => return text.parse().map(Self::DatePeriod),
                _ => {}
            }
        }
        match text.as_bytes() {
            [b'P', b'T', .., b'H'] => text.parse().map(Self::Hours),
            [b'P', b'T', .., b'M'] => text.parse().map(Self::Minutes),
            [b'P', b'T', .., b'S'] => text.parse().map(Self::Seconds),
            [b'P', .., b'Y'] => text.parse().map(Self::Years),
            [b'P', .., b'M'] => text.parse().map(Self::Months),
            [b'P', .., b'W'] => text.parse().map(Self::Weeks),
            [b'P', .., b'D'] => text.parse().map(Self::Days),
            [_, _, _, _, b'-', b'W', ..] => text.parse().map(Self::YearWeek),
            _ => point::<Date>(text)
                .or_else(|| point::<DateTime>(text))
                .or_else(|| point::<OffsetDateTime>(text))
                .or_else(|| point::<Timestamp>(text))
                .or_else(|| point::<Year>(text))
                .or_else(|| point::<YearMonth>(text))
                .or_else(|| point::<TimeOfDay>(text))
                .or_else(|| point::<MonthDay>(text))
                .or_else(|| point::<DateTimeSeconds>(text))
                .or_else(|| point::<TimeOfDaySeconds>(text))
                .or_else(|| point::<ShortDate>(text))
                .or_else(|| point::<ShortDateTime>(text))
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
        }

        impl From<$name> for DateText {
            fn from(value: $name) -> Self {
                AnyDate::$name(value).into()
            }
        })*
    };
}
with_date_types!(variants);
