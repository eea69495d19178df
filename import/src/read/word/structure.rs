//! Checks the layouts' headings against the structure table, so that no segment is missed.

use std::collections::{HashMap, VecDeque};

use super::heading::HeadingRow;
use crate::read::cells::Heading;
use crate::report::{Error, Notices};

/// A segment's heading, and that of the group which it opens.
#[derive(Debug)]
pub(super) struct Headings {
    pub group: Option<HeadingRow>,
    pub segment: HeadingRow,
}

/// The lines of the structure table that still wait for their layout, each with its index.
pub(super) struct Structure {
    waiting: HashMap<String, VecDeque<(usize, Headings)>>,
    /// Without numbers, the variants of a position are known by their order.
    by_number: bool,
}

impl Structure {
    pub fn new(lines: Vec<Headings>, layouts_have_numbers: bool) -> Self {
        let by_number = layouts_have_numbers && lines.iter().all(|it| it.segment.number.is_some());
        let mut structure = Self { waiting: HashMap::new(), by_number };
        for (at, line) in lines.into_iter().enumerate() {
            let key = structure.key(&line.segment);
            structure.waiting.entry(key).or_default().push_back((at, line));
        }
        structure
    }

    fn key(&self, row: &HeadingRow) -> String {
        let number = row.number.clone().filter(|_| self.by_number);
        number.unwrap_or_else(|| format!("{} {}", row.heading.position, row.heading.tag))
    }

    /// Compares a layout's headings with their lines, which may supply a missing group.
    pub fn reconcile(&mut self, layout: &mut Headings, notices: &mut Notices) {
        let key = self.key(&layout.segment);
        let Some((_, listed)) = self.waiting.get_mut(&key).and_then(VecDeque::pop_front) else {
            if !self.waiting.is_empty() {
                notices.warn(&layout.segment.place, "the structure table lacks it");
            }
            return;
        };
        reconcile(&mut layout.segment, listed.segment.heading, notices);
        match (&mut layout.group, listed.group) {
            (Some(group), Some(listed)) => reconcile(group, listed.heading, notices),
            (Some(group), None) => {
                notices.warn(&group.place, "the structure table lacks this group");
            }
            (None, listed) => layout.group = listed,
        }
    }

    pub fn finish(self) -> Result<(), Error> {
        let missed = self.waiting.into_values().flatten();
        let missed = missed.filter(|(_, line)| !line.segment.heading.is_envelope());
        match missed.min_by_key(|(at, _)| *at) {
            Some((_, line)) => {
                Err(line.segment.place.error("no layout for this segment was found"))
            }
            None => Ok(()),
        }
    }
}

fn reconcile(row: &mut HeadingRow, listed: Heading, notices: &mut Notices) {
    let facts = |it: &Heading| {
        let status = it.status.map_or("N", |status| status.letter());
        format!("{} {} {status} {} at level {}", it.position, it.tag, it.max, it.level)
    };
    let (used, other) = (facts(&row.heading), facts(&listed));
    if used != other {
        let text =
            format!("the structure table has {other}, the layout {used}: the latter is used");
        notices.warn(&row.place, text);
    }
    // The structure table's column is wider, and breaks fewer words.
    if row.heading.label.replace(' ', "") == listed.label.replace(' ', "") {
        row.heading.label = listed.label;
    }
}
