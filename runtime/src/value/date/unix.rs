//! Moments as seconds since the start of 1970.

use std::time::{SystemTime, UNIX_EPOCH};

use edimig_syntax::{Moment, days_in_month};

pub(super) const DAY: i64 = 24 * 3600;
const DAYS_IN_400_YEARS: u32 = 146_097;
const FIRST_SECOND: i64 = days_until(0) * DAY;
const LAST_SECOND: i64 = days_until(10_000) * DAY - 1;

/// The days from the start of 1970 to the start of `year`.
const fn days_until(year: u16) -> i64 {
    const FROM_0_TO_1970: i64 = 719_528;
    let leap_days = year.div_ceil(4) - year.div_ceil(100) + year.div_ceil(400);
    year as i64 * 365 + leap_days as i64 - FROM_0_TO_1970
}

/// The days of a year before the start of a month, which may be the thirteenth.
const fn days_before(year: u16, month: u8) -> i64 {
    const IN_A_COMMON_YEAR: [u16; 13] =
        [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let has_leap_day = month > 2 && days_in_month(year, 2) == 29;
    IN_A_COMMON_YEAR[month as usize - 1] as i64 + has_leap_day as i64
}

/// Counts the seconds as if the moment were in UTC.
#[inline]
pub(super) fn local_seconds(moment: Moment) -> i64 {
    let Moment { year, month, day, hour, minute, second, .. } = moment;
    let days = days_until(year) + days_before(year, month) + i64::from(day - 1);
    days * DAY + i64::from(hour) * 3600 + i64::from(minute) * 60 + i64::from(second)
}

#[inline]
pub(super) fn seconds(moment: Moment) -> i64 {
    let ahead = i64::from(moment.zone.hours) * 3600;
    local_seconds(moment) + if moment.zone.negative { ahead } else { -ahead }
}

/// The same instant without an offset, if that is in range.
#[inline]
pub(super) fn in_utc(local: Moment) -> Option<Moment> {
    let ahead = local.zone.hours.cast_signed();
    let hour = local.hour.cast_signed() + if local.zone.negative { ahead } else { -ahead };
    let day = local.day.wrapping_add_signed(hour.div_euclid(24));
    // Within a month, no calendar is needed.
    if day == local.day || (1..=28).contains(&day) {
        let hour = hour.rem_euclid(24).cast_unsigned();
        return Some(Moment { day, hour, zone: Moment::DEFAULT.zone, ..local });
    }
    moment(seconds(local))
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
    // Unsigned numbers of 32 bits divide fastest.
    let seconds = (seconds.clamp(FIRST_SECOND, LAST_SECOND) - FIRST_SECOND).cast_unsigned();
    let (days, time) = ((seconds / DAY as u64) as u32, (seconds % DAY as u64) as u32);

    // Counted from March of the year -400, each leap day ends its year, and each fourth century.
    // Quarter days make all centuries alike, and then all their years.
    let quarters = 4 * (days + DAYS_IN_400_YEARS - 60) + 3;
    let (century, quarters) = (quarters / DAYS_IN_400_YEARS, (quarters % DAYS_IN_400_YEARS) | 3);
    let (year, day) = (100 * century + quarters / 1461, quarters % 1461 / 4);
    // From March on, each five months have 153 days.
    let (months, day) = ((5 * day + 2) / 153, (5 * day + 2) % 153 / 5 + 1);
    let (year, month) =
        if months < 10 { (year - 400, months + 3) } else { (year - 399, months - 9) };

    let [month, day, hour, minute, second] =
        [month, day, time / 3600, time / 60 % 60, time % 60].map(|part| part as u8);
    Moment { year: year as u16, month, day, hour, minute, second, ..Moment::DEFAULT }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_day_lies_one_day_after_the_one_before() {
        // The proleptic year 0 began this long before 1970.
        let mut seconds = -62_167_219_200;
        for (year, month) in (0..=9999).flat_map(|year| (1..=12).map(move |month| (year, month))) {
            let last = days_in_month(year, month);
            for day in [1, last] {
                let start = Moment { year, month, day, ..Moment::DEFAULT };
                let seconds = seconds + i64::from(day - 1) * DAY;
                assert_eq!((local_seconds(start), moment(seconds)), (seconds, Some(start)));
            }
            seconds += i64::from(last) * DAY;
        }
        assert_eq!(moment(seconds), None);
    }

    #[test]
    fn utc_is_the_same_instant_on_any_day() {
        for (month, day) in
            (1..=12).flat_map(|it| (1..=days_in_month(2000, it)).map(move |day| (it, day)))
        {
            for (hour, offset) in [0, 1, 12, 22, 23]
                .into_iter()
                .flat_map(|it| (-23..24_i8).map(move |offset| (it, offset)))
            {
                let zone =
                    edimig_syntax::ZoneHours { negative: offset < 0, hours: offset.unsigned_abs() };
                let local = Moment { month, day, hour, minute: 7, zone, ..Moment::DEFAULT };
                assert_eq!(in_utc(local), moment(seconds(local)), "{local:?}");
            }
        }
    }
}
