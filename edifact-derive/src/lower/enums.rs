//! Code lists, ordered positions and enums of messages.

use edimig_codegen::__private::derived::MessageVariant;
use edimig_codegen::__private::{Body, Code, CodeList, Guide, Row, Word};
use heck::ToSnakeCase;
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::row::{self, Draft};
use super::{directory, own_row, template};
use crate::ast::{Payload, Variant};
use crate::attr::{Attributes, Content};
use crate::context::Context;

pub fn code_list(
    context: &mut Context,
    guide: &mut Guide,
    name: &Ident,
    attributes: Attributes,
    variants: Vec<Variant<'_>>,
) {
    attributes.finish(context, "a code list");
    let mut list = CodeList { name: context.name(name), ..CodeList::default() };
    let count = variants.len();
    for Variant { name, payload, attributes } in variants {
        match payload {
            Payload::None => list.codes.extend(code(context, name, attributes)),
            Payload::One(ty) if name == "Other" && ty.is_named("UnlistedCode") => {
                attributes.finish(context, "the variant for unlisted codes");
                if count == 1 {
                    context.error(name.span(), "the list needs at least one code beside `Other`");
                }
                list.open = true;
            }
            _ => {
                let message =
                    "a code holds no value; only `Other(UnlistedCode)` does, in an open list";
                context.error(name.span(), message);
            }
        }
    }
    if !list.codes.is_empty() {
        guide.code_lists.push(list);
    }
}

fn code(context: &mut Context, name: &Ident, mut attributes: Attributes) -> Option<Code> {
    let code = match attributes.take_content(context, "a variant has one code") {
        Some(Content::Text(text)) => Some(context.text(&text)),
        Some(Content::Group(span, _)) => {
            context.error(span, "expected a code in quotes");
            None
        }
        None => Some(Word { text: name.unraw().to_string(), ..context.name(name) }),
    };
    let label = attributes.keys.text(context, "label");
    attributes.finish(context, "a code");
    Some(Code { code: code?, name: context.name(name), label })
}

pub fn ordered(
    context: &mut Context,
    guide: &mut Guide,
    parent: &Ident,
    mut attributes: Attributes,
    variants: Vec<Variant<'_>>,
) {
    directory(context, guide, &mut attributes.keys);
    attributes.finish(context, "the enum of an ordered position");
    let rows = variants.into_iter().map(|variant| {
        let name = variant.name;
        ordered_variant(context, parent, variant).unwrap_or_else(|| row::unreadable(context, name))
    });
    let rows: Vec<_> = rows.collect();
    if !rows.is_empty() {
        guide.rows.push(own_row(context, parent, Body::Ordered(rows)));
    }
}

fn ordered_variant(context: &mut Context, parent: &Ident, variant: Variant<'_>) -> Option<Row> {
    let Variant { name, payload, mut attributes } = variant;
    let excess = "a variant has one template; several stand in `group(…)`";
    let body = attributes.take_content(context, excess).map(|it| template::body(context, it));
    for entry in attributes.preceded_by.iter().chain(&attributes.followed_by) {
        context.error(entry.content.span(), excess);
    }
    let draft = Draft::new(context, parent, name, body, attributes);
    match payload {
        Payload::None => draft.variant(context, None),
        Payload::One(ty) => draft.variant(context, Some(ty)),
        Payload::Unsupported => {
            context.error(name.span(), "a variant holds one segment, group or value, or nothing");
            None
        }
    }
}

pub fn message_enum(
    context: &mut Context,
    attributes: Attributes,
    variants: Vec<Variant<'_>>,
) -> Vec<MessageVariant> {
    attributes.finish(context, "an enum of messages");
    let mut messages: Vec<MessageVariant> = Vec::new();
    for Variant { name, payload, mut attributes } in variants {
        let key = attributes.keys.text(context, "rename");
        let key = key.unwrap_or_else(|| name.unraw().to_string().to_snake_case());
        attributes.finish(context, "a variant that holds a message");
        let Payload::One(ty) = payload else {
            context
                .error(name.span(), format!("a variant holds one message, as in `{name}({name})`"));
            continue;
        };
        let ty = ty.foreign().tokens;
        if let Some(other) = messages.iter().find(|it| it.ty.to_string() == ty.to_string()) {
            context.error(name.span(), format!("`{}` holds this type already", other.name));
        } else if let Some(other) = messages.iter().find(|it| it.key == key) {
            context.error(name.span(), format!("`{}` has the key `{key}` already", other.name));
        }
        messages.push(MessageVariant { name: name.clone(), ty, key });
    }
    messages
}
