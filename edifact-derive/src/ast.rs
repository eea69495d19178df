//! The fields and variants of the item under a derive.

use edimig_codegen::__private::RustType;
use proc_macro2::{Ident, Span};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Data, DataEnum, DeriveInput, Fields, GenericArgument, PathArguments};

use crate::attr::Attributes;
use crate::context::Context;

pub struct Field<'a> {
    pub name: &'a Ident,
    pub ty: Type<'a>,
    pub attributes: Attributes,
}

pub struct Variant<'a> {
    pub name: &'a Ident,
    pub payload: Payload<'a>,
    pub attributes: Attributes,
}

#[derive(Clone, Copy)]
pub enum Payload<'a> {
    None,
    One(Type<'a>),
    /// Named fields, or several.
    Unsupported,
}

/// A type as it is written. An alias hides what it stands for.
#[derive(Clone, Copy)]
pub struct Type<'a>(&'a syn::Type);

/// What a type says about how often its content occurs.
#[derive(Clone, Copy)]
pub enum Holder<'a> {
    Plain,
    Bool,
    Option(Type<'a>),
    Vec(Type<'a>),
}

impl<'a> Type<'a> {
    fn new(ty: &'a syn::Type) -> Self {
        match ty {
            // `macro_rules!` puts an invisible group around a `$field:ty`.
            syn::Type::Group(group) => Self::new(&group.elem),
            syn::Type::Paren(parenthesized) => Self::new(&parenthesized.elem),
            _ => Self(ty),
        }
    }

    fn last_segment(self) -> Option<&'a syn::PathSegment> {
        let syn::Type::Path(path) = self.0 else { return None };
        path.path.segments.last()
    }

    pub fn holder(self) -> Holder<'a> {
        let Some(last) = self.last_segment() else { return Holder::Plain };
        let argument = match &last.arguments {
            PathArguments::AngleBracketed(arguments) => arguments.args.first(),
            _ => None,
        };
        match (&*last.ident.to_string(), argument) {
            ("bool", None) => Holder::Bool,
            ("Option", Some(GenericArgument::Type(inner))) => Holder::Option(Self::new(inner)),
            ("Vec", Some(GenericArgument::Type(inner))) => Holder::Vec(Self::new(inner)),
            _ => Holder::Plain,
        }
    }

    /// Whether its path ends in `name`.
    pub fn is_named(self, name: &str) -> bool {
        self.last_segment().is_some_and(|last| last.ident == name)
    }

    /// Whether it is the type `name` that is being derived.
    pub fn is_own(self, name: &Ident) -> bool {
        matches!(self.0, syn::Type::Path(it) if it.path.is_ident(name) || it.path.is_ident("Self"))
    }

    pub fn span(self) -> Span {
        self.last_segment().map_or_else(|| self.0.span(), |last| last.ident.span())
    }

    pub fn foreign(self) -> RustType {
        RustType { tokens: self.0.to_token_stream(), ordered: false }
    }
}

pub fn refuse_generics(context: &mut Context, input: &DeriveInput) {
    if let Some(parameter) = input.generics.params.first() {
        let message = "edimig's derives take no generic parameters or lifetimes: \
            fields own their values, and a type's segments are fixed";
        context.error(parameter.span(), message);
    }
}

/// The fields of a struct. `derive` is what errors call the macro.
pub fn fields<'a>(
    context: &mut Context,
    input: &'a DeriveInput,
    derive: &str,
) -> Option<Vec<Field<'a>>> {
    let Data::Struct(data) = &input.data else {
        context.error(input.ident.span(), format!("`{derive}` needs a struct"));
        return None;
    };
    if let Fields::Unnamed(fields) = &data.fields {
        let message = format!("`{derive}` needs named fields, not a tuple struct");
        context.error(fields.paren_token.span.join(), message);
        return None;
    }
    let fields = data.fields.iter().filter_map(|field| {
        let attributes = Attributes::read(context, &field.attrs);
        Some(Field { name: field.ident.as_ref()?, ty: Type::new(&field.ty), attributes })
    });
    Some(fields.collect())
}

pub fn variants<'a>(context: &mut Context, name: &Ident, data: &'a DataEnum) -> Vec<Variant<'a>> {
    if data.variants.is_empty() {
        context.error(name.span(), "the enum needs at least one variant");
    }
    let variants = data.variants.iter().map(|variant| {
        let payload = match &variant.fields {
            Fields::Unit => Payload::None,
            Fields::Unnamed(it) if it.unnamed.len() == 1 => {
                Payload::One(Type::new(&it.unnamed[0].ty))
            }
            _ => Payload::Unsupported,
        };
        let attributes = Attributes::read(context, &variant.attrs);
        Variant { name: &variant.ident, payload, attributes }
    });
    variants.collect()
}
