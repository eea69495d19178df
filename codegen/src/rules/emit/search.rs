//! Spells searches as loops over the structs, which add what they find to `found`.

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::access::variable;
use crate::model::{Holding, RowId};
use crate::rules::resolved::{Binding, SlotAt, Test, Walk};

/// What the code of a definition can use, and what it has used.
#[derive(Debug, Default)]
pub struct Scope {
    /// The innermost row around the cell whose repeat is there, and its depth.
    pub row: Option<RowId>,
    pub depth: usize,
    /// Whether the cell's own value is there.
    pub has_value: bool,
    pub used_depths: BTreeSet<usize>,
    pub uses_value: bool,
    /// Whether it puts a question to the facts that names its place.
    pub asks_outside: bool,
}

impl Scope {
    /// Whether the code looks at the message, and gives the same wherever in it it is run.
    pub fn uses_only_the_message(&self) -> bool {
        self.used_depths.iter().eq([&0]) && !self.uses_value && !self.asks_outside
    }

    /// Notes that the code uses a binding, and gives whether it can.
    pub fn uses(&mut self, binding: Binding) -> bool {
        match binding {
            Binding::Cell(depth) if depth > self.depth => return false,
            Binding::Cell(depth) => drop(self.used_depths.insert(depth)),
            Binding::Found(_) => {}
        }
        true
    }
}

/// The state of the walk that leads to a move.
#[derive(Debug, Clone, Copy, Default)]
struct Way {
    /// Whether it has passed a test that may be unknown, which `sure` then holds.
    has_doubt: bool,
    /// Whether the next list's items are passed on to a `Counter`.
    counts_items: bool,
    /// Whether one arrival is as good as several.
    asks_for_any: bool,
}

impl Emitter<'_> {
    /// The value of `found`, which begins as `start`, after the search.
    pub(super) fn search(
        &mut self,
        start: TokenStream,
        search: &[Walk],
        scope: &mut Scope,
    ) -> TokenStream {
        self.block(start, search, Way::default(), scope)
    }

    /// The `Truth` of whether the search arrives anywhere.
    pub(super) fn finds(&mut self, search: &[Walk], scope: &mut Scope) -> TokenStream {
        let way = Way { asks_for_any: true, ..Way::default() };
        let hits = self.block(quote!(Hits::NONE), search, way, scope);
        quote!(Hits::any(#hits))
    }

    /// The `Tally` of a `Counter` over a search that enters one row.
    pub(super) fn count(
        &mut self,
        counter: TokenStream,
        search: &[Walk],
        scope: &mut Scope,
    ) -> TokenStream {
        let counted =
            self.block(counter, search, Way { counts_items: true, ..Way::default() }, scope);
        quote!(Counter::tally(#counted))
    }

    fn block(
        &mut self,
        start: TokenStream,
        search: &[Walk],
        way: Way,
        scope: &mut Scope,
    ) -> TokenStream {
        if search.is_empty() {
            return start;
        }
        let walks = self.walks(search, way, scope);
        quote!({ let mut found = #start; #walks found })
    }

    fn walks(&mut self, walks: &[Walk], way: Way, scope: &mut Scope) -> TokenStream {
        walks.iter().map(|walk| self.walk(walk, way, scope)).collect()
    }

    fn walk(&mut self, walk: &Walk, way: Way, scope: &mut Scope) -> TokenStream {
        let sure = if way.has_doubt { quote!(sure) } else { quote!(Yes) };
        let doubt = quote!(found.doubt(););
        match walk {
            Walk::From(Binding::Cell(depth), _) if *depth > scope.depth => doubt,
            Walk::From(_, then) => self.walks(then, way, scope),
            Walk::Enter { from, .. } if !scope.uses(*from) => doubt,
            Walk::Enter { from, row, except: None, then, .. }
                if way.asks_for_any
                    && matches!(then[..], [Walk::Hit])
                    && self.model.holding(*row) == Holding::Vec =>
            {
                let is_there = self.row_is_there(*from, *row);
                quote!(if #is_there { found.add(#sure); })
            }
            Walk::Enter { from, row, to, except, then } => {
                self.needs_all_of(*row);
                let mut body = self.walks(then, Way { counts_items: false, ..way }, scope);
                if let Some(own) = except.filter(|own| scope.uses(*own)) {
                    let (own, other) = (variable(own), variable(*to));
                    body = quote!(if !::core::ptr::eq(#own, #other) { #body });
                }
                let after = if way.counts_items { quote!(found.advance();) } else { quote!() };
                let each = self.each_repeat(*from, *row, *to, &body, &after);
                if !matches!(self.model.holding(*row), Holding::Vec | Holding::Variant(_)) {
                    return each;
                }
                let list = self.field(*from, *row);
                quote!(if c.affords(#list.len()) { #each } else { #doubt })
            }
            Walk::Where(Test::HasCode(at, _), _) | Walk::Values(at) if !scope.uses(at.holder) => {
                doubt
            }
            Walk::Where(Test::HasCode(at, codes), then) => {
                let (has_code, then) = (self.has_code(*at, codes), self.walks(then, way, scope));
                quote!(if #has_code { #then })
            }
            Walk::Where(test, then) => {
                let test = self.test(test, scope);
                let then = self.walks(then, Way { has_doubt: true, ..way }, scope);
                let test = if way.has_doubt { quote!(sure.and(#test)) } else { test };
                quote!({ let sure = #test; if sure.can_hold() { #then } })
            }
            Walk::Hit => quote!(found.add(#sure);),
            Walk::Values(at) => {
                let value = self.value_of(at.slot);
                self.each_value(*at, &quote!(), &quote!(found.add(#sure, #value);))
            }
            Walk::Bound(bound) => {
                let tally = self.bound(bound, scope);
                quote!(found.add(Tally::when(#tally, #sure));)
            }
        }
    }

    /// Whether a slot has one of these codes, as a `bool`.
    pub(super) fn has_code(&self, at: SlotAt, codes: &[String]) -> TokenStream {
        if codes.iter().any(|code| code == "*") {
            return self.slot_is_there(at);
        }
        let (wild, plain): (Vec<_>, Vec<_>) =
            codes.iter().map(String::as_str).partition(|code| code.contains('*'));
        let text = self.text_of(at.slot).unwrap_or_else(|| {
            let value = self.value_of(at.slot);
            quote!(&*#value.to_string())
        });
        let plain = (!plain.is_empty()).then(|| self.is_among(at.slot, &text, &plain));
        let tests = plain.into_iter().chain(wild.iter().map(|code| quote!(fits(#text, #code))));
        let each = self.each_value(at, &quote!(), &quote!(has |= #(#tests)||*;));
        quote!(({ let mut has = false; #each has }))
    }
}
