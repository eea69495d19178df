//! UNH and UNT: where a message begins and ends, and which type reads it.

use edimig_syntax::release;

use super::Cursor;
use crate::envelope::layouts::{UNH, UNT};
use crate::finding::{FaultCode, Problem};
use crate::message::{Catalog, Codec, MessageHeader};
use crate::outline::{Layout, Tag};
use crate::scan::{CARE, plain_element_length, plain_length};

#[derive(Debug, Default)]
pub(super) struct OpenMessage {
    pub(super) is_open: bool,
    /// Its first byte's position in the input.
    pub(super) position: u64,
    number: u64,
    reference: String,
    identifier: String,
    /// Whether reference and identifier stand in the input as they are.
    has_plain_header: bool,
}

impl Cursor<'_> {
    /// The identifier in the current message's UNH, such as `REQOTE:D:10A:UN:1.1c`.
    #[inline]
    pub fn identifier(&self) -> &str {
        &self.message.identifier
    }

    pub(crate) fn message_header(&self) -> Option<MessageHeader> {
        self.message.is_open.then(|| self.last_message_header())
    }

    pub(crate) fn last_message_header(&self) -> MessageHeader {
        let OpenMessage { number, reference, identifier, .. } = &self.message;
        MessageHeader {
            number: *number,
            reference: reference.into(),
            identifier: identifier.into(),
        }
    }

    /// Reads from the current UNH to its UNT, which is finished but not left.
    #[inline(always)]
    pub(crate) fn read_message<M: Codec>(&mut self) -> Option<M> {
        self.open_message();
        if !M::accepts(self.identifier()) {
            self.skip_unknown_message(&M::CATALOG);
            return None;
        }
        let message = M::read_message(self);
        self.close_message();
        message
    }

    /// Skips segments that stand between messages, and says whether a UNT ended them.
    pub(crate) fn skip_loose_segments(&mut self) -> bool {
        let problem = self.malformed().unwrap_or_else(|| {
            let problem =
                Problem::new(FaultCode::NotAllowedHere, "the segment stands outside a message");
            problem.found(&self.text_at(1, 1)).expected("UNH")
        });
        self.report_unread(problem);
        for _ in 0..self.options.max_segments {
            self.number = 0;
            match self.tag {
                Tag::UNT => {
                    self.skip_segment();
                    self.message.number += 1;
                    return true;
                }
                tag if tag.ends_message() => return false,
                _ => self.skip_segment(),
            }
        }
        let limit = self.options.max_segments;
        self.report_unread(Problem::limit("segments outside a message", limit, "max_segments"));
        self.halt();
        false
    }

    /// Moves on if the current segment has been finished. This waits for more input, so it is put
    /// off until the caller wants what follows a message.
    #[inline]
    pub(crate) fn resume(&mut self) {
        self.number = 0;
        if self.at != self.start {
            self.advance();
        }
    }

    fn open_message(&mut self) {
        (self.number, self.row) = (1, None);
        self.excuses.clear();
        let message = &mut self.message;
        (message.is_open, message.position) = (true, self.source.position(self.start));
        message.number += 1;
        message.reference.clear();
        let plain =
            plain_reference(&self.source.shadow[self.start..]).and_then(|(reference, rest)| {
                // Most messages are of the type before them.
                if !(message.has_plain_header && begins_with_element(rest, &message.identifier)) {
                    plain_identifier(rest)?.clone_into(&mut message.identifier);
                }
                Some(reference)
            });
        message.has_plain_header = plain.is_some();
        match plain {
            Some(reference) => message.reference.push_str(reference),
            None => self.read_header_carefully(),
        }
    }

    #[cold]
    fn read_header_carefully(&mut self) {
        let values = self.values();
        let mut parts: Vec<_> =
            values.0.get(2).into_iter().flatten().map(|it| release(it)).collect();
        while parts.pop_if(|part| part.is_empty()).is_some() {}
        self.message.reference = values.get(2, 1).to_owned();
        self.message.identifier = parts.join(":");
    }

    #[cold]
    fn skip_unknown_message(&mut self, catalog: &Catalog) {
        let (problem, component) = catalog.refuse(self.identifier());
        let problem = match self.identifier() {
            wrapped if wrapped.contains(['\r', '\n']) => Problem::line_break().found(wrapped),
            _ => problem,
        };
        self.layout = UNH;
        self.report_value(problem, 3, component);
        self.skip_segment();
        while !self.tag.ends_message() {
            self.skip_segment();
        }
        self.close_message();
    }

    fn close_message(&mut self) {
        if self.tag == Tag::UNT {
            if !self.eat_plain_trailer() {
                self.check_trailer();
            }
        } else {
            let problem = Problem::new(FaultCode::Missing, "the message has no trailer");
            self.report_missing_service_segment(Tag::UNT, problem);
        }
        self.message.is_open = false;
    }

    fn eat_plain_trailer(&mut self) -> bool {
        let OpenMessage { reference, has_plain_header, .. } = &self.message;
        let shadow = self.shadow_from(self.start);
        match after_plain_trailer(shadow, self.number, reference) {
            Some(rest) if *has_plain_header && self.trace.is_none() => {
                self.at = self.start + shadow.len() - rest.len();
                true
            }
            _ => false,
        }
    }

    #[cold]
    fn check_trailer(&mut self) {
        let reference = self.message.reference.clone();
        self.check_count_and_reference(UNT, self.number.into(), &reference);
        self.forget_repeated_reference();
    }

    /// Checks and finishes a UNT, UNE or UNZ.
    pub(crate) fn check_count_and_reference(
        &mut self,
        layout: &'static Layout,
        count: u64,
        reference: &str,
    ) {
        let (found_count, found_reference) = (self.text_at(2, 1), self.text_at(3, 1));
        let [count_slot, reference_slot] = layout.slots else { return };
        (self.layout, self.row) = (layout, None);
        if self.keeps_format(count_slot, &found_count) && found_count.parse() != Ok(count) {
            let problem = Problem::new(FaultCode::WrongCount, "the count is wrong");
            self.report_value(problem.found(&found_count).expected(count.to_string()), 2, 1);
        }
        // A header's faulty reference has been reported there.
        if found_reference != reference
            && self.keeps_format(reference_slot, &found_reference)
            && self.keeps_format(reference_slot, reference)
            && !found_reference.contains(char::is_control)
        {
            let problem =
                Problem::new(FaultCode::ReferencesDiffer, "the reference is not the header's");
            self.report_value(
                problem.found(&found_reference).expected(format!("\"{reference}\"")),
                3,
                1,
            );
        }
        self.check_segment(layout);
    }
}

/// The reference of a UNH in written form, and the shadow from its identifier on.
#[inline]
fn plain_reference(shadow: &str) -> Option<(&str, &str)> {
    let rest = shadow.strip_prefix("UNH+")?;
    let (reference, rest) = rest.split_at(plain_length(rest.as_bytes()));
    Some((reference, rest.strip_prefix('+')?))
}

/// The identifier that `shadow` begins with, if it is in written form.
fn plain_identifier(shadow: &str) -> Option<&str> {
    let (identifier, rest) = shadow.split_at(plain_element_length(shadow.as_bytes()));
    (rest.as_bytes()[0] != CARE && !identifier.ends_with(':')).then_some(identifier)
}

#[inline]
fn begins_with_element(shadow: &str, element: &str) -> bool {
    matches!(shadow.as_bytes().strip_prefix(element.as_bytes()), Some([b'+' | b'\'', ..]))
}

/// What follows a UNT in written form that has this count and reference.
#[inline]
fn after_plain_trailer<'a>(shadow: &'a [u8], count: u32, reference: &str) -> Option<&'a [u8]> {
    let (mut rest, mut found) = (shadow.strip_prefix(b"UNT+")?, 0);
    let most_digits = UNT.slots[0].format.length;
    for _ in 0..most_digits {
        let [digit @ b'0'..=b'9', more @ ..] = rest else { break };
        (rest, found) = (more, found * 10 + u64::from(digit - b'0'));
    }
    let rest = rest.strip_prefix(b"+")?.strip_prefix(reference.as_bytes())?.strip_prefix(b"'")?;
    (found == u64::from(count)).then_some(rest)
}
