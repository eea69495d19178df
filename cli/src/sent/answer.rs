//! What a received CONTRL or APERAK says.
//!
//! It is read from its explained segments, so that an answer of another version, or a faulty one,
//! still shows what it can.

use edimig::{ExplainedSegment, ExplainedValue, Text};

use crate::output::segment::value_at;

/// The code of APERAK for something that is missing.
const MISSING: &str = "Z29";

/// How an answer names a segment of the file that we sent.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Anchor {
    /// A service segment's tag.
    Tag(Text),
    /// The number in its message.
    Number(u32),
    /// All of its text.
    Quote(Text),
    /// One of its values.
    Value(Text),
    /// The guide's name for it.
    Label(Text),
    /// No segment is named, so the first of the message or transaction stands in.
    Start,
}

/// One fault that a partner reports.
#[derive(Debug, Clone, Default)]
pub(crate) struct Complaint {
    /// The reference in UNB of the file that it is about.
    pub(super) interchange: Text,
    /// The reference in UNH.
    pub(super) message: Option<Text>,
    pub(super) transaction: Option<Text>,
    pub(super) code: Text,
    pub(super) meaning: Option<&'static str>,
    /// Where CONTRL puts the fault.
    pub(super) place: Option<Anchor>,
    /// The element and component, as CONTRL gives them.
    pub(super) value: Option<(u16, Option<u16>)>,
    /// The faulty content, the segment's name and its text, as APERAK gives them.
    pub(super) content: Option<Text>,
    pub(super) label: Option<Text>,
    pub(super) quote: Option<Text>,
    pub(super) description: Option<String>,
}

impl Complaint {
    pub(super) fn anchor(&self) -> Anchor {
        // What is missing has no segment, but another repeat of its group may have one of that name.
        let label = self.label.clone().filter(|_| self.code != MISSING);
        (self.place.clone())
            .or_else(|| self.quote.clone().map(Anchor::Quote))
            .or_else(|| self.content.clone().map(Anchor::Value))
            .or_else(|| label.map(Anchor::Label))
            .unwrap_or(Anchor::Start)
    }
}

/// The complaints of a received file, up to a limit, and the files that it answers.
#[derive(Debug, Default)]
pub(crate) struct Answer {
    pub(super) complaints: Vec<Complaint>,
    /// The references in UNB of the answered files, without direct repeats.
    pub(super) interchanges: Vec<Text>,
    /// The segments read so far have set this much of the next complaint.
    context: Complaint,
    /// Whether the segments now add to the last complaint.
    is_in_error: bool,
}

impl Answer {
    /// The complaints and references that it holds.
    pub fn size(&self) -> usize {
        self.complaints.len().max(self.interchanges.len())
    }

    pub fn add(&mut self, segment: &ExplainedSegment) {
        let value = |element, component| value_at(segment, element, component);
        let text = |element, component| value(element, component).map(|it| it.text.clone());
        let number = |element, component| value(element, component)?.text.parse().ok();
        let position = |element| Some((number(element, 1)?, number(element, 2)));
        match (segment.text.get(..3), text(2, 1).as_deref()) {
            (Some("UNH"), _) => (self.context, self.is_in_error) = (Complaint::default(), false),
            (Some("UCI"), _) => {
                self.answers(text(2, 1));
                self.complain(value(6, 1), text(7, 1).map(Anchor::Tag), position(8));
            }
            (Some("UCM"), _) => {
                self.context.message = text(2, 1);
                self.complain(value(5, 1), text(6, 1).map(Anchor::Tag), position(7));
            }
            (Some("UCS"), number) => {
                self.context.place = number.and_then(|it| it.parse().ok()).map(Anchor::Number);
                self.complain(value(3, 1), self.context.place.clone(), None);
            }
            (Some("UCD"), _) => self.complain(value(2, 1), self.context.place.clone(), position(3)),
            (Some("ERC"), _) => {
                self.complain(value(2, 1), None, None);
                self.is_in_error = true;
            }
            (Some("RFF"), Some("ACE")) => self.answers(text(2, 2)),
            (Some("RFF"), Some("ACW")) => self.current().message = text(2, 2),
            (Some("RFF"), Some("TN")) => self.current().transaction = text(2, 2),
            (Some("FTX"), Some("ABO")) => self.current().content = text(5, 1),
            (Some("FTX"), Some("AAO")) => {
                let parts = [text(5, 1), text(5, 2)].into_iter().flatten().map(String::from);
                self.current().description = Some(parts.collect::<Vec<_>>().join(" "));
            }
            (Some("FTX"), Some("Z02")) => {
                let complaint = self.current();
                (complaint.label, complaint.quote) = (text(5, 1), text(5, 2));
            }
            _ => {}
        }
    }

    fn answers(&mut self, interchange: Option<Text>) {
        self.context.interchange = interchange.unwrap_or_default();
        if self.interchanges.last() != Some(&self.context.interchange) {
            self.interchanges.push(self.context.interchange.clone());
        }
    }

    fn complain(
        &mut self,
        code: Option<&ExplainedValue>,
        place: Option<Anchor>,
        value: Option<(u16, Option<u16>)>,
    ) {
        self.complaints.extend(code.map(|code| Complaint {
            code: code.text.clone(),
            meaning: code.meaning,
            place,
            value,
            ..self.context.clone()
        }));
    }

    fn current(&mut self) -> &mut Complaint {
        self.complaints.last_mut().filter(|_| self.is_in_error).unwrap_or(&mut self.context)
    }
}
