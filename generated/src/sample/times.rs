//! Fills in a sample's times, which it states relative to the moment of sending.
//!
//! A placeholder has an anchor, a count and a format code. `{month 1 303}` is the start of the next
//! German month, `{gas-day -1 303}` that of yesterday's gas day, and `{now 0 303}` the moment.

use edimig::market::{GermanTime, Sector};
use edimig::{Date, Timestamp};

/// `None` if a time lies outside the calendar.
pub(super) fn fill(template: &str, moment: Timestamp) -> Option<String> {
    let mut pieces = template.split('{');
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (placeholder, rest) = piece.split_once('}')?;
        text += &time(placeholder, moment)?;
        text += rest;
    }
    Some(text)
}

fn time(placeholder: &str, moment: Timestamp) -> Option<String> {
    let mut words = placeholder.split(' ');
    let (anchor, count, format) = (words.next()?, words.next()?.parse().ok()?, words.next()?);
    if anchor == "now" {
        let utc = moment.to_utc().ok()?;
        return write(utc.date(), utc, format);
    }
    let (sector, unit) = match anchor.strip_prefix("gas-") {
        Some(unit) => (Sector::Gas, unit),
        None => (Sector::Electricity, anchor),
    };
    let day = first_day(unit, count, GermanTime::new(moment).ok()?.date())?;
    write(day, sector.day_start(day).ok()?.into(), format)
}

/// The first day of the day, month or year that is `count` after today's.
fn first_day(unit: &str, count: i32, today: Date) -> Option<Date> {
    let months = match unit {
        "day" => return today.add_days(count).ok(),
        "month" => i32::from(today.month()) - 1 + count,
        "year" => count * 12,
        _ => return None,
    };
    let year = i32::from(today.year()) + months.div_euclid(12);
    Date::new(year.try_into().ok()?, (months.rem_euclid(12) + 1).try_into().ok()?, 1).ok()
}

/// A format with a time of day shows the instant, and any other the day.
fn write(day: Date, utc: Timestamp, format: &str) -> Option<String> {
    let digits = |day: Date| format!("{:04}{:02}{:02}", day.year(), day.month(), day.day());
    let clock = format!("{:02}{:02}", utc.time().hour(), utc.time().minute());
    Some(match format {
        "101" => digits(day)[2..].to_owned(),
        "102" => digits(day),
        "303" => format!("{}{clock}?+00", digits(utc.date())),
        "304" => format!("{}{clock}{:02}?+00", digits(utc.date()), utc.second()),
        "401" => clock,
        "602" => digits(day)[..4].to_owned(),
        "610" => digits(day)[..6].to_owned(),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::fill;

    #[test]
    fn times_follow_the_german_calendar() {
        // In Germany, this is half past midnight on 1 January 2027.
        let moment = "2027-01-01T01:30:15+02:00".parse().unwrap();
        for (template, expected) in [
            ("a{now 0 101}:{now 0 401}b", "a261231:2330b"),
            ("{now 0 304}", "20261231233015?+00"),
            ("{day 0 102}", "20270101"),
            ("{day -1 303}", "202612302300?+00"),
            ("{gas-day 1 303}", "202701020500?+00"),
            ("{month -1 610}", "202612"),
            ("{month 3 303}", "202703312200?+00"),
            ("{gas-month 3 303}", "202704010400?+00"),
            ("{year 1 303}", "202712312300?+00"),
            ("{year -1 602}", "2026"),
        ] {
            assert_eq!(fill(template, moment).as_deref(), Some(expected), "{template}");
        }
        assert_eq!(fill("{year 1 602}", "9999-06-01T00:00:00Z".parse().unwrap()), None);
    }
}
