use jiff::tz::{TimeZone, TimeZoneDatabase};
use jiff::{SignedDuration, civil};

use super::*;
use crate::{Date, OffsetDateTime, Timestamp};

fn berlin() -> TimeZone {
    TimeZoneDatabase::bundled().get("Europe/Berlin").unwrap()
}

fn ours(instant: jiff::Timestamp) -> Timestamp {
    instant.to_string().parse().unwrap()
}

fn at(text: &str) -> OffsetDateTime {
    text.parse().unwrap()
}

#[test]
fn only_the_right_check_digit_passes() {
    type IsValid = fn(&str) -> bool;
    let examples: [(&str, IsValid); 4] = [
        ("41373559241", MarketLocationId::is_valid),
        ("E1688117482", GridLocationId::is_valid),
        ("C816417ST77", ControllableResourceId::is_valid),
        ("D417MLM8164", TechnicalResourceId::is_valid),
    ];
    for (example, is_valid) in examples {
        for last in ('0'..='9').chain(['A', 'é']) {
            let id = format!("{}{last}", &example[..10]);
            assert_eq!(is_valid(&id), id == example, "{id}");
        }
        for (other, _) in examples {
            assert_eq!(is_valid(other), other == example, "{other}");
        }
        assert!(!is_valid("") && !is_valid(&example[1..]) && !is_valid(&format!("{example}0")));
    }
    assert_eq!(
        TechnicalResourceId::with_check_digit("D417MLM816").unwrap().as_str(),
        "D417MLM8164"
    );
    // The sum is 10, which needs no filling.
    assert_eq!(MarketLocationId::with_check_digit("2400000000").unwrap().as_str(), "24000000000");
}

#[test]
fn ids_have_their_shape() {
    assert!(!MarketLocationId::is_valid("00000000000"));
    assert!(ControllableResourceId::with_check_digit("C816417st7").is_err());
    assert!(MeteringLocationId::is_valid("DE00014545768S0000000000000003054"));
    for id in [
        "DE00014545768S000000000000003054",
        "D100014545768S0000000000000003054",
        "DE0001454576SS0000000000000003054",
        "DE00014545768s0000000000000003054",
    ] {
        assert!(!MeteringLocationId::is_valid(id), "{id}");
    }
    assert!(MarketPartnerId::is_valid("9900259000002"));
    let error = "990025900000X".parse::<MarketPartnerId>().unwrap_err().to_string();
    assert_eq!(error, "`990025900000X` is not a market partner's ID: expected 13 digits");
}

#[test]
fn german_time_is_that_of_berlin() {
    let (berlin, start) = (berlin(), "1996-01-01T00:00Z".parse::<jiff::Timestamp>().unwrap());
    let changes = berlin.following(start).take(400).map(|change| change.timestamp());
    let around = |change| [-3600, -1, 0, 3600].map(|it| change + SignedDuration::from_secs(it));
    let hours = (0..100 * 8766).step_by(37).map(|it| start + SignedDuration::from_hours(it));
    for instant in changes.flat_map(around).chain(hours) {
        let (time, clock) = (GermanTime::new(ours(instant)).unwrap(), berlin.to_datetime(instant));
        let zone = berlin.to_offset_info(instant);
        let expected = format!("{} {}", clock.strftime("%Y-%m-%d %H:%M"), zone.abbreviation());
        assert_eq!(time.to_string(), expected);
        assert_eq!(time.to_local().unix_seconds(), time.to_utc().unix_seconds());
    }
}

#[test]
fn days_start_when_they_do_in_berlin() {
    let berlin = berlin();
    let mut day = civil::date(2020, 1, 1);
    while day.year() < 2035 {
        let our_day: Date = day.to_string().parse().unwrap();
        for (sector, hour) in [(Sector::Electricity, 0), (Sector::Gas, 6)] {
            let start = berlin.to_timestamp(day.at(hour, 0, 0, 0)).unwrap();
            assert_eq!(Timestamp::from(sector.day_start(our_day).unwrap()), ours(start));
            for seconds in [-3600, -1, 0, 1, 60, 3600] {
                let instant = ours(start + SignedDuration::from_secs(seconds));
                assert_eq!(sector.is_day_start(instant), seconds == 0, "{instant}");
                assert_eq!(sector.day_of(instant) == Ok(our_day), seconds >= 0, "{instant}");
            }
        }
        day = day.tomorrow().unwrap();
    }
}

#[test]
fn the_hours_of_a_clock_change_are_refused() {
    let from_clock = |text: &str| GermanTime::from_clock(text.parse().unwrap());
    assert!(from_clock("2027-03-28T02:30").unwrap_err().to_string().contains("skipped"));
    assert!(from_clock("2027-10-31T02:00").unwrap_err().to_string().contains("twice"));
    assert_eq!(from_clock("2027-03-28T03:00").unwrap().to_utc(), at("2027-03-28T01:00Z"));
    assert_eq!(from_clock("2027-10-31T03:00").unwrap().to_utc(), at("2027-10-31T02:00Z"));
}

#[test]
fn the_ends_of_the_calendar_are_errors() {
    assert!(GermanTime::new(at("9999-12-31T23:00Z")).is_err());
    // It is midnight in Germany all the same.
    assert!(Sector::Electricity.is_day_start(at("9999-12-31T23:00Z")));
    assert!(Sector::Electricity.day_start(Date::new(0, 1, 1).unwrap()).is_err());
}
