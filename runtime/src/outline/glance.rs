//! What a route sees of a segment.

use super::{Layout, Tag, Values};
use crate::notation::Notation;
use crate::scan::{Ahead, Source, bytes_at, peek_slot, values_of};

/// The input in memory, from a segment's first byte on.
#[derive(Debug, Clone, Copy)]
pub struct Glance<'a> {
    /// That of `source`, one step closer.
    pub(crate) shadow: &'a str,
    pub(crate) start: usize,
    pub(crate) source: &'a Source,
    pub(crate) notation: &'a Notation,
    pub(crate) is_strict: bool,
}

impl<'a> Glance<'a> {
    #[inline]
    pub(crate) fn new(
        source: &'a Source,
        start: usize,
        notation: &'a Notation,
        is_strict: bool,
    ) -> Self {
        Self { shadow: &source.shadow, start, source, notation, is_strict }
    }

    /// The segment's tag.
    #[inline]
    pub fn tag(&self) -> Tag {
        self.head().map_or(Tag::MALFORMED, Tag::of)
    }

    /// Whether the segment begins with the letters of `tag`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn has_tag(&self, tag: Tag) -> bool {
        self.head().is_some_and(|head| tag.begins(head))
    }

    /// A slot's shadow, for telling variants apart. It has `?` for each byte that needs care.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&self, element: u16, component: u16) -> &'a [u8] {
        peek_slot(self.shadow, self.start, element, component)
    }

    /// Whether the segment begins with `head`, and a value ends there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn opens_with(&self, head: &[u8]) -> bool {
        match bytes_at(self.shadow, self.start, head.len() + 1) {
            Some([found @ .., next]) => found == head && matches!(next, b':' | b'+' | b'\''),
            _ => false,
        }
    }

    /// Whether the segment has the literals, codes and empty slots of `layout`.
    pub fn fits(&self, layout: &Layout) -> bool {
        self.values().fits(layout)
    }

    /// The segment's values, whatever their faults.
    pub(crate) fn values(&self) -> Values {
        let (shadow, raw) =
            (&self.shadow.as_bytes()[self.start..], &self.source.raw()[self.start..]);
        let mut elements: Vec<Vec<String>> = Vec::new();
        for ((element, _), range) in values_of(shadow) {
            elements.resize_with(element, Vec::new);
            elements[element - 1].push(self.notation.lossy(&raw[range], self.is_strict));
        }
        Values(elements)
    }

    /// The shadow from the first byte on, as a value.
    #[inline]
    pub(crate) fn ahead(&self) -> Option<Ahead<'a>> {
        Ahead::new(self.shadow, self.start)
    }

    #[inline]
    fn head(&self) -> Option<[u8; 4]> {
        bytes_at(self.shadow, self.start, 4)?.first_chunk().copied()
    }
}
