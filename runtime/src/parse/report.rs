//! Gives problems their place, and collects them.

use std::io;
use std::ops::Range;

use super::Cursor;
use crate::field::repeated_code;
use crate::finding::{Excerpt, Finding, FindingKind, Place, Problem};
use crate::outline::{Layout, Row, Tag};

#[derive(Debug, Default)]
pub(super) struct Findings {
    /// Those not yet handed out.
    pending: Vec<Finding>,
    errors: usize,
    warnings: usize,
}

impl Cursor<'_> {
    pub(crate) fn report(&mut self, problem: Problem, place: Place) {
        if self.is_halted {
            return;
        }
        let (finding, limit) = (Finding::new(problem, place.clone()), self.options.max_findings);
        let findings = &mut self.findings;
        let count = if finding.is_error() { &mut findings.errors } else { &mut findings.warnings };
        *count += 1;
        if *count <= limit {
            findings.pending.push(finding);
        } else if finding.is_error() {
            let problem = Problem::limit("findings", limit, "max_findings");
            findings.pending.push(Finding::new(problem, place));
            self.halt();
        } else if *count - 1 == limit {
            let cause = format!("warnings after the first {limit} are not listed (max_findings)");
            findings.pending.push(Finding::new(Problem::new(FindingKind::Encoding, cause), place));
        }
    }

    /// Whether a further warning would show. Placing one costs a pass over its segment.
    pub(super) fn takes_warnings(&self) -> bool {
        self.findings.warnings <= self.options.max_findings
    }

    /// Reports a value of the current segment.
    pub(crate) fn report_value(&mut self, problem: Problem, element: u16, component: u16) {
        if !self.is_halted {
            self.report(problem, self.place_of_value(self.start, self.number, element, component));
        }
    }

    /// Reports the value that makes the current segment no variant of those like `layout`.
    pub(super) fn report_variant(
        &mut self,
        problem: Problem,
        layout: &Layout,
        element: u16,
        component: u16,
    ) {
        let range = self.slot_range(self.start, element, component);
        let problem = problem.unless_line_break(&self.source.raw()[range.clone()], &self.notation);
        let place = self.place(self.start, self.number, "", range);
        self.report(problem, place.in_slot(layout, element, component));
    }

    /// Reports the current segment, of which no layout is known.
    pub(crate) fn report_unread(&mut self, problem: Problem) {
        self.report(problem, self.place_of_segment(self.start, self.number, ""));
    }

    /// Reports the current segment, which opens `row`.
    pub(super) fn report_row(&mut self, problem: Problem, row: &Row) {
        self.report(problem, self.place_of_segment(self.start, self.number, row.label()));
    }

    /// Reports that `row` should have followed the previous segment.
    pub(super) fn report_missing(&mut self, row: &Row) {
        let place = self.place_of_segment(self.previous_start(), self.number - 1, self.label());
        self.report(Problem::missing_row(row), place);
    }

    /// What was just reported, unless reading has stopped.
    pub(super) fn last_finding(&self) -> Option<Finding> {
        self.findings.pending.last().filter(|_| !self.is_halted).cloned()
    }

    /// Reports that a header or trailer should have stood where the current segment does.
    pub(crate) fn report_missing_service_segment(&mut self, tag: Tag, problem: Problem) {
        let place = Place {
            message: self.message_header(),
            segment: self.message.is_open.then(|| self.number.max(2) - 1),
            offset: Some(self.source.offset(self.start)),
            ..Place::default()
        };
        self.report(problem.expected(tag.to_string()), place.in_segment(tag, ""));
    }

    /// Checks that the segment just read, the last of `repeats`, has a code of its own.
    #[inline]
    pub fn check_unique<T>(&mut self, repeats: &[T], code: impl Fn(&T) -> Option<&str>) {
        // Beyond the maximum there is a finding already, and the search would grow without bound.
        if !self.excuses.has_surplus
            && let Some(code) = repeated_code(repeats, code)
        {
            self.report_previous_value(Problem::not_unique(), self.layout.slot_with(code));
        }
    }

    /// Reports that `slot` of the segment just read may have a value only beside `codes`.
    #[cold]
    pub fn report_only_with(&mut self, slot: usize, codes: &[&str]) {
        // A faulty code has been reported, and proves nothing.
        let is_in_code = |finding: &Finding| {
            let slot = self.layout.slot_at(finding.element()?, finding.component().unwrap_or(1))?;
            Some(finding.code().is_some() && slot.entries().any(|it| codes.contains(&it.0)))
        };
        let earlier = self.findings.pending.iter().rev();
        let mut in_segment = earlier.take_while(|it| it.segment() == Some(self.number - 1));
        if !in_segment.any(|finding| is_in_code(finding) == Some(true)) {
            self.report_previous_value(Problem::only_with(codes), slot);
        }
    }

    #[cold]
    fn report_previous_value(&mut self, problem: Problem, slot: usize) {
        let (start, slot) = (self.previous_start(), &self.layout.slots[slot]);
        let range = self.slot_range(start, slot.element, slot.component);
        let problem = problem.found(&self.text_of(range));
        self.report(
            problem,
            self.place_of_value(start, self.number - 1, slot.element, slot.component),
        );
    }

    /// Takes back a finding that a later segment has explained.
    pub(super) fn retract(&mut self, finding: &Finding) {
        if let Some(index) = self.findings.pending.iter().rposition(|other| other == finding) {
            self.findings.pending.remove(index);
            self.findings.errors -= 1;
        }
    }

    /// Drops what the current UNT merely repeats of a faulty reference in UNH.
    pub(super) fn forget_repeated_reference(&mut self) {
        let at = |segment, element| {
            let mut findings = self.findings.pending.iter();
            findings.find(|it| (it.segment(), it.element()) == (Some(segment), Some(element)))
        };
        if let (Some(header), Some(trailer)) = (at(1, 2), at(self.number, 3))
            && trailer.is_error()
            && (header.kind(), header.found()) == (trailer.kind(), trailer.found())
        {
            self.retract(&trailer.clone());
        }
    }

    #[inline]
    pub(crate) fn has_news(&self) -> bool {
        !self.findings.pending.is_empty() || self.io_error.is_some()
    }

    /// Hands out what was found since the last call, in the order of the input.
    pub(crate) fn take_findings(&mut self) -> io::Result<Vec<Finding>> {
        let mut findings = std::mem::take(&mut self.findings.pending);
        findings.sort_by_key(|it| (it.kind() == FindingKind::Limit, it.offset()));
        self.io_error.take().map_or(Ok(findings), Err)
    }

    /// The guide's name for the segment read last.
    pub(super) fn label(&self) -> &'static str {
        self.row.map_or(self.layout.label, Row::label)
    }

    fn place_of_value(&self, start: usize, number: u32, element: u16, component: u16) -> Place {
        let range = self.slot_range(start, element, component);
        self.place(start, number, self.label(), range).in_slot(self.layout, element, component)
    }

    fn place_of_segment(&self, start: usize, number: u32, label: &'static str) -> Place {
        self.place(start, number, label, start..self.shown_end(start))
    }

    fn place(&self, start: usize, number: u32, label: &'static str, marked: Range<usize>) -> Place {
        let segment = &self.source.raw()[start..self.shown_end(start).max(marked.end)];
        let place = Place {
            message: self.message_header(),
            segment: self.message.is_open.then_some(number),
            offset: Some(self.source.offset(marked.start)),
            excerpt: Some(Excerpt::new(
                segment,
                marked.start - start..marked.end - start,
                &self.notation,
            )),
            ..Place::default()
        };
        // A tag is known by the byte after it.
        place.in_segment(if segment.len() > 3 { self.tag_at(start) } else { Tag::MALFORMED }, label)
    }

    /// Never past the limit, so that a finding does not depend on how much has been read.
    fn shown_end(&self, start: usize) -> usize {
        self.end_of(start).min(start.saturating_add(self.options.max_segment_bytes))
    }
}
