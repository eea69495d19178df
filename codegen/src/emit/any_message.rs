//! The enum over all guides of a build.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::impls::{self, MessageVariant};
use super::{Options, docs, number, scoped, types};
use crate::model::Guide;
use crate::names;
use crate::plan::ident;

struct Variant<'a> {
    guide: &'a Guide,
    name: Ident,
    /// The message's struct.
    message: TokenStream,
    /// The same, or its `Box`.
    held: TokenStream,
}

impl<'a> Variant<'a> {
    fn of(guide: &'a Guide) -> Self {
        let [module, message] = [names::module, names::message_struct].map(|it| ident(&it(guide)));
        let message = quote!(#module::#message);
        let held = if guide.boxed { quote!(::std::boxed::Box<#message>) } else { message.clone() };
        Self { guide, name: ident(&names::message_variant(guide)), message, held }
    }

    fn definition(&self) -> TokenStream {
        let Self { guide, name, held, .. } = self;
        let edition = guide.edition.map(|day| format!(", in its edition of {day}"));
        let (message_type, version) = (guide.message_type(), guide.version());
        let summary = format!("{message_type} {version}{}.", edition.unwrap_or_default());
        let docs = docs::line(&docs::escape(&summary));
        quote!(#docs #name(#held))
    }
}

/// `AnyMessage` with its impls.
pub fn definition(guides: &[Guide], options: &Options) -> TokenStream {
    let variants: Vec<_> = guides.iter().map(Variant::of).collect();
    let definitions = variants.iter().map(Variant::definition);
    let held = |it: &Variant<'_>| MessageVariant {
        name: it.name.clone(),
        ty: it.held.clone(),
        key: names::key(it.guide),
    };
    let held: Vec<_> = variants.iter().map(held).collect();
    let impls = impls::message_enum(&ident("AnyMessage"), &held, reading(&variants));
    let boxing =
        variants.iter().filter(|it| it.guide.boxed).map(|Variant { name, message, .. }| {
            quote! {
                #[automatically_derived]
                impl ::core::convert::From<#message> for AnyMessage {
                    fn from(message: #message) -> Self {
                        Self::#name(::std::boxed::Box::new(message))
                    }
                }
            }
        });
    let serde = options.serde.then(|| {
        let (indices, names) = ((0..held.len()).map(number), held.iter().map(|it| &it.name));
        let keys = held.iter().map(|it| &it.key);
        scoped(
            quote!(__rt::serde_enum!(AnyMessage { #(#indices #keys => #names(value)),* } by key);),
        )
    });
    let derive = options.derive(&types::STANDARD_DERIVES);
    quote! {
        /// A message of any of these types and versions, chosen by its UNH.
        #derive
        #[non_exhaustive]
        #[allow(dead_code, non_camel_case_types, clippy::large_enum_variant, clippy::enum_variant_names)]
        pub enum AnyMessage { #(#definitions),* }
        #impls
        #(#boxing)*
        #serde
    }
}

/// The catalog, and the one `match` on the identifier.
fn reading<'a>(variants: &'a [Variant<'a>]) -> TokenStream {
    let mut sorted: Vec<_> = variants.iter().collect();
    // An identifier that takes any association code gets only what no other one does.
    sorted.sort_by_key(|Variant { guide, .. }| {
        (guide.takes_any_association_code(), &guide.identifier.text, guide.edition)
    });
    let by_identifier =
        || sorted.chunk_by(|left, right| left.guide.identifier.text == right.guide.identifier.text);
    // The diagnosis takes the first that it finds, which is to be the newest edition.
    let catalogs = by_identifier().flat_map(|editions| editions.iter().rev()).map(|it| &it.message);
    let arms = by_identifier().map(|editions| {
        let Variant { guide, message, .. } = editions[0];
        let identifier = &guide.identifier.text;
        let pattern = if guide.takes_any_association_code() {
            quote!(other if <#message as __rt::Codec>::accepts(other))
        } else {
            quote!(#identifier)
        };
        let read = editions.iter().map(|Variant { name, held, .. }| {
            quote!(<#held as __rt::Codec>::read_message(input).map(Self::#name))
        });
        match editions {
            [_] => quote!(#pattern => #(#read)*),
            _ => quote!(#pattern => input.edition(&[#(|input| #read),*])),
        }
    });
    quote! {
        const CATALOG: __rt::Catalog = __rt::Catalog::Several(&[#(<#catalogs as __rt::Codec>::CATALOG),*]);

        fn read_message(input: &mut __rt::Input<'_>) -> __rt::Option<Self> {
            match input.identifier() { #(#arms,)* _ => __rt::None }
        }
    }
}
