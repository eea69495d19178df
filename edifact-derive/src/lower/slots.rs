//! Gives each slot the type of the field that it names.

use std::collections::HashSet;

use edimig_codegen::__private::{Body, Diagnostic, FieldType, Row, Rule, names::unraw};
use syn::ext::IdentExt;

use super::template::{self, OpenSlot};
use crate::ast::{Field, Holder, Type};
use crate::attr::Key;
use crate::context::Context;

/// Which fields of a struct its slots have named.
#[derive(Default)]
pub struct SlotFields {
    fields: HashSet<usize>,
    /// Whether a faulty template may have meant any other.
    pub is_incomplete: bool,
}

impl SlotFields {
    pub fn has(&self, field: usize) -> bool {
        self.fields.contains(&field)
    }

    /// Binds the slots of a row that gives its fields to the struct.
    pub fn bind(&mut self, context: &mut Context, row: &mut Row, fields: &mut [Field<'_>]) {
        self.is_incomplete |= !template::is_readable(row);
        for row in template::segments(row) {
            let Body::Segment(template) = &mut row.body else { continue };
            let mut is_sound = true;
            for slot in template::slots(template) {
                match self.find_field(context, &slot, fields) {
                    Some(index) => bind_field(context, slot, &mut fields[index], &mut row.rules),
                    None => is_sound = false,
                }
            }
            if !is_sound {
                (row.body, self.is_incomplete) = (Body::unreadable(), true);
            }
        }
    }

    fn find_field(
        &mut self,
        context: &mut Context,
        slot: &OpenSlot<'_>,
        fields: &[Field<'_>],
    ) -> Option<usize> {
        let name = unraw(slot.field.written_name());
        let message = match fields.iter().position(|field| field.name.unraw() == name) {
            Some(index) if self.fields.insert(index) => return Some(index),
            Some(_) => format!("two slots name the field `{name}`"),
            None if name == "_" => {
                "`{_}` stands alone in the template of its field; here a slot needs a name".into()
            }
            None => {
                let names: Vec<_> = fields.iter().map(|it| it.name.unraw().to_string()).collect();
                let message = format!("the struct has no field `{name}` for this slot");
                let fault = Diagnostic::new(slot.field.span, message);
                context.report(fault.suggest(name, names.iter().map(String::as_str)));
                return None;
            }
        };
        context.report(Diagnostic::new(slot.field.span, message));
        None
    }
}

fn bind_field(
    context: &mut Context,
    slot: OpenSlot<'_>,
    field: &mut Field<'_>,
    rules: &mut Vec<Rule>,
) {
    let keys = &mut field.attributes.keys;
    slot.field.name = Some(context.name(field.name));
    slot.field.label = keys.text(context, "label");
    let only = |key: &Key| match key {
        Key::Only(with, codes) => Some((with.clone(), codes.clone())),
        _ => None,
    };
    for (span, (with, codes)) in keys.all("only", only) {
        let mut name = context.name(field.name);
        name.span = context.place(span);
        let codes = codes.iter().map(|code| context.text(code)).collect();
        rules.push(Rule::Only { field: name, with: context.name(&with), codes });
    }
    bind_type(context, slot, field.ty);
}

/// `ty` holds all that the slot may have: it is an `Option` or a `Vec` where the slot needs one.
pub fn bind_type(
    context: &mut Context,
    OpenSlot { field, in_brackets }: OpenSlot<'_>,
    ty: Type<'_>,
) {
    if let FieldType::Named(name) = &field.ty {
        let message = format!("a derive takes the type from the field; drop `{}`", name.text);
        context.report(Diagnostic::new(name.span, message));
    }
    let name = unraw(field.written_name()).to_owned();
    let value = match (ty.holder(), field.count) {
        (Holder::Vec(inner), 2..) => Ok(inner),
        (_, count @ 2..) => Err(format!("`{{{name}*{count}}}` needs a `Vec`")),
        (Holder::Vec(_), _) => Err(format!("a `Vec` needs like components, as in `{{{name}*5}}`")),
        (Holder::Option(inner), _) => {
            // In brackets every field is an `Option`, and `?` alone says which may stay empty.
            field.optional |= !in_brackets;
            Ok(inner)
        }
        _ if in_brackets => Err(format!("`{name}` stands in brackets, so it needs an `Option`")),
        _ if field.optional => Err(format!("`{{{name}?}}` needs an `Option`")),
        _ => Ok(ty),
    };
    let value = value.and_then(|value| match value.holder() {
        Holder::Plain => Ok(value),
        _ => Err("a slot holds text, a number, a date, a code or an `edimig::Value`".to_owned()),
    });
    let value = value.map_err(|message| context.error(ty.span(), message)).unwrap_or(ty);
    field.ty = FieldType::Foreign(value.foreign());
}
