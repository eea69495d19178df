//! The third stage: decides what the code of a checked guide does, so that emitting only spells it.

mod collisions;
mod items;
mod members;
mod route;
mod rows;
mod segment;
mod steps;
mod well_known;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

pub use self::items::{Item, Module};
pub use self::members::{Holder, Member};
pub use self::route::{Decision, PositionPlan, Route};
pub use self::rows::{Group, Node, Occurrence, Planner, RowPlan, RowValue};
pub use self::segment::{FieldPlan, Only, Presence, Segment, SlotContent, SlotPlan, Wrap};
pub use self::steps::{Script, Step};
use crate::model::RustType;

/// The Rust type of a value or a row.
#[derive(Debug, Clone)]
pub struct Type {
    pub tokens: TokenStream,
    pub origin: Origin,
}

/// Where a [`Type`] is defined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// In the runtime or the generated module.
    Known,
    /// The same, and other types convert into it, so that constructors take `impl Into`.
    Convertible,
    /// By a derive's user. What the compiler cannot check is left to `const` assertions.
    Foreign,
}

impl Type {
    /// A derive's type, named through the runtime's trait for what it is `expected` to be.
    fn foreign(RustType { tokens: ty, .. }: &RustType, expected: &str) -> Self {
        let span = last_span(ty);
        let expected = Ident::new(expected, span);
        Self {
            tokens: quote_spanned!(span=> <#ty as __rt::#expected>::Type),
            origin: Origin::Foreign,
        }
    }

    /// Where errors about it belong.
    pub fn span(&self) -> Span {
        last_span(&self.tokens)
    }
}

fn last_span(tokens: &TokenStream) -> Span {
    tokens.clone().into_iter().last().map_or_else(Span::call_site, |token| token.span())
}

/// A checked name as an identifier.
pub fn ident(name: &str) -> Ident {
    // Before edition 2024, a derived type's field can be named `gen`.
    match name.strip_prefix("r#").or((name == "gen").then_some(name)) {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}

/// What rustdoc says about a type, field or variant. Its texts are the user's, unescaped.
#[derive(Debug, Clone, Default)]
pub struct About {
    /// The guide's name for it.
    pub label: Option<String>,
    /// Its segment, such as `NAD+MS`.
    pub segment: Option<String>,
    /// Position, status, format and the like.
    pub facts: Vec<String>,
    pub notes: Vec<String>,
}
