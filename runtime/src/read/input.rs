//! A place in a message, and what a parser sees of the segment there.

use super::header::Header;
use super::pause::Pause;
use super::search::{first_separator, values_of};
use super::{is_separator, is_spelled};
use crate::finding::Error;
use crate::guide::{CodeKey, Layout, Tag};
use crate::notation::{CharacterSet, Notation};
use crate::scan::DefaultForm;

/// What outlasts an [`Input`].
#[derive(Debug, Default)]
pub(crate) struct Scratch {
    /// Whether the structs are wanted, and not only the findings.
    pub(crate) keeps_values: bool,
    pub(crate) text: String,
    pub(crate) misfit: Option<Error>,
}

/// A message in the default form, and how far it has been read.
#[derive(Debug)]
pub struct Input<'a> {
    /// What is left to read. It may go on past UNT, or end before it.
    pub(super) rest: &'a [u8],
    pub(super) message: &'a [u8],
    /// How its bytes above 127 are read.
    pub(super) character_set: CharacterSet,
    /// How many segments have been passed.
    pub(super) segments: u32,
    pub(super) notation: &'a Notation,
    /// Holds a value that does not stand in the input as it is.
    pub(super) scratch: &'a mut String,
    pub(super) header: Header<'a>,
    /// Whether the structs are wanted. If not, long texts stay empty and each repeat is dropped
    /// once it is checked, which keeps memory flat.
    pub(super) keeps_values: bool,
    is_odd: bool,
    pub(super) has_remark: bool,
    pub(super) pause: Pause,
    /// Why a message without a fault of syntax does not fit the type of a use case.
    pub(crate) misfit: &'a mut Option<Error>,
}

impl<'a> Input<'a> {
    #[inline(always)]
    pub(crate) fn new(
        DefaultForm { bytes, character_set, is_odd }: DefaultForm<'a>,
        header: Header<'a>,
        notation: &'a Notation,
        Scratch { keeps_values, text: scratch, misfit }: &'a mut Scratch,
    ) -> Self {
        Self {
            rest: bytes,
            message: bytes,
            character_set,
            segments: 0,
            notation,
            scratch,
            header,
            keeps_values: *keeps_values,
            is_odd,
            has_remark: false,
            pause: Pause::Never,
            misfit,
        }
    }

    /// Asks for the structs, even where the caller wants only findings.
    pub(crate) fn keep_values(&mut self) {
        self.keeps_values = true;
    }

    /// The identifier in UNH, such as `REQOTE:D:10A:UN:1.1c`.
    #[inline]
    pub fn identifier(&self) -> &'a str {
        self.header.identifier
    }

    /// Reads with the oldest of a guide's editions that has nothing to remark on the message, or
    /// else with the newest that can read it.
    pub fn edition<M>(&mut self, parsers: &[fn(&mut Self) -> Option<M>]) -> Option<M> {
        let mut read = |parser: &fn(&mut Self) -> Option<M>, allows_remarks: bool| {
            self.rewind();
            parser(self).filter(|_| self.is_at_trailer(allows_remarks))
        };
        let (_, older) = parsers.split_last()?;
        let without_remarks = older.iter().find_map(|parser| read(parser, false));
        without_remarks.or_else(|| parsers.iter().rev().find_map(|parser| read(parser, true)))
    }

    /// Goes back to UNH, for another parser to try on the whole message.
    pub(crate) fn rewind(&mut self) {
        (self.rest, self.segments) = (self.message, 0);
        (self.has_remark, self.pause) = (false, Pause::Never);
    }

    /// Whether a parser has read all before UNT.
    #[inline]
    pub(crate) fn is_at_trailer(&self, allows_remarks: bool) -> bool {
        self.has_tag("UNT") && (allows_remarks || !self.has_remark)
    }

    /// Notes a warning or a broken remark rule, which the diagnosis is to find.
    #[cold]
    pub fn ask_for_diagnosis(&mut self) {
        self.has_remark = true;
    }

    #[inline]
    pub(super) fn needs_diagnosis(&self) -> bool {
        self.is_odd || self.has_remark
    }

    #[inline]
    pub(crate) fn keeps_values(&self) -> bool {
        self.keeps_values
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
        let segment = self.rest;
        let short = |value: &'a [u8]| {
            let value = &value[..first_separator(*value.first_chunk()?)?];
            (!value.ends_with(b"?")).then_some(value)
        };
        (segment.get("TAG".len()..).zip(separators_before(element, component)))
            .and_then(|(rest, separators)| short(rest.strip_prefix(separators)?))
            .unwrap_or_else(|| any_value(segment, element, component))
    }

    /// Whether that value is `code`, which is not empty and needs no release character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_code(&self, element: u16, component: u16, code: &str) -> bool {
        let code = code.as_bytes();
        // One word holds the separators, the code and its end. UNT makes any segment long enough.
        let Some([_, _, _, head @ ..]) = self.ahead::<11>() else { return false };
        let starts_with = |start: u64, length: usize| {
            (u64::from_le_bytes(*head) ^ start) << (64 - 8 * length) == 0
        };
        if let Some(before) = separators_before(element, component)
            && let length @ ..8 = before.len() + code.len()
        {
            let (start, code) = (CodeKey::of(before).word(), CodeKey::of(code).word());
            if starts_with(start | code << (8 * before.len()), length) {
                return is_separator(head[length]);
            } else if before == b"+" || starts_with(start, before.len()) {
                // The value can stand nowhere else.
                return false;
            }
        }
        any_value(self.rest, element, component) == code
    }

    /// Whether the next segment has the literals, codes and empty slots of `layout`.
    pub fn fits(&self, layout: &Layout) -> bool {
        let segment = self.rest;
        let narrow = |number: usize| number.try_into().unwrap_or(u16::MAX);
        let values = (values_of(segment).skip(1).filter(|(_, range)| !range.is_empty()))
            .map(|((element, component), range)| ((narrow(element), narrow(component)), range));
        layout.fits(values, |range, code| is_spelled(&segment[range.clone()], code))
    }

    /// What is left to read.
    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// How many bytes have been read.
    #[inline]
    pub(super) fn passed(&self) -> usize {
        self.message.len() - self.rest.len()
    }

    /// The next `N` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ahead<const N: usize>(&self) -> Option<&'a [u8; N]> {
        self.rest.first_chunk()
    }

    /// The next byte, or 0 at the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_byte(&self) -> u8 {
        self.rest.first().copied().unwrap_or(0)
    }

    /// Passes and gives the next `length` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..length)
    }
}

/// What stands between the tag and a value if no other value does, as with most qualifiers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn separators_before(element: u16, component: u16) -> Option<&'static [u8]> {
    const SEPARATORS: &[u8] = b"++++::::";
    let (pluses, colons) = (usize::from(element) - 1, usize::from(component) - 1);
    SEPARATORS.get(4usize.checked_sub(pluses)?..4 + colons)
}

#[inline(never)]
fn any_value(segment: &[u8], element: u16, component: u16) -> &[u8] {
    let wanted = (element.into(), component.into());
    match values_of(&segment[3.min(segment.len())..]).find(|(at, _)| *at >= wanted) {
        Some((at, range)) if at == wanted => &segment[3..][range],
        _ => &[],
    }
}
