//! Narrows a guide to one use case. The result is a guide again, which is planned like any other.

mod guide;
mod rows;
mod slots;
mod usage;

use std::collections::HashMap;

pub use self::guide::NarrowGuide;
use self::usage::Lines;
use crate::model::{Resolved, RowId, SlotId};
use crate::rules::resolved::Handbook;
use crate::rules::slots_of;

/// What one use case leaves of each row and slot of a guide.
#[derive(Debug)]
pub struct Narrowing<'a> {
    /// The whole guide, to which the IDs belong.
    pub model: &'a Resolved<'a>,
    /// The use case's number.
    pub id: &'a str,
    /// The newest handbook's name for it.
    pub label: Option<&'a str>,
    /// The rows that are left.
    pub rows: HashMap<RowId, Kept>,
    /// The fields of those rows.
    pub slots: HashMap<SlotId, Value>,
    /// The optional composites that change, by their row and element.
    brackets: HashMap<(RowId, usize), Brackets>,
    /// The slots that name the use case.
    id_slots: Vec<SlotId>,
}

/// A row that the use case can have.
#[derive(Debug, Clone, Copy)]
pub struct Kept {
    pub is_required: bool,
    pub max: u32,
    /// Whether nothing but its presence is left.
    pub is_fieldless: bool,
    /// Whether it has no field in its parent any more, being always there and always the same.
    pub is_implied: bool,
    /// Whether its content is as in the whole guide.
    pub is_same: bool,
}

/// What becomes of a field.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    Unused,
    /// Its one code.
    Fixed(String),
    Field {
        may_be_empty: bool,
        /// Its codes, if they are fewer than the list's.
        codes: Option<Vec<String>>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Brackets {
    /// The composite is never used.
    Dropped,
    /// It is always there.
    Opened,
}

impl<'a> Narrowing<'a> {
    /// Leaves room for all that any of the `handbooks` allows, so that the types hold on every day.
    /// `None` if none of them has a use case that `RFF+Z13` names so.
    pub fn new(model: &'a Resolved<'a>, handbooks: &'a [Handbook], id: &'a str) -> Option<Self> {
        let index_in = |handbook: &'a Handbook| {
            let index = handbook.use_cases.iter().position(|it| it.id == id && it.when.is_none());
            index.map(|index| (handbook, index))
        };
        let found: Vec<_> = handbooks.iter().filter_map(index_in).collect();
        let &(newest, index) = found.last()?;
        let searches = newest.transactions.iter().map(|it| &it.1).chain([&newest.use_case]);
        let mut narrowing = Self {
            model,
            id,
            label: newest.use_cases[index].label.as_deref(),
            rows: HashMap::new(),
            slots: HashMap::new(),
            brackets: HashMap::new(),
            id_slots: searches.flat_map(|search| slots_of(search)).collect(),
        };
        let lines = Lines(found.iter().map(|(it, index)| (*index, &it.parts[..])).collect());
        narrowing.children(None, &lines, true);
        Some(narrowing)
    }

    /// The module that holds its types.
    pub fn module_name(&self) -> String {
        format!("use_case_{}", self.id.replace(|it: char| !it.is_ascii_alphanumeric(), "_"))
    }
}
