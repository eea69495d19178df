//! Follows one interchange: which segment may come between messages, and the counts and references.

use crate::diagnose::{Reporter, Subject, check_trailer, malformed};
use crate::finding::{FaultCode, Problem};
use crate::guide::service::{self, UNE, UNZ};
use crate::guide::{Layout, Tag};
use crate::interchange::envelope::{Envelope, FunctionalGroup, GroupHeader};
use crate::notation::{ServiceCharacters, SyntaxVersion};
use crate::scan::Segment;
use crate::value::Text;

/// What has been read of an interchange's envelope.
#[derive(Debug, Default)]
pub(super) struct OpenInterchange {
    pub(super) service_characters: Option<ServiceCharacters>,
    pub(super) envelope: Option<Envelope>,
    /// The reference in UNB, however faulty that is; `None` for bare messages.
    pub(super) reference: Option<Text>,
    pub(super) version: SyntaxVersion,
    pub(super) group: Option<FunctionalGroup>,
    groups: u64,
    ungrouped_messages: u64,
    /// How many segments in a row have stood outside any message.
    loose_segments: u32,
}

/// What a segment outside any message has brought about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Effect {
    None,
    /// A message that had lost its UNH has ended.
    LostMessage,
    Closed,
}

impl OpenInterchange {
    /// Counts a message. False, once, where it stands outside the groups that others are in.
    #[inline]
    pub(super) fn count_message(&mut self) -> bool {
        self.loose_segments = 0;
        match &mut self.group {
            Some(group) => group.message_count += 1,
            None if self.groups > 0 => {
                // As a group of its own, it keeps the messages after it from being reported too.
                self.group = Some(FunctionalGroup::new(GroupHeader::new(""), 0));
                return false;
            }
            None => self.ungrouped_messages += 1,
        }
        true
    }

    /// Checks a segment other than UNH. Gives the layout that it was read as.
    pub(super) fn read(
        &mut self,
        report: &mut Reporter<'_>,
        segment: &Segment,
    ) -> (&'static Layout, Effect) {
        let unread = Subject::new(segment, None, Layout::UNKNOWN);
        let mut tag = segment.tag;
        let is_meant = |it: &Tag| it.is_misspelt_as(segment.written_tag());
        if let Some(meant) = [Tag::UNG, Tag::UNE, Tag::UNZ].into_iter().find(is_meant) {
            report.segment(Problem::misspelt_tag(segment.written_tag(), meant), unread);
            tag = meant;
        }
        let loose_segments = std::mem::take(&mut self.loose_segments);
        match tag {
            Tag::UNG | Tag::UNE | Tag::UNZ if self.reference.is_none() => {
                let problem = Problem::new(FaultCode::Missing, "the interchange has no header");
                report.missing(problem, Tag::UNB, segment.range.start, None);
                report.findings.stop();
                (Layout::UNKNOWN, Effect::None)
            }
            Tag::UNG => {
                self.open_group(report, unread);
                (service::ung(self.version), Effect::None)
            }
            Tag::UNE => {
                self.close_group(report, unread);
                (UNE, Effect::None)
            }
            Tag::UNZ => {
                self.close(report, unread);
                (UNZ, Effect::Closed)
            }
            _ => (Layout::UNKNOWN, self.skip_loose(report, unread, loose_segments)),
        }
    }

    /// Reports what is missing where the input ends at `index`, between two segments.
    pub(super) fn end(&self, report: &mut Reporter<'_>, index: usize) {
        let (cause, tag) = match self.reference {
            Some(_) => ("the file is cut off before its end", Tag::UNZ),
            None if self.ungrouped_messages > 0 || self.loose_segments > 0 => return,
            None => ("the file is cut off after UNA", Tag::UNB),
        };
        report.missing(Problem::new(FaultCode::Missing, cause), tag, index, None);
    }

    /// Whether `segment` is the UNZ that is due, with the right count and reference.
    pub(super) fn is_closed_by(&self, segment: &Segment) -> bool {
        segment.tag == Tag::UNZ
            && segment.text(2, 1).parse() == Ok(self.count())
            && self.reference.as_deref() == Some(segment.text(3, 1))
    }

    /// A run of segments outside any message is one mistake.
    fn skip_loose(
        &mut self,
        report: &mut Reporter<'_>,
        unread: Subject<'_>,
        before: u32,
    ) -> Effect {
        let (written, limit) = (unread.segment.written_tag(), report.window.limits.segments);
        if before == 0 {
            let meant = [Tag::UNB, Tag::UNH].into_iter().find(|it| it.is_misspelt_as(written));
            let problem = meant.map(|meant| Problem::misspelt_tag(written, meant));
            let problem = problem.or_else(|| malformed(unread.segment)).unwrap_or_else(|| {
                Problem::new(FaultCode::NotAllowedHere, "the segment stands outside a message")
                    .found(written)
                    .expected("UNH")
            });
            report.segment(problem, unread);
            // Without UNB, nothing after it could be read with any certainty.
            if meant == Some(Tag::UNB) {
                report.findings.stop();
            }
        }
        if before >= limit {
            report.segment(
                Problem::limit("segments outside a message", limit, "max_segments"),
                unread,
            );
            report.findings.stop();
        } else if written.eq_ignore_ascii_case("UNT") {
            self.count_message();
            return Effect::LostMessage;
        }
        self.loose_segments = before + 1;
        Effect::None
    }

    fn open_group(&mut self, report: &mut Reporter<'_>, ung: Subject<'_>) {
        self.expect_no_group(report, ung);
        if self.ungrouped_messages > 0 && self.groups == 0 {
            report.segment(Problem::mixed_levels(), ung);
        }
        self.groups += 1;
        self.group =
            Some(FunctionalGroup::new(GroupHeader::read(report, ung.segment, self.version), 0));
    }

    fn close_group(&mut self, report: &mut Reporter<'_>, une: Subject<'_>) {
        let Some(FunctionalGroup { header, message_count }) = self.group.take() else {
            return report
                .segment(Problem::new(FaultCode::NotAllowedHere, "UNE closes no group"), une);
        };
        if message_count == 0 {
            report.segment(Problem::no_message("group"), une);
        }
        let subject = Subject::new(une.segment, None, UNE);
        check_trailer(report, subject, message_count as u64, &header.reference);
    }

    fn expect_no_group(&mut self, report: &mut Reporter<'_>, next: Subject<'_>) {
        if self.group.take().is_some_and(|group| !group.header.reference.is_empty()) {
            let problem = Problem::new(FaultCode::Missing, "the group has no trailer");
            report.missing(problem, Tag::UNE, next.segment.range.start, None);
        }
    }

    fn close(&mut self, report: &mut Reporter<'_>, unz: Subject<'_>) {
        self.expect_no_group(report, unz);
        let mut count = self.count();
        if count == 0 {
            report.segment(Problem::no_message("interchange"), unz);
            // That is the one mistake, whatever UNZ counts.
            count = unz.segment.text(2, 1).parse().unwrap_or(0);
        }
        let reference = self.reference.as_deref().unwrap_or_default();
        check_trailer(report, Subject::new(unz.segment, None, UNZ), count, reference);
    }

    fn count(&self) -> u64 {
        if self.groups > 0 { self.groups } else { self.ungrouped_messages }
    }
}
