#[cfg(feature = "chrono")]
mod chrono;
mod date;
#[cfg(feature = "jiff")]
mod jiff;
mod number;
#[cfg(feature = "rust_decimal")]
mod rust_decimal;
#[cfg(feature = "serde")]
mod serde;
mod text;

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use super::*;

#[track_caller]
fn parse<T: FromStr<Err: Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

#[track_caller]
fn refusal<T: Debug>(result: Result<T, ValueError>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn values_are_small_and_have_the_common_traits() {
    fn size<T: Debug + Display + FromStr + Clone + Eq + Hash + Send + Sync>() -> usize {
        size_of::<Option<T>>()
    }

    assert_eq!([size::<Text>(), size::<Number>()], [size_of::<String>(); 2]);
    let dates = [
        size::<Date>(),
        size::<DateTime>(),
        size::<OffsetDateTime>(),
        size::<Timestamp>(),
        size::<Year>(),
        size::<YearMonth>(),
        size::<TimeOfDay>(),
        size::<MonthDay>(),
        size::<Months>(),
        size::<Weeks>(),
        size::<Days>(),
    ];
    assert!(dates.iter().all(|size| *size <= 10), "{dates:?}");
    assert!(size::<AnyDate>() <= 16);
}

#[test]
fn an_error_is_one_short_line() {
    assert!(refusal("1\n\u{1b}[2J".parse::<Number>()).starts_with(r"`1\n\u{1b}[2J` is not"));
    assert_eq!(ValueError::new("a\nb").to_string(), r"a\nb");
    let long = refusal("ä".repeat(10_000).parse::<Date>());
    assert_eq!(
        long,
        format!("`{}…` is not a date: expected the form `2024-02-29`", "ä".repeat(60))
    );
}
