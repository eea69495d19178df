//! The constants that state a type's segments and rows.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::number;
use super::remarks::unique_names;
use crate::names::unraw;
use crate::plan::{Group, Node, Origin, Presence, RowPlan, Segment, SlotContent, SlotPlan};

/// An expression for the outline of `node`.
pub fn outline(node: &Node) -> TokenStream {
    match node {
        Node::Segment(Segment { id, .. }) | Node::Group(Group { id, .. }) => quote!(#id),
        Node::Part(ty) => {
            let tokens = &ty.tokens;
            quote_spanned!(ty.span()=> <#tokens as __rt::Part>::OUTLINE)
        }
        Node::Ordered(ty) => {
            let tokens = &ty.tokens;
            quote_spanned!(ty.span()=> <#tokens as __rt::Ordered>::OUTLINE)
        }
    }
}

/// The constants of `node`, and of all in it that has no type of its own.
pub fn constants(node: &Node) -> TokenStream {
    match node {
        Node::Segment(segment) => segment_constant(segment),
        Node::Group(group) => group_constants(group),
        Node::Part(_) | Node::Ordered(_) => TokenStream::new(),
    }
}

pub fn group_constants(group: &Group) -> TokenStream {
    let (id, inner) = (&group.id, group.all_rows().map(|row| constants(&row.node)));
    let rows = group.rows.iter().map(row);
    let rows = quote!(&__rt::Row::numbered([#(#rows),*]));
    let outline = match &group.first {
        Some(first) => {
            let is_unnamed = first.label.is_empty() && matches!(first.node, Node::Segment(_));
            let (first, unnamed) =
                (outline(&first.node), is_unnamed.then(|| quote!(.named_by_row())));
            quote!(__rt::Outline::group(#first.first, #rows) #unnamed)
        }
        None => quote!(__rt::Outline::ordered(#rows)),
    };
    quote! {
        #(#inner)*
        const #id: &__rt::Outline = &#outline;
    }
}

fn row(row: &RowPlan) -> TokenStream {
    let (outline, max) = (outline(&row.node), Literal::u32_unsuffixed(row.occurrence.max()));
    let start = match row.node {
        Node::Ordered(_) => quote!(__rt::Row::ordered(#outline)),
        _ if row.occurrence.is_required() => quote!(__rt::Row::required(#outline, #max)),
        _ => quote!(__rt::Row::optional(#outline, #max)),
    };
    let position = row.position.map(|position| Literal::u32_unsuffixed(position.0)).into_iter();
    let is_inherited = matches!(&row.node, Node::Segment(segment) if segment.label == row.label);
    let label = named(if is_inherited { "" } else { &row.label });
    let fallback = row.is_fallback.then(|| quote!(.fallback()));
    let names = unique_names(row);
    let unique = (!row.unique.is_empty()).then(|| quote!(.unique(&[#(#names),*])));
    quote!(#start #(.at(#position))* #label #fallback #unique)
}

fn segment_constant(segment: &Segment) -> TokenStream {
    let Segment { id, tag, label, .. } = segment;
    let elements = segment.elements.iter().map(|width| match width.map(number) {
        Some(width) => quote!(__rt::Element::Composite(#width)),
        None => quote!(__rt::Element::Simple),
    });
    // `unique` finds a lone code field without its name.
    let may_be_code =
        |slot: &SlotPlan| slot.field().is_some_and(|it| it.ty.origin != Origin::Convertible);
    let has_several = segment.slots.iter().filter(|it| may_be_code(it)).count() > 1;
    let slots = segment.slots.iter().map(|it| slot(it, has_several && may_be_code(it)));
    let rules = segment.only.iter().map(|rule| {
        let (field, with, codes) = (number(rule.field), number(rule.with), &rule.codes);
        quote!(__rt::Only { field: #field, with: #with, codes: &[#(#codes),*] })
    });
    let only = (!segment.only.is_empty()).then(|| quote!(.only(&[#(#rules),*])));
    quote! {
        const #id: &__rt::Outline =
            &__rt::Outline::segment(&__rt::Layout::new(#tag, #label, &[#(#elements),*], &[#(#slots),*]) #only);
    }
}

fn slot(slot: &SlotPlan, states_name: bool) -> TokenStream {
    let (element, component) = (number(slot.element), number(slot.component));
    let start = match &slot.content {
        SlotContent::Literal(entries) => {
            let codes = entries.iter().map(|(code, _)| code);
            let labelled =
                entries.iter().rposition(|it| !it.1.is_empty()).map_or(0, |last| last + 1);
            let labels = entries[..labelled].iter().map(|(_, label)| label);
            quote!(__rt::Slot::literal(#element, #component, &[#(#codes),*], &[#(#labels),*]))
        }
        SlotContent::Field(field) => {
            let (ty, format) = (&field.ty.tokens, field.format.to_string());
            let count = (field.count > 1).then(|| number(field.count)).into_iter();
            let dated = field.is_dated.then(|| quote!(.dated()));
            quote!(__rt::Slot::field::<#ty>(#element, #component, #format) #(.times(#count))* #dated)
        }
    };
    let presence = match slot.presence {
        Presence::Required => None,
        Presence::WithElement => Some(quote!(.with_element())),
        Presence::Optional => Some(quote!(.optional())),
    };
    let label = named(&slot.label);
    let name = slot.field().and_then(|field| field.name.as_ref()).filter(|_| states_name);
    let name = name.map(|name| unraw(&name.to_string()).to_owned()).into_iter();
    quote!(#start #presence #label #(.of_field(#name))*)
}

fn named(label: &str) -> Option<TokenStream> {
    (!label.is_empty()).then(|| quote!(.named(#label)))
}
