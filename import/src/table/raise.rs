//! Spells a checked description out as a [`Table`].

use std::collections::HashMap;

use edimig_codegen::__private as model;
use model::{Body, FieldType, Kind, Resolved, ResolvedRow, RowId, Rule, Slot, SlotId, names};

use super::{
    Binding, Code, Codes, Content, Element, Holder, Only, Order, Row, Segment, Table, Usage, Value,
};
use crate::report::Place;

struct Raiser<'a> {
    file: &'a Place,
    model: &'a Resolved<'a>,
    lists: HashMap<&'a str, Codes>,
}

pub(crate) fn raise(file: &Place, model: &Resolved<'_>) -> Table {
    let guide = model.guide;
    let lists = guide.code_lists.iter().map(|list| (list.name.text.as_str(), codes(list)));
    Table {
        identifier: guide.identifier.text.clone(),
        label: guide.label.clone().unwrap_or_default(),
        rows: Raiser { file, model, lists: lists.collect() }.rows(None),
        implied: Vec::new(),
        notes: guide.notes.clone(),
        boxed: guide.boxed,
    }
}

fn codes(list: &model::CodeList) -> Codes {
    let code = |entry: &model::Code| Code {
        code: entry.code.text.clone(),
        label: entry.label.clone().unwrap_or_default(),
        name: Some(entry.name.text.clone()),
    };
    list.codes.iter().map(code).collect()
}

impl Raiser<'_> {
    fn rows(&self, scope: Option<RowId>) -> Vec<Row> {
        let mut raised = Vec::new();
        for row in self.model.children(scope).iter().map(|row| &self.model[*row]) {
            let name = row.name.as_ref().map(|name| name.text.clone());
            let type_name = names::type_name(row).filter(|_| self.model.shape(row.id).is_type());
            let content = match &row.body {
                Body::Segment(template) => Content::Segment(self.segment(row, &template.tag)),
                Body::Group { number, .. } => {
                    Content::Group { number: *number, rows: self.rows(Some(row.id)) }
                }
                Body::Ordered(_) => {
                    let (label, notes) = (row.label.clone(), row.notes.clone());
                    let order = Some(Order { name, type_name, label, notes });
                    let variants = self.rows(Some(row.id)).into_iter();
                    raised.extend(variants.map(|row| Row { order: order.clone(), ..row }));
                    continue;
                }
                // Only derives have these.
                Body::Foreign(_) => continue,
            };
            let position = row.position.unwrap_or(model::Position(0));
            let mut new = Row {
                max: row.max,
                label: row.label.clone().unwrap_or_default(),
                fallback: row.is_fallback(),
                notes: row.notes.clone(),
                holder: if name.is_some() { Holder::Field(name) } else { Holder::Parent },
                type_name,
                ..Row::new(Place::default(), position, row.status, content)
            };
            new.place = self.file.in_row(position, &new.title(), &new.label);
            raised.push(new);
        }
        raised
    }

    fn segment(&self, row: &ResolvedRow<'_>, tag: &str) -> Segment {
        let slots: Vec<_> = row.slots().collect();
        let elements = slots.chunk_by(|left, right| left.1.element == right.1.element);
        let elements = elements.map(|slots| {
            let mut values = Vec::new();
            for (slot, place) in slots {
                let first = self.value(*slot);
                let like =
                    Value { usage: Usage::Optional, binding: Binding::Continued, ..first.clone() };
                values.push(first);
                values.extend((1..place.slot.width()).map(|_| like.clone()));
            }
            let (composite, optional) = (slots[0].1.composite, slots[0].1.in_optional_composite);
            let mut element = Element { composite, optional, values };
            element.normalize();
            element
        });
        let (tag, elements) = (tag.to_owned(), elements.collect());
        let mut segment = Segment { tag, elements, ..Segment::default() };
        row.rules.iter().for_each(|rule| _ = attach(rule, &mut segment));
        segment
    }

    fn value(&self, slot: SlotId) -> Value {
        let place = &self.model[slot];
        let label = |code| self.model.label(slot, code).unwrap_or_default().to_owned();
        let (number, binding) = (place.number, Binding::Fixed);
        let mut value = Value { number, label: label(None), binding, ..Value::default() };
        match place.slot {
            Slot::Unused => {}
            Slot::Literal(codes) => {
                value.usage = Usage::Required;
                value.codes.extend(codes.iter().map(|code| Code {
                    code: code.text.clone(),
                    label: label(Some(&code.text)),
                    name: None,
                }));
            }
            Slot::Field(field) => {
                value.usage = if field.optional { Usage::Optional } else { Usage::Required };
                value.format = place.format;
                value.binding = match &field.name {
                    Some(name) => Binding::Field(Some(name.text.clone())),
                    None => Binding::Whole,
                };
                if let FieldType::Named(name) = &field.ty {
                    value.type_name = Some(name.text.clone());
                }
                if let Some(Kind::Code(list)) = place.kind {
                    (value.open, value.list_label) = (list.open, list.label.clone());
                    value.codes = self.lists[list.name.text.as_str()].clone();
                }
            }
        }
        value
    }
}

/// Puts a remark rule on the value that it names.
fn attach(rule: &Rule, segment: &mut Segment) -> Option<()> {
    let find = |name: &model::Word| {
        let has_name = |value: &Value| value.field_name() == Some(&name.text);
        segment.slots().find(|slot| segment.used(*slot).is_some_and(has_name))
    };
    match rule {
        Rule::Unique(field) => segment.used_mut(find(field)?)?.unique = true,
        Rule::Only { field, with, codes } => {
            let codes = codes.iter().map(|code| code.text.clone()).collect();
            let (field, only) = (find(field)?, Only { with: find(with)?, codes });
            segment.used_mut(field)?.only.push(only);
        }
        Rule::Fallback(_) => {}
    }
    Some(())
}
