//! Brings a message into the one form that generated parsers read.
//!
//! The *default form* has the default separators, with a release character before each of them in
//! a value and nowhere else. Most messages have it already, and are not copied.

use std::ops::Range;

use edimig_syntax::SERVICE_CHARACTERS;

use super::scanner::{Window, is_blank};
use crate::notation::{CharacterSet, Notation};

/// Bytes that begin with a message, for a parser to try.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DefaultForm<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) character_set: CharacterSet,
    /// Whether a value earns a warning.
    pub(crate) is_odd: bool,
}

impl<'a> DefaultForm<'a> {
    #[inline]
    pub(super) fn in_place(bytes: &'a [u8], notation: &Notation) -> Self {
        Self { bytes, character_set: notation.character_set, is_odd: false }
    }
}

impl<'a> Window<'a> {
    /// These bytes as they stand, if their notation lets them have the default form.
    #[inline]
    pub(crate) fn in_place(self, range: Range<usize>) -> Option<DefaultForm<'a>> {
        self.notation
            .suits_generated_code()
            .then(|| DefaultForm::in_place(&self.bytes()[range], self.notation))
    }

    /// Whether a message that a parser has refused as it stands may yet be valid.
    pub(crate) fn is_worth_respelling(self, range: Range<usize>) -> bool {
        let raw = &self.bytes()[range];
        // This may be wrong after a released release character, which costs only time.
        let is_needed = |at: usize| matches!(raw.get(at + 1), Some(b':' | b'+' | b'\'' | b'?'));
        !self.notation.suits_generated_code()
            || !raw.is_ascii() && !self.notation.character_set.is_utf8()
            || self.notation.tolerance.is_lenient && !memchr::memchr_iter(b'?', raw).all(is_needed)
    }
}

/// Stands in a [`Respeller`]'s table for a byte whose value must be decoded.
const DECODED: u8 = 0;

/// Rewrites messages, reusing its buffers.
#[derive(Debug, Default)]
pub(crate) struct Respeller {
    bytes: Vec<u8>,
    value: String,
    /// What each byte becomes in the last notation that needed it.
    table: Option<Box<(Notation, [u8; 256])>>,
}

impl Respeller {
    /// The message in UTF-8. `None` if a value has a faulty character.
    pub(crate) fn respell(
        &mut self,
        window: Window<'_>,
        range: Range<usize>,
    ) -> Option<DefaultForm<'_>> {
        let (notation, mut rest) = (window.notation, &window.bytes()[range]);
        self.bytes.clear();
        self.bytes.reserve(rest.len() + rest.len() / 16);
        let kept = self.table.take().filter(|table| table.0 == *notation);
        let table = kept.unwrap_or_else(|| Box::new((*notation, table_for(notation))));
        let (mut is_odd, mut segment_start) = (false, 0);
        while let [byte, more @ ..] = rest {
            match table.1[usize::from(*byte)] {
                DECODED if self.bytes.len() - segment_start <= "TAG".len() => return None,
                DECODED => is_odd |= self.respell_value(&mut rest, notation)?,
                b'\'' => {
                    self.bytes.push(b'\'');
                    segment_start = self.bytes.len();
                    rest = &more[more.iter().take_while(|it| is_blank(**it)).count()..];
                }
                byte => {
                    self.bytes.push(byte);
                    rest = more;
                }
            }
        }
        self.table = Some(table);
        Some(DefaultForm { bytes: &self.bytes, character_set: CharacterSet::Unow, is_odd })
    }

    /// Takes what is left of a value from `rest`, and says whether it earns a warning.
    fn respell_value(&mut self, rest: &mut &[u8], notation: &Notation) -> Option<bool> {
        self.value.clear();
        let raw = rest.split_off(..notation.value_length(rest))?;
        let oddity = notation.decode(raw, &mut self.value).ok()?;
        for byte in self.value.bytes() {
            if SERVICE_CHARACTERS.contains(&byte.into()) {
                self.bytes.push(b'?');
            }
            self.bytes.push(byte);
        }
        Some(oddity.is_some())
    }
}

fn table_for(notation: &Notation) -> [u8; 256] {
    std::array::from_fn(|byte| match byte as u8 {
        byte if byte == notation.component => b':',
        byte if byte == notation.element => b'+',
        byte if byte == notation.terminator => b'\'',
        b':' | b'+' | b'\'' | b'?' | 0x80.. => DECODED,
        byte if notation.is_service(byte) => DECODED,
        byte if notation.character_set.contains(byte.into()) => byte,
        _ => DECODED,
    })
}
