//! Code lists as enums.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Options, blank, docs, number, scoped};
use crate::model::CodeList;
use crate::plan::{About, ident};

/// The enum with its impls.
pub fn definition(list: &CodeList, options: &Options) -> TokenStream {
    let name = ident(&list.name.text);
    let summary = if list.open { "an open code list" } else { "a code list" };
    let label = list.label.clone();
    let about = About { label, facts: vec![summary.to_owned()], ..About::default() };
    let (docs, alias) = (docs::attributes(&about), docs::alias(&about, &name));
    let variants = list.codes.iter().map(|entry| {
        let variant = ident(&entry.name.text);
        let about = About {
            label: entry.label.clone(),
            segment: Some(entry.code.text.clone()),
            ..About::default()
        };
        let docs = docs::attributes(&about);
        quote!(#docs #variant,)
    });
    let other = list.open.then(|| {
        quote! {
            /// A code that the list does not name.
            Other(::edimig::UnlistedCode),
        }
    });
    let derive = options.derive(&["Debug", "Clone", "Copy", "PartialEq", "Eq", "Hash"]);
    let (impls, blank) = (impls(&name, list, options.serde), blank::of_codes(&name, list));
    quote! {
        #docs
        #alias
        #derive
        #[non_exhaustive]
        pub enum #name { #(#variants)* #other }
        #impls
        #blank
    }
}

/// What makes the enum `name` the type of a slot. An open list has the variant `Other`.
pub fn impls(name: &Ident, list: &CodeList, serde: bool) -> TokenStream {
    let variants: Vec<_> = list.codes.iter().map(|entry| ident(&entry.name.text)).collect();
    let codes: Vec<_> = list.codes.iter().map(|entry| &entry.code.text).collect();
    let labels = list.codes.iter().map(|entry| entry.label.as_deref().unwrap_or_default());
    let (indices, open): (Vec<_>, _) = ((0..codes.len()).map(number).collect(), list.open);
    let (lifetime, code, other_index, unlisted) = if open {
        (
            None,
            quote!(if let Self::Other(code) = self { code.as_str() } else { CODES[index(self)] }),
            Some(quote!(#name::Other(_) => CODES.len(),)),
            Some(quote!(.or_else(|| __rt::unlisted_code(code).map(Self::Other)))),
        )
    } else {
        (Some(quote!('static)), quote!(CODES[index(self)]), None, None)
    };
    // With an arm for no entry, the optimizer would branch on the code.
    let (last, earlier) = match variants.split_last() {
        Some((last, earlier)) => (quote!(#name::#last), earlier),
        None => (quote!(::core::unreachable!()), &[][..]),
    };
    let serde = serde.then(|| quote!(__rt::serde_text!(#name);));
    scoped(quote! {
        const CODES: &[&str] = &[#(#codes),*];
        const LABELS: &[&str] = &[#(#labels),*];
        const INDEX: __rt::CodeIndex = __rt::code_index!(CODES);

        #[inline]
        fn index(code: &#name) -> ::core::primitive::usize {
            match *code { #(#name::#variants => #indices,)* #other_index }
        }

        #[inline]
        fn entry(at: ::core::primitive::usize) -> #name {
            match at { #(#indices => #name::#earlier,)* _ => #last }
        }

        impl #name {
            /// The code on the wire.
            #[inline]
            pub fn code(&self) -> &#lifetime str {
                #code
            }

            /// The guide's name for the code; empty if it gives none.
            pub fn label(&self) -> &'static str {
                LABELS.get(index(self)).copied().unwrap_or_default()
            }

            /// The entry with this code.
            #[inline]
            pub fn from_code(code: &str) -> ::core::option::Option<Self> {
                INDEX.find(code).map(entry) #unlisted
            }

            /// All that the list names, in its order.
            pub fn all() -> &'static [Self] {
                &[#(Self::#variants),*]
            }
        }

        __rt::impl_code!(#name, open: #open);
        #serde
    })
}
