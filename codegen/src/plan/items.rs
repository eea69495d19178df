//! The types of a guide's module.

use std::collections::HashSet;

use proc_macro2::Ident;

use super::{About, Node, Planner, ident};
use crate::model::{FieldType, Guide, Resolved};
use crate::names;

#[derive(Debug, Clone)]
pub struct Module {
    pub message: Item,
    /// The structs of segments and groups, and the enums of ordered positions.
    pub items: Vec<Item>,
}

#[derive(Debug, Clone)]
pub struct Item {
    pub name: Ident,
    pub node: Node,
    pub about: About,
    /// Whether its row [is bulk](Resolved::is_bulk).
    pub is_bulk: bool,
}

impl Module {
    pub fn new(model: &Resolved<'_>) -> Self {
        let (guide, mut planner) = (model.guide, Planner::new(model));
        let message = Item {
            name: ident(&names::message_struct(guide)),
            node: planner.message(names::REFERENCE, FieldType::Inferred),
            about: About::of_guide(guide),
            is_bulk: false,
        };
        let (mut items, mut planned) = (Vec::new(), HashSet::new());
        for row in model.rows() {
            // Rows that share a name have been checked to have the same content.
            if let Some(name) = names::type_name(row)
                && model.shape(row.id).is_type()
                && planned.insert(name.clone())
            {
                items.push(Item {
                    is_bulk: model.is_bulk(row.id),
                    name: ident(&name),
                    node: planner.own_type(row.id),
                    about: About::of_row(row),
                });
            }
        }
        Self { message, items }
    }
}

impl About {
    fn of_guide(guide: &Guide) -> Self {
        let segment = Some(guide.identifier.text.clone());
        Self { label: guide.label.clone(), segment, facts: Vec::new(), notes: guide.notes.clone() }
    }
}
