//! From the bytes of a value to its text.

use std::borrow::Cow;

use super::{CharacterSet, Notation};

/// Why a value was read, but earns a warning.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Oddity {
    /// It was read as UTF-8, though Latin-1 is declared.
    Utf8,
    /// It was read as Latin-1, though it is valid UTF-8 too.
    LikeUtf8,
    /// A release character before an ordinary one was dropped.
    NeedlessRelease,
    /// This character is in Latin-1, but not in the narrower set that is declared.
    BeyondSet(char),
}

/// Why a value cannot be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum BadText {
    /// It holds a repetition separator.
    Repeated,
    NeedlessRelease,
    NotUtf8,
    /// The set has no character for this byte.
    UnknownByte(u8),
    /// The set lacks this character.
    Foreign(char),
}

/// Whether a value's characters are valid.
pub(crate) type TextVerdict = Result<Option<Oddity>, BadText>;

impl Notation {
    /// Appends the text of the value `raw`. Of a faulty one, that is the best guess.
    pub(crate) fn decode(&self, raw: &[u8], text: &mut String) -> TextVerdict {
        let (bytes, releases) = self.without_releases(raw);
        let characters = self.append_characters(&bytes, text);
        Ok(releases?.or(characters?))
    }

    fn without_releases<'a>(&self, raw: &'a [u8]) -> (Cow<'a, [u8]>, TextVerdict) {
        if !raw.iter().any(|byte| self.is_service(*byte)) {
            return (raw.into(), Ok(None));
        }
        let (mut bytes, mut verdict) = (Vec::with_capacity(raw.len()), Ok(None));
        let mut rest = raw;
        while let [byte, more @ ..] = rest {
            let (kept, after, found) = match more {
                _ if Some(*byte) == self.repetition => (byte, more, Err(BadText::Repeated)),
                _ if Some(*byte) != self.release => (byte, more, Ok(None)),
                [next, after @ ..] if self.is_service(*next) => (next, after, Ok(None)),
                // The line break is the better explanation, and the characters' check finds it.
                [b'\r' | b'\n', ..] => (byte, more, Ok(None)),
                [next, after @ ..] if self.tolerance.is_lenient => {
                    (next, after, Ok(Some(Oddity::NeedlessRelease)))
                }
                _ => (byte, more, Err(BadText::NeedlessRelease)),
            };
            verdict = verdict.and_then(|earlier: Option<Oddity>| Ok(earlier.or(found?)));
            bytes.push(*kept);
            rest = after;
        }
        (bytes.into(), verdict)
    }

    fn append_characters(&self, bytes: &[u8], text: &mut String) -> TextVerdict {
        let (declared, start) = (self.character_set, text.len());
        let is_widened = declared.is_narrow() && self.tolerance.is_lenient;
        let set = if is_widened { CharacterSet::Unoc } else { declared };
        let may_be_utf8 = set.is_narrow() || set == CharacterSet::Unoc && !self.tolerance.is_strict;
        let verdict = match str::from_utf8(bytes) {
            Ok(utf8) if utf8.is_ascii() || set.is_utf8() => {
                text.push_str(utf8);
                Ok(None)
            }
            Ok(utf8) if may_be_utf8 && !is_rather_latin_1(utf8) => {
                text.push_str(utf8);
                Ok(Some(Oddity::Utf8))
            }
            Err(_) if set.is_utf8() => {
                text.push_str(&show(bytes));
                Err(BadText::NotUtf8)
            }
            utf8 => {
                let character = |byte: &u8| set.character_of(*byte).unwrap_or((*byte).into());
                text.extend(bytes.iter().map(character));
                match bytes.iter().find(|byte| set.character_of(**byte).is_none()) {
                    Some(byte) => Err(BadText::UnknownByte(*byte)),
                    None => Ok((may_be_utf8 && utf8.is_ok()).then_some(Oddity::LikeUtf8)),
                }
            }
        }?;
        let lacking = |set: CharacterSet| text[start..].chars().find(|it| !set.contains(*it));
        match lacking(set) {
            Some(character) => Err(BadText::Foreign(character)),
            None if is_widened => Ok(lacking(declared).map(Oddity::BeyondSet).or(verdict)),
            None => Ok(verdict),
        }
    }
}

/// Whether valid UTF-8 leaves Latin-1, while its bytes are sound Latin-1 text.
fn is_rather_latin_1(utf8: &str) -> bool {
    utf8.chars().any(|character| character > '\u{FF}')
        && !utf8.bytes().any(|byte| matches!(byte, 0x80..=0x9F))
}

/// Input as it stands, as far as its encoding can be guessed.
pub(crate) fn show(raw: &[u8]) -> String {
    match str::from_utf8(raw) {
        Ok(text) => text.to_owned(),
        Err(_) => raw.iter().copied().map(char::from).collect(),
    }
}
