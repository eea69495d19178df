//! What UNH says before any parser is chosen, and the UNT that must agree with it.

use super::search::values_of;
use super::text::{ShortAscii, any_text};
use super::{Input, require};
use crate::block::{Block, LANES, others_than_plain};
use crate::guide::service::UNT;
use crate::scan::DefaultForm;
use crate::value::Text;

/// The reference and identifier of a message.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Header<'a> {
    /// All of the message from its reference on.
    reference: &'a [u8],
    /// That reference again, if it is short and plain.
    short_reference: Option<ShortAscii<'a, LANES>>,
    /// With its release characters, but without empty components at its end.
    pub(super) identifier: &'a str,
}

impl<'a> Header<'a> {
    /// `None` if there is no identifier that can be read.
    pub(crate) fn of(form: DefaultForm<'a>) -> Option<Self> {
        let element = |wanted: usize| {
            let mut parts = values_of(form.bytes).filter(|((element, _), _)| *element == wanted);
            let (_, first) = parts.next()?;
            let last = parts.filter(|(_, range)| !range.is_empty()).last();
            Some(first.start..last.map_or(first.end, |(_, range)| range.end))
        };
        let identifier = str::from_utf8(&form.bytes[element(3)?]).ok()?;
        let reference = &form.bytes[element(2)?.start..];
        let header = Self { reference, short_reference: short_reference(reference), identifier };
        (identifier.is_ascii() || form.character_set.is_utf8()).then_some(header)
    }

    /// The same at a glance, if UNH is in written form and has this identifier.
    #[inline(always)]
    pub(crate) fn with_identifier(message: &'a [u8], identifier: &'a str) -> Option<Self> {
        let reference = message.strip_prefix(b"UNH+")?;
        let short = short_reference(reference)?;
        let after =
            reference.get(short.length + "+".len()..)?.strip_prefix(identifier.as_bytes())?;
        let header = Self { reference, short_reference: Some(short), identifier };
        matches!(after, [b'+' | b'\'', ..]).then_some(header)
    }
}

#[inline(always)]
fn short_reference(reference: &[u8]) -> Option<ShortAscii<'_, LANES>> {
    let head = reference.first_chunk()?;
    let length = others_than_plain(head).trailing_zeros() as usize;
    (head.get(length) == Some(&b'+')).then_some(ShortAscii { head, length })
}

/// What is known of a message once its UNT has been read.
#[derive(Debug)]
pub(crate) struct Ending {
    /// The one in UNH, whatever type its field has.
    pub(crate) reference: Text,
    pub(crate) length: usize,
    pub(crate) needs_diagnosis: bool,
}

impl Ending {
    #[inline(never)]
    pub(crate) fn read(input: &mut Input<'_>) -> Option<Self> {
        let reference = input.trailer_in_written_form().or_else(|| input.trailer_in_any_form())?;
        Some(Self { reference, length: input.passed(), needs_diagnosis: input.needs_diagnosis() })
    }
}

impl Input<'_> {
    #[inline(always)]
    fn trailer_in_written_form(&mut self) -> Option<Text> {
        let (mut rest, mut count) = (self.rest.strip_prefix(b"UNT+")?, 0);
        for _ in 0..UNT.slots[0].format.length {
            let [digit @ b'0'..=b'9', more @ ..] = rest else { break };
            (rest, count) = (more, count * 10 + u32::from(digit - b'0'));
        }
        let rest = rest.strip_prefix(b"+").filter(|_| count == self.segments + 1)?;
        let (own, repeated) = (self.header.short_reference?, rest.first_chunk()?);
        let same = Block::new(own.head).equals(Block::new(repeated)).high_bits().trailing_ones();
        require(same as usize >= own.length && *repeated.get(own.length)? == b'\'')?;
        self.rest = &rest[own.length + 1..];
        Some(own.with(|it| it.into()))
    }

    #[cold]
    fn trailer_in_any_form(&mut self) -> Option<Text> {
        let (reference, _) =
            any_text(&mut { self.header.reference }, self.character_set, self.scratch)?;
        let reference = Text::from(reference);
        self.literal("UNT+")?;
        let count = self.segments + 1;
        let mut agrees = self.value(&UNT.slots[0])?.parse() == Ok(count);
        self.literal("+")?;
        agrees &= self.value(&UNT.slots[1])? == reference;
        self.literal("'")?;
        self.has_remark |= !agrees;
        require(agrees || self.notation.tolerance.is_lenient).map(|()| reference)
    }
}
