//! Spells a checked description out as a [`Table`].

use std::collections::HashMap;

use edimig_codegen::__private as model;
use model::{Body, Directory, ElementNumber, FieldType, Guide, Rule, Shape, Slot, Template, names};

use super::{
    Binding, Code, Content, Element, Holder, Only, Order, Row, Segment, Table, Usage, Value,
};
use crate::report::Place;

type Labels<'a> = HashMap<(ElementNumber, Option<&'a str>), &'a str>;

struct Raiser<'a> {
    file: &'a Place,
    directory: Directory<'a>,
    lists: HashMap<&'a str, &'a model::CodeList>,
    labels: Labels<'a>,
}

pub(crate) fn raise(file: &Place, guide: &Guide) -> Table {
    let raiser = Raiser {
        file,
        directory: Directory::with(&guide.layouts),
        lists: guide.code_lists.iter().map(|list| (list.name.text.as_str(), list)).collect(),
        labels: index(&guide.labels),
    };
    Table {
        identifier: guide.identifier.text.clone(),
        label: guide.label.clone().unwrap_or_default(),
        rows: raiser.rows(&guide.rows),
        implied: Vec::new(),
        notes: guide.notes.clone(),
    }
}

fn index(labels: &[model::Label]) -> Labels<'_> {
    labels.iter().map(|it| ((it.element, it.code.as_deref()), it.text.as_str())).collect()
}

impl Raiser<'_> {
    fn rows(&self, rows: &[model::Row]) -> Vec<Row> {
        let mut raised = Vec::new();
        for row in rows {
            let name = row.name.as_ref().map(|name| name.text.clone());
            let has_type = matches!(row.shape(), Shape::Struct(_) | Shape::Enum(_));
            let type_name = names::type_name(row).filter(|_| has_type);
            let content = match &row.body {
                Body::Segment(template) => Content::Segment(self.segment(row, template)),
                Body::Group { number, rows } => {
                    Content::Group { number: *number, rows: self.rows(rows) }
                }
                Body::Ordered(variants) => {
                    let (label, notes) = (row.label.clone(), row.notes.clone());
                    let order = Some(Order { name, type_name, label, notes });
                    let variants = self.rows(variants).into_iter();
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

    fn segment(&self, row: &model::Row, template: &Template) -> Segment {
        let mut segment = Segment { tag: template.tag.clone(), ..Segment::default() };
        let own = index(&row.labels);
        for (at, element) in template.elements.iter().enumerate() {
            let (at, mut values) = (segment.wire_index(at), Vec::new());
            for slot in &element.slots {
                let number = self.directory.slot(&segment.tag, at, values.len() + 1).number;
                let first = self.value(slot, number, &own);
                let like =
                    Value { usage: Usage::Optional, binding: Binding::Continued, ..first.clone() };
                values.push(first);
                values.extend((1..slot.width()).map(|_| like.clone()));
            }
            let composite = self.directory.slot(&segment.tag, at, 1).composite;
            let composite = composite.unwrap_or(values.len() > 1);
            let mut element = Element { composite, optional: element.optional, values };
            element.normalize();
            segment.elements.push(element);
        }
        row.rules.iter().for_each(|rule| _ = attach(rule, &mut segment));
        segment
    }

    fn value(&self, slot: &Slot, number: Option<ElementNumber>, own: &Labels) -> Value {
        let number = if let Slot::Field(field) = slot { field.number.or(number) } else { number };
        let label = |code: Option<&str>| {
            let key = (number?, code);
            own.get(&key).or_else(|| self.labels.get(&key)).map(|text| text.to_string())
        };
        let label = |code| label(code).unwrap_or_default();
        let mut value =
            Value { number, label: label(None), binding: Binding::Fixed, ..Value::default() };
        match slot {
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
                value.format = field.format.or_else(|| self.directory.format(number?));
                value.binding = match &field.name {
                    Some(name) => Binding::Field(Some(name.text.clone())),
                    None => Binding::Whole,
                };
                if let FieldType::Named(name) = &field.ty {
                    value.type_name = Some(name.text.clone());
                    if let Some(list) = self.lists.get(name.text.as_str()) {
                        (value.open, value.list_label) = (list.open, list.label.clone());
                        value.codes.extend(list.codes.iter().map(|code| Code {
                            code: code.code.text.clone(),
                            label: code.label.clone().unwrap_or_default(),
                            name: Some(code.name.text.clone()),
                        }));
                    }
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
