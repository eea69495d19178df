//! Reads and writes points in time in their usual form. `edimig_syntax` reads any other.

use edimig_syntax::{DateFormat, Moment, ZoneHours, days_in_month};
use wide::{bytemuck, i16x8, u8x16, u16x8};

use super::Point;

/// The point that `input` begins with, and its length there.
#[inline(always)]
pub(super) fn read_point<T: Point>(input: &[u8]) -> Option<(Moment, usize)> {
    let length = const { T::FORMAT.pattern().len() };
    match T::FORMAT {
        DateFormat::OffsetDateTime => {
            Some((read_offset_date_time(input.first_chunk()?)?, length + 1))
        }
        DateFormat::Timestamp => {
            let [time @ .., b'?', b'+', tens, ones] = input.first_chunk::<18>()? else {
                return None;
            };
            let mut value = [b'+'; 17];
            value[..14].copy_from_slice(time);
            value[15..].copy_from_slice(&[*tens, *ones]);
            Some((T::FORMAT.parse(&value)?, length + 1))
        }
        _ => Some((T::FORMAT.parse(input.get(..length)?)?, length)),
    }
}

/// Reads `CCYYMMDDHHMM?+ZZ`, of which load profiles mostly consist, in one block.
#[inline(always)]
fn read_offset_date_time(text: &[u8; 16]) -> Option<Moment> {
    let digits = u8x16::from_array(*text) - u8x16::from_array(*b"000000000000?+00");
    let most = u8x16::from_array([9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 0, 0, 9, 9]);
    let pairs = u16x8::from_array(bytemuck::cast::<_, [u16; 8]>(digits).map(u16::from_le));
    let numbers = (pairs * u16x8::splat(10 << 8 | 1)) >> 8u32;
    let numbers: i16x8 = bytemuck::cast(numbers);
    let existing = (numbers.max(i16x8::from_array([0, 0, 1, 1, 0, 0, 0, 0])))
        .min(i16x8::from_array([99, 99, 12, 31, 23, 59, 0, 23]));
    let is_valid =
        digits.min(most).simd_eq(digits) & bytemuck::cast::<_, u8x16>(existing.simd_eq(numbers));
    let [century, year, month, day, hour, minute, _, hours, ..] =
        u8x16::narrow_i16x8(numbers, numbers).to_array();
    let year = u16::from(century) * 100 + u16::from(year);
    let zone = ZoneHours { negative: false, hours };
    let exists = is_valid.all() && (day <= 28 || day <= days_in_month(year, month));
    exists.then_some(Moment { year, month, day, hour, minute, second: 0, zone })
}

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
