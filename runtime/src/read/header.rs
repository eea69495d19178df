//! What UNH says before any parser is chosen, and the UNT that must agree with it.

use super::search::{any_text, plain_length, values_of};
use super::{Input, require};
use crate::block::{Block, LANES};
use crate::guide::service::UNT;
use crate::value::Text;

/// The reference in the UNH that `message` begins with, and the identifier without empty components
/// at its end. Both keep their release characters.
#[inline]
pub(super) fn reference_and_identifier(message: &str) -> (&str, &str) {
    in_written_form(message).unwrap_or_else(|| in_any_form(message))
}

#[inline]
fn in_written_form(message: &str) -> Option<(&str, &str)> {
    let rest = message.strip_prefix("UNH+")?;
    let (reference, rest) = rest.split_at_checked(plain_length(rest.as_bytes()))?;
    let rest = rest.strip_prefix('+')?;
    let head = rest.as_bytes().first_chunk::<{ 2 * LANES }>()?;
    let stops = |block: &[u8; LANES]| {
        let block = Block::new(block);
        block.is(b'+').or(block.is(b'\'')).or(block.is(b'?')).high_bits()
    };
    let length = (stops(head.first_chunk()?) | stops(head.last_chunk()?) << LANES).trailing_zeros();
    let identifier = rest.get(..length as usize)?;
    (*head.get(identifier.len())? != b'?' && !identifier.ends_with(':'))
        .then_some((reference, identifier))
}

#[cold]
fn in_any_form(message: &str) -> (&str, &str) {
    let element = |wanted: usize| {
        let mut parts =
            values_of(message.as_bytes()).filter(|((element, _), _)| *element == wanted);
        let (_, first) = parts.next()?;
        let last = parts.filter(|(_, range)| !range.is_empty()).last();
        message.get(first.start..last.map_or(first.end, |(_, range)| range.end))
    };
    (element(2).unwrap_or_default(), element(3).unwrap_or_default())
}

impl Input<'_> {
    /// The reference in UNH, whatever type its field has.
    #[inline]
    pub(crate) fn reference(&mut self) -> Option<Text> {
        if !self.reference.bytes().any(|byte| byte == b'?') {
            return Some(self.reference.into());
        }
        Some(any_text(self.reference, self.scratch)?.in_place.unwrap_or(self.scratch).into())
    }

    /// Reads UNT, which must be the last segment.
    #[inline]
    pub(crate) fn trailer(&mut self) -> Option<()> {
        self.trailer_in_written_form().or_else(|| self.trailer_in_any_form())
    }

    #[inline]
    fn trailer_in_written_form(&self) -> Option<()> {
        let (mut rest, mut count) = (self.rest.as_bytes().strip_prefix(b"UNT+")?, 0);
        for _ in 0..UNT.slots[0].format.length {
            let [digit @ b'0'..=b'9', more @ ..] = rest else { break };
            (rest, count) = (more, count * 10 + u32::from(digit - b'0'));
        }
        let [b'+', reference @ .., b'\''] = rest else { return None };
        (count == self.segments + 1 && reference.iter().eq(self.reference.as_bytes())).then_some(())
    }

    #[cold]
    fn trailer_in_any_form(&mut self) -> Option<()> {
        let (count, reference) = (self.segments + 1, self.reference()?);
        self.literal("UNT+")?;
        let mut agrees = self.value(&UNT.slots[0])?.parse() == Ok(count);
        self.literal("+")?;
        agrees &= self.value(&UNT.slots[1])? == reference;
        self.literal("'")?;
        self.has_remark |= !agrees;
        require(agrees || self.notation.tolerance.is_lenient)
    }
}
