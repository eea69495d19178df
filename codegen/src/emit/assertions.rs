//! What `check` cannot see in a derive's types, as assertions that rustc evaluates.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{number, tables};
use crate::plan::{Group, Node, Origin, Route, RowPlan, Segment};

/// The assertions for `node`, and for all in it that has no type of its own.
pub fn of(node: &Node) -> TokenStream {
    match node {
        Node::Segment(segment) => segment_assertions(segment),
        Node::Group(group) => of_group(group),
        Node::Part(_) | Node::Ordered(_) => TokenStream::new(),
    }
}

pub fn of_group(group: &Group) -> TokenStream {
    group.all_rows().map(|row| of(&row.node)).chain([group_assertions(group)]).collect()
}

fn segment_assertions(segment: &Segment) -> TokenStream {
    let id = &segment.id;
    let foreign = |slot: usize| {
        let ty = &segment.slots[slot].field()?.ty;
        (ty.origin == Origin::Foreign).then(|| (ty.span(), number(slot)))
    };
    let types = (0..segment.slots.len()).filter_map(foreign);
    let types = types.map(|(span, slot)| verify(span, quote!(slot(#id.first, #slot))));
    let rules = segment.only.iter().filter_map(|rule| {
        let ((_, slot), codes) = (foreign(rule.with)?, &rule.codes);
        Some(verify(rule.span, quote!(only(#id.first, #slot, &[#(#codes),*]))))
    });
    types.chain(rules).collect()
}

fn group_assertions(group: &Group) -> TokenStream {
    if !matches!(group.route, Route::Derived) {
        return TokenStream::new();
    }
    let id = &group.id;
    let first = group.first.iter().filter(|row| matches!(row.node, Node::Part(_))).map(|row| {
        let outline = tables::outline(&row.node);
        verify(row.span, quote!(first_segment(#outline)))
    });
    let rows = group.rows.iter().enumerate().map(|(index, row)| {
        let index = number(index);
        verify(row.span, quote!(row(#id.rows, #index)))
    });
    first.chain(rows).chain(group.rows.iter().flat_map(unique)).collect()
}

fn unique(row: &RowPlan) -> impl Iterator<Item = TokenStream> {
    row.unique.iter().map(|field| {
        let outline = tables::outline(&row.node);
        match (field, &row.node) {
            (Some(field), Node::Part(ty)) => {
                let ty = &ty.tokens;
                verify(field.span(), quote!(unique_field(#outline, |repeat: &#ty| &repeat.#field)))
            }
            _ => verify(row.span, quote!(unique_value(#outline.first))),
        }
    })
}

/// Calls a function of the runtime's `verify`, and raises its fault at `span`.
fn verify(span: Span, call: TokenStream) -> TokenStream {
    // Raised here and not in the runtime, whose source the error would then show.
    let raise = quote_spanned!(span=> __rt::Some(fault) => ::core::panic!("{}", fault));
    quote!(const _: () = match __rt::verify::#call { __rt::None => {} #raise };)
}
