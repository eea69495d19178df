//! Puts each fault at its level: UCI, UCM, UCS or UCD.

use edimig::{FaultCode, Finding, MessageHeader, Number, Report};

use super::{REFERENCE_LENGTH, Unanswerable, codes, repeatable, stopped_at_limit};
use crate::contrl_2_0b::{
    Contrl, FaultyElement, FaultySegment, InterchangeFault, InterchangeSegment, MessageSegment,
    RejectedMessage,
};

const MAX_UCS: usize = 999;
const MAX_UCD: usize = 99;
/// What UNT can count, less UNH, UCI and UNT.
const MAX_BODY: usize = 999_999 - 3;
const MAX_SEGMENT_NUMBER: u32 = 999_999;
const MAX_VALUE_NUMBER: u16 = 999;
const RELEASE_LENGTH: usize = 3;
const VERSION_LENGTH: usize = 6;

/// A finding that a CONTRL reports.
#[derive(Clone, Copy)]
struct Fault<'a> {
    code: FaultCode,
    finding: &'a Finding,
}

impl Fault<'_> {
    /// The element and component, as far as three digits hold them.
    fn value(self) -> (Option<Number>, Option<Number>) {
        let number = |it: Option<u16>| it.filter(|it| *it <= MAX_VALUE_NUMBER).map(Number::from);
        // An element too many is a fault of its segment.
        let element = number(self.finding.element()).filter(|_| !self.finding.is_beyond_segment());
        let component = number(self.finding.component()).filter(|_| element.is_some());
        (element, component)
    }

    fn interchange_segment(self) -> Option<InterchangeSegment> {
        match self.code {
            FaultCode::InvalidServiceCharacters => Some(InterchangeSegment::Una),
            // A second interchange in the file is no fault of the first one's header.
            FaultCode::NotAllowedHere => None,
            _ => self.finding.tag()?.parse().ok(),
        }
    }

    fn message_segment(self) -> Option<MessageSegment> {
        match self.finding.tag()?.parse().ok()? {
            // That is a segment which is missing after UNH.
            MessageSegment::Unh if self.finding.element().is_none() => None,
            segment => Some(segment),
        }
    }
}

/// Adds the faults of `report`, which has at least one.
pub(super) fn add_faults(contrl: &mut Contrl, report: &Report) -> Result<(), Unanswerable> {
    let faults =
        report.findings.iter().filter_map(|it| Some(Fault { code: it.code()?, finding: it }));
    let (inner, outer): (Vec<_>, Vec<_>) = faults.partition(|it| it.finding.message().is_some());

    if let Some(fault) = outer.iter().find(|fault| fault.interchange_segment().is_some()) {
        contrl.fault = Some(codes::of_interchange(fault.code));
        contrl.service_segment = fault.interchange_segment();
        // UNA has no elements. Its clash with UNB's syntax is found in UNB.
        if contrl.service_segment != Some(InterchangeSegment::Una) {
            (contrl.element, contrl.component) = fault.value();
        }
    } else if !report.has_trailer && !stopped_at_limit(report) {
        contrl.fault = Some(InterchangeFault::Missing);
        contrl.service_segment = Some(InterchangeSegment::Unz);
    } else if let Some(fault) = outer.first() {
        contrl.fault = Some(codes::of_interchange(fault.code));
    } else {
        contrl.messages = rejected_messages(&inner);
        if contrl.messages.is_empty() {
            return Err(Unanswerable::MessageHeader);
        }
    }
    Ok(())
}

fn rejected_messages(faults: &[Fault<'_>]) -> Vec<RejectedMessage> {
    let number = |fault: &Fault<'_>| fault.finding.message().map(|it| it.number);
    let by_message = faults.chunk_by(|a, b| number(a) == number(b));
    let mut length = 0;
    let has_room = |message: &RejectedMessage| {
        length += 1 + message.segments.iter().map(|it| 1 + it.elements.len()).sum::<usize>();
        length <= MAX_BODY
    };
    by_message.filter_map(rejected_message).take_while(has_room).collect()
}

/// `faults` are those of one message.
fn rejected_message(faults: &[Fault<'_>]) -> Option<RejectedMessage> {
    let mut message = named_message(faults.first()?.finding.message()?)?;
    match faults.iter().find(|fault| fault.message_segment().is_some()) {
        Some(fault) => {
            message.fault = Some(codes::of_message(fault.code));
            message.service_segment = fault.message_segment();
            (message.element, message.component) = fault.value();
        }
        None => message.segments = faulty_segments(faults),
    }
    Some(message)
}

fn named_message(header: &MessageHeader) -> Option<RejectedMessage> {
    // With a release character among them, the parts are no type, release and version.
    let parts: Vec<_> = header.identifier.split(':').take(5).collect();
    let [kind, _, release, _, version] = parts[..] else { return None };
    if parts.iter().any(|part| part.contains('?')) {
        return None;
    }
    Some(RejectedMessage::new(
        repeatable(&header.reference, REFERENCE_LENGTH)?,
        kind.parse().ok()?,
        repeatable(release, RELEASE_LENGTH)?,
        repeatable(version, VERSION_LENGTH)?,
    ))
}

fn faulty_segments(faults: &[Fault<'_>]) -> Vec<FaultySegment> {
    let mut numbered: Vec<_> = (faults.iter())
        .filter_map(|fault| Some((fault.finding.segment()?, *fault)))
        .filter(|(number, _)| *number <= MAX_SEGMENT_NUMBER)
        .collect();
    // The values of a segment share a UCS. A fault of the segment itself has one of its own.
    let is_in_value = |fault: &Fault<'_>| fault.value().0.is_some();
    numbered.sort_by_key(|(number, fault)| (*number, !is_in_value(fault)));
    let runs = numbered.chunk_by(|a, b| a.0 == b.0 && is_in_value(&a.1) && is_in_value(&b.1));
    let segment = |run: &[(u32, Fault<'_>)]| match run[0] {
        (number, fault) if is_in_value(&fault) => FaultySegment::new(number)
            .with_elements(run.iter().filter_map(|it| faulty_element(it.1)).take(MAX_UCD)),
        (number, fault) => FaultySegment::new(number).with_fault(codes::of_segment(fault.code)),
    };
    runs.map(segment).take(MAX_UCS).collect()
}

fn faulty_element(fault: Fault<'_>) -> Option<FaultyElement> {
    let (element, component) = fault.value();
    let mut faulty = FaultyElement::new(codes::of_element(fault.code), element?);
    faulty.component = component;
    Some(faulty)
}
