//! The last stage: spells plans as Rust.
//!
//! Generated code names all that it does not define by full path, or through `__rt`, an alias of
//! the runtime's hidden module. Locals for fields end in an underscore, so they hide no other.

mod any_message;
mod assertions;
mod blank;
mod choice;
mod codes;
pub mod derived;
mod docs;
mod examples;
mod impls;
mod lookup;
mod read;
mod read_segment;
mod remarks;
mod reply;
mod tables;
mod types;
#[cfg(feature = "rules")]
pub mod use_case;
mod write;

use std::collections::BTreeSet;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::model::{Day, Guide, Resolved};
use crate::names;
use crate::plan::{Module, ident};

/// What a build adds to the generated types.
#[derive(Default)]
pub struct Options {
    /// Whether they implement serde's traits.
    pub serde: bool,
    /// Further derives.
    pub derives: Vec<syn::Path>,
    /// The use cases that get types of their own, each after the module of its guide.
    pub use_cases: BTreeSet<(String, String)>,
}

impl std::fmt::Debug for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Options").field("serde", &self.serde).finish_non_exhaustive()
    }
}

impl Options {
    /// The attribute with the `standard` derives, and the further ones that they lack.
    fn derive(&self, standard: &[&str]) -> TokenStream {
        let is_new = |path: &&syn::Path| {
            path.segments.last().is_none_or(|last| !standard.iter().any(|name| last.ident == name))
        };
        let further = self.derives.iter().filter(is_new);
        let standard = standard.iter().map(|name| ident(name));
        quote!(#[derive(#(#standard,)* #(#further),*)])
    }
}

/// Where generated code goes. It comes an item at a time, so that not all of it need be held.
pub trait Output {
    /// Takes items that stand outside the guides' modules.
    fn items(&mut self, items: TokenStream);

    /// Takes a module, whose `head` is all before its braces.
    fn module(&mut self, head: TokenStream, items: impl Iterator<Item = TokenStream>);
}

impl Output for TokenStream {
    fn items(&mut self, items: TokenStream) {
        self.extend([items]);
    }

    fn module(&mut self, head: TokenStream, items: impl Iterator<Item = TokenStream>) {
        self.items(quote!(#head { #(#items)* }));
    }
}

/// What a guide's handbooks add to its module.
#[derive(Debug, Default)]
pub struct RulesCode {
    /// The items of the message's `impl Message`.
    pub methods: TokenStream,
    pub items: Vec<TokenStream>,
    /// Whether every handbook can check the transactions one at a time, as they are read.
    pub reads_transactions: bool,
}

/// A module for each guide with its `rules`, and `AnyMessage`.
pub fn messages(
    guides: &[Guide],
    rules: &dyn Fn(&Resolved<'_>) -> RulesCode,
    options: &Options,
    output: &mut impl Output,
) {
    let release = env!("CARGO_PKG_VERSION");
    let mismatch = format!(
        "this code was generated for edimig {release}; generate it again with the same release"
    );
    output.items(quote! {
        const _: () = ::core::assert!(::edimig::__private::is_own_release(#release), #mismatch);
    });
    for model in guides.iter().map(Resolved::new) {
        module(&model, rules(&model), options, output);
    }
    output.items(any_message::definition(guides, options));
}

fn module(model: &Resolved<'_>, rules: RulesCode, options: &Options, output: &mut impl Output) {
    let (guide, module) = (model.guide, Module::new(model));
    let reply = reply::implementation(model, &module);
    let Module { message, items } = module;
    let (name, docs) = (ident(&names::module(guide)), docs::attributes(&message.about));
    let start = docs::line(&format!("Start at [`{name}::{}`].", message.name));
    let message_type = types::item(&message, options);
    let (dates, rule_methods) = (dates(guide), rules.methods);
    let codec = impls::codec(
        &message.name,
        &guide.identifier.text,
        &ident(names::REFERENCE),
        &quote!(#dates #rule_methods),
        rules.reads_transactions,
    );
    let items = items.iter().flat_map(|item| types::item(item, options));
    let code_lists = guide.code_lists.iter().map(|list| codes::definition(list, options));
    let examples = examples::tests(model, &message.name);
    let head = quote! {
        #docs
        #[doc = ""]
        #start
        #[allow(dead_code, clippy::all, clippy::pedantic, clippy::nursery)]
        pub mod #name
    };
    let types = message_type.chain([codec]).chain(items).chain(code_lists);
    output.module(head, types.chain(reply).chain(rules.items).chain(examples));
}

/// `Message::DATES`, if the description states any.
fn dates(guide: &Guide) -> Option<TokenStream> {
    let days = [guide.edition, guide.in_force.from, guide.in_force.until];
    let tokens = days.map(|day| match day {
        Some(Day { year, month, day }) => quote!(__rt::Some((#year, #month, #day))),
        None => quote!(__rt::None),
    });
    days.iter().any(Option::is_some).then(|| quote!(const DATES: __rt::Dates = [#(#tokens),*];))
}

/// A number without a type suffix.
fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Puts `items` where `__rt` is in scope and nothing else leaks.
fn scoped(items: TokenStream) -> TokenStream {
    quote! {
        #[allow(dead_code, unused_qualifications, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use ::edimig::__private as __rt;
            #items
        };
    }
}
