// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! Programs that use the market's IDs, German time, and the new date types.

use edimig::market::{
    ControllableResourceId, GermanTime, GridLocationId, MarketLocationId, MarketPartnerId,
    MeteringLocationId, Sector, TechnicalResourceId,
};
use edimig::{
    AnyDate, Date, DatePeriod, DateText, DateTimeSeconds, Hours, Number, OffsetDateTime, ShortDate,
    ShortDateTime, Text, TimeOfDay, TimeOfDaySeconds, Timestamp, YearWeek,
};

use crate::{LOCATION, Result, US, moment};

#[test]
fn an_id_is_checked_and_stored_as_text() -> Result {
    macro_rules! check {
        ($($kind:ident $text:expr),*) => {$(
            let id: $kind = $text.parse()?;
            assert_eq!((id.as_str(), &*id.to_string(), &*Text::from(&id)), ($text, $text, $text));
            assert!($kind::is_valid($text) && !$kind::is_valid(&$text[1..]));
            assert_eq!(serde_json::to_value(&id)?, $text);
            assert_eq!(serde_json::from_value::<$kind>($text.into())?, id);
        )*};
    }
    check!(MarketLocationId "41373559241", MeteringLocationId LOCATION, MarketPartnerId US);
    check!(GridLocationId "E1688117482", ControllableResourceId "C816417ST77");
    check!(TechnicalResourceId "D417MLM8164");

    assert_eq!(MarketLocationId::with_check_digit("4137355924")?.as_str(), "41373559241");
    assert!("41373559242".parse::<MarketLocationId>().is_err());
    Ok(())
}

#[test]
fn a_sector_s_day_follows_the_clocks() -> Result {
    let day: Date = "2026-10-25".parse()?;
    let start = Sector::Electricity.day_start(day)?;
    let end = Sector::Electricity.day_start(day.add_days(1)?)?;
    assert_eq!(start, "2026-10-24T22:00Z".parse()?);
    assert_eq!(end, OffsetDateTime::from_unix_seconds(start.unix_seconds() + 25 * 3600)?);
    assert!(Sector::Electricity.is_day_start(end) && !Sector::Gas.is_day_start(end));
    assert_eq!(Sector::Gas.day_of(end)?, day);
    assert_eq!((Sector::of_agency("332"), Sector::of_agency("9")), (Some(Sector::Gas), None));
    assert_eq!("electricity".parse::<Sector>()?.to_string(), "electricity");

    let german = GermanTime::new(start)?;
    assert_eq!((german.date(), german.time()), (day, TimeOfDay::new(0, 0)?));
    assert_eq!((german.is_summer_time(), german.to_utc()), (true, start));
    assert_eq!(german.to_local(), "2026-10-25T00:00+02:00".parse()?);
    assert_eq!(german.to_string(), "2026-10-25 00:00 CEST");
    assert_eq!(GermanTime::from_clock("2026-10-25T00:00".parse()?)?, german);
    Ok(())
}

#[test]
fn times_are_ordered_by_their_instant() -> Result {
    let same: OffsetDateTime = "2026-12-01T13:00+01:00".parse()?;
    assert!(same != moment() && same.cmp_instant(moment()).is_eq());
    assert!(same < "2026-12-01T12:01Z".parse()?);
    assert!(Timestamp::from(same) < Timestamp::from_unix_seconds(same.unix_seconds() + 1)?);
    Ok(())
}

#[test]
fn the_new_date_types_have_their_parts() -> Result {
    let (day, clock) = (Date::new(2024, 2, 29)?, TimeOfDaySeconds::new(13, 15, 45)?);
    assert_eq!((clock.hour(), clock.minute(), clock.second()), (13, 15, 45));
    assert_eq!(clock.without_seconds(), TimeOfDay::new(13, 15)?);
    let time = DateTimeSeconds::from_parts(day, clock);
    assert_eq!((time.date(), time.time()), (day, clock));
    assert_eq!(time.assume_utc(), "2024-02-29T13:15:45Z".parse()?);
    let minute = time.without_seconds();
    assert_eq!(ShortDateTime::from(minute).in_years_from(1969)?, minute);
    assert_eq!(ShortDate::from(day).in_years_from(1969)?, day);
    let week = YearWeek::new(2024, 9)?;
    assert_eq!((week.year(), week.week(), Hours::new(3).get()), (2024, 9, 3));

    let period = DatePeriod::new(day, day.add_days(31)?);
    assert_eq!((period.start(), period.end()), (day, Date::new(2024, 3, 31)?));
    let text = DateText::from(period);
    assert_eq!(text.as_str(), "2024022920240331");
    assert_eq!(text.to_date("718")?, AnyDate::DatePeriod(period));
    assert_eq!(text.to_date("718")?.format_code(), "718");
    assert_eq!(Number::default(), Number::from(0));
    Ok(())
}

#[test]
fn other_crates_times_convert() -> Result {
    let finer: jiff::Timestamp = "2026-12-01T12:00:56.789Z".parse()?;
    assert_eq!(OffsetDateTime::truncate_from(finer)?, moment());
    let finer: chrono::DateTime<chrono::Utc> = "2026-12-01T12:00:56.789Z".parse().unwrap();
    assert_eq!(Timestamp::truncate_from(finer)?, "2026-12-01T12:00:56Z".parse()?);

    let time: DateTimeSeconds = "2024-02-29T13:15:45".parse()?;
    assert_eq!(DateTimeSeconds::try_from(jiff::civil::DateTime::from(time))?, time);
    assert_eq!(DateTimeSeconds::try_from(chrono::NaiveDateTime::from(time))?, time);
    let clock = time.time();
    assert_eq!(TimeOfDaySeconds::try_from(jiff::civil::Time::from(clock))?, clock);
    assert_eq!(TimeOfDaySeconds::try_from(chrono::NaiveTime::from(clock))?, clock);
    assert_eq!(chrono::TimeDelta::from(Hours::new(3)).num_minutes(), 180);
    Ok(())
}
