//! Each row must give a field that holds all it says, under a name of its own.

use std::collections::HashMap;

use super::{Context, spelling};
use crate::diagnostic::Diagnostic;
use crate::model::{Field, Member, Resolved, ResolvedRow, Row, Shape, SlotId, Span};
use crate::names::{self, ASSOCIATION_CODE, REFERENCE};

pub fn check(context: &mut Context<'_>) {
    check_message(context);
    let model = context.model;
    for row in model.rows() {
        let is_variant = row.parent.is_some_and(|parent| model[parent].is_ordered());
        if row.is_flattened() && !is_variant {
            continue;
        }
        if !context.is_faulty(row.span) {
            check_row(context, row, is_variant);
        }
        if row.is_ordered() {
            check_variant_names(context, row.children());
        } else {
            check_struct(context, &model.members(Some(row.id)));
        }
    }
}

fn check_message(context: &mut Context<'_>) {
    let model = context.model;
    let members = model.members(None);
    for field in members.iter().filter_map(|it| bare_value(model, *it)) {
        let fault = Diagnostic::new(field.span, "`_` has no named row above it");
        context.report(fault.help("name the field or its row"));
    }
    for name in
        members.iter().filter_map(|it| model.name_of(*it)).filter(|name| name.text == REFERENCE)
    {
        let fault =
            Diagnostic::new(name.span, format!("every message has a field `{REFERENCE}` already"));
        context.report(fault.help("that one holds the reference of UNH; choose another name"));
    }
    let names = members.iter().filter_map(|it| model.name_of(*it));
    for name in
        names.filter(|it| it.text == ASSOCIATION_CODE && model.guide.takes_any_association_code())
    {
        let fault = Diagnostic::new(
            name.span,
            format!("the message has a field `{ASSOCIATION_CODE}` already"),
        );
        context.report(fault.help("that one holds what `*` stands for; choose another name"));
    }
    check_names(context, &members);
}

fn check_struct(context: &mut Context<'_>, members: &[Member]) {
    let model = context.model;
    if members.iter().filter(|member| !matches!(member, Member::Hidden(_))).count() > 1 {
        for field in members.iter().filter_map(|it| bare_value(model, *it)) {
            let fault = Diagnostic::new(field.span, "`_` is not the only field of its named row");
            context.report(fault.help("give it a name"));
        }
    }
    check_names(context, members);
}

fn bare_value<'a>(model: &Resolved<'a>, member: Member) -> Option<&'a Field> {
    let Member::Slot(slot) = member else { return None };
    model[slot].field().filter(|field| field.name.is_none())
}

fn check_names(context: &mut Context<'_>, members: &[Member]) {
    if context.is_derive() {
        return;
    }
    let (model, mut seen) = (context.model, HashMap::new());
    // An empty name stands for one that could not be read.
    for name in
        members.iter().filter_map(|it| model.name_of(*it)).filter(|name| !name.text.is_empty())
    {
        if let Some(fault) = spelling::field_name(name) {
            context.report(fault);
        } else if let Some(other) = seen.insert(&name.text, name.span) {
            let fault = Diagnostic::new(name.span, format!("two fields are named `{}`", name.text));
            context.report(fault.related(other, "the other field"));
        }
    }
}

fn check_variant_names(context: &mut Context<'_>, variants: &[Row]) {
    if context.is_derive() {
        return;
    }
    let mut seen: HashMap<String, Span> = HashMap::new();
    for row in variants {
        let (Some(name), Some(variant)) = (&row.name, names::variant_name(row)) else { continue };
        if name.text.is_empty() {
            continue;
        }
        if let Some(fault) =
            spelling::field_name(name).or_else(|| spelling::type_name(&variant, name.span))
        {
            context.report(fault);
        } else if let Some(other) = seen.insert(variant.clone(), name.span) {
            let fault = Diagnostic::new(name.span, format!("two variants are named `{variant}`"));
            context.report(fault.related(other, "the other variant"));
        }
    }
}

/// Checks a row that is not flattened.
fn check_row<'a>(context: &mut Context<'a>, row: &ResolvedRow<'a>, is_variant: bool) {
    let fault = |message, help| Diagnostic::new(row.span, message).help(help);
    let fault = match context.model.shape(row.id) {
        Shape::Foreign => return,
        Shape::Enum if row.name.is_none() => {
            fault("an ordered position needs a name", "it names the list")
        }
        _ if row.name.is_none() && is_variant => {
            fault("a variant of an ordered position needs a name", "it names the enum's variant")
        }
        _ if row.name.is_none() => {
            fault("`-` needs a required row that occurs once", "give the row a name")
        }
        Shape::Fieldless if is_variant => return,
        Shape::Fieldless if row.max > 1 => fault(
            "a row without fields cannot repeat",
            "make a literal a field with a code list, or put the row under `ordered`",
        ),
        Shape::Fieldless if row.status.is_required() => {
            fault("a required row without fields has nothing to name", "write `-` for its name")
        }
        Shape::Value(slot) if !row.is_required_once() => {
            let Some(field) = optional_field(context, slot) else { return };
            Diagnostic::new(
                field.span,
                "`_` cannot be optional in a row that is optional or repeats",
            )
            .help(context.advice(
                "give it a name, so that an empty value differs from a missing row",
                "derive `Segment`, so that an empty value differs from a missing row",
            ))
        }
        _ => return,
    };
    context.report(fault);
}

fn optional_field<'a>(context: &Context<'a>, slot: SlotId) -> Option<&'a Field> {
    let place = &context.model[slot];
    place.field().filter(|field| place.may_be_empty() && !context.is_faulty(field.span))
}
