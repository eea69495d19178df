//! The current message, and its diagnosis.

use crate::diagnose::{self, Located, Step, Visit};
use crate::finding::{Error, Finding, FindingKind, Findings, MessageHeader, Place, Problem};
use crate::guide::{Catalog, Coordinates};
use crate::read::{Ending, Input};
use crate::scan::{HeldMessage, Window};
use crate::use_case::Verdict;

/// The message that a reader has come to.
#[derive(Debug)]
pub(super) struct CurrentMessage {
    pub(super) held: HeldMessage,
    pub(super) header: MessageHeader,
    /// Whether its identifier differs from that of the message before it.
    pub(super) is_of_new_type: bool,
    /// Whether the parser has asked for the diagnosis.
    pub(super) needs_diagnosis: bool,
    /// Why the type of a use case has refused it, though its version's parser has not.
    pub(super) misfit: Option<Error>,
    /// What its use cases say of it, if they were checked while it was read.
    pub(super) verdict: Option<Verdict>,
}

impl CurrentMessage {
    pub(super) fn new() -> Self {
        Self {
            held: HeldMessage::default(),
            header: MessageHeader { number: 0, reference: "".into(), identifier: "".into() },
            is_of_new_type: true,
            needs_diagnosis: false,
            misfit: None,
            verdict: None,
        }
    }

    /// Reads UNT after the parser, and fills in the header but for its number. `None` if the
    /// message is refused.
    pub(super) fn finish(&mut self, input: &mut Input<'_>, is_parsed: bool) -> Option<()> {
        let Ending { reference, needs_diagnosis, .. } = Ending::read(input)?;
        if !is_parsed {
            self.misfit = input.misfit.take();
            return None;
        }
        self.header.reference = reference;
        self.is_of_new_type = self.header.identifier != input.identifier();
        if self.is_of_new_type {
            self.header.identifier = input.identifier().into();
        }
        self.needs_diagnosis = needs_diagnosis;
        Some(())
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

/// Whether a message with these findings is handed out: all that a CONTRL accepts is.
pub(super) fn is_readable(findings: &[Finding]) -> bool {
    findings
        .iter()
        .all(|it| !it.is_error() || matches!(it.kind(), FindingKind::Remark | FindingKind::UseCase))
}
