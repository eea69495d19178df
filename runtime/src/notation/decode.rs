//! From the bytes of a value to its text.

use edimig_syntax::DateFormat;

use super::{CharacterSet, Notation};
use crate::finding::{FaultCode, Problem};
use crate::outline::Slot;

/// How a valid value was encoded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    AsDeclared,
    Utf8UnderLatin1,
}

/// Decodes values, reusing its buffers.
#[derive(Debug, Default)]
pub(crate) struct Decoder {
    bytes: Vec<u8>,
    /// The last value decoded.
    pub(crate) text: String,
}

impl Decoder {
    pub(crate) fn decode(
        &mut self,
        raw: &[u8],
        notation: &Notation,
        strict: bool,
    ) -> Result<Spelling, Problem> {
        self.remove_releases(raw, notation)?;
        let set = notation.character_set;
        let mut spelling = Spelling::AsDeclared;
        self.text.clear();
        match str::from_utf8(&self.bytes) {
            Ok(text) if set != CharacterSet::Unoc || text.is_ascii() => self.text.push_str(text),
            Ok(text) if !strict => {
                spelling = Spelling::Utf8UnderLatin1;
                self.text.push_str(text);
            }
            Err(_) if set.is_utf8() => {
                return Err(Problem::new(
                    FaultCode::InvalidCharacter,
                    "the value is not valid UTF-8",
                )
                .expected(format!("UTF-8, as {set} declares")));
            }
            _ => self.text.extend(self.bytes.iter().copied().map(char::from)),
        }
        match self.text.chars().find(|character| !set.contains(*character)) {
            Some(character) => Err(foreign_character(character, set)),
            None => Ok(spelling),
        }
    }

    /// Holds the text against `slot`, and gives a number a point as its decimal mark.
    pub(crate) fn judge(
        &mut self,
        slot: &Slot,
        notation: &Notation,
        date_format: Option<DateFormat>,
    ) -> Result<(), Problem> {
        let mark = notation.decimal_mark;
        slot.judge(&self.text, mark, date_format)?;
        if slot.is_numeric() && mark != b'.' {
            self.text = self.text.replace(char::from(mark), ".");
        }
        Ok(())
    }

    fn remove_releases(&mut self, raw: &[u8], notation: &Notation) -> Result<(), Problem> {
        self.bytes.clear();
        let mut rest = raw;
        let special = |byte: &u8| [notation.release, notation.repetition].contains(&Some(*byte));
        while let Some(at) = rest.iter().position(special) {
            self.bytes.extend_from_slice(&rest[..at]);
            if Some(rest[at]) == notation.repetition {
                let cause = "repeated data elements of syntax version 4 are not supported";
                return Err(Problem::new(FaultCode::TooManyConstituents, cause)
                    .expected("a release character before the repetition separator"));
            }
            match rest.get(at + 1).copied() {
                Some(byte) if notation.is_service(byte) => self.bytes.push(byte),
                Some(b'\r' | b'\n') => return Err(Problem::line_break()),
                _ => {
                    let cause = "a release character stands before an ordinary character";
                    return Err(Problem::new(FaultCode::InvalidRelease, cause)
                        .expected("a separator or another release character after it"));
                }
            }
            rest = &rest[at + 2..];
        }
        self.bytes.extend_from_slice(rest);
        Ok(())
    }
}

fn foreign_character(character: char, set: CharacterSet) -> Problem {
    match character {
        '\r' | '\n' => Problem::line_break(),
        '\u{80}'..='\u{9F}' if set == CharacterSet::Unoc => {
            let byte = u32::from(character);
            let cause = format!("byte 0x{byte:02X} is not Latin-1; the file may be Windows-1252");
            Problem::new(FaultCode::InvalidCharacter, cause).expected("a character of UNOC")
        }
        _ => Problem::foreign_character(character, set),
    }
}

impl Notation {
    /// The text of `raw` as far as it can be guessed, release characters included.
    pub(crate) fn show(&self, raw: &[u8]) -> String {
        match str::from_utf8(raw) {
            Ok(text) => text.to_owned(),
            Err(_) => raw.iter().copied().map(char::from).collect(),
        }
    }

    /// The text of a value, whatever its faults.
    pub(crate) fn lossy(&self, raw: &[u8], strict: bool) -> String {
        let (mut bytes, mut rest) = (Vec::with_capacity(raw.len()), raw);
        while let [byte, more @ ..] = rest {
            rest = more;
            match more {
                [next, after @ ..] if Some(*byte) == self.release && self.is_service(*next) => {
                    bytes.push(*next);
                    rest = after;
                }
                _ => bytes.push(*byte),
            }
        }
        if strict && self.character_set == CharacterSet::Unoc {
            bytes.into_iter().map(char::from).collect()
        } else {
            self.show(&bytes)
        }
    }
}
