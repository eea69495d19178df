//! The trait impls that generated and derived types share.

use edimig_syntax::ANY_ASSOCIATION_CODE;
use heck::ToSnakeCase;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{assertions, lookup, number, read, scoped, tables, write};
use crate::names::unraw;
use crate::plan::{Group, Holder, Member, Node, RowValue};

/// A variant of an enum over messages.
#[derive(Debug, Clone)]
pub struct MessageVariant {
    /// Its name.
    pub name: Ident,
    /// The message type that it holds.
    pub ty: TokenStream,
    /// Its key in JSON.
    pub key: String,
}

/// Reads and writes the struct `name`. The parser of one that `is_bulk` is inlined into the loop
/// over its repeats.
pub fn part(name: &Ident, node: &Node, is_bulk: bool, serde: bool) -> TokenStream {
    let (constants, outline) = (tables::constants(node), tables::outline(node));
    let (read, write, lookup) = (read::structure(node), write::node(node), lookup::methods(node));
    let assertions = assertions::of(node);
    let is_one_segment = match node {
        Node::Group(group) => group.rows.is_empty(),
        _ => true,
    };
    let inline = (is_one_segment || is_bulk).then(|| quote!(#[inline]));
    let serde = serde.then(|| {
        let members = node.members();
        let key = |member: &Member| member.name.as_ref().map(Ident::to_string).unwrap_or_default();
        // The macro would take the `r#` of a derived field for a part of its key.
        let is_keyed = members.iter().map(key).any(|key| unraw(&key) != key);
        let fields = members.iter().map(|member| {
            let (field, key) = (&member.name, key(member));
            let key = is_keyed.then(|| unraw(&key)).into_iter();
            if member.is_required || member.holder == Holder::Plain {
                quote!(required #field #(= #key)*)
            } else {
                quote!(optional #field #(= #key)*)
            }
        });
        let keyed = is_keyed.then(|| quote!(keyed));
        quote!(__rt::serde_struct!(#name { #(#fields),* } #keyed);)
    });
    scoped(quote! {
        #constants
        #assertions

        #[automatically_derived]
        impl __rt::Part for #name {
            const OUTLINE: &'static __rt::Outline = #outline;

            #inline
            fn read<__To: __rt::Destination<Self>>(input: &mut __rt::Input<'_>, mut to: __To) -> __rt::Option<__To::Left> {
                #read
            }

            fn write(&self, output: &mut __rt::Serializer) { #write }

            #lookup
        }
        #serde
    })
}

/// Reads and writes the enum `name` as the repeats of an ordered position.
pub fn ordered(name: &Ident, group: &Group, serde: bool) -> TokenStream {
    let (constants, outline) = (tables::group_constants(group), &group.id);
    let (read, write) = (read::ordered(group), write::ordered(group));
    let (assertions, lookup) = (assertions::of_group(group), lookup::ordered(group));
    let serde = serde.then(|| {
        let variants = group.rows.iter().enumerate().map(|(index, row)| {
            let (index, variant) = (number(index), &row.name);
            let key = variant.as_ref().map(|name| unraw(&name.to_string()).to_snake_case());
            let payload = (!matches!(row.value, RowValue::Flag)).then(|| quote!((value)));
            quote!(#index #key => #variant #payload)
        });
        quote!(__rt::serde_enum!(#name { #(#variants),* });)
    });
    scoped(quote! {
        #constants
        #assertions

        #[automatically_derived]
        impl __rt::Ordered for #name {
            const OUTLINE: &'static __rt::Outline = #outline;

            fn read_all(input: &mut __rt::Input<'_>) -> __rt::Option<__rt::Vec<Self>> { #read }

            fn write_all(repeats: &[Self], output: &mut __rt::Serializer) { #write }

            #lookup
        }
        #serde
    })
}

/// Makes a message of the struct `name`, whose part begins with UNH. `items` go into its impl of
/// `Message`. Its parser `may_pause` if its rules can read its transactions.
pub fn codec(
    name: &Ident,
    identifier: &str,
    reference: &Ident,
    items: &TokenStream,
    may_pause: bool,
) -> TokenStream {
    let fixed = identifier.strip_suffix(ANY_ASSOCIATION_CODE).unwrap_or(identifier);
    let lookups = lookups(fixed, reference);
    let pause = may_pause.then(|| quote!(.pause_if_allowed()));
    let accepts = (fixed == identifier).then(|| {
        quote! {
            #[inline]
            fn accepts(identifier: &::core::primitive::str) -> ::core::primitive::bool {
                identifier == #identifier
            }
        }
    });
    scoped(quote! {
        #[automatically_derived]
        impl ::edimig::Message for #name { #items }

        #[automatically_derived]
        impl __rt::Codec for #name {
            const CATALOG: __rt::Catalog = __rt::Catalog::One(#identifier, <Self as __rt::Part>::OUTLINE);

            #accepts

            fn read_message(input: &mut __rt::Input<'_>) -> __rt::Option<Self> {
                input #pause.part()
            }

            fn write_message(&self, output: &mut __rt::Serializer) {
                __rt::Part::write(self, output);
            }

            #lookups
        }
    })
}

/// The methods of `Codec` that give a message's own values.
pub fn lookups(fixed: &str, reference: &Ident) -> TokenStream {
    // So that a derived field of the wrong type is the place of its error. `self` keeps its hygiene.
    let receiver = Ident::new("self", Span::call_site().located_at(reference.span()));
    let reference = quote_spanned!(reference.span()=> &#receiver.#reference);
    quote! {
        fn identifier_text(&self) -> &str {
            #fixed
        }

        fn reference_text(&self) -> &str {
            #reference
        }

        fn well_known(&self, key: __rt::Key) -> __rt::Option<__rt::Found<'_>> {
            __rt::Part::lookup(self, key)
        }

        fn all_transactions(&self) -> __rt::Vec<::edimig::Transaction<'_>> {
            __rt::Part::transactions(self)
        }
    }
}

/// Makes a message of the enum `name`. `reading` holds its catalog and its `read_message`.
pub fn message_enum(
    name: &Ident,
    variants: &[MessageVariant],
    reading: TokenStream,
) -> TokenStream {
    let names: Vec<_> = variants.iter().map(|variant| &variant.name).collect();
    let types: Vec<_> = variants.iter().map(|variant| &variant.ty).collect();
    let each = |call: TokenStream| quote!(match *self { #(Self::#names(ref message) => <#types as __rt::Codec>::#call,)* });
    let write = each(quote!(write_message(message, output)));
    let guide = each(quote!(guide(message)));
    let identifier = each(quote!(identifier_text(message)));
    let reference = each(quote!(reference_text(message)));
    let well_known = each(quote!(well_known(message, key)));
    let transactions = each(quote!(all_transactions(message)));
    let conversions = variants.iter().map(|variant| conversion(name, &variant.name, &variant.ty));
    scoped(quote! {
        #[allow(unused_variables)]
        #[automatically_derived]
        impl ::edimig::Message for #name {
            fn add_versions(all: &mut __rt::Vec<::edimig::Version>) {
                #(<#types as ::edimig::Message>::add_versions(all);)*
            }

            fn check_rules(&self, check: &mut __rt::rules::Check<'_>) {
                match *self { #(Self::#names(ref message) => ::edimig::Message::check_rules(message, check),)* }
            }
        }

        #[allow(unused_variables)]
        #[automatically_derived]
        impl __rt::Codec for #name {
            #reading

            fn guide(&self) -> __rt::Catalog { #guide }

            fn write_message(&self, output: &mut __rt::Serializer) { #write }

            fn identifier_text(&self) -> &str { #identifier }

            fn reference_text(&self) -> &str { #reference }

            fn well_known(&self, key: __rt::Key) -> __rt::Option<__rt::Found<'_>> { #well_known }

            fn all_transactions(&self) -> __rt::Vec<::edimig::Transaction<'_>> { #transactions }
        }
        #(#conversions)*
    })
}

/// Fails to compile at each variant that an earlier one would keep from being read.
pub fn reachable_variants(variants: &[MessageVariant]) -> TokenStream {
    let assertions = variants.iter().enumerate().skip(1).map(|(index, MessageVariant { name, ty, .. })| {
        let earlier = variants[..index].iter().map(|variant| &variant.ty);
        let message = format!("an earlier variant reads messages of `{name}` already");
        quote_spanned! {name.span()=>
            const _: () = ::core::assert!(
                !__rt::Catalog::Several(&[#(<#earlier as __rt::Codec>::CATALOG),*]).hides(&<#ty as __rt::Codec>::CATALOG),
                #message
            );
        }
    });
    scoped(quote!(#(#assertions)*))
}

/// `From` for the type that a variant holds.
pub fn conversion(name: &Ident, variant: &Ident, ty: &TokenStream) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl ::core::convert::From<#ty> for #name {
            fn from(value: #ty) -> Self {
                Self::#variant(value)
            }
        }
    }
}
