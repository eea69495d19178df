//! How the generated structs hold rows and values.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, number};
use crate::model::{Holding, Kind, Member, RowId, Shape, Slot, SlotId};
use crate::names;
use crate::plan::ident;
use crate::rules::resolved::{Binding, SlotAt};

pub fn variable(binding: Binding) -> Ident {
    match binding {
        Binding::Cell(depth) => format_ident!("s{depth}"),
        Binding::Found(number) => format_ident!("t{number}"),
    }
}

impl Emitter<'_> {
    /// The field that holds a row, or its ordered position.
    pub(super) fn field(&self, from: Binding, row: RowId) -> TokenStream {
        let row = if let Holding::Variant(list) = self.model.holding(row) { list } else { row };
        let (from, name) = (variable(from), self.model.name_of(Member::Row(row)));
        let name = name.map(|name| ident(&name.text));
        quote!(#from.#name)
    }

    /// The type of the message or of one repeat of a named row.
    pub(super) fn type_of(&self, row: Option<RowId>) -> TokenStream {
        let own = |name: Option<String>| {
            let name = name.map(|name| ident(&name));
            quote!(super::#name)
        };
        let Some(row) = row else { return own(Some(names::message_struct(self.model.guide))) };
        match (self.model.shape(row), self.model.holding(row)) {
            (Shape::Value(slot), _) => self.type_of_slot(slot),
            (Shape::Fieldless, Holding::Variant(list)) => own(names::type_name(&self.model[list])),
            (Shape::Fieldless, _) => quote!(bool),
            _ => own(names::type_name(&self.model[row])),
        }
    }

    fn type_of_slot(&self, slot: SlotId) -> TokenStream {
        let place = &self.model[slot];
        let inner = match &place.kind {
            Some(Kind::Code(list)) => {
                let name = ident(&list.name.text);
                quote!(super::#name)
            }
            Some(Kind::Date(format)) => {
                let name = ident(format.type_name());
                quote!(::edimig::#name)
            }
            Some(Kind::AnyDate(_)) => quote!(::edimig::AnyDate),
            Some(Kind::DateText) => quote!(::edimig::DateText),
            Some(Kind::Number) => quote!(::edimig::Number),
            _ => quote!(::edimig::Text),
        };
        match place.slot.width() {
            2.. => quote!(Vec<#inner>),
            _ if place.may_be_empty() => quote!(Option<#inner>),
            _ => inner,
        }
    }

    /// Matches an item of an ordered position that is this variant, and binds its repeat.
    pub(super) fn variant_pattern(&self, row: RowId, to: &Ident) -> TokenStream {
        let list = self.model[row].parent.and_then(|list| names::type_name(&self.model[list]));
        let (list, variant) = (list.map(|it| ident(&it)), names::variant_name(&self.model[row]));
        let variant = variant.map(|name| ident(&name));
        match self.model.shape(row) {
            Shape::Fieldless => quote!(#to @ super::#list::#variant),
            _ => quote!(super::#list::#variant(#to)),
        }
    }

    /// Runs `body` for each repeat of a row, and `after` after each item of a list.
    pub(super) fn each_repeat(
        &self,
        from: Binding,
        row: RowId,
        to: Binding,
        body: &TokenStream,
        after: &TokenStream,
    ) -> TokenStream {
        let (field, to) = (self.field(from, row), variable(to));
        match self.model.holding(row) {
            Holding::Once => quote!({ let #to = &#field; #body }),
            Holding::Option => quote!(if let Some(#to) = &#field { #body }),
            Holding::Vec => quote!(for #to in &#field { #body #after }),
            Holding::Flag => quote!(if #field { let #to = &#field; #body }),
            Holding::Components => quote!(if !#field.is_empty() { let #to = &#field; #body }),
            Holding::Variant(_) => {
                let pattern = self.variant_pattern(row, &to);
                quote!(for item in &#field { if let #pattern = item { #body } #after })
            }
        }
    }

    /// Whether a row that is no variant of an ordered position is there.
    pub(super) fn row_is_there(&self, from: Binding, row: RowId) -> TokenStream {
        let field = self.field(from, row);
        match self.model.holding(row) {
            Holding::Once => quote!(true),
            Holding::Option => quote!(#field.is_some()),
            Holding::Flag => field,
            Holding::Vec | Holding::Components | Holding::Variant(_) => quote!(!#field.is_empty()),
        }
    }

    /// The field of a slot, with the `Option` or `Vec` around it.
    fn slot_field(&self, at: SlotAt) -> TokenStream {
        let holder = variable(at.holder);
        match self.model.name_of(Member::Slot(at.slot)).map(|name| ident(&name.text)) {
            Some(name) => quote!(#holder.#name),
            None => quote!((*#holder)),
        }
    }

    pub(super) fn slot_is_there(&self, at: SlotAt) -> TokenStream {
        let (place, field) = (&self.model[at.slot], self.slot_field(at));
        match at.component.map(number) {
            _ if place.field().is_none() => {
                self.literal_is_there(at).unwrap_or_else(|| quote!(true))
            }
            Some(index) => quote!(has_component(&#field, #index)),
            None if place.slot.width() > 1 => quote!(has_text(&#field)),
            None if place.may_be_empty() => quote!(#field.is_some()),
            None => quote!(true),
        }
    }

    /// A literal in brackets is there with any field beside it. `None` for one that always is.
    fn literal_is_there(&self, at: SlotAt) -> Option<TokenStream> {
        let place = Some(&self.model[at.slot]).filter(|place| place.in_optional_composite)?;
        let fields = self.model[at.slot.row].slots();
        let fields = fields.filter(|(_, it)| it.element == place.element && it.field().is_some());
        let tests = fields.map(|(slot, _)| self.slot_is_there(SlotAt { slot, ..at }));
        Some(quote!((#(#tests)||*)))
    }

    /// Runs `body` with `x` as each value of a slot, and `before` before each component of a list.
    pub(super) fn each_value(
        &self,
        at: SlotAt,
        before: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let (place, field) = (&self.model[at.slot], self.slot_field(at));
        match (place.slot, at.component.map(number)) {
            // Only the format of a date has several literals, and the date knows which it has.
            (Slot::Literal(codes), _) if codes.len() > 1 => {
                let date = SlotAt { slot: SlotId { index: at.slot.index - 1, ..at.slot }, ..at };
                self.each_value(date, before, &quote!(let x = Value::format_code(*x); #body))
            }
            (Slot::Literal(codes), _) => {
                let (code, is_there) = (&codes[0].text, self.slot_is_there(at));
                quote!(if #is_there { let x = #code; #body })
            }
            (_, Some(index)) => {
                quote!(if has_component(&#field, #index) { let x = &#field[#index]; #body })
            }
            (slot, None) if slot.width() > 1 => {
                quote!(for x in &#field { #before if !x.is_empty() { #body } })
            }
            _ if place.may_be_empty() => quote!(if let Some(x) = &#field { #body }),
            _ => quote!({ let x = &#field; #body }),
        }
    }

    /// `x` of this slot as text, unless it is a date.
    pub(super) fn text_of(&self, slot: SlotId) -> Option<TokenStream> {
        match self.model[slot].kind {
            None => Some(quote!(x)),
            Some(Kind::Code(_)) => Some(quote!(x.code())),
            Some(Kind::Date(_) | Kind::AnyDate(_)) => None,
            Some(Kind::Text | Kind::DateText | Kind::Number | Kind::Foreign) => {
                Some(quote!(x.as_str()))
            }
        }
    }

    /// `x` of this slot as the runtime's `Value`.
    pub(super) fn value_of(&self, slot: SlotId) -> TokenStream {
        match (&self.model[slot].kind, self.text_of(slot)) {
            (Some(Kind::Number), text) => quote!(Value::Number(#text)),
            (_, Some(text)) => quote!(Value::Text(#text)),
            (_, None) => quote!(Value::Date((*x).into())),
        }
    }
}
