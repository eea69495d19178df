//! A segment's written form as steps, with all text between two fields joined into one constant.

use edimig_syntax::release;

use super::{Presence, SlotContent, SlotPlan};
use crate::model::separators;

/// How to read or write a segment.
#[derive(Debug, Clone, Default)]
pub struct Script {
    pub steps: Vec<Step>,
    /// What follows the last step, with the terminator.
    pub tail: String,
}

#[derive(Debug, Clone)]
pub enum Step {
    /// Fixed text that ends in a literal or the tag.
    Literal(String),
    /// A field that must have a value here.
    Required { before: String, slot: usize },
    /// A field that may be empty. Only separators stand before it, since they may be cut off with it.
    Optional { before: String, slot: usize },
    /// Like components, after separators.
    List { before: String, slot: usize },
    /// An optional composite: its steps if it has any value, and otherwise `gap`.
    Composite { element: usize, gap: String, steps: Vec<Step> },
    /// The writer drops empty components at the end of an element.
    TrimElement,
    /// The writer drops all that is empty at the end of the segment.
    TrimSegment,
}

#[derive(Default)]
struct Draft {
    steps: Vec<Step>,
    /// Fixed text that no step has taken yet.
    fixed: String,
    /// The element and component of the last slot.
    last: (usize, usize),
    /// Whether the last step may write nothing but separators.
    may_end_empty: bool,
}

impl Script {
    pub fn new(tag: &str, slots: &[SlotPlan]) -> Self {
        let mut draft = Draft { fixed: tag.to_owned(), last: (1, 1), ..Draft::default() };
        let indexed: Vec<_> = slots.iter().enumerate().collect();
        for element in indexed.chunk_by(|left, right| left.1.element == right.1.element) {
            if draft.may_end_empty && draft.last.1 > 1 {
                draft.steps.push(Step::TrimElement);
            }
            if element[0].1.in_optional_composite {
                draft.add_optional_composite(element);
            } else {
                element.iter().for_each(|&(index, slot)| draft.add(index, slot));
            }
        }
        if draft.may_end_empty {
            draft.steps.push(Step::TrimSegment);
        }
        Self { steps: draft.steps, tail: draft.fixed + "'" }
    }
}

impl Draft {
    fn add(&mut self, index: usize, slot: &SlotPlan) {
        let before = separators(self.last, (slot.element, slot.component));
        self.last = (slot.element, slot.component);
        self.may_end_empty = false;
        match &slot.content {
            SlotContent::Literal(_) => {
                // A choice of formats is read and written by the date before it.
                self.fixed.extend(slot.literal().map(|code| before + &release(code)));
            }
            SlotContent::Field(field) if field.count > 1 => {
                self.flush();
                self.steps.push(Step::List { before, slot: index });
                (self.last.1, self.may_end_empty) = (slot.component + field.count - 1, true);
            }
            SlotContent::Field(_) if slot.presence == Presence::Optional => {
                self.flush();
                self.steps.push(Step::Optional { before, slot: index });
                self.may_end_empty = true;
            }
            SlotContent::Field(_) => {
                let before = std::mem::take(&mut self.fixed) + &before;
                self.steps.push(Step::Required { before, slot: index });
            }
        }
    }

    fn add_optional_composite(&mut self, slots: &[(usize, &SlotPlan)]) {
        self.flush();
        let element = slots[0].1.element;
        let mut inner = Self { last: self.last, ..Self::default() };
        slots.iter().for_each(|&(index, slot)| inner.add(index, slot));
        inner.flush();
        let gap = "+".repeat(element - self.last.0);
        self.steps.push(Step::Composite { element, gap, steps: inner.steps });
        (self.last, self.may_end_empty) = (inner.last, true);
    }

    fn flush(&mut self) {
        if !self.fixed.is_empty() {
            self.steps.push(Step::Literal(std::mem::take(&mut self.fixed)));
        }
    }
}
