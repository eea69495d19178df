//! Spells drafts as EDIFACT, in written form.

use crate::{Draft, Segment};

/// In a value, stands for a release character that releases nothing.
pub const BARE_RELEASE: char = '\u{E000}';

/// How a file is spelled.
#[derive(Debug, Clone, Copy)]
pub struct Notation {
    /// The six characters of UNA.
    pub una: [u8; 6],
    /// The syntax identifier of UNB.
    pub character_set: &'static str,
    /// The syntax version of UNB.
    pub version: u8,
}

impl Notation {
    /// What BDEW prescribes.
    pub const DEFAULT: Self = Self { una: *b":+.? '", character_set: "UNOC", version: 3 };

    /// An interchange of these messages.
    pub fn interchange(&self, messages: &[Draft<'_>]) -> Vec<u8> {
        let date = if self.version == 4 { "20260401" } else { "260401" };
        let version = self.version.to_string();
        let header: [&[&str]; 5] =
            [&[self.character_set, &version], &["A", "500"], &["B"], &[date, "1315"], &["R1"]];
        let mut bytes = [b"UNA", &self.una[..]].concat();
        bytes.extend(self.service_segment("UNB", &header));
        bytes.extend(messages.iter().flat_map(|message| self.message(&message.segments())));
        bytes.extend(self.service_segment("UNZ", &[&[&messages.len().to_string()], &["R1"]]));
        bytes
    }

    /// These segments, from UNH on, and the UNT that fits them.
    pub fn message(&self, segments: &[Segment<'_, '_>]) -> Vec<u8> {
        let mut bytes: Vec<_> = segments.iter().flat_map(|it| self.segment(it)).collect();
        bytes.extend(self.trailer(segments.len() + 1, segments[0]));
        bytes
    }

    /// The UNT with this count for a message, or for its UNH.
    pub fn trailer(&self, count: usize, message: &Draft<'_>) -> Vec<u8> {
        let reference = message.segments()[0].values.get(&(2, 1)).map_or("1", String::as_str);
        self.service_segment("UNT", &[&[&count.to_string()], &[reference]])
    }

    /// One segment, with its terminator.
    pub fn segment(&self, segment: Segment<'_, '_>) -> Vec<u8> {
        let mark = char::from(self.una[2]).to_string();
        let values = segment.values.iter().map(|(&place, value)| {
            let is_number = segment.part.slot_at(place).is_some_and(|slot| slot.is_numeric());
            (place, if is_number { value.replace('.', &mark) } else { value.clone() })
        });
        self.spell(segment.part.tag(), values)
    }

    fn service_segment(&self, tag: &str, elements: &[&[&str]]) -> Vec<u8> {
        let values = elements.iter().zip(2..).flat_map(|(values, element)| {
            values.iter().zip(1..).map(move |(value, at)| ((element, at), value.to_string()))
        });
        self.spell(tag, values)
    }

    fn spell(&self, tag: &str, values: impl Iterator<Item = ((usize, usize), String)>) -> Vec<u8> {
        let [component, element, _, release, repetition, terminator] = self.una;
        let mut service = vec![component, element, release, terminator];
        service.extend((self.version == 4 && repetition != b' ').then_some(repetition));
        let (mut bytes, mut last) = (tag.as_bytes().to_vec(), (1, 1));
        for (place, value) in values {
            let first_component = if place.0 == last.0 { last.1 } else { 1 };
            bytes.extend(std::iter::repeat_n(element, place.0 - last.0));
            bytes.extend(std::iter::repeat_n(component, place.1 - first_component));
            last = place;
            for character in value.chars() {
                match u8::try_from(character) {
                    _ if character == BARE_RELEASE => bytes.push(release),
                    Ok(byte) if service.contains(&byte) => bytes.extend([release, byte]),
                    Ok(byte) if !matches!(self.character_set, "UNOW" | "UNOY") => bytes.push(byte),
                    _ => bytes.extend(character.to_string().bytes()),
                }
            }
        }
        bytes.push(terminator);
        bytes
    }
}
