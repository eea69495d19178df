//! Shows a segment beside the guide's names for it.

use std::ops::Range;

use super::reporter::Subject;
use crate::guide::{Layout, Row};
use crate::notation::show;
use crate::scan::{Segment, Window};
use crate::value::Text;

/// A segment beside the guide's names. Its texts come from the input, and are not escaped.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExplainedSegment {
    /// The segment as it stands in the input, without its terminator.
    pub text: String,
    /// Its number in its message; `None` in the envelope.
    pub number: Option<u32>,
    /// How many bytes of the input come before it.
    pub offset: u64,
    /// How many groups enclose it, its message included. A group's first segment lies outside it.
    pub depth: usize,
    /// The guide's name for it.
    pub label: Option<&'static str>,
    /// Its values that are not empty.
    pub values: Vec<ExplainedValue>,
}

/// One value of an [`ExplainedSegment`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExplainedValue {
    /// The element's number; the tag is 1.
    pub element: u16,
    /// The component's number, inside a composite.
    pub component: Option<u16>,
    /// The value, without release characters.
    pub text: Text,
    /// Where it stands in its segment's [`text`](ExplainedSegment::text).
    pub span: Range<usize>,
    /// The guide's name for the data element.
    pub label: Option<&'static str>,
    /// The guide's name for the code.
    pub meaning: Option<&'static str>,
}

/// What a segment was read as. It is small, since `explain` keeps one for each of a message.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Visit {
    /// The index of its first byte.
    pub(super) start: usize,
    /// Its number in its message; 0 in the envelope.
    pub(super) number: u32,
    pub(super) depth: u16,
    pub(super) layout: &'static Layout,
    pub(super) row: Option<&'static Row>,
}

impl Visit {
    /// A segment outside any message.
    pub(crate) fn in_envelope(start: usize, layout: &'static Layout) -> Self {
        Self { start, number: 0, depth: 0, layout, row: None }
    }

    pub(crate) fn offset(&self, window: Window<'_>) -> u64 {
        window.offset(self.start)
    }

    pub(super) fn segment(&self, window: Window<'_>) -> Segment {
        window.segment(window.extent(self.start))
    }

    pub(super) fn subject<'a>(&self, segment: &'a Segment) -> Subject<'a> {
        let label = self.row.map_or(self.layout.label, Row::segment_label);
        Subject {
            segment,
            number: (self.number > 0).then_some(self.number),
            layout: self.layout,
            label,
        }
    }

    pub(crate) fn explain(&self, window: Window<'_>) -> ExplainedSegment {
        let segment = self.segment(window);
        let Subject { number, label, layout, .. } = self.subject(&segment);
        let raw = &window.bytes()[self.start..segment.range.end - 1];
        let text = show(raw);
        // Read as Latin-1, a byte beyond ASCII takes two in the text.
        let (mut counted, mut extra) = (0, 0);
        let mut in_text = |index: usize| {
            if text.len() > raw.len() {
                extra +=
                    raw[counted..index - self.start].iter().filter(|it| !it.is_ascii()).count();
                counted = index - self.start;
            }
            index - self.start + extra
        };
        let values = segment.values().map(|(value, text)| {
            let (element, component) = value.at;
            let slot = layout.slot_at(element, component);
            let entry = slot.and_then(|slot| slot.entries().find(|(code, _)| *code == text));
            ExplainedValue {
                element,
                component: layout.named_component(element, component),
                text: text.into(),
                span: in_text(value.range.start)..in_text(value.range.end),
                label: slot.and_then(|slot| unless_empty(slot.label)),
                meaning: entry.and_then(|(_, meaning)| unless_empty(meaning)),
            }
        });
        let (values, offset) = (values.collect(), self.offset(window));
        ExplainedSegment {
            text,
            number,
            offset,
            depth: self.depth.into(),
            label: unless_empty(label),
            values,
        }
    }
}

fn unless_empty(label: &'static str) -> Option<&'static str> {
    (!label.is_empty()).then_some(label)
}
