//! Templates and groups as rows that give their fields to a struct.

use edimig_codegen::__private::{Body, Field, Position, Row, Rule, Slot, Template, read_template};

use crate::attr::{Content, Entry, Keys};
use crate::context::Context;

/// A required row that occurs once. Its slots have no types yet.
pub fn row(context: &mut Context, Entry { content, mut keys }: Entry) -> Row {
    let span = context.place(content.span());
    let mut row = Row::new(body(context, content), span);
    apply_keys(context, &mut row, &mut keys);
    keys.finish(context, "a row without a field of its own");
    row
}

pub fn rows(context: &mut Context, entries: Vec<Entry>) -> Vec<Row> {
    entries.into_iter().map(|entry| row(context, entry)).collect()
}

pub fn body(context: &mut Context, content: Content) -> Body {
    match content {
        Content::Text(text) => {
            let text = context.text(&text);
            read_template(&text.text, text.span.start).map_or_else(
                |faults| {
                    faults.into_iter().for_each(|fault| context.report(fault));
                    Body::unreadable()
                },
                Body::Segment,
            )
        }
        Content::Group(_, entries) if entries.is_empty() => Body::unreadable(),
        Content::Group(_, entries) => Body::Group { number: None, rows: rows(context, entries) },
    }
}

/// Takes the keys that any row may have.
pub fn apply_keys(context: &mut Context, row: &mut Row, keys: &mut Keys) {
    row.position = keys.number(context, "position").map(|(_, number)| Position(number));
    if let Some(span) = keys.flag(context, "fallback") {
        row.rules.push(Rule::Fallback(context.place(span)));
    }
    apply_texts(context, row, keys);
}

/// Takes the labels and examples.
pub fn apply_texts(context: &mut Context, row: &mut Row, keys: &mut Keys) {
    row.label = keys.text(context, "label");
    if matches!(row.body, Body::Segment(_)) || row.body.is_unreadable() {
        row.labels = keys.element_labels(context);
        row.examples = keys.texts("example").iter().map(|text| context.text(text)).collect();
    }
}

/// Whether all its templates could be read.
pub fn is_readable(row: &Row) -> bool {
    !row.body.is_unreadable() && row.children().iter().all(is_readable)
}

/// The rows of its segments.
pub fn segments(row: &mut Row) -> Vec<&mut Row> {
    if matches!(row.body, Body::Segment(_)) {
        return vec![row];
    }
    let Body::Group { rows, .. } = &mut row.body else { return Vec::new() };
    rows.iter_mut().flat_map(segments).collect()
}

/// A slot in braces.
pub struct OpenSlot<'a> {
    pub field: &'a mut Field,
    pub in_brackets: bool,
}

pub fn slots(template: &mut Template) -> impl Iterator<Item = OpenSlot<'_>> {
    template.elements.iter_mut().flat_map(|element| {
        let in_brackets = element.optional;
        element.slots.iter_mut().filter_map(move |slot| match slot {
            Slot::Field(field) => Some(OpenSlot { field, in_brackets }),
            Slot::Unused | Slot::Literal(_) => None,
        })
    })
}

/// The slots of all its segments.
pub fn all_slots(row: &mut Row) -> Vec<OpenSlot<'_>> {
    let templates = segments(row).into_iter().filter_map(|row| match &mut row.body {
        Body::Segment(template) => Some(template),
        _ => None,
    });
    templates.flat_map(slots).collect()
}
