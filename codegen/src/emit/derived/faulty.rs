//! Impls for a type whose attributes are faulty, so that its users get no errors of their own.
//!
//! The errors stand in place of the constant that describes the type. rustc then knows it to be
//! faulty, and passes over the assertions that depend on it.

use proc_macro2::TokenStream;
use quote::quote;

use super::Target;
use crate::emit::scoped;

/// For a segment or group.
pub fn faulty_part(target: Target<'_>, errors: &[syn::Error]) -> TokenStream {
    let errors = constant(errors);
    let items = quote! {
        const OUTLINE: &'static __rt::Outline = #errors;
        fn read<__To: __rt::Destination<Self>>(_: &mut __rt::Input<'_>, _: __To) -> __rt::Option<__To::Left> { loop {} }
        fn write(&self, _: &mut __rt::Serializer) {}
    };
    with_serde(target, implement(target, quote!(__rt::Part), items))
}

/// For the enum of an ordered position.
pub fn faulty_ordered(target: Target<'_>, errors: &[syn::Error]) -> TokenStream {
    let errors = constant(errors);
    let items = quote! {
        const OUTLINE: &'static __rt::Outline = #errors;
        fn read_all(_: &mut __rt::Input<'_>) -> __rt::Option<__rt::Vec<Self>> { loop {} }
        fn write_all(_: &[Self], _: &mut __rt::Serializer) {}
    };
    with_serde(target, implement(target, quote!(__rt::Ordered), items))
}

/// For a message, or an enum of several.
pub fn faulty_message(target: Target<'_>, errors: &[syn::Error]) -> TokenStream {
    let errors = constant(errors);
    let items = quote! {
        const CATALOG: __rt::Catalog = #errors;
        fn read_message(_: &mut __rt::Input<'_>) -> __rt::Option<Self> { loop {} }
        fn write_message(&self, _: &mut __rt::Serializer) {}
        fn identifier_text(&self) -> &str { loop {} }
        fn reference_text(&self) -> &str { loop {} }
        fn well_known(&self, _: __rt::Key) -> __rt::Option<__rt::Found<'_>> { loop {} }
        fn all_transactions(&self) -> __rt::Vec<::edimig::Transaction<'_>> { loop {} }
    };
    let codec = implement(target, quote!(__rt::Codec), items);
    let message = implement(target, quote!(::edimig::Message), TokenStream::new());
    with_serde(target, quote!(#codec #message))
}

/// For a code list.
pub fn faulty_code_list(target: Target<'_>, errors: &[syn::Error]) -> TokenStream {
    if !target.generics.params.is_empty() {
        return errors.iter().map(syn::Error::to_compile_error).collect();
    }
    let (name, errors) = (target.name, constant(errors));
    let impls = quote! {
        impl #name {
            /// The code on the wire.
            pub fn code(&self) -> &'static str { loop {} }
            /// The guide's name for the code.
            pub fn label(&self) -> &'static str { loop {} }
            /// The entry with this code.
            pub fn from_code(_: &str) -> __rt::Option<Self> { loop {} }
            /// All that the list names.
            pub fn all() -> &'static [Self] { loop {} }
        }
        const CODES: &[&str] = &[];
        const LABELS: &[&str] = #errors;
        const INDEX: __rt::CodeIndex = __rt::code_index!(CODES);
        fn index(_: &#name) -> ::core::primitive::usize { loop {} }
        fn entry(_: ::core::primitive::usize) -> #name { loop {} }
        __rt::impl_code!(#name, open: false);
    };
    with_serde(target, impls)
}

/// An expression of any type that raises `errors`.
fn constant(errors: &[syn::Error]) -> TokenStream {
    let errors = errors.iter().map(syn::Error::to_compile_error);
    quote!({ #(#errors)* })
}

fn implement(target: Target<'_>, path: TokenStream, items: TokenStream) -> TokenStream {
    let (name, (parameters, arguments, bounds)) = (target.name, target.generics.split_for_impl());
    quote!(#[automatically_derived] impl #parameters #path for #name #arguments #bounds { #items })
}

fn with_serde(target: Target<'_>, impls: TokenStream) -> TokenStream {
    let name = target.name;
    let serde = (target.serde && target.generics.params.is_empty())
        .then(|| quote!(__rt::serde_faulty!(#name);));
    scoped(quote!(#impls #serde))
}
