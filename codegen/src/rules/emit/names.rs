//! The table by which violations say where they lie.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{Emitter, number, option};
use crate::model::{Member, RowId, SlotId};
use crate::rules::check::is_named;
use crate::rules::resolved::Number;

/// The rows and slots that the code has named so far.
#[derive(Default)]
pub struct Parts {
    indices: HashMap<Member, usize>,
    entries: Vec<TokenStream>,
}

impl Emitter<'_> {
    pub(super) fn names(&self) -> TokenStream {
        let parts = &self.parts.entries;
        let meanings = self.handbook.meanings.iter().map(|(number, meaning)| {
            let key = match number {
                Number::Plain(number) => number.to_string(),
                Number::Time(number) => format!("UB{number}"),
                Number::Package(number) => format!("{number}P"),
            };
            quote!((#key, #meaning))
        });
        quote!(Names { parts: &[#(#parts),*], meanings: &[#(#meanings),*], use_cases: code_index!(IDS) })
    }

    /// The index of a row among the parts.
    pub(super) fn row_part(&mut self, id: RowId) -> Literal {
        if let Some(index) = self.parts.indices.get(&Member::Row(id)) {
            return number(*index);
        }
        let (model, row) = (self.model, &self.model[id]);
        let list = row.parent.filter(|parent| model[*parent].is_ordered());
        let kind = match list {
            Some(_) => quote!(Variant),
            None if !is_named(model, id) => quote!(Through),
            None if row.max > 1 => quote!(Repeated),
            None => quote!(Single),
        };
        let index = self.index_in_outline(list.unwrap_or(id)).filter(|_| !row.is_ordered());
        let index = option(index.map(number).map(|index| quote!(#index)));
        let label = row.label.as_deref().unwrap_or_default();
        let segment_label = model.first_segment(id).and_then(|it| model[it].label.as_deref());
        let segment_label = segment_label.unwrap_or(label);
        self.add_part(
            Member::Row(id),
            row.parent,
            quote!(Kind::#kind(#index, #segment_label)),
            label,
        )
    }

    /// The index of a slot among the parts.
    pub(super) fn slot_part(&mut self, id: SlotId) -> Literal {
        if let Some(index) = self.parts.indices.get(&Member::Slot(id)) {
            return number(*index);
        }
        let place = &self.model[id];
        let kind = if place.slot.width() > 1 { quote!(Components) } else { quote!(Value) };
        let (element, component) = (number(place.element), number(place.component));
        // A `{_}` is its row, and so has that row's label.
        let is_row = place.field().is_some_and(|field| field.name.is_none());
        let label = self.model.label(id, None).filter(|_| !is_row).unwrap_or_default();
        self.add_part(
            Member::Slot(id),
            Some(id.row),
            quote!(Kind::#kind(#element, #component)),
            label,
        )
    }

    fn add_part(
        &mut self,
        member: Member,
        parent: Option<RowId>,
        kind: TokenStream,
        label: &str,
    ) -> Literal {
        let parent = option(parent.map(|row| self.row_part(row)).map(|index| quote!(#index)));
        let name = self.model.name_of(member).map_or("", |name| &name.text);
        let index = self.parts.entries.len();
        self.parts.entries.push(quote!(Part(#parent, #kind, #name, #label)));
        self.parts.indices.insert(member, index);
        number(index)
    }

    /// An outline lists the rows after its group's first segment.
    fn index_in_outline(&self, row: RowId) -> Option<usize> {
        let parent = self.model[row].parent;
        let index = self.model.children(parent).iter().position(|it| *it == row)?;
        index.checked_sub(usize::from(parent.is_some() || self.model.header().is_some()))
    }
}
