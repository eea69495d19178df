//! Brings a message into the one form that generated parsers read.
//!
//! The *default form* is UTF-8 in the default separators, with a release character before each of
//! them in a value and nowhere else. Most messages have it already, and are not copied.

use std::ops::Range;

use edimig_syntax::SERVICE_CHARACTERS;
use simdutf8::basic::from_utf8;

use super::scanner::{Window, is_blank};
use crate::block::Block;
use crate::notation::{CharacterSet, Notation};

/// A message in the default form.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DefaultForm<'a> {
    pub(crate) text: &'a str,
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
        let (notation, raw) = (window.notation, &window.bytes()[range]);
        let is_ascii_right = notation.has_default_separators()
            && !notation.character_set.is_narrow()
            && !(notation.tolerance.is_lenient && has_needless_release(raw));
        let ascii = if is_ascii_right { ascii_length(raw) } else { 0 };
        if ascii == raw.len() || is_ascii_right && notation.character_set.is_utf8() {
            return Some(DefaultForm { text: from_utf8(raw).ok()?, is_odd: false });
        }
        let is_latin_1 = is_ascii_right && notation.character_set == CharacterSet::Unoc;
        let is_odd = match is_latin_1.then(|| self.respell_latin_1(raw, ascii)).flatten() {
            Some(()) => false,
            None => self.respell_all(raw, notation)?,
        };
        Some(DefaultForm { text: from_utf8(&self.bytes).ok()?, is_odd })
    }

    /// `rest` begins with `ascii` bytes of ASCII. `None` where a value might be UTF-8.
    fn respell_latin_1(&mut self, mut rest: &[u8], mut ascii: usize) -> Option<()> {
        self.start(rest);
        loop {
            self.bytes.extend_from_slice(rest.split_off(..ascii)?);
            match *rest {
                [] => return Some(()),
                [_, 0x80..0xC0, ..] => return None,
                [byte, ..] => self.bytes.extend([0xC0 | byte >> 6, byte & 0xBF]),
            }
            rest = &rest[1..];
            ascii = ascii_length(rest);
        }
    }

    fn start(&mut self, raw: &[u8]) {
        self.bytes.clear();
        self.bytes.reserve(raw.len() + raw.len() / 16);
    }

    fn respell_all(&mut self, mut rest: &[u8], notation: &Notation) -> Option<bool> {
        self.start(rest);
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

/// How many bytes of ASCII `bytes` begin with.
#[inline]
fn ascii_length(bytes: &[u8]) -> usize {
    let is_ascii = |blocks: &&[[u8; 16]; 4]| {
        blocks.iter().fold(Block::filled(0), |all, it| all.or(Block::new(it))).high_bits() == 0
    };
    let (blocks, rest) = bytes.as_chunks::<16>();
    let skipped = 4 * blocks.as_chunks().0.iter().take_while(is_ascii).count();
    for (index, block) in blocks.iter().enumerate().skip(skipped) {
        let others = Block::new(block).high_bits();
        if others != 0 {
            return 16 * index + others.trailing_zeros() as usize;
        }
    }
    match bytes.last_chunk() {
        Some(last) if Block::new(last).high_bits() == 0 => bytes.len(),
        _ => 16 * blocks.len() + rest.iter().take_while(|it| it.is_ascii()).count(),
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
