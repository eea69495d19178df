//! Finds the row and the slots of the description that a handbook's row stands for.
//!
//! Handbooks tie rows to the guide by a running number, which descriptions lack and which one of
//! BDEW's own files gets wrong. So rows are known by their path, tag, codes and label.

use edimig_codegen::__private::{Body, ElementNumber, Resolved, RowId, Slot, SlotId};

use super::source::{Row, Value};
use crate::report::{Error, labelled};

pub(super) struct Finder<'a> {
    pub model: &'a Resolved<'a>,
}

/// Whether a slot must have all of a value's codes, or one is enough to name it in an error.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Codes {
    All,
    Any,
}

impl Finder<'_> {
    pub fn find(&self, source: &Row, scope: Option<RowId>) -> Result<RowId, Error> {
        let model = self.model;
        let mut rivals = self.fitting(source, scope, Codes::All);
        if rivals.is_empty() {
            rivals = self.fitting(source, scope, Codes::Any);
        }
        let is_named = |row: Option<RowId>, source: &Row| {
            row.and_then(|row| model[row].label.as_deref())
                .is_some_and(|label| letters(label).eq(letters(&source.label)))
        };
        let tests: [&dyn Fn(RowId) -> bool; 4] = [
            &|row| self.lists_literals(source, row),
            &|row| is_named(Some(row), source),
            &|row| is_named(model.first_segment(row), source.first_segment()),
            &|row| self.holds_rows(source, row),
        ];
        for test in tests {
            if rivals.len() > 1 && rivals.iter().any(|row| test(*row)) {
                rivals.retain(|row| test(*row));
            }
        }
        let name = |row: RowId| {
            labelled(&tag(model, row), model[row].label.as_deref().unwrap_or_default())
        };
        match rivals[..] {
            [row] => Ok(row),
            [] => Err(source.place.error("the description has no row here with its data elements and codes")),
            [one, other, ..] => Err(source.place.error(format!(
                "it fits several rows of the description, such as {} and {}; give one of them its label",
                name(one), name(other)
            ))),
        }
    }

    fn fitting(&self, source: &Row, scope: Option<RowId>, codes: Codes) -> Vec<RowId> {
        let (model, first) = (self.model, source.first_segment());
        // A description need not number its groups.
        let has_tag = |row: RowId| [&source.tag[..], ""].contains(&&*tag(model, row));
        let fits = |segment: RowId| {
            tag(model, segment) == first.tag && self.slots(&first.values, segment, codes).is_ok()
        };
        let rows = rows_in(model, scope).into_iter().skip(scope.is_some().into());
        rows.filter(|row| {
            has_tag(*row)
                && model
                    .first_segment(*row)
                    .is_some_and(|it| (it != *row) == source.is_group && fits(it))
        })
        .collect()
    }

    /// A handbook lists every literal that a segment must have.
    fn lists_literals(&self, source: &Row, row: RowId) -> bool {
        let Some(segment) = self.model.first_segment(row) else { return false };
        let listed =
            self.slots(&source.first_segment().values, segment, Codes::Any).unwrap_or_default();
        let mut literals =
            self.model[segment].slots().filter(|(_, place)| matches!(place.slot, Slot::Literal(_)));
        literals.all(|(slot, place)| place.may_be_empty() || listed.contains(&slot))
    }

    fn holds_rows(&self, source: &Row, row: RowId) -> bool {
        source.rows.iter().skip(1).all(|inner| {
            self.fitting(inner, Some(row), Codes::All)
                .into_iter()
                .any(|it| self.holds_rows(inner, it))
        })
    }

    /// The slot of each value, or the first value that has none. A handbook leaves out what a use
    /// case does not use, so each of its elements takes the next one that fits.
    pub fn slots<'v>(
        &self,
        values: &'v [Value],
        segment: RowId,
        codes: Codes,
    ) -> Result<Vec<SlotId>, &'v Value> {
        let used: Vec<_> = self.model[segment].slots().filter(|(_, it)| it.is_used()).collect();
        let (mut elements, mut slots) =
            (used.chunk_by(|a, b| a.1.element == b.1.element), Vec::new());
        for listed in values.chunk_by(|a, b| a.holder == b.holder) {
            let found = elements.find_map(|element| {
                let mut components =
                    element.iter().flat_map(|it| std::iter::repeat_n(it.0, it.1.slot.width()));
                listed
                    .iter()
                    .map(|value| components.find(|slot| self.takes(*slot, value, codes)))
                    .collect::<Option<Vec<_>>>()
            });
            slots.extend(found.ok_or(&listed[0])?);
        }
        Ok(slots)
    }

    fn takes(&self, slot: SlotId, value: &Value, codes: Codes) -> bool {
        let place = &self.model[slot];
        let mut known = value.codes.iter().map(|it| self.has_code(slot, &it.code));
        place.number.is_none_or(|number| Some(number) == ElementNumber::parse(&value.element))
            && if codes == Codes::All {
                known.all(|it| it)
            } else {
                value.codes.is_empty() || known.any(|it| it)
            }
    }

    pub fn has_code(&self, slot: SlotId, code: &str) -> bool {
        self.model[slot].codes().is_none_or(|codes| codes.contains(&code))
    }
}

/// The rows of a group or the message, with the variants of an ordered position in its place.
pub(super) fn rows_in(model: &Resolved, scope: Option<RowId>) -> Vec<RowId> {
    let variants = |row: &RowId| {
        if model[*row].is_ordered() { model.children(Some(*row)).to_vec() } else { vec![*row] }
    };
    model.children(scope).iter().flat_map(variants).collect()
}

/// `DTM` for a segment, and `SG27` for a group.
pub(super) fn tag(model: &Resolved, row: RowId) -> String {
    match &model[row].body {
        Body::Segment(template) => template.tag.clone(),
        Body::Group { number: Some(number), .. } => format!("SG{number}"),
        _ => String::new(),
    }
}

/// Labels differ in their blanks and hyphens, where a line broke.
pub(super) fn letters(label: &str) -> impl Iterator<Item = char> {
    label.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase)
}
