//! Segments, groups and messages.

use std::mem::take;

use edimig_codegen::__private::{
    Body, Guide, Row, RustType,
    names::{ASSOCIATION_CODE, REFERENCE},
};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::row::{self, Draft};
use super::slots::SlotFields;
use super::{directory, own_row, template};
use crate::ast::{Field, Holder};
use crate::attr::{Attributes, Content, Entry};
use crate::context::Context;

const IN_A_SLOT: &str = "a field that a slot names";

pub fn segment(
    context: &mut Context,
    guide: &mut Guide,
    name: &Ident,
    mut attributes: Attributes,
    mut fields: Vec<Field<'_>>,
) {
    let content = attributes.take_content(context, "a segment has one template; derive `Group`");
    directory(context, guide, &mut attributes.keys);
    let body = match content {
        Some(content @ Content::Text(_)) => template::body(context, content),
        None if attributes.is_faulty => Body::unreadable(),
        other => {
            let message = "a segment needs a template, as in `#[edifact(\"RFF+ON:{number}\")]`";
            context.error(other.map_or(name.span(), |it| it.span()), message);
            Body::unreadable()
        }
    };
    let (mut row, mut in_slots) = (own_row(context, name, body), SlotFields::default());
    template::apply_texts(context, &mut row, &mut attributes.keys);
    in_slots.bind(context, &mut row, &mut fields);
    for (index, field) in fields.into_iter().enumerate() {
        if in_slots.has(index) {
            field.attributes.finish(context, IN_A_SLOT);
        } else if !in_slots.is_incomplete && !attributes.is_faulty {
            let message = format!("the template has no slot `{{{}}}`", field.name.unraw());
            context.error(field.name.span(), message);
        }
    }
    attributes.finish(context, "a segment's struct");
    guide.rows.push(row);
}

pub fn group(
    context: &mut Context,
    guide: &mut Guide,
    name: &Ident,
    mut attributes: Attributes,
    fields: Vec<Field<'_>>,
) {
    directory(context, guide, &mut attributes.keys);
    let label = attributes.keys.text(context, "label");
    let is_faulty = attributes.is_faulty;
    let rows = rows(context, name, attributes, fields, "a group's struct");
    if !rows.is_empty() {
        guide
            .rows
            .push(Row { label, ..own_row(context, name, Body::Group { number: None, rows }) });
    } else if !is_faulty {
        context.error(name.span(), "a group needs a segment that opens it");
    }
}

/// Gives the field that holds the reference, and its type.
pub fn message<'a>(
    context: &mut Context,
    guide: &mut Guide,
    name: &Ident,
    mut attributes: Attributes,
    mut fields: Vec<Field<'a>>,
) -> Option<(&'a Ident, RustType)> {
    let is_identifier = |entry: &Entry| match &entry.content {
        Content::Text(text) => !text.value().contains('+'),
        Content::Group(..) => false,
    };
    let index = attributes.entries.iter().position(is_identifier);
    match index.map(|index| attributes.entries.remove(index)) {
        Some(Entry { content: Content::Text(text), keys }) if !text.value().is_empty() => {
            guide.identifier = context.text(&text);
            attributes.keys.append(keys);
        }
        _ if attributes.is_faulty => {}
        _ => {
            let message = "a message needs its identifier, as in `#[edifact(\"ORDERS:D:96A:UN\")]`";
            context.error(name.span(), message);
        }
    }
    directory(context, guide, &mut attributes.keys);
    guide.label = attributes.keys.text(context, "label");
    let reference = reference(context, name, &mut fields);
    if guide.takes_any_association_code() {
        association_code(context, name, &mut fields);
    }
    guide.rows = rows(context, name, attributes, fields, "a message's struct");
    reference
}

fn reference<'a>(
    context: &mut Context,
    name: &Ident,
    fields: &mut Vec<Field<'a>>,
) -> Option<(&'a Ident, RustType)> {
    let Some(index) = fields.iter().position(|field| field.name == REFERENCE) else {
        let message = "a message needs a field `reference: Text`, for the reference in UNH";
        context.error(name.span(), message);
        return None;
    };
    let Field { name, ty, attributes } = fields.remove(index);
    attributes.finish(context, "the message's reference");
    if !matches!(ty.holder(), Holder::Plain) {
        context.error(ty.span(), "the reference is a `Text` or a `String`");
    }
    Some((name, ty.foreign()))
}

fn association_code(context: &mut Context, name: &Ident, fields: &mut Vec<Field<'_>>) {
    let message = "an identifier that ends in `*` needs a field `association_code: Option<Text>`";
    let Some(index) = fields.iter().position(|field| field.name == ASSOCIATION_CODE) else {
        return context.error(name.span(), message);
    };
    let Field { ty, attributes, .. } = fields.remove(index);
    attributes.finish(context, "the message's association code");
    if !matches!(ty.holder(), Holder::Option(inner) if inner.is_named("Text")) {
        context.error(ty.span(), message);
    }
}

/// The rows that stand at one field.
struct RowsAtField {
    before: Vec<Row>,
    /// The field's own template, unless that names its slots.
    own: Option<Body>,
    after: Vec<Row>,
}

fn rows(
    context: &mut Context,
    parent: &Ident,
    mut attributes: Attributes,
    mut fields: Vec<Field<'_>>,
    place: &str,
) -> Vec<Row> {
    let mut rows = template::rows(context, take(&mut attributes.entries));
    let mut last = template::rows(context, take(&mut attributes.followed_by));
    let mut at_fields: Vec<_> =
        fields.iter_mut().map(|field| rows_at_field(context, field)).collect();
    let mut in_slots = SlotFields::default();
    let between = at_fields.iter_mut().flat_map(|it| it.before.iter_mut().chain(&mut it.after));
    for row in rows.iter_mut().chain(between).chain(&mut last) {
        in_slots.bind(context, row, &mut fields);
    }
    if attributes.is_faulty && rows.is_empty() {
        // The first segment may be what could not be read.
        in_slots.is_incomplete = true;
        rows.push(Row::new(Body::unreadable(), context.place(parent.span())));
    }
    attributes.finish(context, place);
    in_slots.is_incomplete |=
        at_fields.iter().any(|it| it.own.as_ref().is_some_and(Body::is_unreadable));
    for (index, (field, RowsAtField { before, own, after })) in
        fields.into_iter().zip(at_fields).enumerate()
    {
        rows.extend(before);
        if !in_slots.has(index) {
            let is_doubtful = in_slots.is_incomplete && own.is_none() && may_be_in_a_slot(&field);
            let draft = Draft::new(context, parent, field.name, own, field.attributes);
            let row = if is_doubtful { None } else { draft.field(context, field.ty) };
            rows.push(row.unwrap_or_else(|| row::unreadable(context, field.name)));
        } else if own.is_some_and(|body| !body.is_unreadable()) {
            let message = "a slot names this field, so it takes no template of its own";
            context.error(field.name.span(), message);
        } else {
            field.attributes.finish(context, IN_A_SLOT);
        }
        rows.extend(after);
    }
    rows.extend(last);
    rows
}

fn may_be_in_a_slot(field: &Field<'_>) -> bool {
    field.attributes.keys.are_among(&["label", "only"])
}

fn rows_at_field(context: &mut Context, field: &mut Field<'_>) -> RowsAtField {
    let attributes = &mut field.attributes;
    let mut before = template::rows(context, take(&mut attributes.preceded_by));
    let after = template::rows(context, take(&mut attributes.followed_by));
    let mut entries = take(&mut attributes.entries).into_iter();
    let Some(Entry { content, mut keys }) = entries.next() else {
        return RowsAtField { before, own: None, after };
    };
    for entry in entries {
        let message = "a field has one template; others stand in `group(…)`, `preceded_by(…)` or \
            `followed_by(…)`";
        context.error(entry.content.span(), message);
        attributes.is_faulty = true;
    }
    let span = context.place(content.span());
    let mut row = Row::new(template::body(context, content), span);
    let slots = template::all_slots(&mut row);
    if slots.is_empty() || slots.iter().any(|slot| slot.field.name.is_none()) {
        attributes.keys.append(keys);
        return RowsAtField { before, own: Some(row.body), after };
    }
    template::apply_keys(context, &mut row, &mut keys);
    keys.finish(context, "a template that names its slots, which is required and occurs once");
    before.push(row);
    RowsAtField { before, own: None, after }
}
