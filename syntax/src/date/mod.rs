//! The date, time and period formats of data element 2379.

mod moment;
mod read;

pub use moment::{Moment, ZoneHours, days_in_month};

macro_rules! formats {
    ($($name:ident: $code:literal, $pattern:literal, $example:literal;)*) => {
        /// A format code that has a type. It has the name of that type.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum DateFormat {
            $(#[doc = $code] $name,)*
        }

        impl DateFormat {
            /// Every format.
            pub const ALL: [Self; [$($code),*].len()] = [$(Self::$name),*];

            /// The code in data element 2379.
            pub const fn code(self) -> &'static str {
                match self { $(Self::$name => $code,)* }
            }

            /// The name of the runtime's type.
            pub const fn type_name(self) -> &'static str {
                match self { $(Self::$name => stringify!($name),)* }
            }

            /// How a value looks, in the notation of the guides.
            pub const fn pattern(self) -> &'static str {
                match self { $(Self::$name => $pattern,)* }
            }

            /// A valid value.
            pub const fn example(self) -> &'static str {
                match self { $(Self::$name => $example,)* }
            }
        }
    };
}

formats! {
    Date: "102", "CCYYMMDD", "20240229";
    DateTime: "203", "CCYYMMDDHHMM", "202402291315";
    OffsetDateTime: "303", "CCYYMMDDHHMMZZZ", "202402291315+00";
    Timestamp: "304", "CCYYMMDDHHMMSSZZZ", "20240229131545+00";
    Year: "602", "CCYY", "2024";
    YearMonth: "610", "CCYYMM", "202402";
    TimeOfDay: "401", "HHMM", "1315";
    MonthDay: "106", "MMDD", "0229";
    Months: "802", "a count of months", "3";
    Weeks: "803", "a count of weeks", "2";
    Days: "804", "a count of days", "14";
    ShortDate: "101", "YYMMDD", "240229";
    ShortDateTime: "201", "YYMMDDHHMM", "2402291315";
    DateTimeSeconds: "204", "CCYYMMDDHHMMSS", "20240229131545";
    TimeOfDaySeconds: "402", "HHMMSS", "131545";
    YearWeek: "616", "CCYYWW", "202409";
    TimePeriod: "501", "HHMMHHMM", "08001700";
    MonthPeriod: "710", "CCYYMMCCYYMM", "202402202403";
    DatePeriod: "718", "CCYYMMDDCCYYMMDD", "2024022920240331";
    DateTimePeriod: "719", "CCYYMMDDHHMMCCYYMMDDHHMM", "202402291315202403310600";
    Years: "801", "a count of years", "2";
    Hours: "805", "a count of hours", "12";
    Minutes: "806", "a count of minutes", "15";
    Seconds: "807", "a count of seconds", "30";
}

impl DateFormat {
    /// The most digits in a count.
    pub const MAX_COUNT_DIGITS: usize = 35;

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

    /// Whether its code alone makes a value typed and checked. The others must be asked for,
    /// since descriptions that took them as any text have to stay as they are.
    pub const fn is_implied(self) -> bool {
        self as u8 <= Self::Days as u8
    }

    /// Whether values are counts, such as of days.
    pub const fn is_count(self) -> bool {
        use DateFormat::{Days, Hours, Minutes, Months, Seconds, Weeks, Years};
        matches!(self, Years | Months | Weeks | Days | Hours | Minutes | Seconds)
    }

    /// Whether values end in an offset from UTC.
    pub const fn has_offset(self) -> bool {
        matches!(self, Self::OffsetDateTime | Self::Timestamp)
    }

    /// The format of a period's start and end, which follow each other without a hyphen.
    pub const fn ends(self) -> Option<Self> {
        match self {
            Self::TimePeriod => Some(Self::TimeOfDay),
            Self::MonthPeriod => Some(Self::YearMonth),
            Self::DatePeriod => Some(Self::Date),
            Self::DateTimePeriod => Some(Self::DateTime),
            _ => None,
        }
    }
}
