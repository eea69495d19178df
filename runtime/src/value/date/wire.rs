//! Writes points in time as their digits. `edimig_syntax` reads them.

use edimig_syntax::{DateFormat, Moment};

use super::Point;

/// Only one arm is compiled for each type, and it copies a length known at compile time.
#[inline(always)]
pub(super) fn write_point<T: Point>(point: T, out: &mut Vec<u8>) {
    let Moment { year, month, day, hour, minute, second, zone } = point.moment();
    let date = digits([(year / 100) as u8, (year % 100) as u8, month, day]);
    let time = digits([hour, minute, second, zone.hours]);
    let mut text = [0; 18];
    text[..8].copy_from_slice(&date);
    text[8..16].copy_from_slice(&time);

    let length = const { T::FORMAT.pattern().len() };
    match T::FORMAT {
        DateFormat::MonthDay => out.extend_from_slice(&date[4..]),
        DateFormat::TimeOfDay | DateFormat::TimeOfDaySeconds => {
            out.extend_from_slice(&time[..length])
        }
        DateFormat::ShortDate | DateFormat::ShortDateTime => {
            out.extend_from_slice(&text[2..][..length])
        }
        DateFormat::OffsetDateTime | DateFormat::Timestamp if zone.negative => {
            text[length - 3..length].copy_from_slice(&[b'-', time[6], time[7]]);
            out.extend_from_slice(&text[..length]);
        }
        DateFormat::OffsetDateTime | DateFormat::Timestamp => {
            text[length - 3..length + 1].copy_from_slice(&[b'?', b'+', time[6], time[7]]);
            out.extend_from_slice(&text[..length + 1]);
        }
        _ => out.extend_from_slice(&text[..length]),
    }
}

/// Writes four numbers below 100 as eight digits, a word at a time.
#[inline(always)]
fn digits([a, b, c, d]: [u8; 4]) -> [u8; 8] {
    let pairs = u64::from_le_bytes([a, 0, b, 0, c, 0, d, 0]);
    // Below 100, multiplying by 103/1024 divides by ten.
    let tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
    let ones = pairs - tens * 10;
    (tens | (ones << 8) | u64::from_ne_bytes([b'0'; 8])).to_le_bytes()
}
