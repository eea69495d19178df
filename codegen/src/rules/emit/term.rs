//! Spells terms as a reference to `Values`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::search::Scope;
use super::{Emitter, day_tuple, number, option};
use crate::plan::ident;
use crate::rules::resolved::{Term, Time};
use crate::rules::syntax::{Sign, Unit};

impl Emitter<'_> {
    pub(super) fn term(&mut self, term: &Term, scope: &mut Scope) -> TokenStream {
        let signed = |number: i32| Literal::i32_unsuffixed(number);
        let values = match term {
            Term::Value if scope.has_value => {
                scope.uses_value = true;
                return quote!(value);
            }
            Term::Value => quote!(Values::UNKNOWN),
            Term::Values(search) => self.search(quote!(Values::NONE), search, scope),
            Term::Now => quote!(c.now()),
            Term::Position(depth, _) if *depth > scope.depth => quote!(Values::UNKNOWN),
            Term::Position(depth, rivals) => {
                // The repeat must be there, though only its number is read.
                scope.used_depths.insert(*depth);
                let (depth, rivals) =
                    (number(*depth), self.search(quote!(Hits::NONE), rivals, scope));
                quote!(c.position(#depth, #rivals))
            }
            Term::Texts(texts) => quote!(Values::texts(&[#(#texts),*])),
            Term::Integer(integer) => {
                let integer = Literal::i64_unsuffixed(*integer);
                quote!(Values::integer(#integer))
            }
            Term::Time(Time { day, clock }) => {
                let clock = clock.map(|(hour, minute, offset)| {
                    let [hour, minute, offset] =
                        [hour.into(), minute.into(), offset.into()].map(signed);
                    quote!((#hour, #minute, #offset))
                });
                let (day, clock) = (day_tuple(*day), option(clock));
                quote!(Values::one(Value::time(#day, #clock)))
            }
            Term::Count(search) => {
                let hits = self.search(quote!(Hits::NONE), search, scope);
                quote!(Values::count(#hits))
            }
            Term::Call(function, term) => {
                let (function, term) = (ident(function.word()), self.term(term, scope));
                quote!(Values::#function(#term))
            }
            Term::Part(term, first, last) => {
                let (term, first, last) = (self.term(term, scope), signed(*first), signed(*last));
                quote!(Values::part(#term, #first, #last))
            }
            Term::Split(term, function, mark) => {
                let (function, term) = (ident(function.word()), self.term(term, scope));
                quote!(Values::#function(#term, #mark))
            }
            Term::Sum(left, sign, right) => {
                let (left, right) = (self.term(left, scope), self.term(right, scope));
                match sign {
                    Sign::Plus => quote!(Values::plus(#left, #right)),
                    Sign::Minus => quote!(Values::plus(#left, &Values::negative(#right))),
                }
            }
            Term::Later(term, count, unit) => {
                let (term, count) = (self.term(term, scope), signed(*count));
                match unit {
                    Unit::Day => quote!(Values::days_later(#term, #count)),
                    Unit::Hour => quote!(Values::hours_later(#term, #count)),
                }
            }
        };
        quote!(&#values)
    }
}
