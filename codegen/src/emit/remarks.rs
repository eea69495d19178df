//! The tests of `unique` and `only`, which parsers and serializers share.

use proc_macro2::TokenStream;
use quote::quote;

use crate::names::unraw;
use crate::plan::{FieldPlan, Only, RowPlan, Segment, Wrap};

/// For each `unique` rule of a row, a closure that gives a repeat's code.
pub fn unique_codes(row: &RowPlan, is_variant: bool) -> impl Iterator<Item = TokenStream> {
    row.unique.iter().map(move |field| {
        let field = field.as_ref().map_or(quote!(repeat), |field| quote!(&repeat.#field));
        let (variant, code) = (&row.name, quote!(__rt::Coded::coded(#field)));
        if is_variant {
            quote!(|repeat| {
                #[allow(unreachable_patterns)]
                match repeat { Self::#variant(repeat) => #code, _ => __rt::None }
            })
        } else {
            quote!(|repeat| #code)
        }
    })
}

/// For each `unique` rule of a row, the name of its field; empty for a bare value.
pub fn unique_names(row: &RowPlan) -> impl Iterator<Item = String> {
    let name = |field: &proc_macro2::Ident| unraw(&field.to_string()).to_owned();
    row.unique.iter().map(move |field| field.as_ref().map(name).unwrap_or_default())
}

/// Whether a segment breaks one of its `only` rules. `access` gives a field as a place, and as a
/// reference.
pub fn breaks(
    segment: &Segment,
    rule: &Only,
    access: impl Fn(&FieldPlan) -> (TokenStream, TokenStream),
) -> TokenStream {
    let (field, with) = (segment.field(rule.field), access(segment.field(rule.with)).1);
    let (has_value, codes) = (has_value(field, access(field).0), &rule.codes);
    quote!(#has_value && !::core::matches!(__rt::Coded::coded(#with), __rt::Some(#(#codes)|*)))
}

/// Whether the optional `field`, which `place` holds, has a value.
pub fn has_value(field: &FieldPlan, place: TokenStream) -> TokenStream {
    if field.wrap == Wrap::List { quote!(!#place.is_empty()) } else { quote!(#place.is_some()) }
}
