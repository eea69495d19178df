//! Walks the envelope: which segment may come between messages, and the counts and references.

use crate::envelope::layouts::{UNE, UNZ};
use crate::finding::{FaultCode, Problem};
use crate::message::Codec;
use crate::outline::{Tag, Values};
use crate::parse::Cursor;
use crate::{Envelope, FunctionalGroup, GroupHeader, ServiceCharacters, SyntaxVersion};

/// What has been read of the envelope.
#[derive(Debug, Default)]
pub(super) struct Progress {
    pub(super) service_characters: Option<ServiceCharacters>,
    pub(super) envelope: Option<Envelope>,
    /// UNB as it stands, however faulty.
    pub(super) header: Option<Values>,
    pub(super) group: Option<FunctionalGroup>,
    pub(super) has_trailer: bool,
    version: SyntaxVersion,
    groups: u64,
    ungrouped_messages: u64,
    is_done: bool,
}

/// What a step came upon. Its findings wait in the cursor.
pub(super) enum Step<M> {
    /// A message; `None` if it was too faulty to build.
    Message(Option<M>),
    /// Findings in the envelope.
    Envelope,
}

impl Progress {
    /// Reads UNA and UNB.
    pub(super) fn start(input: &mut Cursor<'_>) -> Self {
        let mut progress = Self { service_characters: input.read_start(), ..Self::default() };
        if input.tag() == Tag::UNB {
            (progress.envelope, progress.version) =
                Envelope::read(input, progress.service_characters);
            // Only now is the notation known that its values are in.
            progress.header = Some(input.values());
        }
        progress
    }

    /// Reads up to the end of the next message, or the next fault outside one.
    #[inline]
    pub(super) fn step<M: Codec>(&mut self, input: &mut Cursor<'_>) -> Option<Step<M>> {
        let is_at_message = self.seek(input)?;
        Some(if is_at_message { Step::Message(input.read_message()) } else { Step::Envelope })
    }

    /// Reads up to the next message, or gives false at a fault before it.
    #[inline]
    pub(super) fn seek(&mut self, input: &mut Cursor<'_>) -> Option<bool> {
        loop {
            if input.has_news() {
                return Some(false);
            }
            if self.is_done || input.is_halted() {
                return None;
            }
            input.resume();
            if input.tag() == Tag::UNH {
                if self.count_message(input) {
                    return Some(true);
                }
            } else {
                self.read_service_segment(input);
            }
        }
    }

    /// False, once, where a message has a fault of the envelope before it.
    #[inline]
    fn count_message(&mut self, input: &mut Cursor<'_>) -> bool {
        match &mut self.group {
            Some(group) => group.message_count += 1,
            None if self.groups > 0 => {
                input.report_unread(Problem::mixed_levels());
                // As a group of its own, it keeps the messages after it from being reported too.
                self.group = Some(FunctionalGroup::new(GroupHeader::new(""), 0));
                return false;
            }
            None => self.ungrouped_messages += 1,
        }
        true
    }

    #[cold]
    fn read_service_segment(&mut self, input: &mut Cursor<'_>) {
        let has_envelope = self.header.is_some();
        match input.tag() {
            Tag::END if has_envelope => {
                let problem =
                    Problem::new(FaultCode::Missing, "the file is cut off before its end");
                input.report_missing_service_segment(Tag::UNZ, problem);
                self.is_done = true;
            }
            Tag::END => {
                if self.ungrouped_messages == 0 {
                    let problem = Problem::new(FaultCode::Missing, "the file is cut off after UNA");
                    input.report_missing_service_segment(Tag::UNB, problem);
                }
                self.is_done = true;
            }
            Tag::UNG | Tag::UNE | Tag::UNZ if !has_envelope => {
                let problem = Problem::new(FaultCode::Missing, "the interchange has no header");
                input.report_missing_service_segment(Tag::UNB, problem);
                self.is_done = true;
            }
            Tag::UNG => self.open_group(input),
            Tag::UNE => self.close_group(input),
            Tag::UNZ => self.close_interchange(input),
            _ => {
                if input.skip_loose_segments() {
                    self.count_message(input);
                }
            }
        }
    }

    fn open_group(&mut self, input: &mut Cursor<'_>) {
        self.expect_no_group(input);
        if self.ungrouped_messages > 0 && self.groups == 0 {
            input.report_unread(Problem::mixed_levels());
        }
        self.groups += 1;
        self.group = Some(FunctionalGroup::new(GroupHeader::read(input, self.version), 0));
    }

    fn close_group(&mut self, input: &mut Cursor<'_>) {
        let Some(FunctionalGroup { header, message_count }) = self.group.take() else {
            input.report_unread(Problem::new(FaultCode::NotAllowedHere, "UNE closes no group"));
            return input.leave_unread();
        };
        if message_count == 0 {
            input.report_unread(Problem::no_message("group"));
        }
        input.check_count_and_reference(UNE, message_count as u64, &header.reference);
    }

    fn expect_no_group(&mut self, input: &mut Cursor<'_>) {
        if self.group.take().is_some_and(|group| !group.header.reference.is_empty()) {
            let problem = Problem::new(FaultCode::Missing, "the group has no trailer");
            input.report_missing_service_segment(Tag::UNE, problem);
        }
    }

    fn close_interchange(&mut self, input: &mut Cursor<'_>) {
        self.expect_no_group(input);
        let mut count = if self.groups > 0 { self.groups } else { self.ungrouped_messages };
        if count == 0 {
            input.report_unread(Problem::no_message("interchange"));
            // That is the one mistake, whatever UNZ counts.
            count = input.text_at(2, 1).parse().unwrap_or(0);
        }
        let reference = self.header.as_ref().map_or("", |header| header.get(6, 1));
        input.check_count_and_reference(UNZ, count, reference);
        input.expect_end();
        self.has_trailer = true;
        self.is_done = true;
    }
}
