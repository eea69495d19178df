//! Reads one value, and holds it against its slot.

use edimig_syntax::{DateFormat, is_tag};

use super::search::{
    any_text, is_separator, plain_length, short_length, short_number, short_text, value_length,
};
use super::{Input, expected};
use crate::guide::{Shortcut, Slot, Tag};

impl<'a> Input<'a> {
    /// The text of a value that is valid in `slot`. A number has a point.
    pub fn value(&mut self, slot: &Slot) -> Option<&str> {
        match self.plain_value(slot) {
            Some(text) => Some(text),
            None => self.unusual_value(slot),
        }
    }

    /// The same, if it is of the usual kind and stands in the input as it is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn plain_value(&mut self, slot: &Slot) -> Option<&'a str> {
        match slot.shortcut {
            Shortcut::Text => {
                let length = plain_length(self.rest.as_bytes());
                let is_whole = is_separator(*self.rest.as_bytes().get(length)?);
                self.take((is_whole && slot.allows_length(length)).then_some(length)?)
            }
            Shortcut::Number => self.plain_number(slot),
            Shortcut::None => None,
        }
    }

    /// The same for text that needs no allocation. Reading it makes no call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn short_text(&mut self, slot: &Slot) -> Option<&'a str> {
        let length = short_text(self.rest.as_bytes())?;
        self.take(
            (slot.shortcut == Shortcut::Text && slot.allows_length(length)).then_some(length)?,
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain_number(&mut self, slot: &Slot) -> Option<&'a str> {
        let (length, digits) = short_number(self.ahead()?, b'.')?;
        let has_right_mark = digits == length || self.notation.decimal_mark == b'.';
        self.take((has_right_mark && slot.allows_length(digits)).then_some(length)?)
    }

    /// The text of a value that must be in a closed list. A `length` that all its codes have saves
    /// the search for its end: the next step finds no separator after a longer one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(&mut self, length: Option<usize>, are_plain: bool) -> Option<&str> {
        match length.or_else(|| short_length(self.ahead().filter(|_| are_plain)?)) {
            Some(length) => expected(self.take(length)),
            None => self.any_value(),
        }
    }

    /// The text of a value, checked for its characters alone.
    #[inline(never)]
    pub(crate) fn any_value(&mut self) -> Option<&str> {
        let value = any_text(self.rest, self.scratch)?;
        self.rest = value.rest;
        Some(value.in_place.unwrap_or(self.scratch))
    }

    /// As [`value`](Self::value), for one that is not plain.
    #[inline(never)]
    pub(crate) fn unusual_value(&mut self, slot: &Slot) -> Option<&str> {
        match slot.shortcut {
            Shortcut::Text => {
                let value = any_text(self.rest, self.scratch)?;
                self.rest = value.rest;
                slot.allows_length(value.characters).then(|| value.in_place.unwrap_or(self.scratch))
            }
            Shortcut::Number if self.notation.decimal_mark == b',' => {
                let number = self.ahead().and_then(|block| short_number(block, b','));
                let Some((length, _)) = number.filter(|(_, digits)| slot.allows_length(*digits))
                else {
                    return self.judged_value(slot);
                };
                let digits = self.take(length)?.bytes();
                self.scratch.clear();
                self.scratch
                    .extend(digits.map(|it| if it == b',' { '.' } else { char::from(it & 0x7F) }));
                Some(self.scratch)
            }
            Shortcut::Number | Shortcut::None => self.judged_value(slot),
        }
    }

    /// As [`value`](Self::value), by the rules that the diagnosis applies.
    #[inline(never)]
    pub(crate) fn judged_value(&mut self, slot: &Slot) -> Option<&str> {
        let date_format = slot.is_dated.then(|| self.format_after_value()).flatten();
        let value = any_text(self.rest, self.scratch)?;
        self.rest = value.rest;
        self.scratch.extend(value.in_place);
        self.has_remark |= slot.admit(self.scratch, self.notation, date_format).ok()?.is_some();
        Some(self.scratch)
    }

    /// The date format that the component after the next value names.
    pub(crate) fn format_after_value(&self) -> Option<DateFormat> {
        let rest = self.rest.get(value_length(self.rest.as_bytes())..)?.strip_prefix(':')?;
        DateFormat::from_code(rest.get(..value_length(rest.as_bytes()))?)
    }

    /// Reads the tag of a segment that no guide describes, unless it ends the message.
    pub(crate) fn any_tag(&mut self) -> Option<&'a str> {
        let tag = self.take("TAG".len()).filter(|tag| is_tag(tag.as_bytes()))?;
        (matches!(self.next_byte(), b'+' | b'\'')
            && (self.segments == 0 || !Tag::new(tag).ends_message()))
        .then_some(tag)
    }
}
