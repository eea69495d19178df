//! Turns what a message's use case says of it into findings with their places.

use super::message::CurrentMessage;
use crate::diagnose::Located;
use crate::finding::{Error, Findings, Place, Problem, Site, Violation};
use crate::guide::Catalog;
use crate::interchange::message::Message;
use crate::read::Input;
use crate::scan::Window;
use crate::use_case::Context;
use crate::use_case::run::Check;

/// How many characters of a segment an APERAK can quote.
const QUOTED_LENGTH: usize = 512;

impl CurrentMessage {
    /// Checks `message`, which has just been read, against its use case.
    #[inline(never)]
    pub(super) fn check_use_case<M: Message>(
        &mut self,
        message: &M,
        context: &Context,
        window: Window<'_>,
        findings: &mut Findings,
    ) {
        let limit = Some(findings.room_for_violations());
        let verdict = self.verdict.take().unwrap_or_else(|| {
            Check::run(context, message.reference(), limit, |it| message.check_rules(it))
        });
        let violations = verdict.into_violations();
        if !violations.is_empty() {
            self.report(violations, &message.guide(), window, findings);
        }
    }

    /// Reads the rest of `message`, whose parser has paused, while its rules run. `None` if that
    /// rest is not just valid transactions and UNT.
    pub(super) fn finish_by_rules<M: Message>(
        &mut self,
        message: &M,
        input: Input<'_>,
        context: &Context,
        findings: &Findings,
    ) -> Option<()> {
        let (limit, mut rest) = (Some(findings.room_for_violations()), None);
        let verdict = Check::run(context, message.reference(), limit, |check| {
            rest = check.reading_on(input, |it| message.check_rules(it));
        });
        self.finish(&mut rest?, true)?;
        self.verdict = Some(verdict);
        Some(())
    }

    /// Gives the findings of a failed conversion to a use case's type their places.
    pub(super) fn report_misfit(
        &self,
        misfit: &Error,
        catalog: &Catalog,
        window: Window<'_>,
        findings: &mut Findings,
    ) {
        let (message, offset) =
            (Some(self.header.clone().into()), Some(window.offset(self.held.range.start)));
        let place = Place { message, offset, ..Place::default() };
        for finding in misfit.findings().iter().filter(|it| it.violation().is_none()) {
            findings.report(finding.problem().clone(), || place.clone());
        }
        let violations = misfit.findings().iter().filter_map(|it| it.violation().cloned());
        self.report(violations.collect(), catalog, window, findings);
    }

    #[cold]
    fn report(
        &self,
        violations: Vec<Violation>,
        guide: &Catalog,
        window: Window<'_>,
        findings: &mut Findings,
    ) {
        let sites =
            violations.iter().flat_map(|it| std::iter::once(&it.site).chain(&it.interval_start));
        let paths: Vec<_> = sites.map(|site| (&site.steps[..], site.value)).collect();
        let mut located = self.locate(window, guide, &paths).into_iter();
        let mut place_of = |site: &mut Site| {
            let Located { place, text } = located.next()?;
            site.text = text.map(|text| text.chars().take(QUOTED_LENGTH).collect());
            Some(place)
        };
        for mut violation in violations {
            let place = place_of(&mut violation.site).unwrap_or_default();
            violation.interval_start.as_mut().and_then(&mut place_of);
            findings.report(Problem::of_violation(violation), || place);
        }
    }
}
