//! Reads one value, and holds it against its slot.

use edimig_syntax::{Class, DateFormat};

use super::search::{
    LANES, append_without_releases, is_separator, number_lanes, plain_lanes, value_length,
};
use super::{Input, expected};
use crate::guide::Slot;

impl<'a> Input<'a> {
    /// The text of a value that is valid in `slot`. A number has a point.
    #[inline]
    pub fn value(&mut self, slot: &Slot) -> Option<&str> {
        let plain = match slot.format.class {
            _ if slot.is_dated => None,
            Class::Numeric => self.plain_number(slot),
            Class::Alphanumeric if !slot.is_numeric() => self.plain_text(slot),
            _ => None,
        };
        match plain {
            Some(text) => {
                self.at += text.len();
                Some(text)
            }
            None => expected(self.unusual_value(slot)),
        }
    }

    /// The text of a value that must be in a closed list. A `length` that all its codes have saves
    /// the search for its end: the next step finds no separator after a longer one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn code(&mut self, length: Option<usize>) -> Option<&str> {
        let Some(length) = length.or_else(|| self.plain_length()) else {
            return expected(self.unusual_text().map(|()| self.scratch.as_str()));
        };
        let code = expected(self.text.get(self.at..self.at + length))?;
        self.at += length;
        Some(code)
    }

    #[inline]
    fn plain_text(&self, slot: &Slot) -> Option<&'a str> {
        let length = self.plain_length().filter(|it| slot.format.allows_length(*it))?;
        self.text.get(self.at..self.at + length)
    }

    /// The length of a value that is printable ASCII as it stands.
    #[inline]
    fn plain_length(&self) -> Option<usize> {
        let mut at = self.at;
        loop {
            let block = self.bytes.get(at..)?.first_chunk()?;
            let length = plain_lanes(block);
            if let Some(stop) = block.get(length) {
                return is_separator(*stop).then_some(at + length - self.at);
            }
            at += LANES;
        }
    }

    #[inline]
    fn plain_number(&self, slot: &Slot) -> Option<&'a str> {
        let (length, digits) = self.short_number(slot)?;
        let has_point_or_no_mark = self.notation.decimal_mark == b'.' || digits == length;
        self.text.get(self.at..self.at + length).filter(|_| has_point_or_no_mark)
    }

    /// The length and digits of a number without a sign that is valid in `slot`.
    #[inline]
    fn short_number(&self, slot: &Slot) -> Option<(usize, usize)> {
        let head = self.ahead::<{ 2 * LANES }>()?;
        let (length, digits) = number_lanes(head.first_chunk()?, self.notation.decimal_mark)?;
        let is_valid = is_separator(*head.get(length)?) && slot.format.allows_length(digits);
        is_valid.then_some((length, digits))
    }

    #[inline(never)]
    fn unusual_value(&mut self, slot: &Slot) -> Option<&str> {
        if slot.format.class == Class::Numeric
            && !slot.is_dated
            && self.notation.decimal_mark == b','
            && let Some((length, _)) = self.short_number(slot)
        {
            let (whole, fraction) = self.text.get(self.at..self.at + length)?.split_once(',')?;
            self.scratch.clear();
            self.scratch.extend([whole, ".", fraction]);
            self.at += length;
            return Some(self.scratch);
        }
        if !slot.takes_any_text() || slot.is_numeric() {
            return self.judged_value(slot);
        }
        self.unusual_text()?;
        slot.format.allows_length(self.scratch.chars().count()).then_some(self.scratch)
    }

    /// As [`value`](Self::value), by the rules that the diagnosis applies.
    #[inline(never)]
    pub(crate) fn judged_value(&mut self, slot: &Slot) -> Option<&str> {
        self.unusual_text()?;
        let date_format = format_in(self.rest()).filter(|_| slot.is_dated);
        self.has_remark |= slot.admit(self.scratch, self.notation, date_format).ok()?.is_some();
        Some(self.scratch)
    }

    /// Leaves the text of any value in `scratch`.
    fn unusual_text(&mut self) -> Option<()> {
        let value = self.text.get(self.at..self.at + value_length(self.rest()))?;
        self.at += value.len();
        self.scratch.clear();
        append_without_releases(value, self.scratch)
    }

    /// The date format that the component after the next value names.
    pub(crate) fn format_after_value(&self) -> Option<DateFormat> {
        format_in(&self.rest()[value_length(self.rest())..])
    }

    /// As [`plain_date`](Self::plain_date), if the code of `format` follows, which is not passed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain_date_with_code<T>(
        &mut self,
        format: DateFormat,
        parse: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Option<T> {
        let start = self.at;
        let date = self.plain_date(format, parse)?;
        match self.ahead::<5>() {
            Some([b':', code @ .., end])
                if *code == *format.code().as_bytes().first_chunk::<3>()? && is_separator(*end) =>
            {
                Some(date)
            }
            _ => {
                self.at = start;
                None
            }
        }
    }

    /// Reads a date of a fixed length by `parse`, which gets it without its release character. The
    /// next step finds no separator after a longer value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn plain_date<T>(
        &mut self,
        format: DateFormat,
        parse: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Option<T> {
        let (head, length) = (self.ahead::<{ 2 * LANES }>()?, format.pattern().len());
        let (mut value, mut taken) = (*head, length);
        if format.has_offset() {
            let sign = length - "+00".len();
            match head[sign..] {
                [b'?', b'+', tens, ones, ..] => {
                    value[sign..length].copy_from_slice(&[b'+', tens, ones]);
                    taken += 1;
                }
                [b'-', ..] => {}
                _ => return None,
            }
        }
        let date = parse(value.get(..length).filter(|_| !format.is_count())?)?;
        self.at += taken;
        Some(date)
    }
}

/// The date format that the component at the start of `rest` names.
fn format_in(rest: &[u8]) -> Option<DateFormat> {
    let rest = rest.strip_prefix(b":")?;
    DateFormat::from_code(str::from_utf8(&rest[..value_length(rest)]).ok()?)
}
