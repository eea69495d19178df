//! Parsers for valid input in written form: straight code in the guide's order, which gives up at
//! anything else.

use proc_macro2::TokenStream;
use quote::quote;

use super::read::{breaks, declare, in_shadow, local, row_match, unique_codes};
use super::{number, route};
use crate::plan::{Group, Node, Occurrence, RowPlan, RowValue, Segment, Step, Wrap};

/// The body of `Part::read_quickly`.
pub fn structure(content: &Node) -> TokenStream {
    let statements = node(content);
    let fields = content.members().into_iter().map(|member| {
        let (field, local) = (&member.name, local(member.name.as_ref()));
        quote!(#field: #local)
    });
    quote! {
        #statements
        __rt::Some(Self { #(#fields),* })
    }
}

/// The body of `Ordered::read_all_quickly`.
pub fn ordered(group: &Group) -> TokenStream {
    let id = &group.id;
    let arms = group.rows.iter().map(|row| {
        let (variant, codes) = (&row.name, unique_codes(row, true));
        let repeat = match (&row.value, occurrence(row)) {
            (RowValue::Flag, read) => quote!({ #read Self::#variant }),
            (_, value) => quote!(Self::#variant(#value)),
        };
        quote! {
            let repeat = #repeat;
            input.push_variant(#id, row, &mut repeats, repeat);
            #(input.check_unique(&repeats, #codes)?;)*
        }
    });
    let (variants, read) = (number(group.rows.len()), row_match(arms.collect()));
    quote! {
        let (mut repeats, mut counts) = (__rt::Vec::new(), [0; #variants]);
        while let __rt::Some(row) = input.next_variant(#id, &mut counts) { #read }
        input.leave_variants(#id, &counts)?;
        __rt::Some(repeats)
    }
}

/// Statements that give each of its fields a local.
fn node(content: &Node) -> TokenStream {
    match content {
        Node::Segment(content) => segment(content),
        Node::Group(group) => {
            let opener = group.opener.as_deref().map(|row| required_row(row, occurrence(row)));
            let rows = (0..group.rows.len()).map(|index| row(group, index));
            quote!(#opener #(#rows)*)
        }
        Node::Part(_) | Node::Ordered(_) => TokenStream::new(),
    }
}

fn row(group: &Group, index: usize) -> TokenStream {
    let (id, row, test) = (&group.id, &group.rows[index], route::quick_test(group, index));
    let next_position = group.rows.get(index + 1).and_then(|next| next.position);
    let (local, index, value) = (local(row.name.as_ref()), number(index), occurrence(row));
    let read = match (&row.node, &row.value, row.occurrence) {
        (Node::Ordered(ty), ..) => {
            let ty = &ty.tokens;
            quote!(let #local = <#ty as __rt::Ordered>::read_all_quickly(input)?;)
        }
        // That its segment is valid does not show that no other variant would have taken it.
        (_, _, Occurrence::Once) if row.is_fallback => {
            let read = required_row(row, value);
            quote!(if !#test { return __rt::None; } #read)
        }
        (_, _, Occurrence::Once) => required_row(row, value),
        (_, RowValue::Flag, _) => quote!(let #local = #test; if #local { #value }),
        (_, _, Occurrence::Optional) if row.is_its_own_holder() => {
            quote!(let #local = if #test { #value } else { __rt::Vec::new() };)
        }
        (_, _, Occurrence::Optional) => {
            quote!(let #local = if #test { __rt::Some(#value) } else { __rt::None };)
        }
        (_, _, Occurrence::Repeated { is_required, .. }) => {
            let codes = unique_codes(row, false);
            let presence = is_required.then(|| quote!(if #local.is_empty() { return __rt::None; }));
            quote! {
                let mut #local = __rt::Vec::new();
                while #test {
                    let repeat = #value;
                    input.push(#id, #index, &mut #local, repeat)?;
                    #(input.check_unique(&#local, #codes)?;)*
                }
                #presence
            }
        }
    };
    let has_next_variant = next_position.is_some() && next_position == row.position;
    let leave = (!has_next_variant).then(|| quote!(input.leave(#id, #index)?;));
    quote!(#read #leave)
}

/// Statements for a row that occurs just once, as `value`.
fn required_row(row: &RowPlan, value: TokenStream) -> TokenStream {
    let local = local(row.name.as_ref());
    if matches!(row.value, RowValue::Flattened) { value } else { quote!(let #local = #value;) }
}

/// An expression for one occurrence; statements if it has no value of its own.
fn occurrence(row: &RowPlan) -> TokenStream {
    let read = node(&row.node);
    match &row.value {
        RowValue::Typed(ty) => {
            let ty = &ty.tokens;
            quote!(input.part::<#ty>()?)
        }
        RowValue::Bare(..) => quote!({ #read value }),
        RowValue::Flag | RowValue::Flattened => read,
    }
}

fn segment(segment: &Segment) -> TokenStream {
    let (steps, tail) =
        (steps(segment, &segment.script.steps, true), in_shadow(&segment.script.tail));
    let rules = segment.only.iter().map(|rule| breaks(segment, rule));
    quote! {
        #steps
        input.end(#tail)?;
        #(if #rules { return __rt::None; })*
    }
}

/// Inside an optional composite, the locals exist already.
fn steps(segment: &Segment, script: &[Step], declares: bool) -> TokenStream {
    let field = |method: TokenStream, lead: &str, slot: usize, is_wrapped: bool| {
        let (id, field, slot) = (&segment.id, segment.field(slot), number(slot));
        let (ty, local, lead) = (&field.ty.tokens, local(field.name.as_ref()), in_shadow(lead));
        let mut value = quote!(input.#method::<#ty>(#lead, #id.opener, #slot)?);
        if !is_wrapped && field.wrap == Wrap::Option {
            value = quote!(__rt::Some(#value));
        }
        let keyword = declares.then(|| quote!(let));
        quote!(#keyword #local = #value;)
    };
    let statements = script.iter().map(|step| match step {
        Step::Literal(text) => {
            let text = in_shadow(text);
            quote!(input.literal(#text)?;)
        }
        Step::Required { lead, slot } => field(quote!(required), lead, *slot, false),
        Step::Optional { lead, slot } => field(quote!(optional), lead, *slot, true),
        Step::List { lead, slot } => field(quote!(list), lead, *slot, true),
        Step::Composite { element, gap, steps: inner } => {
            let fields = segment.fields().filter(|(slot, _)| slot.element == *element);
            let declarations = declare(fields.map(|(_, field)| field.member(false)));
            let inner = steps(segment, inner, false);
            quote!(#declarations if input.has_element(#gap)? { #inner })
        }
        Step::TrimElement | Step::TrimSegment => TokenStream::new(),
    });
    statements.collect()
}
