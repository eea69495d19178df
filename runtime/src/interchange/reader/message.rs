//! Gives a message to its generated parser, and to the diagnosis if that asks for it.

use crate::codec::Codec;
use crate::diagnose::{self, Located, Step, Visit};
use crate::finding::{Error, Finding, FindingKind, Findings, MessageHeader, Place, Problem};
use crate::guide::{Catalog, Coordinates};
use crate::read::Input;
use crate::scan::{HeldMessage, Respeller, Window};

/// The message that a reader has come to, and the buffers for reading it.
#[derive(Debug)]
pub(super) struct CurrentMessage {
    pub(super) held: HeldMessage,
    pub(super) header: MessageHeader,
    /// Whether its identifier differs from that of the message before it.
    pub(super) is_of_new_type: bool,
    /// Whether the parser has asked for the diagnosis.
    pub(super) needs_diagnosis: bool,
    /// Whether the structs are wanted, and not only the findings.
    keeps_values: bool,
    /// Why the type of a use case has refused it, though its version's parser has not.
    misfit: Option<Error>,
    respeller: Respeller,
    scratch: String,
}

impl CurrentMessage {
    pub(super) fn new(keeps_values: bool) -> Self {
        Self {
            held: HeldMessage::default(),
            header: MessageHeader { number: 0, reference: "".into(), identifier: "".into() },
            is_of_new_type: true,
            needs_diagnosis: false,
            keeps_values,
            misfit: None,
            respeller: Respeller::default(),
            scratch: String::new(),
        }
    }

    /// Reads the held message. `None` comes with a finding. `visits` gets each of its segments.
    #[inline(always)]
    pub(super) fn read<M: Codec>(
        &mut self,
        window: Window<'_>,
        findings: &mut Findings,
        visits: Option<&mut Vec<Visit>>,
    ) -> Option<M> {
        let message = self.parse::<M>(window);
        if message.is_none() || self.needs_diagnosis || visits.is_some() {
            let guide = message.as_ref().map(M::guide);
            self.diagnose(window, guide, &M::CATALOG, findings, visits);
        }
        message
    }

    #[inline(always)]
    pub(super) fn parse<M: Codec>(&mut self, window: Window<'_>) -> Option<M> {
        self.header.number += 1;
        let text = self.respeller.default_form(window, self.held.range.clone());
        let text = text.filter(|_| self.held.shortfall.is_none())?;
        let mut input = Input::new(text, window.notation, &mut self.scratch, self.keeps_values);
        // The message stays where it is built, since each move would copy it.
        let mut message = M::read_message(&mut input);
        match message.as_ref().and_then(|_| finish(&mut input, &mut self.header)) {
            Some(is_of_new_type) => self.is_of_new_type = is_of_new_type,
            None => {
                message = None;
                self.misfit = input.misfit.take().filter(|_| input.trailer().is_some());
            }
        }
        self.needs_diagnosis = input.needs_diagnosis();
        message
    }

    /// `guide` is the one whose parser has accepted the message.
    #[cold]
    pub(super) fn diagnose(
        &mut self,
        window: Window<'_>,
        guide: Option<Catalog>,
        catalog: &Catalog,
        findings: &mut Findings,
        mut visits: Option<&mut Vec<Visit>>,
    ) {
        if guide.is_none() {
            self.header = diagnose::message_header(window, &self.held, self.header.number);
            self.is_of_new_type = true;
        }
        let errors = findings.error_count();
        let visit = &mut |visit| visits.iter_mut().for_each(|visits| visits.push(visit));
        diagnose::diagnose(
            window,
            &self.held,
            &self.header,
            guide.as_ref().unwrap_or(catalog),
            findings,
            visit,
        );
        if let Some(misfit) = self.misfit.take() {
            self.report_misfit(&misfit, catalog, window, findings);
        } else if guide.is_none() && findings.error_count() == errors {
            let cause =
                "the parser refuses the message, but no fault can be found; please report this";
            let (message, offset) =
                (Some(self.header.clone().into()), Some(window.offset(self.held.range.start)));
            let place = || Place { message, offset, ..Place::default() };
            findings.report(Problem::new(FindingKind::Internal, cause), place);
        }
    }

    /// Finds paths in the message, which the parser of `guide` has accepted.
    pub(super) fn locate(
        &self,
        window: Window<'_>,
        guide: &Catalog,
        paths: &[(&[Step], Option<Coordinates>)],
    ) -> Vec<Located> {
        diagnose::locate(window, &self.held, &self.header, guide, paths)
    }
}

/// Reads UNT and fills in `header`. Says whether its identifier has changed.
#[inline(never)]
fn finish(input: &mut Input<'_>, header: &mut MessageHeader) -> Option<bool> {
    input.trailer()?;
    header.reference = input.reference()?;
    let is_new = header.identifier != input.identifier();
    if is_new {
        header.identifier = input.identifier().into();
    }
    Some(is_new)
}

/// Whether a message with these findings is handed out: all that a CONTRL accepts is.
pub(super) fn is_readable(findings: &[Finding]) -> bool {
    findings
        .iter()
        .all(|it| !it.is_error() || matches!(it.kind(), FindingKind::Remark | FindingKind::UseCase))
}
