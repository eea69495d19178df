//! Turns a named table into the compiler's model.

mod labels;
mod layouts;

use std::collections::HashSet;

use edimig_codegen::__private as model;
use model::{Body, Directory, ElementNumber, FieldType, Guide, Rule, Slot, Span, Word};

use self::labels::Labels;
use crate::report::Place;
use crate::table::{Binding, Content, Element, Holder, Row, Segment, Table, Usage, Value, walk};

struct Lowering<'a> {
    labels: &'a Labels,
    code_lists: Vec<model::CodeList>,
    listed: HashSet<String>,
}

pub(crate) fn lower(table: &Table) -> Guide {
    let labels = Labels::of(table);
    let mut lowering = Lowering { labels: &labels, code_lists: Vec::new(), listed: HashSet::new() };
    Guide {
        identifier: Word::new(&table.identifier),
        label: text(&table.label),
        notes: table.notes.clone(),
        boxed: table.boxed,
        rows: lowering.rows(&table.rows),
        code_lists: lowering.code_lists,
        layouts: layouts::of(table),
        labels: labels.common(),
        ..Guide::default()
    }
}

impl Lowering<'_> {
    fn rows(&mut self, rows: &[Row]) -> Vec<model::Row> {
        let mut lowered = Vec::new();
        for variants in rows.chunk_by(|a, b| a.position == b.position) {
            let rows = variants.iter().map(|row| self.row(row));
            let Some(order) = &variants[0].order else {
                lowered.extend(rows);
                continue;
            };
            let row = model::Row {
                position: Some(variants[0].position),
                name: order.name.as_ref().map(Word::new),
                label: order.label.clone(),
                notes: order.notes.clone(),
                ..model::Row::new(Body::Ordered(rows.collect()), Span::default())
            };
            lowered.push(with_type(row, order.type_name.as_deref()));
        }
        lowered
    }

    fn row(&mut self, row: &Row) -> model::Row {
        let body = match &row.content {
            Content::Group { number, rows } => {
                Body::Group { number: *number, rows: self.rows(rows) }
            }
            Content::Segment(segment) => Body::Segment(model::Template {
                tag: segment.tag.clone(),
                elements: segment.elements.iter().map(|element| self.element(element)).collect(),
                span: Span::default(),
            }),
        };
        let mut lowered = model::Row {
            position: Some(row.position),
            status: row.status,
            max: row.max,
            label: text(&row.label),
            notes: row.notes.clone(),
            ..model::Row::new(body, Span::default())
        };
        if let Holder::Field(name) = &row.holder {
            lowered.name = name.as_ref().map(Word::new);
        }
        lowered.rules.extend(row.fallback.then(|| Rule::Fallback(Span::default())));
        if let Some(segment) = row.segment() {
            lowered.rules.extend(remark_rules(segment));
            lowered.examples = segment.examples.iter().map(Word::new).collect();
            lowered.labels = self.labels.particular(segment);
            if lowered.notes.is_empty() {
                lowered.notes = labels::unplaced(segment);
            }
        }
        with_type(lowered, row.type_name.as_deref())
    }

    fn element(&mut self, element: &Element) -> model::Element {
        let slots = element.values.chunk_by(|_, next| next.binding == Binding::Continued);
        let slots = slots.map(|like| match &like[0] {
            value if !value.is_used() => Slot::Unused,
            value if value.is_field() => Slot::Field(self.field(value, like.len())),
            value => Slot::Literal(value.codes.iter().map(|code| Word::new(&code.code)).collect()),
        });
        model::Element { optional: element.optional, slots: slots.collect() }
    }

    fn field(&mut self, value: &Value, count: usize) -> model::Field {
        if let Some(name) = value.type_name.as_ref().filter(|_| !value.codes.is_empty())
            && self.listed.insert(name.clone())
        {
            let codes = value.codes.iter().map(|code| model::Code {
                code: Word::new(&code.code),
                name: Word::new(code.name.as_ref().unwrap_or(&code.code)),
                label: text(&code.label),
            });
            self.code_lists.push(model::CodeList {
                name: Word::new(name),
                open: value.open,
                label: value.list_label.clone(),
                codes: codes.collect(),
            });
        }
        // A date reads best as `{_}:303`.
        let is_plain_date = value.number == Some(ElementNumber::DATE)
            && value.format == Directory::default().format(ElementNumber::DATE);
        model::Field {
            label: None,
            name: value.field_name().filter(|name| *name != "_").map(Word::new),
            optional: value.usage == Usage::Optional,
            count: count as u16,
            number: value.number.filter(|_| !is_plain_date),
            format: value.format.filter(|_| !is_plain_date),
            ty: value
                .type_name
                .as_ref()
                .map_or(FieldType::Inferred, |it| FieldType::Named(Word::new(it))),
            span: Span::default(),
        }
    }
}

/// States a row's type where it is not the one that its name gives.
fn with_type(mut row: model::Row, type_name: Option<&str>) -> model::Row {
    if model::names::type_name(&row).as_deref() != type_name {
        row.type_name = type_name.map(Word::new);
    }
    row
}

fn remark_rules(segment: &Segment) -> Vec<Rule> {
    let mut rules = Vec::new();
    for value in segment.values() {
        let Some(field) = value.field_name().map(Word::new) else { continue };
        rules.extend(value.unique.then(|| Rule::Unique(field.clone())));
        rules.extend(value.only.iter().filter_map(|only| {
            let with = Word::new(segment.used(only.with)?.field_name()?);
            let codes = only.codes.iter().map(Word::new).collect();
            Some(Rule::Only { field: field.clone(), with, codes })
        }));
    }
    rules
}

fn text(label: &str) -> Option<String> {
    (!label.is_empty()).then(|| label.to_owned())
}

/// The segments among the `rows` that `table` was lowered to, each with its place in the guide.
pub(crate) fn placed_segments<'r, 't>(
    table: &'t Table,
    rows: &'r mut [model::Row],
) -> impl Iterator<Item = (&'r mut model::Row, &'t Place)> {
    let mut places = Vec::new();
    walk(&table.rows, &mut |row| places.extend(row.segment().map(|_| &row.place)));
    segments(rows).into_iter().zip(places)
}

fn segments(rows: &mut [model::Row]) -> Vec<&mut model::Row> {
    let segments = rows.iter_mut().flat_map(|row| match row.body {
        Body::Group { ref mut rows, .. } | Body::Ordered(ref mut rows) => segments(rows),
        _ => vec![row],
    });
    segments.collect()
}
