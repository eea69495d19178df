//! Reads a group or a message with its quick parser, and where that gives up, with this cursor.

use super::Cursor;
use crate::message::Part;
use crate::outline::Glance;
use crate::quick::QuickCursor;

impl Cursor<'_> {
    /// Reads a part from its first segment on. `None` comes with a finding.
    #[inline(never)]
    pub fn part<T: Part>(&mut self) -> Option<T> {
        // A lone segment is read in written form anyway, and its rules need its layout afterwards.
        if const { !T::OUTLINE.is_segment() } && self.start < self.fence {
            let mut input = self.quick_cursor(self.start);
            if let Some(part) = T::read_quickly(&mut input) {
                let (end, segments) = (input.at(), input.segments());
                if self.pass_group(end, segments) {
                    return Some(part);
                }
            }
        }
        T::read(self)
    }

    /// Moves to the segment at `end`, unless the group that it follows might have to take it.
    fn pass_group(&mut self, end: usize, segments: u32) -> bool {
        let Some(tag) = self.ready_tag(end) else { return false };
        let Some(claim) = self.route_at(end, tag) else { return false };
        self.claim = (!self.frames.is_empty()).then_some(claim);
        (self.held_from, self.start, self.at, self.tag) = (self.start, end, end, tag);
        self.number += segments;
        true
    }

    #[inline]
    pub(super) fn quick_cursor(&mut self, at: usize) -> QuickCursor<'_> {
        let next = Glance::new(&self.source, at, &self.notation, self.options.strict);
        QuickCursor::new(next, &mut self.decoder)
    }
}
