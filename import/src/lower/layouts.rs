//! The `segment` lines for segments that the built-in directory lacks or has otherwise.

use std::collections::{BTreeMap, BTreeSet};

use edimig_codegen::__private::{Directory, ElementLayout, ElementNumber, SegmentLayout};

use crate::table::{Segment, Table, walk};

pub(super) fn of(table: &Table) -> Vec<SegmentLayout> {
    let (mut layouts, mut differing) = (BTreeMap::new(), BTreeSet::new());
    walk(&table.rows, &mut |row| {
        let Some(segment) = row.segment() else { return };
        let tag = segment.tag.as_str();
        let built_in = || Directory::default().layout(tag).map(|layout| layout.elements.clone());
        if overlay(segment, layouts.entry(tag).or_insert_with(|| built_in().unwrap_or_default())) {
            differing.insert(tag);
        }
    });
    let layouts = layouts.into_iter().filter(|(tag, _)| differing.contains(tag));
    layouts.map(|(tag, elements)| SegmentLayout { tag: tag.to_owned(), elements }).collect()
}

/// Writes the segment's elements over a layout, and tells whether that changed it.
fn overlay(segment: &Segment, layout: &mut Vec<ElementLayout>) -> bool {
    let before = layout.clone();
    for (at, element) in segment.elements.iter().enumerate() {
        let at = segment.wire_index(at) - 2;
        if layout.len() <= at {
            layout.resize(at + 1, ElementLayout { composite: false, components: Vec::new() });
        }
        let ElementLayout { composite, components } = &mut layout[at];
        *composite = element.composite;
        let width = if element.composite { components.len().max(element.values.len()) } else { 1 };
        // An unused composite need not list its components.
        components.resize(width, ElementNumber(0));
        for (known, value) in components.iter_mut().zip(&element.values) {
            *known = value.number.unwrap_or(*known);
        }
    }
    *layout != before
}
