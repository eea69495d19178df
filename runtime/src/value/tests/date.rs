use std::time::{SystemTime, UNIX_EPOCH};

use edimig_syntax::release;

use super::*;

/// The format code, the value in a message, and its ISO form.
const FORMS: [(&str, &str, &str); 32] = [
    ("102", "20240229", "2024-02-29"),
    ("102", "00000101", "0000-01-01"),
    ("203", "999912312359", "9999-12-31T23:59"),
    ("303", "202402291315+01", "2024-02-29T13:15+01:00"),
    ("303", "202402291315+00", "2024-02-29T13:15+00:00"),
    ("303", "202402291315-00", "2024-02-29T13:15-00:00"),
    ("303", "202402291315-23", "2024-02-29T13:15-23:00"),
    ("304", "19870605040302+11", "1987-06-05T04:03:02+11:00"),
    ("304", "20240229131545-00", "2024-02-29T13:15:45-00:00"),
    ("602", "0987", "0987"),
    ("610", "202402", "2024-02"),
    ("401", "0605", "06:05"),
    ("106", "0229", "--02-29"),
    ("802", "3", "P3M"),
    ("802", "003", "P003M"),
    ("803", "0", "P0W"),
    ("803", "00", "P00W"),
    ("804", "4294967295", "P4294967295D"),
    ("804", "00000000000000000000000000000000014", "P00000000000000000000000000000000014D"),
    ("101", "000229", "00-02-29"),
    ("201", "9912312359", "99-12-31T23:59"),
    ("204", "19870605040302", "1987-06-05T04:03:02"),
    ("402", "040302", "04:03:02"),
    ("616", "098753", "0987-W53"),
    ("501", "22000605", "22:00/06:05"),
    ("710", "202412202501", "2024-12/2025-01"),
    ("718", "2024022920250331", "2024-02-29/2025-03-31"),
    ("719", "202402291315202503310600", "2024-02-29T13:15/2025-03-31T06:00"),
    ("801", "2", "P2Y"),
    ("805", "01", "PT01H"),
    ("806", "15", "PT15M"),
    ("807", "900", "PT900S"),
];

fn wire(date: impl Into<AnyDate>) -> String {
    let mut out = b"DTM".to_vec();
    date.into().write_wire(&mut out);
    String::from_utf8(out).unwrap().strip_prefix("DTM").unwrap().to_owned()
}

#[test]
fn both_forms_come_back_byte_for_byte() {
    for (code, value, iso) in FORMS {
        let format = DateFormat::from_code(code).unwrap();
        let date = AnyDate::from_wire(format, value.as_bytes()).unwrap();
        assert_eq!(date.format(), format);
        assert_eq!(date.to_string(), iso);
        assert_eq!(parse::<AnyDate>(iso), date);
        assert_eq!(wire(date), release(value));
        assert_eq!(DateText::from(date), value);
        assert_eq!(DateText::from(value).to_date(date.format_code()), Ok(date));
    }
}

#[test]
fn every_pair_of_digits_is_written() {
    for year in 0..=9999 {
        assert_eq!(wire(Year::new(year).unwrap()), format!("{year:04}"));
    }
    for count in [0, 1, 9, 10, 99, 100, u32::MAX] {
        assert_eq!(wire(Days::new(count)), count.to_string());
    }
}

#[test]
fn a_changed_iso_form_is_refused_or_kept() {
    for (_, _, iso) in FORMS {
        for place in 0..=iso.len() {
            for new in ["", "0", "9", "-", "+", ":", " ", "T", "±", "Y", "z", "٣"] {
                for rest in [place, iso.len().min(place + 1)] {
                    let text = [&iso[..place], new, &iso[rest..]].concat();
                    if let Ok(date) = text.parse::<AnyDate>() {
                        assert_eq!(date.to_string(), text);
                    }
                }
            }
        }
    }
}

#[test]
fn an_error_names_the_part_that_does_not_exist() {
    for (text, error) in [
        ("2024-13", "there is no month 13: expected 1 to 12"),
        ("1900-02-29", "there is no day 29 in 1900-02: expected 1 to 28"),
        ("2024-04-00", "there is no day 0 in 2024-04: expected 1 to 30"),
        ("--02-30", "there is no day 30 in month 2: expected 1 to 29"),
        ("01-02-29", "there is no day 29 in 01-02: expected 1 to 28"),
        ("2024-W54", "there is no week 54: expected 1 to 53"),
        ("2024-01-01/2024-13-01", "there is no month 13: expected 1 to 12"),
        ("24:00", "there is no hour 24: expected 0 to 23"),
        ("2024-01-01T12:60", "there is no minute 60: expected 0 to 59"),
        ("2016-12-31T23:59:60Z", "there is no second 60: expected 0 to 59"),
        ("2024-01-01T12:00-24:00", "there is no offset of -24 hours: expected -23 to 23"),
    ] {
        assert_eq!(refusal(text.parse::<AnyDate>()), error);
    }
    assert_eq!(refusal(Year::new(10_000)), "the year 10000 is out of range: expected 0 to 9999");
    assert!(OffsetDateTime::new(parse("2024-01-01T12:00"), i8::MIN).is_err());
}

#[test]
fn a_faulty_offset_or_period_is_named_as_the_cause() {
    for (value, code, cause) in [
        ("202402291315", "303", "the offset from UTC is missing"),
        ("20240229131545", "304", "the offset from UTC is missing"),
        ("202402291315+0100", "303", "has minutes"),
        ("20240229131545-05:30", "304", "has minutes"),
        ("202402291315+24", "303", "no such offset"),
        ("202402291315CET", "303", "not a sign and two digits"),
        ("202402291315+1", "303", "not a sign and two digits"),
        ("202402291315+00", "203", "the format has no offset"),
        ("202402301315", "303", "no such date or time"),
        ("20240229131545+00", "303", "no such date or time"),
        ("20240229131ä", "303", "no such date or time"),
        ("20240229-20240331", "718", "a hyphen"),
        ("20240229", "718", "no end"),
        ("20240229", "Z13", "`Z13` is no format with a type"),
    ] {
        let error = refusal(DateText::from(value).to_date(code));
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_century_is_added_only_on_request() {
    let from = |first_year, text| parse::<ShortDate>(text).in_years_from(first_year);
    assert_eq!(from(1970, "70-01-01"), Date::new(1970, 1, 1));
    assert_eq!(from(1970, "69-12-31"), Date::new(2069, 12, 31));
    assert_eq!(from(2000, "00-02-29"), Date::new(2000, 2, 29));
    assert!(from(1900, "00-02-29").is_err() && from(u16::MAX, "99-01-01").is_err());
}

#[test]
fn a_count_is_plain_digits_that_fit() {
    for digits in ["", "+3", "-3", "1.5", "4294967296", &"0".repeat(36)] {
        assert_eq!(Days::from_wire(digits.as_bytes()), None);
        assert!(refusal(format!("P{digits}D").parse::<Days>()).contains("the form `P3D`"));
    }
    assert!("P3W".parse::<Days>().is_err());
}

#[test]
fn a_zone_is_neither_invented_nor_dropped() {
    assert!("2024-02-29T13:15".parse::<OffsetDateTime>().is_err());
    assert!("2024-02-29T13:15Z".parse::<DateTime>().is_err());
    assert!(refusal("2024-02-29T13:15+05:30".parse::<OffsetDateTime>()).contains("whole hours"));
    assert_eq!(wire(parse::<OffsetDateTime>("2024-02-29T13:15Z")), "202402291315?+00");
}

#[test]
fn seconds_are_dropped_only_on_request() {
    let minute: OffsetDateTime = parse("2024-02-29T13:15-00:00");
    assert_eq!(Timestamp::from(minute).try_into(), Ok(minute));
    let later: Timestamp = parse("2024-02-29T13:15:01-00:00");
    assert!(refusal(OffsetDateTime::try_from(later)).contains("has seconds"));
    assert_eq!(later.without_seconds(), minute);
}

#[test]
fn dates_sort_by_the_calendar() {
    let times = ["2023-12-31T23:59", "2024-01-31T00:00", "2024-02-01T00:59", "2024-02-01T01:00"];
    assert!(times.map(parse::<DateTime>).is_sorted());
}

#[test]
fn times_with_an_offset_sort_by_their_instant() {
    // The clocks go back in this night, so the written times fall while the instants rise.
    let times = ["2026-10-25T02:30+02:00", "2026-10-25T02:15+01:00", "2026-10-25T01:20Z"];
    assert!(times.map(parse::<OffsetDateTime>).is_sorted_by(|a, b| a < b));
    assert!(parse::<Timestamp>("2026-10-25T02:59:59+02:00") < parse("2026-10-25T01:00:00Z"));
}

#[test]
fn spellings_of_one_instant_are_equal_only_as_instants() {
    let spellings = ["2024-02-29T13:15+01:00", "2024-02-29T12:15Z", "2024-02-29T12:15-00:00"];
    for a in spellings.map(parse::<OffsetDateTime>) {
        for b in spellings.map(parse::<OffsetDateTime>) {
            assert!(a.cmp_instant(b).is_eq());
            assert_eq!(a.cmp(&b).is_eq(), a == b);
        }
        assert!(a.cmp_instant(parse::<Timestamp>("2024-02-29T12:15:01Z")).is_lt());
    }
}

#[test]
fn instants_count_from_1970() {
    for (text, seconds) in [
        ("0000-01-01T00:00:00Z", -62_167_219_200),
        ("1970-01-01T00:59:59+01:00", -1),
        ("2038-01-18T22:14:07-05:00", i32::MAX.into()),
        ("9999-12-31T23:59:59Z", 253_402_300_799),
    ] {
        assert_eq!(parse::<Timestamp>(text).unix_seconds(), seconds);
        assert_eq!(Timestamp::from_unix_seconds(seconds), parse::<Timestamp>(text).to_utc());
    }
    assert_eq!(OffsetDateTime::from_unix_seconds(-1), Ok(parse("1969-12-31T23:59Z")));
    assert!(refusal(Timestamp::from_unix_seconds(i64::MAX)).contains("out of range"));
    for text in ["0000-01-01T00:59+01:00", "9999-12-31T23:00-01:00"] {
        assert!(refusal(parse::<OffsetDateTime>(text).to_utc()).contains("out of range"));
    }
}

#[test]
fn midnight_east_of_utc_is_the_day_before() {
    let years = (0..=4).chain(1896..=2104).chain(9996..=9999);
    for year in years {
        let days = (1..=12).flat_map(|month| (1..=31).map(move |day| (year, month, day)));
        let mut days: Vec<_> = days.filter_map(|(y, m, d)| Date::new(y, m, d).ok()).collect();
        days.extend(Date::new(year + 1, 1, 1));
        for pair in days.windows(2) {
            let midnight = OffsetDateTime::new(pair[1].at(0, 0).unwrap(), 1).unwrap();
            assert_eq!(midnight.to_utc(), Ok(pair[0].at(23, 0).unwrap().assume_utc()));
        }
    }
}

#[test]
fn now_is_the_system_clock() {
    let clock = || SystemTime::now().duration_since(UNIX_EPOCH).unwrap().as_secs().cast_signed();
    let (before, now, after) = (clock(), Timestamp::now_utc(), clock());
    assert!((before..=after).contains(&now.unix_seconds()));
}

#[test]
fn days_are_added_across_months_years_and_leap_days() {
    let later = |day: &str, days| day.parse::<Date>().unwrap().add_days(days);
    for (day, days, expected) in [
        ("2024-02-28", 1, "2024-02-29"),
        ("2100-02-28", 1, "2100-03-01"),
        ("2026-12-15", 30, "2027-01-14"),
        ("1970-01-01", -1, "1969-12-31"),
    ] {
        assert_eq!(later(day, days).unwrap().to_string(), expected);
    }
    for (day, days) in [("9999-12-31", 1), ("0000-01-01", -1), ("2026-01-01", i32::MIN)] {
        assert!(later(day, days).is_err(), "{day}");
    }
}
