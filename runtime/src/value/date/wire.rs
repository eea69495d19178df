//! Reads and writes points in time in their usual form. `edimig_syntax` reads any other.

use std::array::from_fn;

use edimig_syntax::{DateFormat, Moment, days_in_month};

use super::Point;
use crate::block::Block;

/// The point that `input` begins with, and its length there.
#[inline(always)]
pub(super) fn read_point<T: Point>(input: &[u8]) -> Option<(Moment, usize)> {
    let length = const { T::FORMAT.pattern().len() };
    match T::FORMAT {
        DateFormat::Date | DateFormat::DateTime => {
            let [century, year, month, day, hour, minute, ..] =
                read_numbers(input.first_chunk()?, length)?;
            let year = u16::from(century) * 100 + u16::from(year);
            Some((Moment { year, month, day, hour, minute, ..Moment::DEFAULT }, length))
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

/// Reads `length` bytes of `CCYYMMDDHHMM?+ZZ` in one block, as a number for each two. That of the
/// sign is 0, as are those after the end.
#[inline(always)]
pub(super) fn read_numbers(text: &[u8; 16], length: usize) -> Option<[u8; 8]> {
    let wanted = Block::new(&(u128::MAX >> (128 - 8 * length)).to_le_bytes());
    let digits = Block::new(text).wrapping_sub(Block::new(b"000000000000?+00")).and(wanted);
    let most = Block::new(&[9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 0, 0, 9, 9]);
    let (numbers, both) = (digits.pairs(), |half: [u8; 8]| Block::new(&from_fn(|at| half[at % 8])));
    let from_zero = numbers.wrapping_sub(both([0, 0, 1, 1, 0, 0, 0, 0]));
    let is_valid =
        digits.at_most(most).and(from_zero.at_most(both([99, 99, 11, 30, 23, 59, 0, 23])));
    let numbers @ [century, year, month, day, ..] = *numbers.bytes().first_chunk::<8>()?;
    let last_day = || days_in_month(u16::from(century) * 100 + u16::from(year), month);
    (is_valid.all() && (day <= 28 || day <= last_day())).then_some(numbers)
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
