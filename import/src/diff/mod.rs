//! What changed between two tables, in the guide's terms.

mod values;

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use edimig_syntax::Escaped;

use crate::report::labelled;
use crate::table::{CodesId, Content, Row, Segment, Table, pair};

/// One difference between two descriptions.
///
/// It displays as one line, such as
/// `SG11 NAD+MS "MP-ID Absender", 3055 at 3:3: code 305 "ETSO" removed`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Change {
    kind: ChangeKind,
    place: String,
    text: String,
}

/// What a [`Change`] affects.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// The message identifier in UNH, which holds the version.
    Version,
    /// A segment, group, element, position, status, maximum, format or code.
    Rule,
    /// A rule from a remark: `unique`, `only`, or `Number` where the format allows text.
    RemarkRule,
    /// Only the guide's name for something. The same messages are valid.
    Label,
}

impl Change {
    /// What it affects.
    pub fn kind(&self) -> ChangeKind {
        self.kind
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", Escaped(&self.place), Escaped(&self.text))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Changes {
    pub found: Vec<Change>,
    /// For two code lists that were compared already, which of those found are theirs.
    lists: HashMap<[CodesId; 2], Range<usize>>,
}

pub(crate) fn compare(old: &Table, new: &Table) -> Vec<Change> {
    let mut changes = Changes::default();
    changes.fact(ChangeKind::Version, "UNH", "identifier", &old.identifier, &new.identifier);
    changes.label("UNH", "label", &old.label, &new.label);
    let bare = Segment { tag: "UNH".to_owned(), ..Segment::default() };
    let [(old_header, old_rows), (new_header, new_rows)] = [old, new].map(split_header);
    changes.segment("UNH", old_header.unwrap_or(&bare), new_header.unwrap_or(&bare));
    changes.rows("", old_rows, new_rows, false);
    changes.found
}

/// Every message has UNH, though only one with further elements has a row for it.
fn split_header(table: &Table) -> (Option<&Segment>, &[Row]) {
    let header = table.rows.first().and_then(Row::segment).filter(|first| first.tag == "UNH");
    (header, &table.rows[usize::from(header.is_some())..])
}

/// Whether the row's own rules differ, leaving aside those of the rows in it.
pub(crate) fn own_rules_differ(old: &Row, new: &Row) -> bool {
    let mut changes = Changes::default();
    changes.own("", old, new);
    changes.found.iter().any(|change| change.kind == ChangeKind::Rule)
}

impl Changes {
    pub fn push(&mut self, kind: ChangeKind, place: &str, text: String) {
        self.found.push(Change { kind, place: place.to_owned(), text });
    }

    pub fn fact<T>(&mut self, kind: ChangeKind, place: &str, what: &str, old: T, new: T)
    where
        T: PartialEq + fmt::Display,
    {
        if old != new {
            self.push(kind, place, format!("{what} {old} → {new}"));
        }
    }

    /// A label that one side leaves out says nothing about the guide.
    pub fn label(&mut self, place: &str, what: &str, old: &str, new: &str) {
        if !old.is_empty() && !new.is_empty() {
            self.fact(ChangeKind::Label, place, what, format!("\"{old}\""), format!("\"{new}\""));
        }
    }

    /// Compares the rows of the message, or of the group that `parent` names.
    fn rows(&mut self, parent: &str, old: &[Row], new: &[Row], in_group: bool) {
        let place = |row: &Row| {
            let separator = if in_group { " / " } else { "" };
            format!("{parent}{separator}{}", labelled(&row.title(), &row.label))
        };
        let partners = pair(old, new);
        let mut removed = vec![true; old.len()];
        partners.iter().flatten().for_each(|&at| removed[at] = false);
        for (row, _) in old.iter().zip(removed).filter(|(_, removed)| *removed) {
            self.push(ChangeKind::Rule, &place(row), format!("removed ({})", summary(row)));
        }
        for (at, (row, partner)) in new.iter().zip(partners).enumerate() {
            // A group's name holds that of its first segment already.
            let here = if in_group && at == 0 { parent.to_owned() } else { place(row) };
            let Some(old) = partner.map(|at| &old[at]) else {
                self.push(ChangeKind::Rule, &here, format!("added ({})", summary(row)));
                continue;
            };
            self.own(&here, old, row);
            let role = |row: &Row| if row.fallback { "fallback" } else { "plain variant" };
            self.fact(ChangeKind::Rule, &here, "role", role(old), role(row));
            if row.is_group() {
                self.rows(&here, old.rows(), row.rows(), true);
            }
        }
    }

    fn own(&mut self, place: &str, old: &Row, new: &Row) {
        let what = if new.is_group() { "group" } else { "segment" };
        let rule = ChangeKind::Rule;
        self.fact(rule, place, &format!("{what} position"), old.position, new.position);
        self.fact(rule, place, &format!("{what} status"), old.status.letter(), new.status.letter());
        self.fact(rule, place, &format!("{what} maximum"), old.max, new.max);
        self.label(place, &format!("{what} label"), &old.label, &new.label);
        match (&old.content, &new.content) {
            (Content::Segment(old), Content::Segment(new)) => self.segment(place, old, new),
            (
                Content::Group { number: Some(old), .. },
                Content::Group { number: Some(new), .. },
            ) => {
                self.fact(ChangeKind::Label, place, "group number", old, new);
            }
            _ => {}
        }
    }
}

fn summary(row: &Row) -> String {
    let facts =
        format!("position {}, status {}, maximum {}", row.position, row.status.letter(), row.max);
    let inner: Vec<_> = row.rows().iter().skip(1).map(Row::title).collect();
    if inner.is_empty() { facts } else { format!("{facts}; with {}", inner.join(", ")) }
}
