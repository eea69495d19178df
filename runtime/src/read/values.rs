//! Reads one value, and holds it against its slot.

use edimig_syntax::{DateFormat, is_tag};

use super::search::{
    SHORT_TEXT, first_separator, is_separator, short_number, short_plain_length, value_length,
};
use super::text::{ShortAscii, any_text, ascii, spell_out};
use super::{Input, require};
use crate::block::LANES;
use crate::guide::{CodeIndex, CodeKey, Lengths, Shortcut, Slot, Tag};

impl<'a> Input<'a> {
    /// The text of a value that is valid in `slot`. A number has a point.
    #[inline(never)]
    pub fn value(&mut self, slot: &Slot) -> Option<&str> {
        match slot.shortcut {
            Shortcut::Text => self.text(slot),
            Shortcut::Number => {
                let mark = self.notation.decimal_mark;
                let number = self.ahead().and_then(|block| short_number(block, mark));
                let Some((length, digits)) =
                    number.filter(|(_, digits)| slot.allows_length(*digits))
                else {
                    return self.judged_value(slot);
                };
                let number = ascii(self.take(length)?)?;
                if digits == length || mark == b'.' {
                    return Some(number);
                }
                self.scratch.clear();
                self.scratch
                    .extend(number.chars().map(|it| if it.is_ascii_digit() { it } else { '.' }));
                Some(self.scratch)
            }
            Shortcut::None => self.judged_value(slot),
        }
    }

    /// The same for a slot that asks only for a length.
    #[inline(always)]
    pub(crate) fn text(&mut self, slot: &Slot) -> Option<&str> {
        let (text, characters) = any_text(&mut self.rest, self.character_set, self.scratch)?;
        slot.allows_length(characters).then_some(text)
    }

    /// The same, if it is plain text that needs no allocation. Reading it makes no call.
    #[inline(always)]
    pub(crate) fn short_text(&mut self, lengths: Lengths) -> Option<ShortAscii<'a, SHORT_TEXT>> {
        let head = self.ahead()?;
        let length = short_plain_length(head)?;
        require(is_separator(head[length]) && lengths.contains(length))?;
        self.take(length)?;
        Some(ShortAscii { head: head.first_chunk()?, length })
    }

    /// The same for a short number that stands as its type keeps it.
    #[inline(always)]
    pub(crate) fn short_number(&mut self, lengths: Lengths) -> Option<ShortAscii<'a, LANES>> {
        let head = self.ahead()?;
        let (length, digits) = short_number(head, b'.')?;
        let has_right_mark = digits == length || self.notation.decimal_mark == b'.';
        require(has_right_mark && lengths.contains(digits))?;
        self.take(length).map(|_| ShortAscii { head, length })
    }

    /// The index of a value in its closed list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(&mut self, list: &CodeIndex) -> Option<usize> {
        if !list.is_short {
            return list.find(self.any_value()?);
        }
        // After a value that is longer than all codes, the next step finds no separator.
        let head = *self.ahead()?;
        let length = list.common_length.or_else(|| first_separator(head))?;
        self.rest = &self.rest[length..];
        list.find_short(CodeKey::at_start_of(head, length))
    }

    /// The text of a value, checked for its characters alone.
    #[inline(never)]
    pub(crate) fn any_value(&mut self) -> Option<&str> {
        any_text(&mut self.rest, self.character_set, self.scratch).map(|(text, _)| text)
    }

    /// As [`value`](Self::value), by the rules that the diagnosis applies.
    #[inline(never)]
    pub(crate) fn judged_value(&mut self, slot: &Slot) -> Option<&str> {
        let date_format = slot.is_dated.then(|| self.format_after_value()).flatten();
        spell_out(&mut self.rest, self.character_set, self.scratch)?;
        self.has_remark |= slot.admit(self.scratch, self.notation, date_format).ok()?.is_some();
        Some(self.scratch)
    }

    /// The date format that the component after the next value names.
    pub(crate) fn format_after_value(&self) -> Option<DateFormat> {
        let rest = self.rest[value_length(self.rest)..].strip_prefix(b":")?;
        DateFormat::from_code(ascii(&rest[..value_length(rest)])?)
    }

    /// Reads the tag of a segment that no guide describes, unless it ends the message.
    pub(crate) fn any_tag(&mut self) -> Option<&'a str> {
        let tag = ascii(self.take("TAG".len()).filter(|tag| is_tag(tag))?)?;
        (matches!(self.next_byte(), b'+' | b'\'')
            && (self.segments == 0 || !Tag::new(tag).ends_message()))
        .then_some(tag)
    }
}
