//! Reads the valid values that are common but not short and plain: long text, released
//! characters and Latin-1.
//!
//! Nothing is reported here. What is in any doubt goes on to `careful`.

use edimig_syntax::DateFormat;

use super::Cursor;
use crate::CharacterSet;
use crate::field::Field;
use crate::outline::{Content, Slot};
use crate::scan::{CARE, plain_length};

impl Cursor<'_> {
    /// Reads a value that its type did not take as it stands.
    #[cold]
    #[inline(never)]
    pub(super) fn unusual_value<T: Field>(&mut self, slot: &Slot, component: u16) -> Option<T> {
        let is_empty = matches!(self.shadow_from(self.at), [b':' | b'+' | b'\'', ..]);
        if is_empty && slot.is_optional(component) {
            return None;
        }
        let found = match T::CONTENT {
            Content::Text if slot.takes_any_text() => (self.long_text(slot))
                .and_then(|(text, length)| Some((T::from_checked(text, None).ok()?, length))),
            Content::Date(DateFormat::OffsetDateTime | DateFormat::Timestamp) => {
                self.date_with_released_plus(slot)
            }
            _ => None,
        };
        let Some((value, length)) = found else { return self.value_carefully(slot, component) };
        self.at += length;
        Some(value)
    }

    /// Valid text of any length and spelling, and its length in the input.
    #[inline]
    fn long_text(&mut self, slot: &Slot) -> Option<(&str, usize)> {
        match self.source.ahead(self.at)?.text().map(str::len) {
            Some(length) if slot.format.allows_length(length) => {
                Some((&self.source.shadow[self.at..][..length], length))
            }
            _ => self.spelled_text(slot),
        }
    }

    fn spelled_text(&mut self, slot: &Slot) -> Option<(&str, usize)> {
        let (shadow, raw) = (&self.source.shadow[self.at..], self.source.raw().get(self.at..)?);
        let (text, notation) = (&mut self.decoder.text, &self.notation);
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
        let shadow = self.source.ahead(self.at)?.bytes(digits + "?+00".len())?;
        let [release, b'+'] = *self.source.raw().get(self.at + digits..)?.first_chunk()? else {
            return None;
        };
        let is_released = Some(release) == self.notation.release && self.notation.element == b'+';
        let mut buffer = [b'+'; 17];
        let value = &mut buffer[..shadow.len() - 1];
        value[..digits].copy_from_slice(&shadow[..digits]);
        value[digits + 1..].copy_from_slice(&shadow[digits + 2..]);
        let is_valid = is_released && slot.format.allows_length(value.len());
        Some((T::from_date_bytes(value).filter(|_| is_valid)?, shadow.len()))
    }
}
