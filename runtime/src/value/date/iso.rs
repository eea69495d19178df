//! The ISO 8601 form, printed and read from one layout for each format.

use compact_str::CompactString;
use edimig_syntax::{Moment, ZoneHours};

use super::ValueError;

/// The letters that stand for a digit of the year, month, day, hour, minute, second and offset.
const PARTS: &str = "YMDhmsz";

pub(super) trait Iso {
    const FORM: Form;
}

/// The ISO form of a point in time.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub name: &'static str,
    /// Letters of [`PARTS`], `±` for the offset's sign, and characters that stand for themselves.
    pub layout: &'static str,
}

pub(super) fn print(form: Form, moment: Moment) -> CompactString {
    let Moment { year, month, day, hour, minute, second, zone } = moment;
    let [month, day, hour, minute, second, hours] =
        [month, day, hour, minute, second, zone.hours].map(u16::from);
    let mut parts = [year, month, day, hour, minute, second, hours];

    // From the right, since a number gives up its last digit first.
    let reversed: CompactString = (form.layout.chars().rev())
        .map(|symbol| match PARTS.find(symbol) {
            Some(part) => {
                let digit = (parts[part] % 10) as u8;
                parts[part] /= 10;
                char::from(b'0' + digit)
            }
            None if symbol == '±' && zone.negative => '-',
            None if symbol == '±' => '+',
            None => symbol,
        })
        .collect();
    reversed.chars().rev().collect()
}

/// Reads text of the right shape, whether or not the moment exists.
pub(super) fn scan(form: Form, text: &str) -> Option<Moment> {
    let (text, zone) = text.strip_suffix('Z').map_or((text, ""), |local| (local, "+00:00"));
    let mut characters = text.chars().chain(zone.chars());
    let (mut parts, mut negative) = ([None::<u16>; PARTS.len()], false);
    for symbol in form.layout.chars() {
        match (PARTS.find(symbol), characters.next()?) {
            (Some(part), digit) => {
                parts[part] = Some(parts[part].unwrap_or(0) * 10 + digit.to_digit(10)? as u16);
            }
            (None, sign @ ('+' | '-')) if symbol == '±' => negative = sign == '-',
            (None, character) if character == symbol && symbol != '±' => {}
            (None, _) => return None,
        }
    }

    let [year, pairs @ ..] = parts;
    let [month, day, hour, minute, second, hours] = pairs.map(|pair| pair.map(|pair| pair as u8));
    characters.next().is_none().then_some(Moment {
        year: year.unwrap_or(Moment::DEFAULT.year),
        month: month.unwrap_or(1),
        day: day.unwrap_or(1),
        hour: hour.unwrap_or(0),
        minute: minute.unwrap_or(0),
        second: second.unwrap_or(0),
        zone: ZoneHours { negative, hours: hours.unwrap_or(0) },
    })
}

#[cold]
pub(super) fn wrong_shape(form: Form, text: &str) -> ValueError {
    let zone = ZoneHours { negative: false, hours: 1 };
    let example = Moment { year: 2024, month: 2, day: 29, hour: 13, minute: 15, second: 45, zone };
    ValueError::about(
        text,
        format_args!("is not {}", form.name),
        format_args!("the form `{}`", print(form, example)),
    )
}
