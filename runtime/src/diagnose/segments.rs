//! Goes through the segments of a message.

use std::ops::Range;

use super::explain::Visit;
use super::groups::Groups;
use super::reporter::Subject;
use crate::guide::{Layout, Row, Tag};
use crate::scan::{Segment, Window};

/// Sees each segment as it is passed, beside the groups that are open.
pub(super) type Observer<'a> = &'a mut dyn FnMut(Visit, &Groups);

/// A place among the segments of a message, with the one before it and the one after it.
pub(super) struct Segments<'a> {
    window: Window<'a>,
    observer: Observer<'a>,
    /// The end of the message's whole segments.
    end: usize,
    previous: Option<(Segment, Visit)>,
    /// `None` after the last.
    current: Option<Segment>,
    number: u32,
}

impl<'a> Segments<'a> {
    pub(super) fn new(window: Window<'a>, range: Range<usize>, observer: Observer<'a>) -> Self {
        let mut segments =
            Self { window, observer, end: range.end, previous: None, current: None, number: 1 };
        segments.current = segments.segment_after(range.start);
        segments
    }

    pub(super) fn current(&self) -> Option<&Segment> {
        self.current.as_ref()
    }

    /// The current segment, unless the rows of the message are over.
    pub(super) fn in_body(&self) -> Option<&Segment> {
        self.current().filter(|segment| segment.tag != Tag::UNT)
    }

    /// The current segment's number.
    pub(super) fn number(&self) -> u32 {
        self.number
    }

    pub(super) fn previous(&self) -> Option<Subject<'_>> {
        self.previous.as_ref().map(|(segment, visit)| visit.subject(segment))
    }

    pub(super) fn next(&self) -> Option<Segment> {
        self.segment_after(self.current()?.range.end)
    }

    /// `segment`, which is the current one, as that of `row`.
    pub(super) fn subject<'s>(
        &self,
        segment: &'s Segment,
        row: Option<&'static Row>,
    ) -> Subject<'s> {
        let layout = row.map_or(Layout::UNKNOWN, |row| row.outline.first);
        let label = row.map_or("", Row::segment_label);
        Subject { segment, number: Some(self.number), layout, label }
    }

    /// Passes the current segment, which was read as `layout`, the first of `row`.
    pub(super) fn pass(
        &mut self,
        layout: &'static Layout,
        row: Option<&'static Row>,
        groups: &Groups,
    ) {
        let Some(segment) = self.current.take() else { return };
        let (start, number, depth) = (segment.range.start, self.number, groups.depth());
        let visit = Visit { start, number, depth, layout, row };
        (self.observer)(visit, groups);
        self.current = self.segment_after(segment.range.end);
        // A doubled terminator is no segment that the sender has counted.
        if !segment.is_empty() {
            self.number += 1;
            self.previous = Some((segment, visit));
        }
    }

    /// Passes the current segment unread.
    pub(super) fn skip(&mut self, groups: &Groups) {
        self.pass(Layout::UNKNOWN, None, groups);
    }

    /// Takes the current segment for one with this tag.
    pub(super) fn mend_tag(&mut self, tag: Tag) {
        self.current.iter_mut().for_each(|segment| segment.tag = tag);
    }

    fn segment_after(&self, index: usize) -> Option<Segment> {
        self.window.segments(index..self.end).next().map(|range| self.window.segment(range))
    }
}
