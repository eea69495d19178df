//! The time 2400, which some partners write for the end of a day.

use edimig_syntax::{DateFormat, days_in_month};

const DAY: &str = "CCYYMMDD";
const TIME: &str = "HHMM";

/// `value` with each 2400 as 0000 of the next day; `None` if it has none.
pub(crate) fn next_day(value: &str, format: Option<DateFormat>) -> Option<String> {
    let (pattern, mut mended) = (format?.pattern(), value.to_owned());
    for (at, _) in pattern.match_indices(TIME) {
        let has_seconds = pattern[at + TIME.len()..].starts_with("SS");
        if !value.get(at..)?.starts_with(if has_seconds { "240000" } else { "2400" }) {
            continue;
        }
        mended.replace_range(at..at + 2, "00");
        if pattern[..at].ends_with(DAY) {
            let day = at - DAY.len()..at;
            mended.replace_range(day.clone(), &day_after(value.get(day)?)?);
        } else if pattern[..at].ends_with("DD") {
            return None;
        }
    }
    (mended != value).then_some(mended)
}

fn day_after(day: &str) -> Option<String> {
    let moment = DateFormat::Date.parse(day.as_bytes())?;
    let (year, month, day) = match (moment.year, moment.month, moment.day) {
        (year, month, day) if day < days_in_month(year, month) => (year, month, day + 1),
        (9999, 12, _) => return None,
        (year, 12, _) => (year + 1, 1, 1),
        (year, month, _) => (year, month + 1, 1),
    };
    Some(format!("{year:04}{month:02}{day:02}"))
}
