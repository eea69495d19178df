//! From a use case's message to its version's, which cannot fail.

use proc_macro2::TokenStream;
use quote::quote;

use super::held::{Held, Pair};
use crate::model::{Kind, Member, RowId, Shape, SlotId};
use crate::narrow::Value;
use crate::plan::ident;

impl Pair<'_> {
    /// The content of the literal of a version's struct.
    pub fn wide_fields(&self, scope: Option<RowId>) -> TokenStream {
        let field = |(member, name)| {
            let place = quote!(it.#name);
            let value = match member {
                Member::Slot(slot) => self.wide_value(slot, &place),
                Member::Row(row) | Member::Hidden(row) => self.wide_row(row, &place),
            };
            quote!(#name: #value,)
        };
        self.members(scope).map(field).collect()
    }

    fn wide_row(&self, row: RowId, place: &TokenStream) -> TokenStream {
        let Some(narrow) = self.held_narrow(row) else {
            return quote!(::core::default::Default::default());
        };
        let (whole, repeat) = (self.held_whole(row), self.wide_repeat(row));
        match (narrow, whole) {
            _ if narrow == whole && self.narrowing.rows[&row].is_same => quote!(#place.clone()),
            (Held::Vec, _) => quote!(#place.iter().map(|it| #repeat).collect()),
            (Held::Implied, Held::Once) => repeat,
            (Held::Once, Held::Once) => quote!({ let it = &#place; #repeat }),
            _ => {
                let first = narrow.first(place);
                whole.of_option(quote!(#first.map(|it| #repeat)))
            }
        }
    }

    fn wide_repeat(&self, row: RowId) -> TokenStream {
        let whole = self.whole_type(row);
        match self.narrowing.model.shape(row) {
            Shape::Fieldless | Shape::Foreign => quote!(()),
            _ if self.narrowing.rows[&row].is_same => quote!(it.clone()),
            Shape::Value(slot) => self.wide_value(slot, &quote!((*it))),
            Shape::Struct(_) => {
                let fields = self.wide_fields(Some(row));
                quote!(#whole { #fields })
            }
            Shape::Enum => {
                let narrow = self.narrow_type(row);
                let arms = self.variants(row).map(|(row, name, [in_whole, in_narrow])| {
                    let pattern = in_narrow.then(|| quote!((it)));
                    let value = in_whole.then(|| self.wide_repeat(row)).into_iter();
                    quote!(#narrow::#name #pattern => #whole::#name #((#value))*)
                });
                quote!(match it { #(#arms),* })
            }
        }
    }

    fn wide_value(&self, slot: SlotId, place: &TokenStream) -> TokenStream {
        let whole = &self.narrowing.model[slot];
        let value = match (&self.narrowing.slots[&slot], &whole.kind) {
            (Value::Unused, _) => return quote!(::core::default::Default::default()),
            _ if self.is_list(slot) => return quote!(#place.clone()),
            (Value::Field { may_be_empty: true, codes: None }, _) => return quote!(#place.clone()),
            (Value::Field { may_be_empty: true, .. }, _) => {
                return quote!(#place.map(::core::convert::Into::into));
            }
            (Value::Field { codes: None, .. }, _) => quote!(#place.clone()),
            (Value::Field { .. }, _) => quote!(#place.into()),
            (Value::Fixed(code), Some(Kind::Code(list))) => {
                let entry = list.codes.iter().find(|entry| entry.code.text == *code);
                let (list, variant) =
                    (ident(&list.name.text), entry.map(|it| ident(&it.name.text)));
                quote!(super::#list::#variant)
            }
            (Value::Fixed(code), Some(Kind::Number)) => {
                quote!(#code.parse().expect("a use case is fixed only if it is a number"))
            }
            (Value::Fixed(code), _) => quote!(#code.into()),
        };
        if whole.may_be_empty() { quote!(__rt::Some(#value)) } else { value }
    }
}
