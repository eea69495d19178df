//! From a version's message to a use case's. A `?` gives up the nearest optional part or repeat.

use proc_macro2::TokenStream;
use quote::quote;

use super::held::{Held, Pair};
use crate::model::{Member, RowId, Shape, SlotId};
use crate::narrow::Value;
use crate::plan::ident;

impl Pair<'_> {
    /// The checks of all that has lost its field, and the content of the struct's literal.
    pub fn fit_fields(&self, scope: Option<RowId>) -> (TokenStream, TokenStream) {
        let (mut checks, mut fields) = (TokenStream::new(), TokenStream::new());
        for (member, name) in self.members(scope) {
            let place = quote!(it.#name);
            let (value, has_field) = match member {
                Member::Slot(slot) => match self.narrowing.slots[&slot] {
                    Value::Unused => continue,
                    Value::Fixed(_) => (self.fit_value(slot, &place), false),
                    Value::Field { .. } => (self.fit_value(slot, &place), true),
                },
                Member::Row(row) | Member::Hidden(row) => match self.held_narrow(row) {
                    None => continue,
                    Some(held) => (self.fit_row(row, held, &place), held != Held::Implied),
                },
            };
            if has_field {
                fields.extend(quote!(#name: #value,));
            } else {
                checks.extend(quote!(#value;));
            }
        }
        (checks, fields)
    }

    fn fit_row(&self, row: RowId, narrow: Held, place: &TokenStream) -> TokenStream {
        let (kept, whole) = (self.narrowing.rows[&row], self.held_whole(row));
        let is_ordered = self.narrowing.model[row].is_ordered();
        let value = match narrow {
            _ if narrow == whole && kept.is_same => quote!(#place.clone()),
            Held::Vec if is_ordered => self.fit_variants(row, place),
            Held::Vec => {
                let repeat = self.fit_repeat(row);
                quote!(#place.iter().filter_map(|it| fit.part(__rt::Some(it), |it| __rt::Some(#repeat))).collect())
            }
            Held::Implied | Held::Once => {
                let (first, repeat) = (whole.first(place), self.fit_repeat(row));
                quote!({ let it = #first?; #repeat })
            }
            Held::Option | Held::Flag | Held::Components => {
                let (first, repeat) = (whole.first(place), self.fit_repeat(row));
                narrow.of_option(quote!(fit.part(#first, |it| __rt::Some(#repeat))))
            }
        };
        let is_required_list = narrow == Held::Vec && kept.is_required;
        if is_required_list { quote!(fit.not_empty(#value)) } else { value }
    }

    fn fit_variants(&self, list: RowId, place: &TokenStream) -> TokenStream {
        let (whole, narrow) = (self.whole_type(list), self.narrow_type(list));
        let required = self.variants(list).filter(|it| self.narrowing.rows[&it.0].is_required);
        let required = required.map(|it| it.1);
        let arms = self.variants(list).map(|(row, name, [in_whole, in_narrow])| {
            let repeat = self.fit_repeat(row);
            let value = match in_narrow {
                true => quote!(#narrow::#name(#repeat)),
                false => quote!({ #repeat; #narrow::#name }),
            };
            match in_whole {
                true => {
                    quote!(#whole::#name(it) => fit.part(__rt::Some(it), |it| __rt::Some(#value)))
                }
                false => quote!(#whole::#name => __rt::Some(#narrow::#name)),
            }
        });
        quote!({
            #(fit.expect(#place.iter().any(|it| ::core::matches!(it, #whole::#required { .. })));)*
            #place.iter().filter_map(|it| match it { #(#arms,)* _ => __rt::None }).collect()
        })
    }

    fn fit_repeat(&self, row: RowId) -> TokenStream {
        let kept = self.narrowing.rows[&row];
        match self.narrowing.model.shape(row) {
            Shape::Value(slot) => self.fit_value(slot, &quote!((*it))),
            Shape::Struct(_) if kept.is_same && !kept.is_fieldless => quote!(it.clone()),
            Shape::Struct(_) => {
                let (checks, fields) = self.fit_fields(Some(row));
                let name = (!kept.is_fieldless).then(|| self.narrow_type(row));
                let literal = name.map(|name| quote!(#name { #fields }));
                quote!({ #checks #literal })
            }
            Shape::Fieldless | Shape::Enum | Shape::Foreign => quote!(()),
        }
    }

    fn fit_value(&self, slot: SlotId, place: &TokenStream) -> TokenStream {
        let (may_be_empty, codes) = match &self.narrowing.slots[&slot] {
            Value::Unused => return quote!(()),
            Value::Fixed(code) => {
                return quote!((__rt::Coded::coded(&#place) == __rt::Some(#code)).then_some(())?);
            }
            Value::Field { may_be_empty, codes } => (*may_be_empty, codes),
        };
        let is_newly_required = !may_be_empty && self.narrowing.model[slot].may_be_empty();
        let list = codes.as_ref().map(|_| ident(&self.narrow.code_lists[&slot]));
        match list {
            None if !is_newly_required => quote!(#place.clone()),
            None if self.is_list(slot) => quote!(__rt::filled(&#place)?.clone()),
            None => quote!(#place.clone()?),
            Some(list) if may_be_empty => {
                quote!(fit.part(#place, |it| #list::from_code(it.code())))
            }
            Some(list) if is_newly_required => quote!(#list::from_code(#place?.code())?),
            Some(list) => quote!(#list::from_code(#place.code())?),
        }
    }
}
