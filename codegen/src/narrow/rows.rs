//! Which rows a use case keeps, and which it requires.

use super::usage::{Lines, Usage};
use super::{Kept, Narrowing};
use crate::model::RowId;
use crate::rules::resolved::Subject;

/// What is left of some slots or rows.
#[derive(Debug, Clone, Copy)]
pub struct Left {
    pub has_fields: bool,
    pub is_same: bool,
}

impl Left {
    pub const NOTHING: Self = Self { has_fields: false, is_same: true };

    pub fn and(self, other: Self) -> Self {
        let has_fields = self.has_fields || other.has_fields;
        Self { has_fields, is_same: self.is_same && other.is_same }
    }
}

impl Narrowing<'_> {
    /// `may_fix` says whether a single code may give up its field.
    pub(super) fn children(
        &mut self,
        scope: Option<RowId>,
        lines: &Lines<'_>,
        may_fix: bool,
    ) -> Left {
        let model = self.model;
        let rows = model.children(scope);
        let is_list = scope.is_some_and(|row| model[row].is_ordered());
        let usage_of = |row: RowId| match &model[row] {
            list if list.is_ordered() => Usage::Sometimes,
            required if required.status.is_required() => Usage::Always,
            _ => lines.usage(Subject::Row(row)),
        };
        let mut left = Left::NOTHING;
        for &row in rows {
            // Without its rivals, a fallback could write a segment that a partner takes for one.
            let guards = |other: &RowId| {
                model[*other].is_fallback()
                    && (is_list || model[*other].shares_position(&model[row]))
                    && usage_of(*other) != Usage::Never
            };
            left = left.and(match usage_of(row) {
                Usage::Never if !rows.iter().any(guards) => {
                    Left { has_fields: false, is_same: false }
                }
                usage => self.row(row, usage == Usage::Always, is_list, lines, may_fix),
            });
        }
        left
    }

    fn row(
        &mut self,
        id: RowId,
        is_required: bool,
        is_variant: bool,
        lines: &Lines<'_>,
        may_fix: bool,
    ) -> Left {
        let model = self.model;
        let row = &model[id];
        let inside = row.name.as_ref().map(|_| lines.inside(id));
        let lines = inside.as_ref().unwrap_or(lines);
        let is_always_once = is_required && row.max == 1 && !is_variant;
        let mut content = self.content(id, lines, may_fix || !is_always_once);
        if !content.has_fields && row.is_ordered() {
            return content;
        } else if !content.has_fields && !is_always_once {
            // `Some(Currency::Euro)` says more than `true`.
            content = self.content(id, lines, false);
        }
        let is_fieldless = !content.has_fields;
        // A list of nothing becomes a flag.
        let max = if is_fieldless && !is_variant { 1 } else { row.max };
        let is_implied = is_fieldless && is_required && !is_variant && row.name.is_some();
        let is_same = content.is_same;
        self.rows.insert(id, Kept { is_required, max, is_fieldless, is_implied, is_same });
        let is_held_alike =
            row.is_ordered() || (is_required, max) == (row.status.is_required(), row.max);
        Left {
            has_fields: if row.name.is_some() { !is_implied } else { content.has_fields },
            is_same: is_same && is_held_alike && !is_implied,
        }
    }

    fn content(&mut self, row: RowId, lines: &Lines<'_>, may_fix: bool) -> Left {
        self.segment(row, lines, may_fix).and(self.children(Some(row), lines, may_fix))
    }
}
