//! Every value is serialized as the string that it prints as, so that no digit passes a float.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::ser::{Serialize, Serializer};

struct StringVisitor<T> {
    expected: &'static str,
    value: PhantomData<T>,
}

impl<T: FromStr<Err: fmt::Display>> Visitor<'_> for StringVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

macro_rules! as_strings {
    ($($name:ident: $expected:literal,)*) => {$(
        impl Serialize for super::$name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for super::$name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let visitor = StringVisitor { expected: $expected, value: PhantomData };
                deserializer.deserialize_str(visitor)
            }
        }
    )*};
}

as_strings! {
    Text: "text in quotes",
    Number: r#"a number in quotes, such as "12.50", which keeps every digit"#,
    Date: r#"a date in quotes, such as "2024-02-29""#,
    DateTime: r#"a date and time in quotes, such as "2024-02-29T13:15""#,
    OffsetDateTime: r#"a date and time in quotes, such as "2024-02-29T13:15+01:00""#,
    Timestamp: r#"a date and time in quotes, such as "2024-02-29T13:15:45+01:00""#,
    Year: r#"a year in quotes, such as "2024""#,
    YearMonth: r#"a month in quotes, such as "2024-02""#,
    TimeOfDay: r#"a time of day in quotes, such as "13:15""#,
    MonthDay: r#"a month and day in quotes, such as "--02-29""#,
    Months: r#"a count of months in quotes, such as "P3M""#,
    Weeks: r#"a count of weeks in quotes, such as "P3W""#,
    Days: r#"a count of days in quotes, such as "P3D""#,
    ShortDate: r#"a date in quotes, such as "24-02-29""#,
    ShortDateTime: r#"a date and time in quotes, such as "24-02-29T13:15""#,
    DateTimeSeconds: r#"a date and time in quotes, such as "2024-02-29T13:15:45""#,
    TimeOfDaySeconds: r#"a time of day in quotes, such as "13:15:45""#,
    YearWeek: r#"a week in quotes, such as "2024-W09""#,
    TimePeriod: r#"a period in quotes, such as "08:00/17:00""#,
    MonthPeriod: r#"a period in quotes, such as "2024-02/2024-03""#,
    DatePeriod: r#"a period in quotes, such as "2024-02-29/2024-03-31""#,
    DateTimePeriod: r#"a period in quotes, such as "2024-02-29T13:15/2024-03-31T06:00""#,
    Years: r#"a count of years in quotes, such as "P3Y""#,
    Hours: r#"a count of hours in quotes, such as "PT3H""#,
    Minutes: r#"a count of minutes in quotes, such as "PT3M""#,
    Seconds: r#"a count of seconds in quotes, such as "PT3S""#,
    DateText: r#"a date's text in quotes, such as "20240229""#,
    AnyDate: r#"a date, time or period in quotes, such as "2024-02-29" or "P3M""#,
}
