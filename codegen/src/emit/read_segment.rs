//! The statements that read one segment.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::number;
use super::remarks::breaks;
use crate::names;
use crate::plan::{FieldPlan, Segment, Step, Wrap};

/// The local that holds a field.
pub fn local(name: Option<&Ident>) -> Ident {
    name.map_or(format_ident!("value"), |name| {
        format_ident!("{}_", names::unraw(&name.to_string()))
    })
}

/// Gives each field a local.
pub fn segment(segment: &Segment) -> TokenStream {
    let (steps, tail) = (steps(segment, &segment.script.steps, true), &segment.script.tail);
    let place = |field: &FieldPlan| {
        let local = local(field.name.as_ref());
        (quote!(#local), quote!(&#local))
    };
    let rules = segment.only.iter().map(|rule| breaks(segment, rule, place));
    quote! {
        #steps
        input.end(#tail)?;
        #(if #rules { input.ask_for_diagnosis(); })*
    }
}

/// Inside an optional composite, the locals exist already.
fn steps(segment: &Segment, script: &[Step], declares: bool) -> TokenStream {
    let field = |method: TokenStream, before: &str, slot: usize, is_wrapped: bool| {
        let (id, field, slot) = (&segment.id, segment.field(slot), number(slot));
        let (ty, local) = (&field.ty.tokens, local(field.name.as_ref()));
        let mut value = quote!(input.#method::<#ty>(#before, #id.first, #slot)?);
        if !is_wrapped && field.wrap == Wrap::Option {
            value = quote!(__rt::Some(#value));
        }
        let keyword = declares.then(|| quote!(let));
        quote!(#keyword #local = #value;)
    };
    let statements = script.iter().map(|step| match step {
        Step::Literal(text) => quote!(input.literal(#text)?;),
        Step::Required { before, slot } => field(quote!(required), before, *slot, false),
        Step::Optional { before, slot } => field(quote!(optional), before, *slot, true),
        Step::List { before, slot } => field(quote!(list), before, *slot, true),
        Step::Composite { element, gap, steps: inner } => {
            let fields = segment.fields().filter(|(slot, _)| slot.element == *element);
            let declarations =
                fields.map(|(_, field)| match (local(field.name.as_ref()), field.wrap) {
                    (local, Wrap::List) => quote!(let mut #local = __rt::Vec::new();),
                    (local, Wrap::Plain | Wrap::Option) => quote!(let mut #local = __rt::None;),
                });
            let inner = steps(segment, inner, false);
            quote!(#(#declarations)* if input.has_element(#gap)? { #inner })
        }
        Step::TrimElement | Step::TrimSegment => TokenStream::new(),
    });
    statements.collect()
}
