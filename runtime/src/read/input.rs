//! A place in a message, and what a parser sees of the segment there.

use super::search::{Block, is_separator, plain_lanes, value_length, values_of};
use super::{is_spelled, require};
use crate::guide::{Layout, Tag};
use crate::notation::Notation;
use crate::scan::DefaultForm;

/// One message in the default form, and how far it has been read.
#[derive(Debug)]
pub struct Input<'a> {
    pub(super) text: &'a str,
    /// The bytes of `text`, and padding.
    pub(super) bytes: &'a [u8],
    /// The index of the next byte to match.
    pub(super) at: usize,
    pub(super) segment_start: usize,
    /// How many segments have been passed.
    pub(super) segments: u32,
    pub(super) notation: &'a Notation,
    /// Holds a value that does not stand in the input as it is.
    pub(super) scratch: &'a mut String,
    identifier: &'a str,
    /// Whether repeats are kept. Dropping each once it is checked keeps memory flat.
    pub(super) keeps_repeats: bool,
    is_odd: bool,
    pub(super) has_remark: bool,
}

impl<'a> Input<'a> {
    #[inline]
    pub(crate) fn new(
        DefaultForm { text, padded, is_odd }: DefaultForm<'a>,
        notation: &'a Notation,
        scratch: &'a mut String,
        keeps_repeats: bool,
    ) -> Self {
        Self {
            text,
            bytes: padded,
            at: 0,
            segment_start: 0,
            segments: 0,
            notation,
            scratch,
            identifier: identifier_in(text, padded).unwrap_or_default(),
            keeps_repeats,
            is_odd,
            has_remark: false,
        }
    }

    /// The identifier in UNH, such as `REQOTE:D:10A:UN:1.1c`.
    #[inline]
    pub fn identifier(&self) -> &'a str {
        self.identifier
    }

    /// Reads with the oldest of a guide's editions that has nothing to remark on the message, or
    /// else with the newest that can read it.
    pub fn edition<M>(&mut self, parsers: &[fn(&mut Self) -> Option<M>]) -> Option<M> {
        let mut read = |parser: &fn(&mut Self) -> Option<M>, allows_remarks: bool| {
            (self.at, self.segment_start, self.segments, self.has_remark) = (0, 0, 0, false);
            parser(self).filter(|_| self.has_tag("UNT") && (allows_remarks || !self.has_remark))
        };
        let (_, older) = parsers.split_last()?;
        let without_remarks = older.iter().find_map(|parser| read(parser, false));
        without_remarks.or_else(|| parsers.iter().rev().find_map(|parser| read(parser, true)))
    }

    /// Notes a warning or a broken remark rule, which the diagnosis is to find.
    #[cold]
    pub fn ask_for_diagnosis(&mut self) {
        self.has_remark = true;
    }

    #[inline]
    pub(crate) fn needs_diagnosis(&self) -> bool {
        self.is_odd || self.has_remark
    }

    #[inline]
    pub(crate) fn keeps_repeats(&self) -> bool {
        self.keeps_repeats
    }

    /// How many bytes have been read.
    #[inline]
    pub(crate) fn progress(&self) -> usize {
        self.at
    }

    /// Whether the next segment begins with these three letters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_tag(&self, tag: &str) -> bool {
        self.begins_with(Tag::new(tag))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn begins_with(&self, tag: Tag) -> bool {
        self.ahead().is_some_and(|head| tag.begins(*head))
    }

    /// A value of the next segment, with its release characters; empty if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, element: u16, component: u16) -> &'a [u8] {
        self.peek_first(element, component).unwrap_or_else(|| self.peek_any(element, component))
    }

    /// A short value that only separators stand before, as with most qualifiers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn peek_first(&self, element: u16, component: u16) -> Option<&'a [u8]> {
        const SEPARATORS: &[u8] = b"++++::::";
        let (pluses, colons) = (usize::from(element) - 1, usize::from(component) - 1);
        let separators = SEPARATORS.get(4usize.checked_sub(pluses)?..4 + colons)?;
        let block: &Block = self.ahead::<32>()?[3..].strip_prefix(separators)?.first_chunk()?;
        let length = plain_lanes(block);
        is_separator(*block.get(length)?).then(|| &block[..length])
    }

    #[inline(never)]
    fn peek_any(&self, element: u16, component: u16) -> &'a [u8] {
        let (segment, wanted) = (self.rest(), (element.into(), component.into()));
        match values_of(segment).find(|(at, _)| *at >= wanted) {
            Some((at, range)) if at == wanted => &segment[range],
            _ => &[],
        }
    }

    /// Whether the next segment has the literals, codes and empty slots of `layout`.
    pub fn fits(&self, layout: &Layout) -> bool {
        let segment = self.rest();
        let narrow = |number: usize| number.try_into().unwrap_or(u16::MAX);
        let values = (values_of(segment).skip(1).filter(|(_, range)| !range.is_empty()))
            .map(|((element, component), range)| ((narrow(element), narrow(component)), range));
        layout.fits(values, |range, code| is_spelled(&segment[range.clone()], code))
    }

    /// The whole next segment without its terminator, which it passes.
    pub(crate) fn take_segment(&mut self) -> Option<&'a str> {
        let (_, last) = values_of(self.rest()).last()?;
        let segment = self.text.get(self.at..self.at + last.end)?;
        self.at += last.end;
        self.end("'")?;
        Some(segment)
    }

    /// Reads UNT, which must be the last segment.
    #[inline]
    pub(crate) fn trailer(&mut self, reference: &str) -> Option<()> {
        use crate::guide::service::UNT;

        let count = self.segments + 1;
        self.literal("UNT+")?;
        let mut agrees = self.value(&UNT.slots[0])?.parse() == Ok(count);
        self.literal("+")?;
        agrees &= self.value(&UNT.slots[1])? == reference;
        self.literal("'")?;
        self.has_remark |= !agrees;
        require(agrees || self.notation.tolerance.is_lenient)
    }

    /// The reference in UNH, whatever type its field has.
    #[inline]
    pub(crate) fn reference(&self) -> Option<std::borrow::Cow<'a, str>> {
        let rest = self.text.get("UNH+".len()..)?;
        let plain = plain_lanes(self.bytes.get("UNH+".len()..)?.first_chunk()?);
        match rest.as_bytes().get(plain) {
            Some(b'+') => rest.get(..plain).map(Into::into),
            _ => super::without_releases(rest.get(..value_length(rest.as_bytes()))?),
        }
    }

    /// The next `N` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn ahead<const N: usize>(&self) -> Option<&'a [u8; N]> {
        self.bytes.get(self.at..)?.first_chunk()
    }

    /// The message from the next byte on.
    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        self.text.as_bytes().get(self.at..).unwrap_or_default()
    }

    /// Passes `length` bytes of a value.
    #[inline]
    pub(crate) fn advance(&mut self, length: usize) {
        self.at += length;
    }
}

/// The third element of the UNH that `text` begins with, without empty components at its end.
#[inline]
fn identifier_in<'a>(text: &'a str, padded: &[u8]) -> Option<&'a str> {
    let start = "UNH+".len() + plain_lanes(padded.get("UNH+".len()..)?.first_chunk()?) + 1;
    let rest = text.get(start..).filter(|_| padded[start - 1] == b'+');
    if let Some(rest) = rest
        && let Some(end) = memchr::memchr3(b'+', b'\'', b'?', rest.as_bytes())
        && rest.as_bytes()[end] != b'?'
    {
        return Some(rest[..end].trim_end_matches(':'));
    }
    let mut parts = values_of(text.as_bytes()).filter(|((element, _), _)| *element == 3);
    let (_, first) = parts.next()?;
    let last = parts.filter(|(_, range)| !range.is_empty()).last();
    text.get(first.start..last.map_or(first.end, |(_, range)| range.end))
}
