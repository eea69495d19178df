//! What `reply!` carries over into a message.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::scoped;
use crate::model::{Resolved, Shape, Slot, SlotId};
use crate::plan::{Item, Module, ident};

/// The replies that take more than the parties: the message type, those that it answers, and the
/// qualifier of the RFF that refers to the first of these.
const REFERRING: [(&str, &[&str], &str); 3] = [
    ("QUOTES", &["REQOTE"], "AAV"),
    ("ORDERS", &["QUOTES"], "AAG"),
    ("ORDRSP", &["ORDERS", "ORDCHG"], "ON"),
];

/// Where a carried value goes.
enum Target<'a> {
    Literal(&'a str),
    Field { path: Vec<Ident>, is_optional: bool },
}

/// `None` for a message without a sender and a receiver.
pub fn implementation(model: &Resolved<'_>, module: &Module) -> Option<TokenStream> {
    let referring = REFERRING.iter().find(|it| it.0 == model.guide.message_type());
    let answers = referring.map_or(&[][..], |it| it.1);
    let at = |tag, qualifier, place| targets(model, tag, qualifier, place).next();
    // Not all use cases allow a location that is optional.
    let is_certain = |it: &Target<'_>| matches!(it, Target::Field { is_optional: false, .. });
    let carried = [
        ("ReceiverId", Some(at("NAD", "MS", (3, 1))?)),
        ("ReceiverAgency", at("NAD", "MS", (3, 3))),
        ("SenderId", Some(at("NAD", "MR", (3, 1))?)),
        ("SenderAgency", at("NAD", "MR", (3, 3))),
        (
            "LocationId",
            referring.and_then(|_| targets(model, "LOC", "172", (3, 1)).find(is_certain)),
        ),
        ("DocumentNumber", referring.and_then(|it| at("RFF", it.2, (2, 2)))),
    ];
    let (mut statements, mut paths) = (TokenStream::new(), Vec::new());
    for (key, target) in &carried {
        let key = ident(key);
        match target {
            Some(Target::Literal(code)) => {
                statements.extend(quote!(request.fixed(__rt::Carried::#key, #code)?;));
            }
            Some(Target::Field { path, is_optional }) => {
                let take = ident(if *is_optional { "optional" } else { "required" });
                statements.extend(quote!(self.#(#path).* = request.#take(__rt::Carried::#key)?;));
                paths.push(&path[..]);
            }
            None => {}
        }
    }
    let (name, left) = (&module.message.name, left(module, &module.message, &paths));
    Some(scoped(quote! {
        #[automatically_derived]
        impl __rt::Reply for #name {
            const ANSWERS: &'static [&'static str] = &[#(#answers),*];
            const LEFT: &'static [&'static str] = &[#(#left),*];

            #[inline]
            fn carry(
                &mut self,
                request: &__rt::Request<'_>,
            ) -> ::core::result::Result<(), ::edimig::ValueError> {
                #statements
                ::core::result::Result::Ok(())
            }
        }
    }))
}

fn targets<'a>(
    model: &'a Resolved<'a>,
    tag: &'a str,
    qualifier: &'a str,
    (element, component): (usize, usize),
) -> impl Iterator<Item = Target<'a>> {
    model.rows().iter().filter(move |row| row.tag() == Some(tag)).filter_map(move |row| {
        match model[row.slot_at(2, 1)?].slot {
            Slot::Literal(codes) if codes[0].text == qualifier => {}
            _ => return None,
        }
        target(model, row.slot_at(element, component)?)
    })
}

/// `None` unless the slot is always there, or is all that an optional row holds.
fn target<'a>(model: &Resolved<'a>, slot: SlotId) -> Option<Target<'a>> {
    let place = &model[slot];
    let (mut path, mut is_optional) = (Vec::new(), place.may_be_empty());
    path.extend(place.field().and_then(|it| it.name.as_ref()).map(|name| ident(&name.text)));
    for row in model.ancestors(slot.row).map(|row| &model[row]) {
        if row.max > 1 || row.is_ordered() {
            return None;
        } else if !row.status.is_required() {
            if is_optional || model.shape(row.id) != Shape::Value(slot) {
                return None;
            }
            is_optional = true;
        }
        path.splice(..0, row.name.as_ref().map(|name| ident(&name.text)));
    }
    match place.slot {
        Slot::Literal(codes) => (!is_optional).then(|| Target::Literal(&codes[0].text)),
        Slot::Field(field) => (field.count == 1).then_some(Target::Field { path, is_optional }),
        Slot::Unused => None,
    }
}

/// The paths of all that `item` requires besides the `carried` ones.
fn left(module: &Module, item: &Item, carried: &[&[Ident]]) -> Vec<String> {
    let mut paths = Vec::new();
    for member in item.node.members().iter().filter(|member| member.is_required) {
        let Some(name) = &member.name else { continue };
        let below: Vec<_> = carried
            .iter()
            .filter_map(|path| path.strip_prefix(std::slice::from_ref(name)))
            .collect();
        let own_type = member.ty.tokens.to_string();
        if below.is_empty() {
            paths.push(name.to_string());
        } else if let Some(inner) = module.items.iter().find(|item| item.name == own_type) {
            paths.extend(left(module, inner, &below).iter().map(|path| format!("{name}.{path}")));
        }
    }
    paths
}
