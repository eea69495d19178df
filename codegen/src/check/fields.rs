//! Each row must give a field that holds all it says, under a name of its own.

use std::collections::HashMap;

use super::{Context, is_ordered, spelling};
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Field, Member, Row, Shape, Span, members};
use crate::names::{self, REFERENCE};

pub fn check(context: &mut Context<'_>) {
    check_message(context);
    for (row, parent) in context.rows() {
        let is_variant = parent.is_some_and(is_ordered);
        if row.is_flattened() && !is_variant {
            continue;
        }
        if !context.is_faulty(row.span) {
            check_row(context, row, is_variant);
        }
        if is_ordered(row) {
            check_variant_names(context, row.children());
        } else {
            check_struct(context, &row.members());
        }
    }
}

fn check_message(context: &mut Context<'_>) {
    let members = members(&context.guide.rows);
    for field in members.iter().filter_map(bare_value) {
        let fault = Diagnostic::new(field.span, "`_` has no named row above it");
        context.report(fault.help("name the field or its row"));
    }
    for name in members.iter().filter_map(Member::name).filter(|name| name.text == REFERENCE) {
        let fault =
            Diagnostic::new(name.span, format!("every message has a field `{REFERENCE}` already"));
        context.report(fault.help("that one holds the reference of UNH; choose another name"));
    }
    check_names(context, &members);
}

fn check_struct(context: &mut Context<'_>, members: &[Member<'_>]) {
    if members.iter().filter(|member| !matches!(member, Member::Hidden(_))).count() > 1 {
        for field in members.iter().filter_map(bare_value) {
            let fault = Diagnostic::new(field.span, "`_` is not the only field of its named row");
            context.report(fault.help("give it a name"));
        }
    }
    check_names(context, members);
}

fn bare_value<'a>(member: &Member<'a>) -> Option<&'a Field> {
    match member {
        Member::Slot { field, .. } if field.name.is_none() => Some(field),
        _ => None,
    }
}

fn check_names(context: &mut Context<'_>, members: &[Member<'_>]) {
    if context.is_derive() {
        return;
    }
    let mut seen = HashMap::new();
    // An empty name stands for one that could not be read.
    for name in members.iter().filter_map(Member::name).filter(|name| !name.text.is_empty()) {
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
fn check_row<'a>(context: &mut Context<'a>, row: &'a Row, is_variant: bool) {
    let fault = |message, help| Diagnostic::new(row.span, message).help(help);
    let fault = match row.shape() {
        Shape::Foreign => return,
        Shape::Enum(_) if row.name.is_none() => {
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
        Shape::Value { row: segment, field }
            if !row.is_required_once() && is_optional(context, segment, field) =>
        {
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

fn is_optional<'a>(context: &Context<'a>, segment: &'a Row, field: &Field) -> bool {
    let Body::Segment(template) = &segment.body else { return false };
    let places = context.resolve(template);
    !context.is_faulty(field.span)
        && places.iter().any(|it| it.field().is_some() && it.may_be_empty())
}
