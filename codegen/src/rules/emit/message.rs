//! Spells how a message finds its use cases, and checks its transactions and its head by them.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::rows::part_of;
use super::test::Site;
use super::{Emitter, number, option};
use crate::model::{Holding, Resolved, RowId, Shape, SlotId};
use crate::rules::check::{group_around, slots_of};
use crate::rules::resolved::{Binding, Handbook, Search, Term};

/// The transactions that end the message, if they have a parser of their own.
pub fn last_transactions(model: &Resolved<'_>, handbook: &Handbook) -> Option<RowId> {
    let (row, _) = handbook.transactions.last()?;
    let is_struct = matches!(model.shape(*row), Shape::Struct(_));
    (model.children(None).last() == Some(row) && is_struct).then_some(*row)
}

impl Emitter<'_> {
    /// The function that checks a whole message.
    pub(super) fn message(&mut self) -> TokenStream {
        let handbook = self.handbook;
        let mut scope = self.scope(Site { row: None, has_value: false });
        let mut tests = TokenStream::new();
        for (index, use_case) in handbook.use_cases.iter().enumerate() {
            if let Some(when) = &use_case.when {
                let (when, index) = (self.test(when, &mut scope), number(index));
                tests.extend(quote!(if #when == Yes { c.use_case_is(#index); } else));
            }
        }
        let own = self.use_case_of(None, &handbook.use_case).map(|it| quote!(c.use_case_in(#it);));
        let transactions: TokenStream = handbook
            .transactions
            .iter()
            .map(|(row, search)| self.transactions(*row, search))
            .collect();
        let searches =
            handbook.transactions.iter().map(|(_, search)| search).chain([&handbook.use_case]);
        let missing =
            searches.flat_map(|it| slots_of(it)).next().map(|slot| self.missing_at(None, slot));
        let missing = option(missing.map(|part| quote!(#part)));
        let (message, head) = (self.type_of(None), self.content(None, &handbook.parts));
        quote! {
            pub(super) fn check(c: &mut Check<'_>, s0: &#message) {
                #tests { #own }
                #transactions
                c.needs_use_case(#missing);
                while c.next_head() { check_head(c, s0); }
            }

            // Inside the loop, all that any use case reads would be loaded before it.
            #[inline(never)]
            fn check_head(c: &mut Check<'_>, s0: &#message) { let cells = CELLS[c.case()]; #head }
        }
    }

    fn transactions(&mut self, row: RowId, search: &Search) -> TokenStream {
        let mut parts = &self.handbook.parts[..];
        if let Holding::Variant(list) = self.model.holding(row) {
            parts = part_of(parts, list).map_or(&[], |part| &part.parts);
        }
        let (use_case, repeat) =
            (self.use_case_of(Some(row), search), self.repeat(row, part_of(parts, row)));
        let body = quote!(if c.transaction(#use_case) { let cells = CELLS[c.case()]; #repeat });
        let (from, next) = (Binding::Cell(0), quote!(c.next(1);));
        let each = if last_transactions(self.model, self.handbook) == Some(row) {
            let (message, held) = (self.type_of(None), self.field(from, row));
            quote!(c.each_of_last_row::<#message, _>(&#held, |c, s1| { #body #next });)
        } else {
            self.each_repeat(from, row, Binding::Cell(1), &body, &next)
        };
        quote!(#next #each c.go_to(1, 0);)
    }

    /// Notes that a rule looks at more than one repeat of a row.
    pub(super) fn needs_all_of(&mut self, row: RowId) {
        self.read_in_turn.take_if(|it| *it == row);
    }

    /// The arguments by which the runtime learns the use case of the message or a transaction.
    fn use_case_of(&mut self, row: Option<RowId>, search: &Search) -> Option<TokenStream> {
        let slots = slots_of(search);
        let first = *slots.first()?;
        let is_real = slots.iter().all(|slot| self.model[*slot].codes().is_some());
        let (missing, unknown) = (self.missing_at(row, first), self.slot_part(first));
        let mut scope = self.scope(Site { row, has_value: false });
        let ids = self.term(&Term::Values(search.clone()), &mut scope);
        Some(quote!(UseCaseAt(#missing, #unknown, #is_real), #ids))
    }

    /// The row directly in `group` that holds the slot of the use case.
    fn missing_at(&mut self, group: Option<RowId>, slot: SlotId) -> Literal {
        let model = self.model;
        let row = model.ancestors(slot.row).find(|row| group_around(model, *row) == group);
        self.row_part(row.unwrap_or(slot.row))
    }
}
