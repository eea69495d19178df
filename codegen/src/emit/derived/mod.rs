//! The impls for types that a derive has read into the model, and checked.
//!
//! Each named row and slot is a field of the type. A foreign type is the one inside the field's
//! `Option` or `Vec`.

mod faulty;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use self::faulty::{faulty_code_list, faulty_message, faulty_ordered, faulty_part};
pub use super::impls::MessageVariant;
use super::{codes, impls, number, scoped};
use crate::model::{FieldType, Guide, Resolved, RustType, TokenSpans};
use crate::plan::{Group, Node, Planner};

/// The type under a derive.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    /// Its name.
    pub name: &'a Ident,
    /// Its parameters, which only a faulty one has.
    pub generics: &'a syn::Generics,
    /// Whether it implements serde's traits.
    pub serde: bool,
    /// The tokens that its model came from.
    pub spans: &'a TokenSpans,
}

impl std::fmt::Debug for Target<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Target").field("name", self.name).finish_non_exhaustive()
    }
}

/// For a struct of `guide`'s rows, with the reference of UNH in the field `reference`.
pub fn message(target: Target<'_>, guide: &Guide, reference: &Ident, ty: RustType) -> TokenStream {
    let model = Resolved::new(guide);
    let mut planner = Planner::for_derive(&model, target.spans);
    let node = planner.message(&reference.to_string(), FieldType::Foreign(ty));
    let part = impls::part(target.name, &node, false, target.serde);
    let codec = impls::codec(target.name, &guide.identifier.text, reference, &quote!(), false);
    quote!(#part #codec)
}

/// For the struct of a segment or group, or the enum of an ordered position: `guide`'s one row.
pub fn part(Target { name, serde, spans, .. }: Target<'_>, guide: &Guide) -> TokenStream {
    let model = Resolved::new(guide);
    let impls = |&row| match Planner::for_derive(&model, spans).own_type(row) {
        Node::Group(group @ Group { first: None, .. }) => impls::ordered(name, &group, serde),
        // A derive cannot see how often its type repeats.
        node => impls::part(name, &node, true, serde),
    };
    model.children(None).iter().map(impls).collect()
}

/// For the enum of `guide`'s one code list. An open one has the variant `Other(UnlistedCode)`.
pub fn code_list(target: Target<'_>, guide: &Guide) -> TokenStream {
    guide.code_lists.iter().map(|list| codes::impls(target.name, list, target.serde)).collect()
}

/// For an enum over message types. The first variant that accepts an identifier reads it.
pub fn message_enum(
    Target { name, serde, .. }: Target<'_>,
    variants: &[MessageVariant],
) -> TokenStream {
    let names: Vec<_> = variants.iter().map(|variant| &variant.name).collect();
    let types: Vec<_> = variants.iter().map(|variant| &variant.ty).collect();
    let reading = quote! {
        const CATALOG: __rt::Catalog = __rt::Catalog::Several(&[#(<#types as __rt::Codec>::CATALOG),*]);

        fn read_message(input: &mut __rt::Input<'_>) -> __rt::Option<Self> {
            #(if <#types as __rt::Codec>::accepts(input.identifier()) {
                return <#types as __rt::Codec>::read_message(input).map(Self::#names);
            })*
            __rt::None
        }
    };
    let impls = impls::message_enum(name, variants, reading);
    let serde = serde.then(|| {
        let (indices, keys) = ((0..variants.len()).map(number), variants.iter().map(|it| &it.key));
        scoped(quote!(__rt::serde_enum!(#name { #(#indices #keys => #names(value)),* });))
    });
    let assertions = impls::reachable_variants(variants);
    quote!(#impls #serde #assertions)
}
