//! How the version's types and those of a use case hold the same row.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::model::{Holding, Member, RowId, Shape, SlotId};
use crate::names;
use crate::narrow::{NarrowGuide, Narrowing, Value};
use crate::plan::ident;

/// A guide and what one use case leaves of it.
pub struct Pair<'a> {
    pub narrowing: &'a Narrowing<'a>,
    pub narrow: &'a NarrowGuide,
}

/// How a struct holds a named row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Held {
    /// Not at all, since it is always there and has no values.
    Implied,
    Once,
    Option,
    Flag,
    /// As its list of components, which is empty where the row is absent.
    Components,
    Vec,
}

impl Held {
    /// The first repeat in `place`, as an `Option` of a reference.
    pub fn first(self, place: &TokenStream) -> TokenStream {
        match self {
            Self::Implied => quote!(__rt::Some(&())),
            Self::Once => quote!(__rt::Some(&#place)),
            Self::Option => quote!(#place.as_ref()),
            Self::Flag => quote!(#place.then_some(&())),
            Self::Components => quote!(__rt::filled(&#place)),
            Self::Vec => quote!(#place.first()),
        }
    }

    /// The field that holds an `Option` of one repeat.
    pub fn of_option(self, repeat: TokenStream) -> TokenStream {
        match self {
            Self::Flag => quote!(#repeat.is_some()),
            Self::Components => quote!(#repeat.unwrap_or_default()),
            Self::Vec => quote!(#repeat.into_iter().collect()),
            Self::Implied | Self::Once | Self::Option => repeat,
        }
    }
}

impl Pair<'_> {
    pub fn held_whole(&self, row: RowId) -> Held {
        match self.narrowing.model.holding(row) {
            Holding::Once => Held::Once,
            Holding::Option => Held::Option,
            Holding::Flag => Held::Flag,
            Holding::Components => Held::Components,
            Holding::Vec | Holding::Variant(_) => Held::Vec,
        }
    }

    /// `None` for a row that the use case never has.
    pub fn held_narrow(&self, row: RowId) -> Option<Held> {
        let Narrowing { model, rows, slots, .. } = self.narrowing;
        let kept = rows.get(&row)?;
        let is_filled = |slot| matches!(slots[&slot], Value::Field { may_be_empty: false, .. });
        Some(match model.shape(row) {
            _ if kept.is_implied => Held::Implied,
            _ if kept.is_fieldless => Held::Flag,
            _ if kept.max > 1 || model[row].is_ordered() => Held::Vec,
            _ if kept.is_required => Held::Once,
            Shape::Value(slot) if self.is_list(slot) && is_filled(slot) => Held::Components,
            _ => Held::Option,
        })
    }

    pub fn is_list(&self, slot: SlotId) -> bool {
        self.narrowing.model[slot].slot.width() > 1
    }

    /// The fields of a struct of the version, with their names.
    pub fn members(&self, scope: Option<RowId>) -> impl Iterator<Item = (Member, Ident)> {
        let model = self.narrowing.model;
        let named = |member| Some((member, ident(&model.name_of(member)?.text)));
        model.members(scope).into_iter().filter_map(named)
    }

    pub fn whole_type(&self, row: RowId) -> TokenStream {
        let name = ident(&names::type_name(&self.narrowing.model[row]).unwrap_or_default());
        quote!(super::#name)
    }

    pub fn narrow_type(&self, row: RowId) -> Ident {
        ident(&self.narrow.row_types[&row])
    }

    /// The variants of an ordered position that are left, each with its name, and with whether it
    /// has a value in the version and in the use case.
    pub fn variants(&self, list: RowId) -> impl Iterator<Item = (RowId, Ident, [bool; 2])> {
        let Narrowing { model, rows, .. } = self.narrowing;
        model[list].children.iter().filter_map(move |&row| {
            let has_value = [model.shape(row) != Shape::Fieldless, !rows.get(&row)?.is_fieldless];
            Some((row, ident(&names::variant_name(&model[row])?), has_value))
        })
    }
}
