//! The types of a guide's module need names of their own, unless they are the same type.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use edimig_syntax::Format;

use super::{Context, spelling};
use crate::diagnostic::Diagnostic;
use crate::model::{
    Body, ElementNumber, Kind, Member, ResolvedRow, RowId, Rule, Shape, Slot, Span,
};
use crate::names;

/// The first user of a type's name.
struct Owner<'a> {
    span: Span,
    what: &'static str,
    /// For a row, what another must equal to share its type.
    content: Option<Content<'a>>,
}

pub fn check(context: &mut Context<'_>) {
    let guide = context.model.guide;
    let mut owners = HashMap::new();
    let message = Owner { span: guide.identifier.span, what: "the message", content: None };
    owners.insert(names::message_struct(guide), message);
    for list in &guide.code_lists {
        let owner = Owner { span: list.name.span, what: "a code list", content: None };
        take_name(context, &mut owners, list.name.text.clone(), owner);
    }
    for row in context.model.rows() {
        let (Some(field), Some(name)) = (&row.name, names::type_name(row)) else { continue };
        let span = row.type_name.as_ref().unwrap_or(field).span;
        if field.text.is_empty() || context.is_faulty(span) {
            continue;
        }
        let has_type = match context.model.shape(row.id) {
            Shape::Struct(members) => !members.iter().any(|it| matches!(it, Member::Hidden(_))),
            Shape::Enum => true,
            Shape::Value(_) | Shape::Fieldless | Shape::Foreign => false,
        };
        if let Some(fault) = spelling::type_name(&name, span) {
            if has_type || row.type_name.is_some() {
                context.report(fault);
            }
        } else if has_type && let Some(content) = Content::of(context, row) {
            let owner = Owner { span, what: "a row with other content", content: Some(content) };
            take_name(context, &mut owners, name, owner);
        }
    }
}

fn take_name<'a>(
    context: &mut Context<'_>,
    owners: &mut HashMap<String, Owner<'a>>,
    name: String,
    new: Owner<'a>,
) {
    match owners.entry(name) {
        Entry::Vacant(entry) => drop(entry.insert(new)),
        Entry::Occupied(entry) => {
            let (name, owner) = (entry.key(), entry.get());
            if (new.content.is_some() && new.content == owner.content)
                || context.is_faulty(new.span)
            {
                return;
            }
            let help = if new.content.is_some() {
                "name this row's type, as in `field:Type`"
            } else {
                "rename the list"
            };
            let fault = Diagnostic::new(new.span, format!("two types are named `{name}`"));
            context.report(
                fault.help(help).related(owner.span, format!("{} has that name", owner.what)),
            );
        }
    }
}

/// All of a row that its type's fields, parser and serializer depend on.
#[derive(PartialEq)]
enum Content<'a> {
    Segment { tag: &'a str, slots: Vec<SlotContent<'a>>, rules: Vec<Vec<&'a str>> },
    Group(Vec<Child<'a>>),
    Ordered(Vec<Child<'a>>),
}

#[derive(PartialEq)]
struct SlotContent<'a> {
    place: (usize, usize),
    in_optional_composite: bool,
    number: Option<ElementNumber>,
    format: Option<Format>,
    value: Value<'a>,
}

#[derive(PartialEq)]
enum Value<'a> {
    Literals(Vec<&'a str>),
    Field { name: &'a str, optional: bool, count: u16, ty: &'a str },
}

#[derive(PartialEq)]
struct Child<'a> {
    name: Option<&'a str>,
    type_name: Option<String>,
    required: bool,
    max: u32,
    /// Positions differ from one parent to the next; only their grouping counts.
    shares_position: bool,
    fallback: bool,
    content: Content<'a>,
}

impl<'a> Content<'a> {
    /// `None` if a part of the row cannot be seen.
    fn of(context: &Context<'a>, row: &'a ResolvedRow<'a>) -> Option<Self> {
        match &row.body {
            Body::Segment(template) => {
                let mut slots = Vec::new();
                for place in &row.places {
                    let value = match place.slot {
                        Slot::Unused => continue,
                        Slot::Literal(words) => {
                            Value::Literals(words.iter().map(|it| &*it.text).collect())
                        }
                        Slot::Field(field) => Value::Field {
                            name: field.written_name(),
                            optional: field.optional,
                            count: field.count,
                            ty: type_of(place.kind.as_ref()?)?,
                        },
                    };
                    slots.push(SlotContent {
                        place: (place.element, place.component),
                        in_optional_composite: place.in_optional_composite,
                        number: place.number,
                        format: place.format,
                        value,
                    });
                }
                let rules = row.rules.iter().filter_map(rule_words).collect();
                Some(Self::Segment { tag: &template.tag, slots, rules })
            }
            Body::Group { .. } => children(context, row.id).map(Self::Group),
            Body::Ordered(_) => children(context, row.id).map(Self::Ordered),
            Body::Foreign(_) => None,
        }
    }
}

fn children<'a>(context: &Context<'a>, parent: RowId) -> Option<Vec<Child<'a>>> {
    let rows = context.rows_in(Some(parent));
    let child = |(index, &row): (usize, &&'a ResolvedRow<'a>)| {
        Some(Child {
            name: row.name.as_ref().map(|name| &*name.text),
            type_name: names::type_name(row),
            required: row.status.is_required(),
            max: row.max,
            shares_position: rows[..index].last().is_some_and(|before| before.shares_position(row)),
            fallback: row.is_fallback(),
            content: Content::of(context, row)?,
        })
    };
    rows.iter().enumerate().map(child).collect()
}

/// A date's formats are the literals that follow it, so they need not be told apart here.
fn type_of<'a>(kind: &Kind<'a>) -> Option<&'a str> {
    match kind {
        Kind::Text => Some("Text"),
        Kind::Number => Some("Number"),
        Kind::DateText => Some("DateText"),
        Kind::Date(_) | Kind::AnyDate(_) => Some("a date"),
        Kind::Code(list) => Some(&list.name.text),
        Kind::Foreign => None,
    }
}

fn rule_words(rule: &Rule) -> Option<Vec<&str>> {
    match rule {
        Rule::Unique(field) => Some(vec![&field.text]),
        Rule::Only { field, with, codes } => {
            Some([field, with].into_iter().chain(codes).map(|it| &*it.text).collect())
        }
        Rule::Fallback(_) => None,
    }
}
