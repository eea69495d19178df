//! Takes each derive through the stages: read, lower, check, emit.

use edimig_codegen::__private::derived::{self, Target};
use edimig_codegen::__private::{Guide, check_derived};
use proc_macro2::TokenStream;
use syn::{Data, DeriveInput};

use crate::attr::Attributes;
use crate::context::Context;
use crate::{ast, lower};

pub fn message(input: &DeriveInput) -> TokenStream {
    let (mut derive, attributes) = Derive::new(input);
    let context = &mut derive.context;
    if let Data::Enum(data) = &input.data {
        let variants = ast::variants(context, &input.ident, data);
        let variants = lower::message_enum(context, attributes, variants);
        return derive
            .finish(derived::faulty_message, |it, _| derived::message_enum(it, &variants));
    }
    let reference = ast::fields(context, input, "Message").and_then(|fields| {
        lower::message(context, &mut derive.guide, &input.ident, attributes, fields)
    });
    derive.finish(derived::faulty_message, |target, guide| {
        reference.map(|(field, ty)| derived::message(target, guide, field, ty)).unwrap_or_default()
    })
}

pub fn group(input: &DeriveInput) -> TokenStream {
    let (mut derive, attributes) = Derive::new(input);
    let (context, guide) = (&mut derive.context, &mut derive.guide);
    if let Data::Enum(data) = &input.data {
        let variants = ast::variants(context, &input.ident, data);
        lower::ordered(context, guide, &input.ident, attributes, variants);
        return derive.finish(derived::faulty_ordered, derived::part);
    }
    if let Some(fields) = ast::fields(context, input, "Group") {
        lower::group(context, guide, &input.ident, attributes, fields);
    }
    derive.finish(derived::faulty_part, derived::part)
}

pub fn segment(input: &DeriveInput) -> TokenStream {
    let (mut derive, attributes) = Derive::new(input);
    if let Some(fields) = ast::fields(&mut derive.context, input, "Segment") {
        lower::segment(&mut derive.context, &mut derive.guide, &input.ident, attributes, fields);
    }
    derive.finish(derived::faulty_part, derived::part)
}

pub fn code(input: &DeriveInput) -> TokenStream {
    let (mut derive, attributes) = Derive::new(input);
    let context = &mut derive.context;
    if let Data::Enum(data) = &input.data {
        let variants = ast::variants(context, &input.ident, data);
        lower::code_list(context, &mut derive.guide, &input.ident, attributes, variants);
    } else {
        context.error(input.ident.span(), "`Code` needs an enum");
    }
    derive.finish(derived::faulty_code_list, derived::code_list)
}

struct Derive<'a> {
    input: &'a DeriveInput,
    context: Context,
    /// A guide with nothing but this type in it.
    guide: Guide,
    serde: bool,
}

impl<'a> Derive<'a> {
    fn new(input: &'a DeriveInput) -> (Self, Attributes) {
        let mut context = Context::default();
        let mut attributes = Attributes::read(&mut context, &input.attrs);
        ast::refuse_generics(&mut context, input);
        // These are about the type, whichever template they follow.
        for entry in &mut attributes.entries {
            attributes.keys.append(entry.keys.split_off(&["serde", "layout"]));
        }
        let serde = attributes.keys.flag(&mut context, "serde").is_some();
        (Self { input, context, guide: Guide::default(), serde }, attributes)
    }

    fn finish(
        mut self,
        faulty: fn(Target<'_>, &[syn::Error]) -> TokenStream,
        sound: impl FnOnce(Target<'_>, &Guide) -> TokenStream,
    ) -> TokenStream {
        check_derived(&self.guide).into_iter().for_each(|fault| self.context.report(fault));
        let DeriveInput { ident: name, generics, .. } = self.input;
        let target = Target { name, generics, serde: self.serde, spans: &self.context.spans };
        match self.context.errors() {
            [] => sound(target, &self.guide),
            errors => faulty(target, errors),
        }
    }
}
