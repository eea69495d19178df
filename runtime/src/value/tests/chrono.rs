use ::chrono::{FixedOffset, NaiveDate, NaiveDateTime, Utc};

use super::*;

type Fixed = ::chrono::DateTime<FixedOffset>;

#[test]
fn naive_times_convert_both_ways() {
    for text in ["0000-01-01T00:00", "2024-02-29T13:15", "9999-12-31T23:59"] {
        let (ours, theirs): (DateTime, NaiveDateTime) = (parse(text), parse(&format!("{text}:00")));
        assert_eq!(NaiveDateTime::from(ours), theirs);
        assert_eq!(theirs.try_into(), Ok(ours));
    }
}

#[test]
fn naive_seconds_convert_both_ways() {
    let (ours, theirs): (DateTimeSeconds, NaiveDateTime) =
        (parse("2024-02-29T13:15:45"), parse("2024-02-29T13:15:45"));
    assert_eq!((ours.into(), theirs.try_into()), (theirs, Ok(ours)));
}

#[test]
fn instants_keep_their_offset() {
    for text in
        ["0000-01-01T00:00:00+23:00", "2024-02-29T13:15:45+01:00", "9999-12-31T23:59:59-23:00"]
    {
        let (ours, theirs): (Timestamp, Fixed) = (parse(text), parse(text));
        assert_eq!(Fixed::from(ours).to_string(), theirs.to_string());
        assert_eq!(theirs.try_into(), Ok(ours));
    }
    let utc = ::chrono::DateTime::<Utc>::from(parse::<OffsetDateTime>("2024-02-29T13:15+01:00"));
    assert_eq!(OffsetDateTime::try_from(utc), Ok(parse("2024-02-29T12:15Z")));
}

#[test]
fn nothing_is_lost() {
    for time in ["2024-02-29T13:15:01Z", "2024-02-29T13:15:00.001Z"].map(parse::<Fixed>) {
        assert!(refusal(DateTime::try_from(time.naive_utc())).contains("a whole minute"));
        assert!(refusal(OffsetDateTime::try_from(time)).contains("a whole minute"));
    }
    for (text, expected) in [
        ("2024-02-29T13:15:00.001Z", "a whole second"),
        ("2016-12-31T23:59:60Z", "no second 60"),
        ("2024-02-29T13:15:00+05:30", "whole hours"),
    ] {
        assert!(refusal(Timestamp::try_from(parse::<Fixed>(text))).contains(expected));
    }
    for date in [NaiveDate::MIN, NaiveDate::MAX] {
        assert!(refusal(Date::try_from(date)).contains("0 to 9999"));
    }
    let first = ::chrono::DateTime::<Utc>::MIN_UTC.with_timezone(&parse::<FixedOffset>("-01:00"));
    assert!(refusal(Timestamp::try_from(first)).contains("0 to 9999"));
}

#[test]
fn truncating_goes_back_to_the_start_of_the_minute_or_second() {
    let time: Fixed = parse("2024-02-29T13:15:59.999+01:00");
    assert_eq!(OffsetDateTime::truncate_from(time), Ok(parse("2024-02-29T13:15+01:00")));
    assert_eq!(Timestamp::truncate_from(time), Ok(parse("2024-02-29T13:15:59+01:00")));
    let leap: Fixed = parse("2016-12-31T23:59:60.5Z");
    assert_eq!(Timestamp::truncate_from(leap), Ok(parse("2016-12-31T23:59:59Z")));
}

#[test]
fn counts_keep_their_length() {
    assert_eq!(::chrono::Months::from(Months::new(3)), ::chrono::Months::new(3));
    assert_eq!(::chrono::Days::from(Weeks::new(3)), ::chrono::Days::new(21));
    assert_eq!(::chrono::Days::from(Days::new(3)), ::chrono::Days::new(3));
    let longest = ::chrono::TimeDelta::from(Hours::new(u32::MAX));
    assert_eq!(longest.num_hours(), i64::from(u32::MAX));
}
