//! Records each segment with the guide's names for it.

use super::{Cursor, Parser};
use crate::Text;
use crate::outline::{Layout, OutlineKind};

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
    /// The guide's name for it, or for the group that it opens.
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
    /// The guide's name for the data element.
    pub label: Option<&'static str>,
    /// The guide's name for the code.
    pub meaning: Option<&'static str>,
}

impl<R> Parser<R> {
    pub(crate) fn record_segments(&mut self) {
        self.trace = Some(Vec::new());
    }
}

impl Cursor<'_> {
    pub(crate) fn take_recorded_segments(&mut self) -> Vec<ExplainedSegment> {
        self.trace.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn record_segment(&mut self) {
        if let Some(mut trace) = self.trace.take() {
            trace.push(self.explain_segment());
            self.trace = Some(trace);
        }
    }

    fn explain_segment(&self) -> ExplainedSegment {
        let raw = &self.source.raw()[self.start..self.end_of(self.start)];
        let groups = self.frames.iter().filter(|it| it.outline.kind != OutlineKind::Ordered);
        let values = self.values();
        ExplainedSegment {
            text: self.notation.show(&raw[..raw.len().saturating_sub(1)]),
            number: self.message.is_open.then_some(self.number),
            offset: self.source.offset(self.start),
            depth: groups.count(),
            label: unless_empty(self.label()),
            values: values.filled().map(|value| explain_value(self.layout, value)).collect(),
        }
    }
}

fn explain_value(layout: &Layout, (element, component, text): (u16, u16, &str)) -> ExplainedValue {
    let slot = layout.slot_at(element, component);
    let entry = slot.and_then(|slot| slot.entries().find(|(code, _)| *code == text));
    ExplainedValue {
        element,
        component: layout.named_component(element, component),
        text: text.into(),
        label: slot.and_then(|slot| unless_empty(slot.label)),
        meaning: entry.and_then(|(_, meaning)| unless_empty(meaning)),
    }
}

fn unless_empty(label: &'static str) -> Option<&'static str> {
    (!label.is_empty()).then_some(label)
}
