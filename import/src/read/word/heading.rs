//! The rows that name a segment or group, in the structure table and above each layout.

use crate::read::cells::{Heading, is_status};
use crate::report::{Error, Place, excerpt};

/// A row such as `0520 7 NAD M 1 M 1 1 Absender`.
#[derive(Debug, Clone)]
pub(super) struct HeadingRow {
    pub place: Place,
    /// The guide's own count of its segments (Nr): `7`, `00007` or `R0007`.
    pub number: Option<String>,
    pub heading: Heading,
    /// Otherwise it stands in the structure table.
    pub in_layout: bool,
}

impl HeadingRow {
    /// The row, if the text is one.
    pub fn parse(place: &Place, text: &str) -> Result<Option<Self>, Error> {
        let words: Vec<_> = text.split(' ').collect();
        let is_tag = |word: &str| {
            edimig_syntax::is_tag(word.as_bytes()) || word.strip_prefix("SG").is_some_and(is_number)
        };
        let at = words.windows(2).take(3).position(|it| is_tag(it[0]) && is_status(it[1]));
        let Some((lead, [tag, _, second, third, max, level, label @ ..])) =
            at.map(|at| words.split_at(at))
        else {
            return Ok(None);
        };
        // A layout has status and maximum in pairs; the structure table both statuses first.
        let in_layout = is_status(third);
        if in_layout == is_status(second) {
            return Ok(None);
        }
        let (position, number) = match *lead {
            [position] if is_position(position) => (position, None),
            [position, number] if is_position(position) => (position, Some(number)),
            [] if is_number(level) => return Err(no_position(place, text)),
            [number] if is_number(number) => return Err(no_position(place, text)),
            _ => return Ok(None),
        };
        let status = if in_layout { third } else { second };
        let heading = Heading::parse(place, [position, tag, status, max, level, &label.join(" ")])?;
        Ok(Some(Self {
            place: place.in_row(heading.position, tag, &heading.label),
            number: number.map(|number| number.trim_start_matches('0').to_owned()),
            heading,
            in_layout,
        }))
    }
}

fn no_position(place: &Place, text: &str) -> Error {
    place.error(format!("the row `{}` has no position (Zähler)", excerpt(text)))
}

fn is_position(word: &str) -> bool {
    word.len() > 3 && is_number(word)
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}
