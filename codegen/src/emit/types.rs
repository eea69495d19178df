//! The structs and enums that users see, with their constructors.

use std::iter::once_with;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Options, blank, docs, impls};
use crate::plan::{Group, Holder, Item, Member, Node, Origin, RowPlan, RowValue};

pub const STANDARD_DERIVES: [&str; 4] = ["Debug", "Clone", "PartialEq", "Eq"];

/// A type, and then its impls. Each is made when it is asked for, since a message's can be large.
pub fn item<'a>(item: &'a Item, options: &'a Options) -> impl Iterator<Item = TokenStream> + 'a {
    let Item { name, node, .. } = item;
    let impls = move || match node {
        Node::Group(group @ Group { first: None, .. }) => {
            impls::ordered(name, group, options.serde)
        }
        _ => impls::part(name, node, item.is_bulk, options.serde),
    };
    once_with(|| definition(item, options)).chain(once_with(impls))
}

fn definition(Item { name, node, about, .. }: &Item, options: &Options) -> TokenStream {
    let (docs, alias) = (docs::attributes(about), docs::alias(about, name));
    let derive = options.derive(&STANDARD_DERIVES);
    let definition = match node {
        Node::Group(group @ Group { first: None, .. }) => enumeration(name, group),
        _ => structure(name, &node.members()),
    };
    quote!(#docs #alias #derive #[non_exhaustive] #definition)
}

fn structure(name: &Ident, members: &[Member]) -> TokenStream {
    let named = || members.iter().filter_map(|member| Some((member.name.as_ref()?, member)));
    let fields = named().map(|(field, member)| {
        let (docs, alias) = (docs::attributes(&member.about), docs::alias(&member.about, field));
        let ty = &member.ty.tokens;
        let ty = match member.holder {
            Holder::Plain | Holder::Flag => quote!(#ty),
            Holder::Option => quote!(::core::option::Option<#ty>),
            Holder::Vec => quote!(::std::vec::Vec<#ty>),
        };
        quote!(#docs #alias pub #field: #ty)
    });
    let (required, optional): (Vec<_>, Vec<_>) = named().partition(|it| it.1.is_required);
    let parameters = required.iter().map(|(field, member)| {
        let ty = parameter_type(member);
        quote!(#field: #ty)
    });
    let values = named().map(|(field, member)| match (member.is_required, member.holder) {
        (true, Holder::Plain) if member.ty.origin != Origin::Convertible => quote!(#field),
        (true, _) => {
            let value = converted(field, member);
            quote!(#field: #value)
        }
        (false, Holder::Vec) => quote!(#field: ::std::vec::Vec::new()),
        (false, Holder::Flag) => quote!(#field: false),
        (false, _) => quote!(#field: ::core::option::Option::None),
    });
    let setters = optional.into_iter().map(|(field, member)| {
        let (method, ty) = (format_ident!("with_{field}"), parameter_type(member));
        let docs = docs::line(&format!("Sets [`{field}`](field@Self::{field})."));
        let value = converted(field, member);
        quote! {
            #docs
            #[must_use]
            pub fn #method(mut self, #field: #ty) -> Self {
                self.#field = #value;
                self
            }
        }
    });
    let blank = blank::of_struct(name, &required);
    quote! {
        pub struct #name { #(#fields),* }

        impl #name {
            /// With the required values, and nothing that is optional.
            pub fn new(#(#parameters),*) -> Self {
                Self { #(#values),* }
            }

            #(#setters)*
        }
        #blank
    }
}

fn parameter_type(member: &Member) -> TokenStream {
    let ty = &member.ty.tokens;
    let one = match member.ty.origin {
        Origin::Convertible => quote!(impl ::core::convert::Into<#ty>),
        Origin::Known | Origin::Foreign => quote!(#ty),
    };
    match member.holder {
        Holder::Vec => quote!(impl ::core::iter::IntoIterator<Item = #one>),
        Holder::Plain | Holder::Option | Holder::Flag => one,
    }
}

/// The parameter `name` as the field's type.
fn converted(name: &Ident, member: &Member) -> TokenStream {
    match (member.holder, member.ty.origin == Origin::Convertible) {
        (Holder::Vec, true) => quote!(#name.into_iter().map(::core::convert::Into::into).collect()),
        (Holder::Vec, false) => quote!(#name.into_iter().collect()),
        (Holder::Option, true) => quote!(::core::option::Option::Some(#name.into())),
        (Holder::Option, false) => quote!(::core::option::Option::Some(#name)),
        (Holder::Plain | Holder::Flag, true) => quote!(#name.into()),
        (Holder::Plain | Holder::Flag, false) => quote!(#name),
    }
}

fn enumeration(name: &Ident, group: &Group) -> TokenStream {
    let variants = group.rows.iter().map(|row| {
        let (variant, docs) = (&row.name, docs::attributes(&row.about));
        let alias = variant.as_ref().and_then(|variant| docs::alias(&row.about, variant));
        let payload = match &row.value {
            RowValue::Typed(ty) => Some(ty.tokens.clone()),
            RowValue::Bare(field, _) => Some(field.whole_type().tokens),
            RowValue::Flag | RowValue::Flattened => None,
        };
        let payload = payload.map(|ty| quote!((#ty)));
        quote!(#docs #alias #variant #payload)
    });
    let struct_of = |row: &RowPlan| match &row.value {
        RowValue::Typed(ty) => Some(ty.tokens.to_string()),
        _ => None,
    };
    let structs: Vec<_> = group.rows.iter().map(struct_of).collect();
    let conversions = group.rows.iter().zip(&structs).filter_map(|(row, own)| {
        let (RowValue::Typed(ty), Some(variant)) = (&row.value, &row.name) else { return None };
        let is_unshared = structs.iter().filter(|other| *other == own).count() == 1;
        is_unshared.then(|| impls::conversion(name, variant, &ty.tokens))
    });
    quote! {
        pub enum #name { #(#variants),* }
        #(#conversions)*
    }
}
