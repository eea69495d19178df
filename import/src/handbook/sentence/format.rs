//! The formats, [901] to [999].

use super::search::comparison;

/// The test that a value of this format passes.
pub(super) fn read(number: u16, words: &[&str]) -> Option<String> {
    let words = &words[words.iter().take_while(|word| **word == "Format:").count()..];
    by_words(words).or_else(|| by_number(number).map(str::to_owned))
}

/// A format has the same number in all handbooks, however it is worded.
fn by_number(number: u16) -> Option<&'static str> {
    Some(match number {
        902 => "number(value) >= 0",
        910 => "number(value) < 0 or number(value) >= 0",
        911 => "number(value) = position",
        912 => "decimals(value) <= 6",
        918 => "value is upper-case",
        922 => "value is technical-resource",
        931 => "value is utc",
        937 => "decimals(value) = 0",
        939 => r#"value matches "*@*" and value matches "*.*""#,
        940 => "value is phone-number",
        941 => "value matches \"#############\"",
        950 => "value is market-location",
        951 => "value is metering-location",
        952 => "value matches \"??????########\"",
        953 => "value is market-location or value is metering-location",
        960 => "value is grid-location",
        961 => "value is controllable-resource",
        967 => r#"outside "the text is part of a sound X.509 certificate""#,
        _ => return None,
    })
}

fn by_words(words: &[&str]) -> Option<String> {
    let count = |word: &str| word.parse::<u32>().ok();
    let whole = |word: &str| word.parse::<i64>().ok();
    Some(match *words {
        ["max.", most, "Nachkommastellen"] => format!("decimals(value) <= {}", count(most)?),
        ["max.", most, "Vorkommastellen"] => format!("digits(value) <= {}", count(most)?),
        ["max.", most, "Stellen"] => format!("length(value) <= {}", count(most)?),
        ["genau", length, "Stellen"] => format!("length(value) = {}", count(length)?),
        ["Möglicher", _, only] => format!("number(value) = {}", whole(only)?),
        ["Möglicher", _, "≠", other] => format!("number(value) != {}", whole(other)?),
        ["Möglicher", _, sign, limit] => {
            format!("number(value) {} {}", comparison(sign)?, whole(limit)?)
        }
        ["Mögliche", _, least, "bis", "n"] => {
            format!("value is integer and number(value) >= {}", whole(least)?)
        }
        ["Mögliche", _, least, "bis", most] => {
            format!(
                "value is integer and number(value) >= {} and number(value) <= {}",
                whole(least)?,
                whole(most)?
            )
        }
        // In a time of format 303, these follow the year.
        ["MMDDHHMM", "=", digits] if count(digits).is_some() => {
            format!("value matches \"????{digits}*\"")
        }
        [shape] => format!("value matches \"{}\"", digit_shape(shape)?),
        _ => return None,
    })
}

/// Spells `n1-n2` as `#-##`.
fn digit_shape(shape: &str) -> Option<String> {
    let run = |part: &str| {
        Some("#".repeat(part.strip_prefix('n')?.parse().ok().filter(|it| (1..=35).contains(it))?))
    };
    Some(shape.split('-').map(run).collect::<Option<Vec<_>>>()?.join("-"))
}
