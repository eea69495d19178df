//! The module of one use case, which lies in that of its guide.
//!
//! In the conversions, `it` refers to the value that is being converted.

mod fit;
mod held;
mod widen;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::held::Pair;
use super::{Options, codes, docs, impls, reply, scoped, types};
use crate::model::{CodeList, Resolved};
use crate::names;
use crate::narrow::{NarrowGuide, Narrowing};
use crate::plan::{Module, ident};

pub fn module(narrowing: &Narrowing<'_>, options: &Options) -> TokenStream {
    let narrow = NarrowGuide::new(narrowing);
    let model = Resolved::new(&narrow.guide);
    let module = Module::new(&model);
    // These types follow the handbooks, so what is stored is the version's message.
    let options = &Options { derives: options.derives.clone(), ..Options::default() };
    let is_new = |name: &str| !narrow.origins[name].is_same;
    let shared = narrow.origins.iter().filter(|it| it.1.is_same).map(|(name, origin)| {
        let (alias, original) = ((*name != origin.name).then(|| ident(name)), ident(&origin.name));
        let alias = alias.into_iter();
        quote!(#[allow(unused_imports)] pub use super::#original #(as #alias)*;)
    });
    let items = module.items.iter().filter(|item| is_new(&item.name.to_string()));
    let items =
        [&module.message].into_iter().chain(items).flat_map(|item| types::item(item, options));
    let lists = narrow.guide.code_lists.iter().filter(|list| is_new(&list.name.text)).map(|list| {
        let definition = codes::definition(list, options);
        let widening = widen_codes(list, &ident(&narrow.origins[&list.name.text].name));
        quote!(#definition #widening)
    });
    let (name, message) = (ident(&narrowing.module_name()), &module.message.name);
    let label = narrowing.label.map(|label| format!(": {label}")).unwrap_or_default();
    let summary = docs::line(&docs::escape(&format!("Use case {}{label}.", narrowing.id)));
    let impls = message_impls(message, &Pair { narrowing, narrow: &narrow });
    let reply = reply::implementation(&model, &module);
    quote! {
        #summary
        ///
        /// Its message holds only what the use case can have, and checks its rules when it is
        /// written. It converts into the version's message, and back by `TryFrom`.
        pub mod #name {
            #(#shared)*
            #(#items)*
            #(#lists)*
            #impls
            #reply
        }
    }
}

fn widen_codes(list: &CodeList, whole: &Ident) -> TokenStream {
    let name = ident(&list.name.text);
    let variants = list.codes.iter().map(|entry| ident(&entry.name.text));
    quote! {
        #[automatically_derived]
        impl ::core::convert::From<#name> for super::#whole {
            fn from(code: #name) -> Self {
                match code { #(#name::#variants => Self::#variants),* }
            }
        }
    }
}

fn message_impls(name: &Ident, pair: &Pair<'_>) -> TokenStream {
    let (guide, id) = (pair.narrowing.model.guide, pair.narrowing.id);
    let mut header = vec![ident(names::REFERENCE)];
    header.extend(guide.takes_any_association_code().then(|| ident(names::ASSOCIATION_CODE)));
    let header = quote!(#(#header: it.#header.clone(),)*);
    let (widened, (checks, fitted)) = (pair.wide_fields(None), pair.fit_fields(None));
    let lookups = impls::lookups(guide.fixed_identifier(), &ident(names::REFERENCE));
    scoped(quote! {
        #[allow(unused, unreachable_patterns)]
        #[automatically_derived]
        impl __rt::Narrowed for #name {
            type Whole = super::#name;

            const USE_CASE: &'static str = #id;

            fn fit(it: &super::#name, fit: &__rt::Fit) -> __rt::Option<Self> {
                #checks
                __rt::Some(Self { #header #fitted })
            }
        }

        #[allow(unused)]
        #[automatically_derived]
        impl ::core::convert::From<&#name> for super::#name {
            fn from(it: &#name) -> Self {
                Self { #header #widened }
            }
        }

        #[automatically_derived]
        impl ::core::convert::From<#name> for super::#name {
            fn from(message: #name) -> Self {
                Self::from(&message)
            }
        }

        /// Leaves out what the use case does not use, as a receiver must.
        #[automatically_derived]
        impl ::core::convert::TryFrom<&super::#name> for #name {
            type Error = ::edimig::Error;

            fn try_from(message: &super::#name) -> ::edimig::Result<Self> {
                __rt::narrow(message)
            }
        }

        #[automatically_derived]
        impl ::core::convert::TryFrom<super::#name> for #name {
            type Error = ::edimig::Error;

            fn try_from(message: super::#name) -> ::edimig::Result<Self> {
                __rt::narrow(&message)
            }
        }

        #[automatically_derived]
        impl ::edimig::Message for #name {
            const HANDBOOKS: &'static [::edimig::use_case::Handbook] =
                <super::#name as ::edimig::Message>::HANDBOOKS;
            const DATES: __rt::Dates = <super::#name as ::edimig::Message>::DATES;

            fn check_rules(&self, check: &mut __rt::rules::Check<'_>) {
                ::edimig::Message::check_rules(&super::#name::from(self), check);
            }
        }

        #[automatically_derived]
        impl __rt::Codec for #name {
            const CATALOG: __rt::Catalog = <super::#name as __rt::Codec>::CATALOG;

            fn read_message(input: &mut __rt::Input<'_>) -> __rt::Option<Self> {
                __rt::read_narrowed(input)
            }

            fn write_message(&self, output: &mut __rt::Serializer) {
                __rt::write_narrowed(self, output);
            }

            #lookups
        }
    })
}
