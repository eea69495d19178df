//! `unique` and `only` must name fields that they can apply to.

use std::collections::{HashMap, HashSet};

use super::Context;
use crate::diagnostic::Diagnostic;
use crate::model::{Body, Kind, Place, Row, Rule, Word};

/// A segment's fields by their names.
type Fields<'a> = HashMap<&'a str, &'a Place<'a>>;

pub fn check(context: &mut Context<'_>) {
    for row in context.model.rows().iter().filter(|row| !row.rules.is_empty()) {
        let fields: Option<Fields<'_>> = match &row.body {
            Body::Segment(_) => Some(
                row.places.iter().filter_map(|it| Some((it.field()?.written_name(), it))).collect(),
            ),
            Body::Group { .. } | Body::Ordered(_) => None,
            Body::Foreign(_) => continue,
        };
        for rule in &row.rules {
            let result = match (rule, &fields) {
                (Rule::Fallback(_), _) => Ok(()),
                (Rule::Unique(field) | Rule::Only { field, .. }, None) => Err(Diagnostic::new(
                    field.span,
                    "this rule stands under a segment, not a group",
                )),
                (Rule::Unique(field), Some(fields)) => check_unique(context, row, fields, field),
                (Rule::Only { field, with, codes }, Some(fields)) => {
                    check_only(context, fields, [field, with], codes)
                }
            };
            if let Err(fault) = result {
                context.report(fault);
            }
        }
    }
}

fn check_unique(
    context: &Context<'_>,
    row: &Row,
    fields: &Fields<'_>,
    field: &Word,
) -> Result<(), Diagnostic> {
    coded(context, fields, field)?;
    if row.max == 1 {
        return Err(Diagnostic::new(field.span, "`unique` needs a row that repeats"));
    }
    Ok(())
}

fn check_only(
    context: &mut Context<'_>,
    fields: &Fields<'_>,
    [field, with]: [&Word; 2],
    codes: &[Word],
) -> Result<(), Diagnostic> {
    if !find(context, fields, field)?.may_be_empty() {
        let message = format!("`{}` is required, so it cannot depend on a code", field.text);
        return Err(Diagnostic::new(field.span, message));
    }
    if field.text == with.text {
        return Err(Diagnostic::new(with.span, "a field cannot depend on itself"));
    }
    let Some(coded) = coded(context, fields, with)? else { return Ok(()) };
    let mut seen = HashSet::new();
    for code in codes {
        if !coded.lists(&code.text) {
            let message = format!("the field's list has no code `{}`", code.text);
            let listed = coded.codes().unwrap_or_default().iter().copied();
            context.report(context.unknown(Diagnostic::new(code.span, message), code, listed));
        } else if !seen.insert(&code.text) {
            context.error(code.span, format!("the code `{}` is listed twice", code.text));
        }
    }
    Ok(())
}

fn find<'a>(
    context: &Context<'_>,
    fields: &Fields<'a>,
    name: &Word,
) -> Result<&'a Place<'a>, Diagnostic> {
    fields.get(&*name.text).copied().ok_or_else(|| {
        let fault = Diagnostic::new(name.span, format!("the segment has no field `{}`", name.text));
        context.unknown(fault, name, fields.keys().copied())
    })
}

/// A field that must hold a code; `None` if its type cannot be seen.
fn coded<'a>(
    context: &Context<'_>,
    fields: &Fields<'a>,
    name: &Word,
) -> Result<Option<&'a Place<'a>>, Diagnostic> {
    let place = find(context, fields, name)?;
    match place.kind {
        Some(Kind::Code(_)) => Ok(Some(place)),
        Some(Kind::Foreign) => Ok(None),
        _ => Err(Diagnostic::new(name.span, format!("`{}` has no code list", name.text))),
    }
}
