//! Parts the labels of elements and literals into the guide's and a row's own.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use edimig_codegen::__private::{ElementNumber, Label};

use crate::table::{Binding, Segment, Table, walk};

type Key = (ElementNumber, Option<String>);

/// The most frequent label of each element and literal.
pub(super) struct Labels(BTreeMap<Key, String>);

impl Labels {
    pub fn of(table: &Table) -> Self {
        let mut counts = BTreeMap::<Key, BTreeMap<&str, usize>>::new();
        walk(&table.rows, &mut |row| {
            for (key, text) in row.segment().map(labels).unwrap_or_default() {
                *counts.entry(key).or_default().entry(text).or_default() += 1;
            }
        });
        for value in table.implied.iter().filter(|value| !value.label.is_empty()) {
            if let Some(number) = value.number {
                counts.entry((number, None)).or_default().insert(&value.label, usize::MAX);
            }
        }
        let most_frequent = counts.into_iter().filter_map(|(key, texts)| {
            Some((key, texts.into_iter().min_by_key(|(_, count)| Reverse(*count))?.0.to_owned()))
        });
        Self(most_frequent.collect())
    }

    pub fn common(&self) -> Vec<Label> {
        self.0.iter().map(|(key, text)| label(key.clone(), text)).collect()
    }

    pub fn particular(&self, segment: &Segment) -> Vec<Label> {
        let differing = labels(segment).into_iter().filter(|(key, text)| self.0[key] != *text);
        differing.map(|(key, text)| label(key, text)).collect()
    }
}

fn label((element, code): Key, text: &str) -> Label {
    Label { element, code, text: text.to_owned() }
}

/// A row has one label for each data element: that of the first one in use.
fn labels(segment: &Segment) -> BTreeMap<Key, &str> {
    let mut labels = BTreeMap::new();
    let (used, unused): (Vec<_>, Vec<_>) = segment.values().partition(|value| value.is_used());
    for value in used.into_iter().chain(unused) {
        let Some(number) = value.number else { continue };
        labels.entry((number, None)).or_insert(value.label.as_str());
        for code in value.codes.iter().filter(|_| value.binding == Binding::Fixed) {
            labels.entry((number, Some(code.code.clone()))).or_insert(code.label.as_str());
        }
    }
    labels.retain(|_, text| !text.is_empty());
    labels
}

/// Notes for the labels of fields whose data element has another label in this row.
pub(super) fn unplaced(segment: &Segment) -> Vec<String> {
    let labels = labels(segment);
    let notes = segment.values().filter(|value| !value.label.is_empty()).filter_map(|value| {
        let (field, placed) = (value.field_name()?, labels.get(&(value.number?, None)));
        (placed != Some(&value.label.as_str())).then(|| format!("{field}: {}", value.label))
    });
    notes.collect()
}
