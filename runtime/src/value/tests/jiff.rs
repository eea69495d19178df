use ::jiff::{Span, ZonedDateTime, civil, tz};

use super::*;

fn zoned(time: civil::DateTime, offset_minutes: i32) -> ZonedDateTime {
    let offset = tz::Offset::from_seconds(offset_minutes * 60).unwrap();
    time.to_zoned_datetime(tz::TimeZone::fixed(offset)).unwrap()
}

#[test]
fn civil_times_convert_both_ways() {
    for text in ["0000-01-01T00:00", "2024-02-29T13:15", "9999-12-31T23:59"] {
        let (ours, theirs): (DateTime, civil::DateTime) = (parse(text), parse(text));
        assert_eq!(civil::DateTime::from(ours), theirs);
        assert_eq!(theirs.try_into(), Ok(ours));
    }
}

#[test]
fn civil_seconds_convert_both_ways() {
    let (ours, theirs): (DateTimeSeconds, civil::DateTime) =
        (parse("2024-02-29T13:15:45"), parse("2024-02-29T13:15:45"));
    assert_eq!((ours.into(), theirs.try_into()), (theirs, Ok(ours)));
    assert!(refusal(TimeOfDaySeconds::try_from(civil::time(0, 0, 0, 1))).contains("whole second"));
}

#[test]
fn instants_keep_their_offset() {
    let ours: Timestamp = parse("2024-02-29T13:15:45-03:00");
    let theirs = ZonedDateTime::try_from(ours).unwrap();
    assert_eq!(theirs.datetime(), civil::datetime(2024, 2, 29, 13, 15, 45, 0));
    assert_eq!(theirs.offset(), tz::offset(-3));
    assert_eq!(Timestamp::try_from(&theirs), Ok(ours));

    let instant: ::jiff::Timestamp = parse("2024-02-29T16:15Z");
    assert_eq!(ours.without_seconds().try_into(), Ok(instant));
    assert_eq!(OffsetDateTime::try_from(instant), Ok(parse("2024-02-29T16:15Z")));
}

#[test]
fn nothing_is_lost() {
    let at = |second, nanosecond| civil::datetime(2024, 2, 29, 13, 15, second, nanosecond);
    for time in [at(1, 0), at(0, 1)] {
        assert!(refusal(DateTime::try_from(time)).contains("a whole minute"));
        assert!(refusal(OffsetDateTime::try_from(zoned(time, 0))).contains("a whole minute"));
    }
    assert!(refusal(Timestamp::try_from(zoned(at(0, 1), 0))).contains("a whole second"));
    assert!(refusal(Timestamp::try_from(zoned(at(0, 0), 330))).contains("whole hours"));
    assert!(refusal(Timestamp::try_from(zoned(at(0, 0), 25 * 60))).contains("-23 to 23"));
    assert!(refusal(Date::try_from(civil::date(-1, 12, 31))).contains("0 to 9999"));
    let last: OffsetDateTime = parse("9999-12-31T23:59-23:00");
    assert!(refusal(ZonedDateTime::try_from(last)).contains("too late"));
}

#[test]
fn truncating_goes_back_to_the_start_of_the_minute_or_second() {
    let time = zoned(civil::datetime(2024, 2, 29, 13, 15, 59, 999_999_999), 60);
    assert_eq!(OffsetDateTime::truncate_from(&time), Ok(parse("2024-02-29T13:15+01:00")));
    assert_eq!(Timestamp::truncate_from(time), Ok(parse("2024-02-29T13:15:59+01:00")));
    let before_1970: ::jiff::Timestamp = parse("1969-12-31T23:59:59.5Z");
    assert_eq!(Timestamp::truncate_from(before_1970), Ok(parse("1969-12-31T23:59:59Z")));
    let india = zoned(civil::datetime(2024, 2, 29, 13, 15, 0, 0), 330);
    assert!(refusal(OffsetDateTime::truncate_from(india)).contains("whole hours"));
}

#[test]
fn counts_become_spans() {
    assert_eq!(Span::try_from(Months::new(3)).unwrap().to_string(), "P3M");
    assert_eq!(Span::try_from(Weeks::new(3)).unwrap().to_string(), "P3W");
    assert_eq!(Span::try_from(Days::new(3)).unwrap().to_string(), "P3D");
    assert_eq!(Span::try_from(Minutes::new(3)).unwrap().to_string(), "PT3M");
    assert!(refusal(Span::try_from(Days::new(u32::MAX))).contains("too long"));
}
