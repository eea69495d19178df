//! The impls for types that a derive has read into the model, and checked.
//!
//! Each named row and slot is a field of the type. A foreign type is the one inside the field's
//! `Option` or `Vec`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use super::impls::MessageVariant;
use super::{codes, impls};
use crate::model::{CodeList, FieldType, Guide, Row, RustType};
use crate::plan::{Group, Node, Planner};

/// For a struct of `guide`'s rows, with the reference of UNH in the field `reference`.
pub fn message(
    name: &Ident,
    guide: &Guide,
    reference: &Ident,
    reference_type: RustType,
    serde: bool,
) -> TokenStream {
    let node =
        Planner::new(guide).message(&reference.to_string(), FieldType::Foreign(reference_type));
    let (part, codec) =
        (impls::part(name, &node, serde), impls::codec(name, &guide.identifier.text, reference));
    quote!(#part #codec)
}

/// For the struct of a segment or group, or the enum of an ordered position. `guide` gives the
/// layouts and labels.
pub fn part(name: &Ident, guide: &Guide, row: &Row, serde: bool) -> TokenStream {
    match Planner::new(guide).own_type(row) {
        Node::Group(group @ Group { opener: None, .. }) => impls::ordered(name, &group, serde),
        node => impls::part(name, &node, serde),
    }
}

/// For the enum of a code list. An open one has the variant `Other(UnlistedCode)`.
pub fn code_list(name: &Ident, list: &CodeList, serde: bool) -> TokenStream {
    codes::impls(name, list, serde)
}

/// For an enum over message types.
pub fn message_enum(name: &Ident, variants: &[MessageVariant], serde: bool) -> TokenStream {
    let (impls, assertions) =
        (impls::message_enum(name, variants, serde), impls::reachable_variants(variants));
    quote!(#impls #assertions)
}
