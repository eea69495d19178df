//! Valid values for a segment.

use std::collections::BTreeMap;

use edimig_codegen::__private::Rule;
use edimig_syntax::{Class, DateFormat};
use fastrand::Rng;

use crate::{Content, Part, Presence, Slot};

/// A segment's values that are not empty, by element and component. Numbers have a point.
pub type Values = BTreeMap<(usize, usize), String>;

/// Which of the valid values to take.
#[derive(Debug)]
pub enum Style {
    /// Only the required ones, as short as they may be.
    Smallest,
    /// All, as long as they may be, with all that does not count towards a length.
    Largest,
    /// Any, with text of these characters.
    Random(Rng, Vec<char>),
}

impl Style {
    /// One of `0..count`: the first for the smallest, and the last for the largest.
    pub fn choose(&mut self, count: usize) -> usize {
        match self {
            Self::Smallest => 0,
            Self::Largest => count - 1,
            Self::Random(random, _) => random.usize(..count),
        }
    }

    /// The values of the `repeat`-th occurrence of a segment, from 0.
    pub fn values(&mut self, part: &Part, repeat: usize) -> Values {
        let mut values = Values::new();
        for element in part.slots.chunk_by(|left, right| left.place.0 == right.place.0) {
            if element[0].is_in_optional_composite && self.choose(2) == 0 {
                continue;
            }
            for slot in element.iter().filter(|it| it.content != Content::Closed(Vec::new())) {
                for index in 0..slot.count {
                    if index == 0 && slot.presence == Presence::Required || self.choose(2) == 1 {
                        values.insert((slot.place.0, slot.place.1 + index), self.value(slot));
                    }
                }
            }
        }
        if let Some(slot) = part.unique_slot() {
            values.insert(slot.place, slot.codes()[repeat % slot.codes().len()].clone());
        }
        for rule in &part.row.rules {
            if let Rule::Only { field, with, codes } = rule
                && let field = part.slot_named(&field.text)
                && values.range(field.place..field.next_place()).next().is_some()
            {
                let code = codes[self.choose(codes.len())].text.clone();
                values.insert(part.slot_named(&with.text).place, code);
            }
        }
        part.adjust_dates(&mut values);
        values
    }

    fn value(&mut self, slot: &Slot) -> String {
        let codes = slot.codes();
        if matches!(slot.content, Content::Closed(_)) || !codes.is_empty() && self.choose(2) == 0 {
            return codes[self.choose(codes.len())].clone();
        }
        let format = slot.format.unwrap();
        let most = usize::from(format.length);
        let length = match self {
            _ if format.exact => most,
            Self::Random(random, _) => {
                let most = if random.u8(..8) > 0 { most.min(20) } else { most };
                random.usize(1..=most)
            }
            _ => 1 + self.choose(most),
        };
        if slot.is_numeric() {
            self.number(length, format.class == Class::Numeric)
        } else {
            (0..length).map(|index| self.character(index, format.class)).collect()
        }
    }

    /// Only under an `n` format are sign and point left out of the length.
    fn number(&mut self, length: usize, counts_digits: bool) -> String {
        let mut number: String =
            (0..length).map(|_| char::from(b"1023456789"[self.choose(10)])).collect();
        if counts_digits && length > 1 && self.choose(2) == 1 {
            number.insert(1 + self.choose(length - 1), '.');
        }
        if counts_digits && self.choose(2) == 1 {
            number.insert(0, '-');
        }
        number
    }

    fn character(&mut self, index: usize, class: Class) -> char {
        let character = match self {
            Self::Smallest => 'A',
            Self::Largest => ['x', '+', 'ü', '?', ' ', ':', '7', '\''][index % 8],
            Self::Random(random, alphabet) => alphabet[random.usize(..alphabet.len())],
        };
        if class == Class::Alphabetic && character.is_ascii_digit() { 'A' } else { character }
    }
}

impl Part {
    /// Gives each date the format that the code after it names.
    pub fn adjust_dates(&self, values: &mut Values) {
        for slot in
            self.slots.iter().filter(|it| matches!(it.content, Content::Date | Content::DateText))
        {
            let format = values.get(&slot.next_place()).and_then(|it| DateFormat::from_code(it));
            if let (Some(format), Some(value)) = (format, values.get_mut(&slot.place)) {
                *value = format.example().to_owned();
            }
        }
    }
}
