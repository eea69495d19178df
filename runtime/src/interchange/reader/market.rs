//! BDEW's general rules for a file, which hold beside each message's use case.

use std::sync::Arc;

use edimig_syntax::Key;

use super::message::CurrentMessage;
use super::references::References;
use crate::diagnose::{Reporter, Subject};
use crate::finding::{FaultCode, Finding, FindingKind, MessageHeader, Place, Problem};
use crate::guide::service::{self, UNH};
use crate::guide::{Coordinates, Layout, Tag};
use crate::interchange::envelope::Envelope;
use crate::interchange::message::Message;
use crate::notation::{CharacterSet, SyntaxVersion};
use crate::scan::Segment;
use crate::value::{Text, Timestamp};

/// The values of UNB that BDEW does not use.
const UNUSED_IN_HEADER: [Coordinates; 6] = [(3, 3), (4, 3), (7, 1), (9, 1), (10, 1), (11, 1)];
/// The types of which a file holds one message. The general rules also name APERAK, but its own
/// handbook is later, and wants the messages for one file together.
const SINGLE_TYPES: [&str; 8] =
    ["COMDIS", "CONTRL", "IFTSTA", "INSRPT", "PARTIN", "REMADV", "UTILMD", "UTILTS"];
/// The types whose messages in one file all have the same code in BGM.
const SORTED_TYPES: [&str; 4] = ["MSCONS", "ORDCHG", "ORDERS", "ORDRSP"];
/// The code in BGM of a request for data, and of its answer.
const DATA_REQUEST: &str = "7";
/// The codes in IMD by which those are sorted further.
const REQUESTED_VALUES: [&str; 5] = ["Z10", "Z11", "Z12", "Z13", "Z35"];

/// What the rules remember of the messages so far.
#[derive(Debug)]
pub(super) struct MarketRules {
    moment: Timestamp,
    references: References,
    first_type: Option<Text>,
    first_kind: Option<Text>,
    last: Identified,
}

/// What follows from an identifier. Most messages have that of the one before.
#[derive(Debug, Default)]
struct Identified {
    version_fault: Option<Problem>,
    is_of_first_type: bool,
    is_single: bool,
    is_sorted: bool,
}

impl MarketRules {
    pub(super) fn new(moment: Timestamp) -> Self {
        Self {
            moment,
            references: References::default(),
            first_type: None,
            first_kind: None,
            last: Identified::default(),
        }
    }

    pub(super) fn check_header(report: &mut Reporter<'_>, unb: &Segment, envelope: &Envelope) {
        let subject = Subject::new(unb, None, service::unb(envelope.syntax_version));
        let mut refuse = |code, cause, at: Coordinates, expected| {
            let problem = Problem::new(code, cause).found(unb.text(at.0, at.1)).expected(expected);
            report.value(problem, subject, at);
        };
        if envelope.character_set != CharacterSet::Unoc {
            let cause = "the market does not use this character set";
            refuse(FaultCode::UnsupportedSyntax, cause, (2, 1), "UNOC");
        }
        if envelope.syntax_version != SyntaxVersion::V3 {
            let cause = "the market does not use this syntax version";
            refuse(FaultCode::UnsupportedSyntax, cause, (2, 2), "3");
        }
        for at in UNUSED_IN_HEADER.into_iter().filter(|at| unb.value(*at).is_some()) {
            refuse(FaultCode::InvalidValue, "the market does not use this element", at, "no value");
        }
    }

    pub(super) fn no_groups() -> Problem {
        Problem::new(FaultCode::NotAllowedHere, "the market does not use groups of messages")
    }

    pub(super) fn one_interchange() -> Problem {
        Problem::new(FaultCode::NotAllowedHere, "a second interchange stands after UNZ")
            .expected("one in a file, as the market requires")
    }

    /// `message` is `None` if its syntax is faulty.
    #[inline(never)]
    pub(super) fn check_message<M: Message>(
        &mut self,
        report: Reporter<'_>,
        current: &CurrentMessage,
        message: Option<&M>,
        envelope: Option<&Envelope>,
    ) {
        let header = &current.header;
        // An unknown type or version has its finding already.
        if message.is_none() && !M::accepts(&header.identifier) {
            return;
        }
        let mut held = Held { report, current };
        let is_first = self.first_type.is_none();
        if is_first || current.is_of_new_type {
            self.last = self.identify::<M>(header);
        }
        if let Some(problem) = &self.last.version_fault {
            held.report_header(problem.clone(), (3, 5));
        }
        if self.references.is_repeated(&header.reference) {
            let cause = "an earlier message has this reference";
            held.report_header(
                Problem::new(FaultCode::Duplicate, cause).found(&header.reference),
                (2, 1),
            );
        }

        if !self.last.is_of_first_type {
            let problem = Problem::new(FaultCode::InvalidValue, "the file mixes message types");
            let first = self.first_type.as_deref().unwrap_or_default();
            return held
                .report_header(problem.found(header.message_type()).expected(first), (3, 1));
        }
        if self.last.is_single && !is_first {
            let cause = format!("a file of {} may hold only one message", header.message_type());
            held.report_header(Problem::new(FindingKind::UseCase, cause), (3, 1));
        }
        let Some(message) = message else { return };
        if self.last.is_sorted {
            self.check_kind(&mut held, message);
        }
        if let Some(envelope) = envelope {
            let (sender, receiver) = (&envelope.sender.id, &envelope.receiver.id);
            let other = |key, own: &Text| message.well_known(key)?.text().filter(|id| id != own);
            if let Some(id) = other(Key::SenderId, sender) {
                held.report_party(id, sender, "MS", "sender");
            }
            if let Some(id) = other(Key::ReceiverId, receiver) {
                held.report_party(id, receiver, "MR", "receiver");
            }
        }
    }

    #[cold]
    fn identify<M: Message>(&mut self, header: &MessageHeader) -> Identified {
        let message_type = header.message_type();
        Identified {
            version_fault: self.version_fault::<M>(&header.identifier),
            is_of_first_type: self.first_type.get_or_insert_with(|| message_type.into())
                == message_type,
            is_single: SINGLE_TYPES.contains(&message_type),
            is_sorted: SORTED_TYPES.contains(&message_type),
        }
    }

    fn version_fault<M: Message>(&self, identifier: &str) -> Option<Problem> {
        let versions = M::versions();
        let editions = || versions.iter().filter(|it| it.identifier() == identifier);
        let version = editions().next()?;
        if editions().any(|it| it.is_in_force(self.moment)) {
            return None;
        }
        let cause = format!("the version is not in force at {}", self.moment.without_seconds());
        let problem = Problem::new(FaultCode::InvalidValue, cause).found(version.version());
        let mut in_force: Vec<_> = (versions.iter())
            .filter(|it| it.message_type() == version.message_type() && it.is_in_force(self.moment))
            .map(|it| it.version())
            .collect();
        in_force.dedup();
        Some(if in_force.is_empty() { problem } else { problem.expected(in_force.join(" or ")) })
    }

    fn check_kind(&mut self, held: &mut Held<'_, '_>, message: &impl Message) {
        let mut kind = Text::from(message.document_kind().unwrap_or_default());
        if kind == DATA_REQUEST && message.message_type().starts_with("ORD") {
            let is_request = |it: &Segment| REQUESTED_VALUES.contains(&it.text(3, 1));
            if let Some((_, imd)) = held.find(Tag::new("IMD"), is_request) {
                kind = format!("{kind} with IMD {}", imd.text(3, 1)).into();
            }
        }
        let first = self.first_kind.get_or_insert_with(|| kind.clone());
        if *first != kind
            && let Some((number, bgm)) = held.find(Tag::new("BGM"), |_| true)
        {
            let problem = Problem::new(FindingKind::UseCase, "the file mixes kinds of document");
            let subject = Subject::new(&bgm, Some(number), Layout::UNKNOWN);
            held.report(problem.found(&kind).expected(first.as_str()), subject, (2, 1));
        }
    }
}

/// The segments of the current message, which are split only where there is something to report.
struct Held<'a, 'b> {
    report: Reporter<'a>,
    current: &'b CurrentMessage,
}

impl Held<'_, '_> {
    /// The first segment with this tag that `fits`, and its number.
    fn find(&self, tag: Tag, fits: impl Fn(&Segment) -> bool) -> Option<(u32, Segment)> {
        let window = self.report.window;
        let ranges = (1..).zip(window.segments(self.current.held.range.clone()));
        (ranges.filter(|(_, range)| window.tag(range) == tag))
            .map(|(number, range)| (number, window.segment(range)))
            .find(|(_, segment)| fits(segment))
    }

    fn report(&mut self, problem: Problem, subject: Subject<'_>, at: Coordinates) {
        self.report.message.get_or_insert_with(|| Arc::new(self.current.header.clone()));
        self.report.value(problem, subject, at);
    }

    fn report_header(&mut self, problem: Problem, at: Coordinates) {
        if let Some((number, unh)) = self.find(Tag::UNH, |_| true) {
            self.report(problem, Subject::new(&unh, Some(number), UNH), at);
        }
    }

    #[cold]
    fn report_party(&mut self, id: &str, in_header: &str, qualifier: &str, role: &str) {
        if let Some((number, nad)) = self.find(Tag::new("NAD"), |it| it.text(2, 1) == qualifier) {
            let cause = format!("the {role} is not the one in UNB");
            let problem = Problem::new(FindingKind::UseCase, cause).found(id).expected(in_header);
            self.report(problem, Subject::new(&nad, Some(number), Layout::UNKNOWN), (3, 1));
        }
    }
}

/// A fault of a value in UNB that only its receiver's own knowledge shows.
pub fn header_finding(
    code: FaultCode,
    cause: &'static str,
    found: &str,
    at: (u16, u16),
) -> Finding {
    let unb = service::unb(SyntaxVersion::V3);
    let place = Place::default().in_segment(unb.tag, unb.label).in_slot(unb, at.0, at.1);
    Finding::new(Problem::new(code, cause).found(found), place)
}

/// That reading stopped at a limit which no option moves.
pub fn limit_finding(limit: usize, what: &str) -> Finding {
    let cause = format!("reading stopped at the limit of {limit} {what}");
    Finding::new(Problem::new(FindingKind::Limit, cause), Place::default())
}
