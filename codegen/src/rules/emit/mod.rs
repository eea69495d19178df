//! The last stage: spells a guide's handbooks as Rust.
//!
//! Each handbook is a module with a function for each row that has content, and one for each
//! definition in each scope in which it reads differently. In them, `c` is the check, `s0` is the
//! message, `s1`, `s2` and so on are the repeats around a cell, and `t0` and so on those that a
//! search has entered. `cells` has a letter for each part, which says what the use case's cell is.

mod access;
mod cells;
mod codes;
mod expression;
mod intervals;
mod message;
mod names;
mod rows;
mod search;
mod term;
mod test;
mod values;

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub use self::cells::{always_holds, statuses};
use self::names::Parts;
use super::resolved::Handbook;
use crate::emit::RulesCode;
use crate::model::{Day, Resolved, RowId};
use crate::plan::ident;

/// The code of all handbooks of one guide.
pub fn handbooks(model: &Resolved<'_>, handbooks: &[Handbook]) -> RulesCode {
    if handbooks.is_empty() {
        return RulesCode::default();
    }
    let names: Vec<_> =
        (0..handbooks.len()).map(|index| format_ident!("__rules_{index}")).collect();
    let (mut modules, mut reads_transactions) = (Vec::new(), true);
    for handbook in handbooks {
        let mut emitter = Emitter::new(model, handbook);
        modules.push(emitter.module());
        reads_transactions &= emitter.read_in_turn.is_some();
    }
    let indices = (0..handbooks.len()).map(number);
    let methods = quote! {
        const HANDBOOKS: &'static [::edimig::use_case::Handbook] = &[#(#names::HANDBOOK),*];

        fn check_rules(&self, c: &mut ::edimig::__private::rules::Check<'_>) {
            match c.choose(Self::HANDBOOKS, &[#(&#names::NAMES),*]) {
                #(#indices => #names::check(c, self),)*
                _ => {}
            }
        }
    };
    let items = quote! {#(
        #[allow(unused, unreachable_patterns, irrefutable_let_patterns, unused_qualifications)]
        mod #names { #modules }
    )*};
    RulesCode { methods, items: vec![items], reads_transactions }
}

/// Spells one handbook.
struct Emitter<'a> {
    model: &'a Resolved<'a>,
    handbook: &'a Handbook,
    parts: Parts,
    /// The functions and constants so far.
    items: Vec<TokenStream>,
    /// The name of each of those that have been asked for by their text, so that each stands once.
    known: HashMap<String, Ident>,
    /// The column of each sequence of letters, which has one for each use case.
    columns: HashMap<Vec<u8>, usize>,
    /// The index under which a check remembers what each of these functions has given.
    remembered: HashMap<Ident, usize>,
    /// The transactions that can be read one at a time, until a rule needs them together.
    read_in_turn: Option<RowId>,
}

impl<'a> Emitter<'a> {
    fn new(model: &'a Resolved<'a>, handbook: &'a Handbook) -> Self {
        Self {
            model,
            handbook,
            parts: Parts::default(),
            items: Vec::new(),
            known: HashMap::new(),
            columns: HashMap::new(),
            remembered: HashMap::new(),
            read_in_turn: message::last_transactions(model, handbook),
        }
    }

    fn module(&mut self) -> TokenStream {
        let check = self.message();
        let Handbook { version, in_force, use_cases, .. } = self.handbook;
        let identifier = &self.model.guide.identifier.text;
        let days = [in_force.from, in_force.until].map(|day| option(day.map(day_tuple)));
        let ids = use_cases.iter().map(|it| &it.id);
        let use_cases = use_cases.iter().enumerate().map(|(index, it)| {
            let (index, label) = (number(index), it.label.as_deref().unwrap_or_default());
            quote!(UseCase::new(IDS[#index], #label))
        });
        let (names, cells, items) = (self.names(), self.cells(), &self.items);
        quote! {
            use ::edimig::__private::rules::*;
            use ::edimig::__private::rules::Truth::{No, Unknown, Yes};

            const IDS: &[&str] = &[#(#ids),*];
            pub(super) const HANDBOOK: Handbook =
                Handbook::new(#identifier, #version, [#(#days),*], const { &[#(#use_cases),*] });
            pub(super) static NAMES: Names = #names;
            #cells
            #check
            #(#items)*
        }
    }

    /// The name of the item that `define` makes of a name. One that is the same stands once.
    fn item(&mut self, stem: &str, define: impl Fn(&Ident) -> TokenStream) -> Ident {
        let text = define(&ident("same")).to_string();
        if let Some(name) = self.known.get(&text) {
            return name.clone();
        }
        let name = format_ident!("{stem}_{}", self.items.len());
        self.items.push(define(&name));
        self.known.insert(text, name.clone());
        name
    }

    /// Gives the letter of the use case that applies, of `letters`, which become a column.
    fn pick(&mut self, letters: &[u8]) -> TokenStream {
        if letters.iter().all(|letter| *letter == letters[0]) {
            let letter = Literal::byte_character(letters[0]);
            return quote!(#letter);
        }
        let next = self.columns.len();
        let column = number(*self.columns.entry(letters.to_vec()).or_insert(next));
        quote!(cells[#column])
    }

    /// The table of letters. Those of one use case stand together, since a check reads only them.
    fn cells(&self) -> TokenStream {
        let mut rows = vec![vec![0; self.columns.len()]; self.handbook.use_cases.len()];
        for (letters, column) in &self.columns {
            rows.iter_mut().zip(letters).for_each(|(row, letter)| row[*column] = *letter);
        }
        let (width, rows) =
            (number(self.columns.len()), rows.iter().map(|it| Literal::byte_string(it)));
        quote!(type Cells = [u8; #width]; static CELLS: &[&Cells] = &[#(#rows),*];)
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

fn day_tuple(Day { year, month, day }: Day) -> TokenStream {
    let [year, month, day] = [year.into(), month.into(), day.into()].map(number);
    quote!((#year, #month, #day))
}
