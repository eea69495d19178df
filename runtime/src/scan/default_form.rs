//! Brings a message into the one form that generated parsers read.
//!
//! The *default form* is UTF-8 in the default separators, with a release character before each of
//! them in a value and nowhere else. Most messages have it already, and are not copied.

use std::ops::Range;

use edimig_syntax::SERVICE_CHARACTERS;

use super::PADDING;
use super::scanner::{Window, is_blank};
use crate::notation::Notation;

/// A message in the default form.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DefaultForm<'a> {
    pub(crate) text: &'a str,
    /// The same bytes, and at least [`PADDING`] more.
    pub(crate) padded: &'a [u8],
    /// Whether a value earns a warning.
    pub(crate) is_odd: bool,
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
    /// `None` if a value has a faulty character.
    #[inline]
    pub(crate) fn default_form<'a>(
        &'a mut self,
        window: Window<'a>,
        range: Range<usize>,
    ) -> Option<DefaultForm<'a>> {
        let (notation, raw) = (window.notation, &window.bytes()[range.clone()]);
        let is_ascii_right = notation.has_default_separators()
            && !notation.character_set.is_narrow()
            && !(notation.tolerance.is_lenient && has_needless_release(raw));
        if is_ascii_right && (notation.character_set.is_utf8() || raw.is_ascii()) {
            let (text, padded) = (str::from_utf8(raw).ok()?, window.padded_from(range.start));
            return Some(DefaultForm { text, padded, is_odd: false });
        }
        self.bytes.clear();
        self.bytes.reserve(raw.len() + raw.len() / 16 + PADDING);
        let is_odd = if is_ascii_right {
            self.respell_beyond_ascii(raw, notation)?
        } else {
            self.respell_all(raw, notation)?
        };
        let length = self.bytes.len();
        self.bytes.extend([0; PADDING]);
        let text = str::from_utf8(&self.bytes[..length]).ok()?;
        Some(DefaultForm { text, padded: &self.bytes, is_odd })
    }

    fn respell_beyond_ascii(&mut self, mut rest: &[u8], notation: &Notation) -> Option<bool> {
        let mut is_odd = false;
        loop {
            let blocks = rest.as_chunks::<16>().0.iter().take_while(|it| it.is_ascii()).count();
            let further = rest[16 * blocks..].iter().take_while(|it| it.is_ascii()).count();
            self.bytes.extend_from_slice(rest.split_off(..16 * blocks + further)?);
            if rest.is_empty() {
                return Some(is_odd);
            }
            is_odd |= self.respell_value(&mut rest, notation)?;
        }
    }

    fn respell_all(&mut self, mut rest: &[u8], notation: &Notation) -> Option<bool> {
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
        Some(is_odd)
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

/// It may be wrong after a released release character, which costs only time.
fn has_needless_release(raw: &[u8]) -> bool {
    let is_needed = |at: usize| matches!(raw.get(at + 1), Some(b':' | b'+' | b'\'' | b'?'));
    !memchr::memchr_iter(b'?', raw).all(is_needed)
}
