//! Moments as seconds since the start of 1970.

use std::time::{SystemTime, UNIX_EPOCH};

use edimig_syntax::{Moment, days_in_month};

pub(super) const DAY: i64 = 24 * 3600;
const FIRST_SECOND: i64 = days_until(0) * DAY;
const LAST_SECOND: i64 = days_until(10_000) * DAY - 1;

/// The days from the start of 1970 to the start of `year`.
const fn days_until(year: u16) -> i64 {
    const FROM_0_TO_1970: i64 = 719_528;
    let leap_days = year.div_ceil(4) - year.div_ceil(100) + year.div_ceil(400);
    year as i64 * 365 + leap_days as i64 - FROM_0_TO_1970
}

/// Counts the seconds as if the moment were in UTC.
pub(super) fn local_seconds(moment: Moment) -> i64 {
    let Moment { year, month, day, hour, minute, second, .. } = moment;
    let past_months: i64 = (1..month).map(|month| i64::from(days_in_month(year, month))).sum();
    let days = days_until(year) + past_months + i64::from(day - 1);
    days * DAY + i64::from(hour) * 3600 + i64::from(minute) * 60 + i64::from(second)
}

/// The moment in UTC, if its year has four digits.
pub(super) fn moment(seconds: i64) -> Option<Moment> {
    (FIRST_SECOND..=LAST_SECOND).contains(&seconds).then(|| nearest_moment(seconds))
}

pub(super) fn now() -> Moment {
    let seconds = match SystemTime::now().duration_since(UNIX_EPOCH) {
        Ok(after) => 0_i64.saturating_add_unsigned(after.as_secs()),
        Err(before) => 0_i64.saturating_sub_unsigned(before.duration().as_secs()),
    };
    nearest_moment(seconds)
}

fn nearest_moment(seconds: i64) -> Moment {
    let seconds = seconds.clamp(FIRST_SECOND, LAST_SECOND);
    let (mut days, time) = (seconds.div_euclid(DAY), seconds.rem_euclid(DAY));

    // No year is longer than 366 days, so this guess is never too late.
    let mut year = ((days - days_until(0)) / 366) as u16;
    while days_until(year + 1) <= days {
        year += 1;
    }
    days -= days_until(year);
    let mut month = 1;
    while days >= i64::from(days_in_month(year, month)) {
        days -= i64::from(days_in_month(year, month));
        month += 1;
    }

    let [day, hour, minute, second] =
        [days + 1, time / 3600, time / 60 % 60, time % 60].map(|part| part as u8);
    Moment { year, month, day, hour, minute, second, ..Moment::DEFAULT }
}
