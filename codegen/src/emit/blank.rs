//! What `new!` needs of each type. Guides have many types, so it is as little as can be.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::model::CodeList;
use crate::plan::{Holder, Member, ident};

/// `required` holds the parameters of the struct's `new`.
pub fn of_struct(name: &Ident, required: &[(&Ident, &Member)]) -> TokenStream {
    let fields = required.iter().map(|(field, _)| field.to_string());
    let arguments = required.iter().map(|(_, member)| {
        let ty = &member.ty.tokens;
        match member.holder {
            Holder::Vec => quote!(::core::iter::empty::<#ty>()),
            Holder::Flag => quote!(false),
            Holder::Plain | Holder::Option => quote!(<#ty as ::edimig::__private::Blank>::blank()),
        }
    });
    implementation(
        name,
        quote!(Self::new(#(#arguments),*)),
        quote!(const REQUIRED: &'static [&'static str] = &[#(#fields),*];),
    )
}

pub fn of_codes(name: &Ident, list: &CodeList) -> TokenStream {
    // The checks refuse an empty list.
    let first = ident(&list.codes[0].name.text);
    implementation(name, quote!(Self::#first), quote!())
}

/// Being `#[inline]`, it becomes machine code only where it is used.
fn implementation(name: &Ident, value: TokenStream, constants: TokenStream) -> TokenStream {
    quote! {
        #[doc(hidden)]
        #[automatically_derived]
        impl ::edimig::__private::Blank for #name {
            #constants
            #[inline]
            fn blank() -> Self { #value }
        }
    }
}
