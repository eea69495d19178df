//! Checks and writes values.

use edimig_syntax::{Class, DateFormat, SERVICE_CHARACTERS};

use super::Serializer;
use super::copy::{append_plain, append_short};
use crate::block::plain_length;
use crate::finding::{FaultCode, Problem};
use crate::guide::{CodeIndex, Coordinates, Layout, Presence, Slot, Tag};
use crate::value::Text;

/// Whether `text` is nothing but digits, as many as `slot` allows.
#[inline]
fn is_whole_number(text: &str, slot: &Slot) -> bool {
    let has_digits_only = text.bytes().fold(true, |all, byte| all & byte.is_ascii_digit());
    has_digits_only && slot.format.allows_length(text.len())
}

impl Serializer {
    /// Checks and writes text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn text(&mut self, text: &str, slot: &Slot, component: u16) {
        let is_valid = match slot.format.class {
            Class::Alphanumeric => slot.format.allows_length(text.len()),
            Class::Numeric => is_whole_number(text, slot),
            Class::Alphabetic => false,
        };
        if !is_valid || slot.is_dated {
            self.text_carefully(text, slot, component);
        } else if !append_plain(&mut self.bytes, text.as_bytes()) {
            self.spelled_text(text, slot, component);
        }
    }

    /// Writes text whose bytes are not too many, but need a release character or an encoding.
    #[inline(never)]
    fn spelled_text(&mut self, text: &str, slot: &Slot, component: u16) {
        if slot.format.exact {
            return self.text_carefully(text, slot, component);
        }
        // Most often it is the plus of a telephone number.
        let rest = text.strip_prefix('+').inspect(|_| self.separators("?+"));
        if rest.is_some_and(|rest| append_plain(&mut self.bytes, rest.as_bytes())) {
            return;
        }
        if let Err(problem) = self.encode(rest.unwrap_or(text), b'.') {
            self.refuse_value(problem.found(text), slot.element, component);
        }
    }

    /// Writes a code of a closed list, which needs no check.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(&mut self, list: &CodeIndex, index: usize, slot: &Slot, component: u16) {
        if list.is_short {
            let (start, bytes @ [.., length]) =
                (self.bytes.len(), list.keys[index].word().to_le_bytes());
            self.bytes.extend_from_slice(&bytes);
            self.bytes.truncate(start + usize::from(length));
        } else if list.is_plain {
            append_short(&mut self.bytes, list.codes[index].as_bytes());
        } else {
            self.text(list.codes[index], slot, component);
        }
    }

    #[inline(never)]
    pub(crate) fn number(&mut self, number: &str, slot: &Slot, component: u16) {
        // Sign and point only make it longer than its digits.
        let is_short = match slot.format.exact {
            true => is_whole_number(number, slot),
            false => slot.format.allows_length(number.len()),
        };
        if is_short && slot.format.class != Class::Alphabetic && self.notation.decimal_mark == b'.'
        {
            append_short(&mut self.bytes, number.as_bytes());
        } else {
            self.text_carefully(number, slot, component);
        }
    }

    #[inline]
    pub(crate) fn date(&mut self, slot: &Slot, write: impl FnOnce(&mut Vec<u8>)) {
        let start = self.bytes.len();
        write(&mut self.bytes);
        if !slot.format.allows_length(self.bytes.len() - start) {
            let written = String::from_utf8_lossy(&self.bytes.split_off(start)).replace('?', "");
            self.text_carefully(&written, slot, slot.component);
        }
    }

    /// Checks the format of a date in `slot`, and writes its code where there is a choice.
    pub(crate) fn date_format(&mut self, format: DateFormat, slot: &Slot) {
        let Some(format_slot) = self.layout.format_slot(slot) else { return };
        if let Err(problem) = format_slot.judge(format.code(), b'.', None) {
            self.refuse_value(problem, format_slot.element, format_slot.component);
        }
        if format_slot.is_format_choice() {
            self.separators(":");
            self.separators(format.code());
        }
    }

    #[inline(never)]
    fn text_carefully(&mut self, text: &str, slot: &Slot, component: u16) {
        let verdict = match text {
            "" if slot.presence == Presence::Optional => {
                Err(Problem::new(FaultCode::Missing, "the value is empty")
                    .expected("text, or no value"))
            }
            _ => slot.judge(text, b'.', None),
        };
        let mark = if slot.is_numeric() { self.notation.decimal_mark } else { b'.' };
        if let Err(problem) = verdict.and_then(|()| self.encode(text, mark)) {
            self.refuse_value(problem, slot.element, component);
        }
    }

    /// Writes `text` released and in the character set, with `point` for each point.
    fn encode(&mut self, text: &str, point: u8) -> Result<(), Problem> {
        let set = self.notation.character_set;
        let mut characters = text.chars();
        loop {
            if point == b'.' && !set.is_narrow() {
                let (plain, rest) =
                    characters.as_str().split_at(plain_length(characters.as_str().as_bytes()));
                append_short(&mut self.bytes, plain.as_bytes());
                characters = rest.chars();
            }
            let Some(character) = characters.next() else { return Ok(()) };
            let character = if character == '.' { point.into() } else { character };
            if !set.contains(character) {
                return Err(Problem::foreign_character(character, set).found(text));
            }
            if SERVICE_CHARACTERS.contains(&character) {
                self.bytes.push(b'?');
            }
            match set.byte_of(character).filter(|byte| byte.is_ascii() || !set.is_utf8()) {
                Some(byte) => self.bytes.push(byte),
                None => self.separators(character.encode_utf8(&mut [0; 4])),
            }
        }
    }

    /// Writes a segment from values in wire order, each with its element and component.
    pub(super) fn by_place(&mut self, layout: &'static Layout, values: &[(Coordinates, &str)]) {
        self.begin(layout);
        for slot in layout.slots {
            let is_needed = match slot.presence {
                Presence::Required => true,
                Presence::WithElement => values.iter().any(|(place, _)| place.0 == slot.element),
                Presence::Optional => false,
            };
            if is_needed && !values.iter().any(|(place, _)| slot.covers(place.0, place.1)) {
                self.refuse_missing(slot);
            }
        }
        self.separators(&layout.tag.to_string());
        let mut last = (1, 1);
        for &((element, component), value) in values {
            self.move_between(last, (element.into(), component.into()));
            last = (element.into(), component.into());
            match layout.slot_at(element, component) {
                Some(slot) => self.text_carefully(value, slot, component),
                None => {
                    let cause = "this syntax version has no such component";
                    let problem = Problem::new(FaultCode::TooManyConstituents, cause).found(value);
                    self.refuse_value(problem, element, component);
                }
            }
        }
        self.end("'");
    }

    /// Writes the elements that follow element `after` of an untyped segment, and ends it.
    pub(crate) fn untyped_elements(&mut self, tag: Tag, after: usize, elements: &[Vec<Text>]) {
        let mut last = (after, 1);
        for (components, element) in elements.iter().zip(after + 1..) {
            for (value, component) in components.iter().zip(1..).filter(|it| !it.0.is_empty()) {
                self.move_between(last, (element, component));
                last = (element, component);
                if let Err(problem) = self.encode(value, b'.') {
                    let [element, component] =
                        [element, component].map(|it| it.try_into().unwrap_or(u16::MAX));
                    let place = self.place().in_segment(tag, "");
                    self.refuse(problem, place.in_slot(Layout::UNKNOWN, element, component));
                }
            }
        }
        self.end("'");
    }

    fn move_between(&mut self, from: (usize, usize), to: (usize, usize)) {
        let first_component = if from.0 == to.0 { from.1 } else { 1 };
        self.bytes.extend(std::iter::repeat_n(b'+', to.0 - from.0));
        self.bytes.extend(std::iter::repeat_n(b':', to.1 - first_component));
    }
}
