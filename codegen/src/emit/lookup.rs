//! Finds the values that `Message` offers for every type, such as the use case and the parties.

use std::collections::BTreeMap;

use edimig_syntax::{Key, transaction_tags};
use proc_macro2::TokenStream;
use quote::quote;

use crate::plan::{
    Group, Node, Occurrence, RowPlan, RowValue, Segment, SlotPlan, Type, Wrap, ident,
};

/// An expression that may give a value: that of one key, or else whichever `key` asks for.
type Source = (Option<Key>, TokenStream);

/// `Part::lookup` for a struct that may hold such a value, and `Part::transactions` for a message
/// that has them.
pub fn methods(node: &Node) -> TokenStream {
    let lookup = choice(in_node(node, &TokenStream::new())).map(method);
    let transactions = transactions(node);
    quote!(#lookup #transactions)
}

/// `Ordered::lookup`, for an enum that may hold such a value.
pub fn ordered(group: &Group) -> Option<TokenStream> {
    let arm = |row: &RowPlan| {
        let (variant, found) = (&row.name, choice(in_value(row, &quote!(value)))?);
        let payload = (!matches!(row.value, RowValue::Flag)).then(|| quote!((value)));
        Some(quote!(Self::#variant #payload => #found,))
    };
    let arms: Vec<_> = group.rows.iter().filter_map(arm).collect();
    (!arms.is_empty()).then(|| method(quote!(match self { #(#arms)* _ => __rt::None })))
}

fn method(body: TokenStream) -> TokenStream {
    quote! {
        #[allow(unreachable_patterns, unused_variables)]
        fn lookup(&self, key: __rt::Key) -> __rt::Option<__rt::Found<'_>> { #body }
    }
}

/// Asks the type's own slots, and then its parts.
fn choice(sources: Vec<Source>) -> Option<TokenStream> {
    let mut by_key = BTreeMap::<_, Vec<_>>::new();
    sources.into_iter().for_each(|(key, source)| by_key.entry(key).or_default().push(source));
    let parts = by_key.remove(&None).unwrap_or_default();
    let own = (!by_key.is_empty()).then(|| {
        let keys = by_key.keys().flatten().map(|key| ident(&format!("{key:?}")));
        let values = by_key.values().map(|sources| first_of(sources));
        quote!(match key { #(__rt::Key::#keys => #values,)* _ => __rt::None })
    });
    first_of(&Vec::from_iter(own.into_iter().chain(parts)))
}

fn first_of(sources: &[TokenStream]) -> Option<TokenStream> {
    /// The compiler and the formatter recurse into a chain of calls.
    const LONGEST_CHAIN: usize = 16;
    if sources.len() > LONGEST_CHAIN {
        let (early, late) = sources.split_at(sources.len() / 2);
        return first_of(&[first_of(early)?, first_of(late)?]);
    }
    let (first, others) = sources.split_first()?;
    Some(quote!(#first #(.or_else(|| #others))*))
}

/// `bare` refers to the field of the nearest named row, which a `{_}` stands for.
fn in_node(node: &Node, bare: &TokenStream) -> Vec<Source> {
    match node {
        Node::Segment(segment) => in_segment(segment, bare),
        Node::Group(group) => group.all_rows().flat_map(|row| in_row(row, bare)).collect(),
        Node::Part(_) | Node::Ordered(_) => Vec::new(),
    }
}

fn in_row(row: &RowPlan, bare: &TokenStream) -> Vec<Source> {
    let Some(name) = &row.name else { return in_node(&row.node, bare) };
    if row.occurrence == Occurrence::Once {
        return in_value(row, &quote!(&self.#name));
    }
    let in_field = |(key, source): Source| match row.value {
        RowValue::Flag => (key, quote!(#source.filter(|_| self.#name))),
        _ => (key, quote!(self.#name.iter().find_map(|value| #source))),
    };
    in_value(row, &quote!(value)).into_iter().map(in_field).collect()
}

/// For one occurrence of a named row, which `value` refers to.
fn in_value(row: &RowPlan, value: &TokenStream) -> Vec<Source> {
    let ask = |Type { tokens: ty, .. }: &Type, part: TokenStream| {
        vec![(None, quote!(<#ty as __rt::#part>::lookup(#value, key)))]
    };
    match (&row.node, &row.value) {
        _ if !row.may_be_well_known => Vec::new(),
        (_, RowValue::Bare(field, _)) if field.wrap == Wrap::List => Vec::new(),
        (Node::Part(ty), _) => ask(ty, quote!(Part)),
        (Node::Ordered(ty), _) => ask(ty, quote!(Ordered)),
        (inline, _) => in_node(inline, value),
    }
}

fn in_segment(segment: &Segment, bare: &TokenStream) -> Vec<Source> {
    let place = |slot: &SlotPlan| {
        Some(slot.field()?.name.as_ref().map_or(bare.clone(), |name| quote!(&self.#name)))
    };
    let sources = segment.well_known.iter().filter_map(|known| {
        let slot = &segment.slots[known.slot];
        let found = match slot.literal() {
            Some(literal) => quote!(__rt::Some(__rt::Found::Text(#literal))),
            None => place(slot).map(|field| quote!(__rt::Coded::found(#field)))?,
        };
        let filter = known.qualifiers.map(|codes| {
            let field = place(&segment.slots[0]);
            quote!(.filter(|_| ::core::matches!(__rt::Coded::coded(#field), __rt::Some(#(#codes)|*))))
        });
        Some((Some(known.key), quote!(#found #filter)))
    });
    sources.collect()
}

fn transactions(node: &Node) -> Option<TokenStream> {
    let Node::Group(message) = node else { return None };
    let Node::Segment(header) = &message.first.as_ref()?.node else { return None };
    let message_type = header.slots.get(1)?.literal().filter(|_| header.tag == "UNH")?;
    if transaction_tags(message_type).is_empty() {
        return None;
    }
    let candidates = |row: &RowPlan| {
        let (name, found) = (row.name.as_ref()?, choice(in_value(row, &quote!(value)))?);
        let values = match (&row.value, row.occurrence) {
            (RowValue::Typed(_), Occurrence::Once) => quote!(::core::iter::once(&self.#name)),
            (RowValue::Typed(_), _) => quote!(self.#name.iter()),
            _ => return None,
        };
        Some(quote!(all.extend(#values.filter_map(|value| __rt::transaction(|key| #found)));))
    };
    let loops: Vec<_> = message.rows.iter().filter_map(candidates).collect();
    (!loops.is_empty()).then(|| {
        quote! {
            fn transactions(&self) -> __rt::Vec<::edimig::Transaction<'_>> {
                let mut all = __rt::Vec::new();
                #(#loops)*
                all
            }
        }
    })
}
