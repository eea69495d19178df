//! Gives problems their place.

use std::ops::Range;
use std::sync::Arc;

use crate::finding::{Excerpt, FaultCode, Findings, MessageHeader, Place, Problem};
use crate::guide::{Coordinates, Layout, Tag};
use crate::scan::{Scanner, Segment, Stop, Window};

/// A segment, and what it is read as.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) segment: &'a Segment,
    /// Its number in its message; `None` in the envelope.
    pub(crate) number: Option<u32>,
    pub(crate) layout: &'static Layout,
    pub(crate) label: &'static str,
}

impl<'a> Subject<'a> {
    pub(crate) fn new(segment: &'a Segment, number: Option<u32>, layout: &'static Layout) -> Self {
        Self { segment, number, layout, label: layout.label }
    }

    /// The place of the whole segment.
    pub(crate) fn place(&self, window: Window<'_>) -> Place {
        self.marking(self.segment.range.clone(), window)
    }

    pub(crate) fn place_of_value(&self, at: Coordinates, window: Window<'_>) -> Place {
        let range = self.segment.range_of(at, window.bytes(), window.notation);
        self.marking(range, window).in_slot(self.layout, at.0, at.1)
    }

    fn marking(&self, marked: Range<usize>, window: Window<'_>) -> Place {
        let Range { start, end } = self.segment.range;
        let excerpt =
            Excerpt::new(&window.bytes()[start..end], marked.start - start..marked.end - start);
        let place = Place {
            segment: self.number,
            offset: Some(window.offset(marked.start)),
            excerpt: Some(excerpt),
            ..Place::default()
        };
        place.in_segment(self.segment.tag, self.label)
    }
}

/// Reports what is wrong in one message, or in the envelope.
#[derive(Debug)]
pub(crate) struct Reporter<'a> {
    pub(crate) window: Window<'a>,
    pub(crate) findings: &'a mut Findings,
    pub(crate) message: Option<Arc<MessageHeader>>,
}

impl<'a> Reporter<'a> {
    pub(crate) fn in_envelope(scanner: &'a Scanner<'_>, findings: &'a mut Findings) -> Self {
        Self { window: scanner.window(), findings, message: None }
    }

    pub(crate) fn segment(&mut self, problem: Problem, subject: Subject<'_>) {
        self.report(problem, |window| subject.place(window));
    }

    pub(crate) fn value(&mut self, problem: Problem, subject: Subject<'_>, at: Coordinates) {
        self.report(problem, |window| subject.place_of_value(at, window));
    }

    /// Reports that a header or trailer should have stood at `index`, after segment `number`.
    pub(crate) fn missing(
        &mut self,
        problem: Problem,
        tag: Tag,
        index: usize,
        number: Option<u32>,
    ) {
        self.report(problem.expected(tag.to_string()), |window| {
            let offset = Some(window.offset(index));
            Place { segment: number, offset, ..Place::default() }.in_segment(tag, "")
        });
    }

    /// Reports why the segment at `index` could not be had, and stops reading.
    pub(crate) fn stop(&mut self, stop: Stop, index: usize, number: Option<u32>) {
        let segment = self.window.segment(self.window.extent(index));
        self.segment(self.window.problem(stop), Subject::new(&segment, number, Layout::UNKNOWN));
        self.findings.stop();
    }

    fn report(&mut self, problem: Problem, place: impl FnOnce(Window<'_>) -> Place) {
        let place = || Place { message: self.message.clone(), ..place(self.window) };
        self.findings.report(problem, place);
    }
}

/// What is wrong with the segment's tag, if anything.
pub(crate) fn malformed(segment: &Segment) -> Option<Problem> {
    let tag = segment.written_tag();
    let capitals = Tag::new(&tag.to_ascii_uppercase());
    let problem = |cause| Problem::new(FaultCode::NotAllowedHere, cause);
    Some(if segment.tag != Tag::MALFORMED {
        return None;
    } else if tag.contains(['\r', '\n']) {
        Problem::line_break().found(tag)
    } else if segment.is_empty() {
        problem("the segment is empty")
    } else if edimig_syntax::is_tag(tag.as_bytes()) && segment.value((1, 1))?.range.len() == 3 {
        problem("nesting indicators in a tag are not supported")
    } else if capitals.is_well_formed() && capitals.is_misspelt_as(tag) {
        Problem::misspelt_tag(tag, capitals)
    } else {
        problem("the segment has no valid tag")
            .found(tag)
            .expected("three capital letters or digits")
    })
}
