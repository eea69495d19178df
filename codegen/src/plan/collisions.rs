//! Finds the tags that can open rows of two positions at one point of a message.
//!
//! The UN's messages avoid this, but a description need not. There the tag, or a leading
//! qualifier, is not enough to choose a row.

use std::collections::HashSet;

use crate::model::{Body, Row};

pub fn tags(rows: &[Row]) -> HashSet<&str> {
    let mut colliding = HashSet::new();
    visit(rows, HashSet::new(), &mut colliding);
    colliding
}

/// `following` holds the tags that may come once `rows` are over.
fn visit<'a>(rows: &'a [Row], mut following: HashSet<&'a str>, colliding: &mut HashSet<&'a str>) {
    for position in rows.chunk_by(|left, right| left.position == right.position).rev() {
        let Some(tag) = position[0].opener().map(|template| template.tag.as_str()) else {
            continue;
        };
        if !following.insert(tag) {
            colliding.insert(tag);
        }
        let variants = || {
            position.iter().flat_map(|row| match &row.body {
                Body::Ordered(variants) => variants,
                _ => std::slice::from_ref(row),
            })
        };
        for variant in variants() {
            visit(variant.children().get(1..).unwrap_or_default(), following.clone(), colliding);
        }
        if variants().any(|row| row.status.is_required()) {
            following = HashSet::from([tag]);
        }
    }
}
