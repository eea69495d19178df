//! Names the structs and enums, which share one module. Equal ones share a name.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use edimig_codegen::__private::{Guide, Word, names};

use super::codes::name_codes;
use super::row_words;
use super::scope::{Scope, Wish};
use super::shape::has_struct;
use super::words::Words;
use crate::report::{Notices, Place};
use crate::table::{Age, Binding, Code, Holder, Row, Segment, Table, Value, walk_mut};

/// A type, which several rows or values may have.
struct Class {
    name: Option<String>,
    candidates: Vec<String>,
    /// Where it is first used.
    place: Place,
    /// Whether it has first call on its older name.
    unchanged: bool,
    codes: Vec<Code>,
    open: bool,
}

#[derive(Default)]
struct Classes {
    classes: Vec<Class>,
    by_key: HashMap<String, usize>,
    /// The class of each use, in the table's order.
    uses: Vec<usize>,
}

pub(super) fn name_types(table: &mut Table, notices: &mut Notices) {
    let (mut structs, mut lists) = (Classes::default(), Classes::default());
    structs.gather_structs(&table.rows, &[]);
    // The older lists come first, so that a new field with the same codes finds them.
    lists.gather_lists(&table.rows, &[], true);
    lists.uses.clear();
    lists.gather_lists(&table.rows, &[], false);

    let mut module = Scope::default();
    let message = Guide { identifier: Word::new(&table.identifier), ..Guide::default() };
    for name in [&names::message_struct(&message), "Text", "Number"] {
        module.claim(name);
    }
    let mut all: Vec<_> = structs.classes.iter_mut().chain(&mut lists.classes).collect();
    all.sort_by_key(|class| !class.unchanged);
    for class in all {
        if let Some(name) = class.name.take_if(|name| !module.claim(name)) {
            let text =
                format!("it now differs from the other uses of `{name}`, and gets its own type");
            notices.warn(&class.place, text);
        }
    }
    module.fill(structs.wishes());
    module.fill(lists.wishes());
    lists.classes.iter_mut().for_each(|class| name_codes(&mut class.codes, class.open));

    let (mut structs, mut lists) = (structs.in_order(), lists.in_order());
    assign_structs(&mut table.rows, &mut structs);
    walk_mut(&mut table.rows, &mut |row| {
        let values = row.segment_mut().into_iter().flat_map(Segment::values_mut);
        for (value, class) in values.filter(|value| has_list(value)).zip(&mut lists) {
            (value.type_name, value.codes) = (class.name.clone(), class.codes.clone().into());
        }
    });
}

impl Classes {
    fn add(&mut self, key: String, class: impl FnOnce() -> Class) -> usize {
        let at = *self.by_key.entry(key).or_insert(self.classes.len());
        if at == self.classes.len() {
            self.classes.push(class());
        }
        self.uses.push(at);
        at
    }

    fn wishes(&mut self) -> Vec<Wish<'_>> {
        let classes = self.classes.iter_mut();
        classes.map(|it| Wish { name: &mut it.name, candidates: it.candidates.clone() }).collect()
    }

    fn in_order(&self) -> impl Iterator<Item = &Class> {
        self.uses.iter().map(|&at| &self.classes[at])
    }

    /// `path` holds the names of the fields that lead here.
    fn gather_structs(&mut self, rows: &[Row], path: &[Words]) {
        for variants in rows.chunk_by(|a, b| a.position == b.position) {
            if let (Some(order), place) = (&variants[0].order, &variants[0].place) {
                let candidates = with_parents(&[Words::full("Position")], path);
                let mut key = format!("ordered {:?}", order.type_name);
                describe_rows(variants, order.type_name.is_none(), &mut key);
                self.add(key, || Class::new(order.type_name.clone(), candidates, place));
            }
            for row in variants {
                let own = field_words(row);
                if let Some(own) = own.clone().filter(|_| has_struct(row)) {
                    let mut key = format!("{:?}", row.type_name.clone().ok_or(&row.holder));
                    describe(row, row.type_name.is_none(), &mut key);
                    let mut candidates = with_parents(std::slice::from_ref(&own), path);
                    candidates.push(own.and(&Words::full(&row.title())).pascal());
                    let class = Class::new(row.type_name.clone(), candidates, &row.place);
                    self.add(key, || Class { unchanged: row.age == Age::Unchanged, ..class });
                }
                self.gather_structs(row.rows(), &[path, own.as_slice()].concat());
            }
        }
    }

    fn gather_lists(&mut self, rows: &[Row], path: &[Words], only_older: bool) {
        for row in rows {
            let inner = [path, field_words(row).as_slice()].concat();
            let values = row.segment().into_iter().flat_map(Segment::values);
            for value in values.filter(|it| has_list(it) && (it.type_name.is_some() || !only_older))
            {
                let mut codes: Vec<_> =
                    value.codes.iter().map(|it| (&it.code, &it.label)).collect();
                codes.sort_unstable();
                let content = format!("{} {codes:?}", value.open);
                let key = match &value.type_name {
                    Some(name) => format!("{name} {} {:?}", value.open, value.sorted_codes()),
                    None => content.clone(),
                };
                let at = self.add(key, || list_class(row, value, &inner));
                self.by_key.entry(content).or_insert(at);
            }
            self.gather_lists(row.rows(), &inner, only_older);
        }
    }
}

impl Class {
    fn new(name: Option<String>, candidates: Vec<String>, place: &Place) -> Self {
        Self {
            name,
            candidates,
            place: place.clone(),
            unchanged: false,
            codes: Vec::new(),
            open: false,
        }
    }
}

/// A list is named after the field that holds it.
fn list_class(row: &Row, value: &Value, path: &[Words]) -> Class {
    let element = Words::element(&value.label).or(|| Words::full("Code"));
    let (own, parents) = match (&value.binding, path) {
        (Binding::Whole, [parents @ .., own]) => (vec![own.clone(), own.and(&element)], parents),
        _ => {
            let field = Words::full(value.field_name().unwrap_or_default()).or(|| element.clone());
            (vec![field], path)
        }
    };
    let mut candidates = with_parents(&own, parents);
    candidates.push(row_words(row).and(&own[0]).pascal());
    candidates.push(own[0].and(&Words::full(&row.first_segment().title())).pascal());
    let class = Class::new(value.type_name.clone(), candidates, &row.place);
    Class {
        unchanged: value.inherited_codes,
        codes: value.codes.to_vec(),
        open: value.open,
        ..class
    }
}

/// The names alone, then the first after each of its parents, and then after all of them.
fn with_parents(own: &[Words], path: &[Words]) -> Vec<String> {
    let after_one = path.iter().rev().map(|parent| parent.and(&own[0]));
    let after_all = path.iter().rev().fold(own[0].clone(), |name, parent| parent.and(&name));
    own.iter().cloned().chain(after_one).chain([after_all]).map(|words| words.pascal()).collect()
}

fn field_words(row: &Row) -> Option<Words> {
    match &row.holder {
        Holder::Field(Some(name)) => Some(Words::full(name).or(|| row_words(row))),
        _ => None,
    }
}

fn has_list(value: &Value) -> bool {
    value.is_field() && !value.codes.is_empty()
}

/// Writes all that must be equal for two rows to share a struct. Labels count too, unless the
/// older description has shared it already.
fn describe(row: &Row, with_labels: bool, key: &mut String) {
    let shown = |label: &str, counts: bool| if counts { label.to_owned() } else { String::new() };
    _ = write!(key, "({} {:?}", row.first_segment().tag, shown(&row.label, with_labels));
    if let Some(segment) = row.segment() {
        for (slot, value) in segment.slots().filter_map(|slot| Some((slot, segment.used(slot)?))) {
            let Value { number, usage, open, unique, only, binding, type_name, .. } = value;
            let format = value.format.filter(|_| value.is_field());
            let optional = segment.elements[slot.0].optional;
            let facts =
                (slot, optional, number, usage, format, open, unique, only, binding, type_name);
            let counts = with_labels || has_list(value) && type_name.is_none();
            let codes = value.codes.iter().map(|it| (&it.code, shown(&it.label, counts)));
            let codes: BTreeSet<_> = codes.collect();
            _ = write!(key, "{facts:?}{codes:?}{:?}", shown(&value.label, with_labels));
        }
    }
    describe_rows(row.rows(), with_labels, key);
    key.push(')');
}

fn describe_rows(rows: &[Row], with_labels: bool, key: &mut String) {
    for variants in rows.chunk_by(|a, b| a.position == b.position) {
        let order = variants[0].order.as_ref().map(|order| (&order.name, &order.type_name));
        _ = write!(key, "|{order:?}");
        for row in variants {
            let Row { status, max, fallback, holder, type_name, .. } = row;
            _ = write!(key, "{:?}", (status.is_required(), max, fallback, holder, type_name));
            let is_new = type_name.is_none() && has_struct(row) || matches!(order, Some((_, None)));
            describe(row, with_labels || is_new, key);
        }
    }
}

/// Visits the rows as `gather_structs` does.
fn assign_structs<'a>(rows: &mut [Row], classes: &mut impl Iterator<Item = &'a Class>) {
    for variants in rows.chunk_by_mut(|a, b| a.position == b.position) {
        if let Some(order) = &mut variants[0].order {
            order.type_name = classes.next().and_then(|class| class.name.clone());
        }
        for row in variants {
            let class = has_struct(row).then(|| classes.next()).flatten();
            row.type_name = class.and_then(|class| class.name.clone());
            assign_structs(row.rows_mut(), classes);
        }
    }
}
