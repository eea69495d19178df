//! Where in a message a test is asked.

use crate::model::{Body, Resolved, RowId, SlotId, Span};
use crate::rules::resolved::{Binding, SlotAt};

/// Whether each repeat of the row is a value of its own in Rust.
pub fn is_named(model: &Resolved<'_>, row: RowId) -> bool {
    model[row].name.is_some() && !model[row].is_ordered()
}

/// The nearest named row that is `row` or lies around it; `None` for the message.
pub fn holder(model: &Resolved<'_>, row: Option<RowId>) -> Option<RowId> {
    model.ancestors(row?).find(|row| is_named(model, *row))
}

/// How many named rows are `row` or lie around it.
pub fn depth(model: &Resolved<'_>, row: Option<RowId>) -> usize {
    row.map_or(0, |row| model.ancestors(row).filter(|row| is_named(model, *row)).count())
}

/// The group around a row; `None` for the message.
pub fn group_around(model: &Resolved<'_>, row: RowId) -> Option<RowId> {
    model.ancestors(row).skip(1).find(|row| !model[*row].is_ordered())
}

/// One repeat of a segment or group, or the message.
#[derive(Debug, Clone)]
pub struct Repeat {
    pub row: Option<RowId>,
    /// For the message and each named row down to it.
    pub bindings: Vec<Binding>,
}

impl Repeat {
    /// The repeat of `row` that a cell lies in.
    pub fn around_cell(model: &Resolved<'_>, row: Option<RowId>) -> Self {
        Self { row, bindings: (0..=depth(model, row)).map(Binding::Cell).collect() }
    }

    pub fn binding(&self) -> Binding {
        self.bindings.last().copied().unwrap_or(Binding::Cell(0))
    }

    /// The repeat of another row that the same bindings reach.
    pub fn moved_to(&self, model: &Resolved<'_>, row: Option<RowId>) -> Self {
        let bindings = self.bindings.iter().take(depth(model, row) + 1).copied().collect();
        Self { row, bindings }
    }

    /// The group around it, unless it is the message.
    pub fn outer(&self, model: &Resolved<'_>) -> Option<Self> {
        Some(self.moved_to(model, group_around(model, self.row?)))
    }

    /// Itself, and then each group around it.
    pub fn outwards(&self, model: &Resolved<'_>) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self.clone()), |repeat| repeat.outer(model))
    }

    pub fn is_segment(&self, model: &Resolved<'_>) -> bool {
        self.row.is_some_and(|row| matches!(model[row].body, Body::Segment(_)))
    }

    /// Itself if it is a group, or else the group that holds it.
    pub fn group(&self, model: &Resolved<'_>) -> Self {
        self.outer(model).filter(|_| self.is_segment(model)).unwrap_or_else(|| self.clone())
    }

    pub fn slot(&self, slot: SlotId, component: Option<usize>) -> SlotAt {
        SlotAt { holder: self.binding(), slot, component }
    }
}

/// All that a test can refer to.
#[derive(Debug, Clone)]
pub struct Place {
    /// The cell's row, or the segment of its value.
    pub cell: Repeat,
    /// The cell's value, if it is one.
    pub value: Option<SlotAt>,
    /// Where selectors without a first word begin to look.
    pub nearest: Repeat,
    /// What each `where`, `has` and `for each` around the test is testing, the outermost first.
    pub tested: Vec<Repeat>,
    /// How many repeats the searches around the test have entered.
    pub entered: usize,
    /// The definitions that are being resolved, the outermost first.
    pub citing: Vec<u16>,
    /// The citation in the cell, for faults.
    pub span: Span,
}

impl Place {
    /// The place of a row's status, or without a row of the whole message.
    pub fn of_row(model: &Resolved<'_>, row: Option<RowId>, span: Span) -> Self {
        let cell = Repeat::around_cell(model, row);
        let nearest = cell.outer(model).unwrap_or_else(|| cell.clone());
        Self {
            cell,
            value: None,
            nearest,
            tested: Vec::new(),
            entered: 0,
            citing: Vec::new(),
            span,
        }
    }

    pub fn of_value(model: &Resolved<'_>, slot: SlotId, component: Option<usize>) -> Self {
        let place = Self::of_row(model, Some(slot.row), Span::default());
        Self { value: Some(place.cell.slot(slot, component)), nearest: place.cell.clone(), ..place }
    }

    /// The place inside a `where`, `has` or `for each` that tests `repeat`.
    pub fn testing(&self, repeat: &Repeat) -> Self {
        let mut place = self.clone();
        place.tested.push(repeat.clone());
        place
    }
}
