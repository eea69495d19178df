//! Finds the tags that can open rows of two positions at one point of a message.
//!
//! The UN's messages avoid this, but a description need not. There the tag, or a leading
//! qualifier, is not enough to choose a row.

use std::collections::HashSet;

use crate::model::{Resolved, RowId};

pub fn tags<'a>(model: &'a Resolved<'_>) -> HashSet<&'a str> {
    let mut colliding = HashSet::new();
    visit(model, model.children(None), None, &mut colliding);
    colliding
}

/// The tags that may come next.
struct Following<'o, 'a> {
    own: HashSet<&'a str>,
    /// Those after the group, unless a required row of it comes first.
    outer: Option<&'o Following<'o, 'a>>,
}

impl Following<'_, '_> {
    fn contains(&self, tag: &str) -> bool {
        self.own.contains(tag) || self.outer.is_some_and(|outer| outer.contains(tag))
    }
}

fn visit<'a>(
    model: &'a Resolved<'_>,
    rows: &[RowId],
    outer: Option<&Following<'_, 'a>>,
    colliding: &mut HashSet<&'a str>,
) {
    let mut following = Following { own: HashSet::new(), outer };
    for position in model.positions(rows).rev() {
        let Some(tag) = model[position[0]].tag() else { continue };
        if following.contains(tag) {
            colliding.insert(tag);
        }
        following.own.insert(tag);
        for variant in model.variants(position) {
            let later_rows = variant.children.get(1..).unwrap_or_default();
            visit(model, later_rows, Some(&following), colliding);
        }
        if model.variants(position).any(|row| row.status.is_required()) {
            following = Following { own: HashSet::from([tag]), outer: None };
        }
    }
}
