//! Reads the valid values that are not short and plain.

use edimig_syntax::DateFormat;

use super::QuickCursor;
use crate::CharacterSet;
use crate::field::Field;
use crate::notation::Spelling;
use crate::outline::{Content, Layout, Slot};
use crate::scan::{CARE, plain_length, value_length};

impl QuickCursor<'_> {
    /// Reads a value that its type did not take as it stands.
    #[cold]
    #[inline(never)]
    pub(super) fn unusual_value<T: Field>(&mut self, of: &Layout, slot: &Slot) -> Option<T> {
        let found = match T::CONTENT {
            Content::Text if slot.takes_any_text() => (self.long_text(slot))
                .and_then(|(text, length)| Some((T::from_checked(text, None).ok()?, length))),
            Content::Date(DateFormat::OffsetDateTime | DateFormat::Timestamp) => {
                self.date_with_released_plus(slot)
            }
            _ => None,
        };
        let (value, length) = found.or_else(|| {
            let (date_format, length) = self.decode_any(of, slot)?;
            Some((T::from_checked(&self.decoder.text, date_format).ok()?, length))
        })?;
        self.next.start += length;
        Some(value)
    }

    /// Leaves any valid value in the decoder. Gives the format that the slot after it names, and
    /// its length in the input, with a choice of formats.
    fn decode_any(&mut self, of: &Layout, slot: &Slot) -> Option<(Option<DateFormat>, usize)> {
        let shadow = self.next.shadow.get(self.next.start..)?;
        let (mut length, mut date_format) = (value_length(shadow.as_bytes())?, None);
        let raw = &self.next.source.raw()[self.next.start..][..length];
        if let Some(format_slot) = of.format_slot(slot) {
            let rest = shadow[length..].strip_prefix(':')?;
            let code = &rest[..value_length(rest.as_bytes())?];
            date_format = Some(DateFormat::from_code(code)?);
            format_slot.choices(format_slot.component).accepts(code).then_some(())?;
            if format_slot.is_format_choice() {
                length += 1 + code.len();
            }
        }
        let spelling = self.decoder.decode(raw, self.next.notation, self.next.is_strict).ok()?;
        self.decoder.judge(slot, self.next.notation, date_format).ok()?;
        (spelling == Spelling::AsDeclared).then_some((date_format, length))
    }

    /// Valid text of any length, and its length in the input.
    #[inline]
    fn long_text(&mut self, slot: &Slot) -> Option<(&str, usize)> {
        match self.next.ahead()?.text() {
            Some(text) => slot.format.allows_length(text.len()).then_some((text, text.len())),
            None => self.spelled_text(slot),
        }
    }

    /// The same, with released characters and Latin-1.
    fn spelled_text(&mut self, slot: &Slot) -> Option<(&str, usize)> {
        let (start, notation) = (self.next.start, self.next.notation);
        let (shadow, raw) = (&self.next.shadow[start..], self.next.source.raw().get(start..)?);
        let text = &mut self.decoder.text;
        let (set, mut length, mut releases) = (notation.character_set, 0, 0);
        text.clear();
        loop {
            let plain = &shadow[length..][..plain_length(&shadow.as_bytes()[length..])];
            text.push_str(plain);
            length += plain.len();
            if shadow.as_bytes()[length] != CARE {
                return slot.format.allows_length(length - releases).then_some((text, length));
            }
            let byte = match *raw.get(length..)?.first_chunk()? {
                [release, byte] if Some(release) == notation.release => {
                    (length, releases) = (length + 1, releases + 1);
                    (byte.is_ascii() && notation.is_service(byte)).then_some(byte)?
                }
                // Without a continuation byte after it, the value cannot be UTF-8.
                [byte @ 0x80..=0xFF, 0..=0x7F | 0xC0..=0xFF] if set == CharacterSet::Unoc => {
                    (!notation.is_service(byte)).then_some(byte)?
                }
                _ => return None,
            };
            text.push(set.contains(byte.into()).then_some(byte.into())?);
            length += 1;
        }
    }

    /// Offsets east of Greenwich, and UTC itself, need a release character: `202404011101?+00`.
    #[inline]
    fn date_with_released_plus<T: Field>(&self, slot: &Slot) -> Option<(T, usize)> {
        let Content::Date(format) = T::CONTENT else { return None };
        let digits = format.pattern().len() - "+00".len();
        let (start, notation) = (self.next.start, self.next.notation);
        let shadow = self.next.ahead()?.bytes(digits + "?+00".len())?;
        let [release, b'+'] = *self.next.source.raw().get(start + digits..)?.first_chunk()? else {
            return None;
        };
        let is_released = Some(release) == notation.release && notation.element == b'+';
        let mut buffer = [b'+'; 17];
        let value = &mut buffer[..shadow.len() - 1];
        value[..digits].copy_from_slice(&shadow[..digits]);
        value[digits + 1..].copy_from_slice(&shadow[digits + 2..]);
        let is_valid = is_released && slot.format.allows_length(value.len());
        Some((T::from_date_bytes(value).filter(|_| is_valid)?, shadow.len()))
    }
}
