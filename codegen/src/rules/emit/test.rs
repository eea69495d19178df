//! Spells tests as a `Truth` and bounds as a `Tally`, and definitions as functions of those.

use heck::ToSnakeCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::access::variable;
use super::search::Scope;
use super::{Emitter, number, option};
use crate::model::RowId;
use crate::plan::ident;
use crate::rules::check::{holder, is_named};
use crate::rules::resolved::{Binding, Bound, Cited, Number, Term, Test, Walk};
use crate::rules::syntax::{Comparison, Function, Limit, Operator, Property};

/// Where a definition is asked.
#[derive(Debug, Clone, Copy)]
pub struct Site {
    /// The innermost row whose repeat is there; `None` for the message.
    pub row: Option<RowId>,
    /// Whether `value` holds the cell's value.
    pub has_value: bool,
}

impl Emitter<'_> {
    /// The named rows around `row` and itself, with `None` for the message first.
    pub(super) fn holders(&self, row: Option<RowId>) -> Vec<Option<RowId>> {
        let around = row.into_iter().flat_map(|row| self.model.ancestors(row));
        let mut rows: Vec<_> = around.filter(|row| is_named(self.model, *row)).map(Some).collect();
        rows.push(None);
        rows.reverse();
        rows
    }

    pub(super) fn scope(&self, site: Site) -> Scope {
        Scope {
            depth: self.holders(site.row).len() - 1,
            row: site.row,
            has_value: site.has_value,
            ..Scope::default()
        }
    }

    /// A call that decides a definition. Its function takes only what it uses, so that cells in
    /// different rows can share it.
    pub(super) fn call(&mut self, number: Number, cited: &Cited, site: Site) -> TokenStream {
        let mut scope = self.scope(site);
        let (kind, result, body) = match cited {
            Cited::Condition(Test::Unknown) => return quote!(Unknown),
            _ if cited.always_holds() => return quote!(Yes),
            Cited::Condition(test) => ("condition", quote!(Truth), self.test(test, &mut scope)),
            Cited::Constraint(_, test) => {
                ("constraint", quote!(Truth), self.test(test, &mut scope))
            }
            Cited::Repetition { bounds, .. } => {
                let tallies: Vec<_> = bounds.iter().map(|it| self.bound(it, &mut scope)).collect();
                ("repetition", quote!(Tally), chain(tallies, "and", quote!(Tally::MET)))
            }
        };
        let stem = match number {
            Number::Plain(number) => format!("{kind}_{number}"),
            Number::Time(number) => format!("ub{number}"),
            Number::Package(number) => format!("package_{number}"),
        };
        let holders = self.holders(site.row);
        let names: Vec<_> =
            scope.used_depths.iter().map(|it| variable(Binding::Cell(*it))).collect();
        let types: Vec<_> = scope.used_depths.iter().map(|it| self.type_of(holders[*it])).collect();
        let (parameter, argument) = if scope.uses_value {
            (quote!(value: &Values<'_>), quote!(value))
        } else {
            (quote!(), quote!())
        };
        // Beside the type of its value, such a test is a few instructions.
        let inline = matches!(cited, Cited::Constraint(_, test) if is_slight(test))
            .then(|| quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        let name = self.item(&stem, |name| {
            quote!(#inline fn #name(c: &Check<'_>, #(#names: &#types,)* #parameter) -> #result { #body })
        });
        let call = quote!(#name(c, #(#names,)* #argument));
        let is_truth = !matches!(cited, Cited::Repetition { .. });
        if !is_truth || site.row.is_none() || !scope.uses_only_the_message() {
            return call;
        }
        // Each repeat would find the same.
        let next = self.remembered.len();
        let index = super::number(*self.remembered.entry(name.clone()).or_insert(next));
        let once = self.item(&stem, |once| {
            quote!(#[inline] fn #once(c: &Check<'_>, #(#names: &#types),*) -> Truth { c.once(#index, || #call) })
        });
        quote!(#once(c, #(#names),*))
    }

    pub(super) fn test(&mut self, test: &Test, scope: &mut Scope) -> TokenStream {
        let mut all = |this: &mut Self, tests: &[Test]| -> Vec<_> {
            tests.iter().map(|test| this.test(test, scope)).collect()
        };
        match test {
            Test::All(tests) => join(Operator::And, &all(self, tests)),
            Test::Any(tests) => join(Operator::Or, &all(self, tests)),
            Test::One(tests) => join(Operator::Xor, &all(self, tests)),
            Test::Not(test) => {
                let test = self.test(test, scope);
                quote!(#test.negated())
            }
            Test::Finds(search) => self.finds(search, scope),
            Test::HasCode(at, _) if !scope.uses(at.holder) => quote!(Unknown),
            Test::HasCode(at, codes) => {
                let has_code = self.has_code(*at, codes);
                quote!(Truth::of(#has_code))
            }
            Test::Compare(left, comparison, right) => {
                self.comparison(left, *comparison, right, scope)
            }
            Test::Matches(term, forms) => {
                let (term, forms) = (self.term(term, scope), forms.split('|'));
                quote!(Values::matches(#term, &[#(#forms),*]))
            }
            Test::Is(term, property) => {
                let (term, test) = (self.term(term, scope), property.word().to_snake_case());
                let test = format_ident!("is_{test}");
                quote!(Values::#test(#term))
            }
            Test::Sector(party, agency, sector) => {
                let agency = Term::Values(agency.iter().copied().map(Walk::Values).collect());
                let (party, agency) = (self.term(party, scope), self.term(&agency, scope));
                let sector = ident(&format!("{sector:?}"));
                quote!(c.is_of_sector(#party, #agency, Sector::#sector))
            }
            Test::HasRole(party, roles) => {
                let party = self.term(party, scope);
                quote!(c.has_role(#party, &[#(#roles),*]))
            }
            Test::InList(term, list, key) => {
                let key =
                    key.as_ref().map_or_else(|| quote!(&Values::NONE), |it| self.term(it, scope));
                let term = self.term(term, scope);
                quote!(c.is_listed(#term, #list, #key))
            }
            Test::Outside(condition, fact) => {
                scope.asks_outside = true;
                let row = holder(self.model, scope.row).map(|row| self.row_part(row));
                let (condition, row) =
                    (number((*condition).into()), option(row.map(|it| quote!(#it))));
                quote!(c.outside(#condition, #fact, #row))
            }
            Test::Unknown => quote!(Unknown),
        }
    }

    fn comparison(
        &mut self,
        left: &Term,
        comparison: Comparison,
        right: &Term,
        scope: &mut Scope,
    ) -> TokenStream {
        // Such a comparison reads a number by itself, and does not hold for what is none.
        let left = match (left, right) {
            (Term::Call(Function::Number, inner), Term::Integer(_))
                if comparison != Comparison::Unequal =>
            {
                inner
            }
            _ => left,
        };
        let left = self.term(left, scope);
        match (comparison, right) {
            (Comparison::Equal, Term::Texts(codes)) => {
                quote!(Values::is_one_of(#left, &[#(#codes),*]))
            }
            (Comparison::Unequal, Term::Texts(codes)) => {
                quote!(Values::is_none_of(#left, &[#(#codes),*]))
            }
            _ => {
                let (order, right) = (ident(&format!("{comparison:?}")), self.term(right, scope));
                quote!(c.compare(#left, Order::#order, #right))
            }
        }
    }

    pub(super) fn bound(&mut self, bound: &Bound, scope: &mut Scope) -> TokenStream {
        match bound {
            Bound::Count(limit, count, search) => {
                let count = self.term(count, scope);
                let counter = match limit {
                    Limit::Exactly => quote!(Counter::exactly(#count)),
                    Limit::AtLeast => quote!(Counter::at_least(#count)),
                    Limit::AtMost => quote!(Counter::at_most(#count)),
                };
                self.count(counter, search, scope)
            }
            Bound::ForEach(search) => {
                let tally = self.search(quote!(Tally::MET), search, scope);
                quote!((#tally))
            }
            Bound::When(test, bound) => {
                let (test, tally) = (self.test(test, scope), self.bound(bound, scope));
                quote!(#tally.when(#test))
            }
            Bound::Unknown => quote!(Tally::of(Unknown)),
        }
    }
}

fn is_slight(test: &Test) -> bool {
    match test {
        Test::Is(Term::Value, Property::Utc) => true,
        Test::Compare(
            Term::Call(Function::Number | Function::Decimals, term),
            _,
            Term::Integer(_) | Term::Texts(_),
        ) => {
            matches!(**term, Term::Value)
        }
        _ => false,
    }
}

/// Joins truths by an operator. `and` and `or` stop at the operand that decides them.
pub fn join(operator: Operator, truths: &[TokenStream]) -> TokenStream {
    match (operator, truths) {
        (Operator::Xor, _) => quote!(Truth::one(&[#(#truths),*])),
        (_, [only]) => only.clone(),
        (Operator::And, []) => quote!(Yes),
        (Operator::Or, []) => quote!(No),
        (Operator::And, _) => quote!(join!(and until No: #(#truths),*)),
        (Operator::Or, _) => quote!(join!(or until Yes: #(#truths),*)),
    }
}

/// Joins operands by a method. Long chains are halved, since rustc recurses over them.
pub fn chain(mut operands: Vec<TokenStream>, method: &str, empty: TokenStream) -> TokenStream {
    let name = format_ident!("{method}");
    if operands.len() > 16 {
        let second = chain(operands.split_off(operands.len() / 2), method, quote!());
        let first = chain(operands, method, quote!());
        return quote!(#first.#name(#second));
    }
    let mut operands = operands.into_iter();
    let first = operands.next().unwrap_or(empty);
    quote!(#first #(.#name(#operands))*)
}
