//! Resolves tests and bounds.

use super::Checker;
use super::place::{Place, Repeat};
use super::selector::Arrive;
use crate::diagnostic::Diagnostic;
use crate::model::{ElementNumber, RowId, Span};
use crate::rules::resolved::{Bound, Number, Search, SlotAt, Term, Test, Walk};
use crate::rules::syntax::{self, CountBound, Meaning, NamedTerm, Property, TermKind};

const AGENCY: ElementNumber = ElementNumber(3055);
const PARTY_QUALIFIER: ElementNumber = ElementNumber(7);

impl<'a> Checker<'a> {
    pub(super) fn test(&mut self, test: &syntax::Test, place: &Place) -> Test {
        self.nested(place.span, |this| this.test_within_limits(test, place))
            .unwrap_or(Test::Unknown)
    }

    fn test_within_limits(&mut self, test: &syntax::Test, place: &Place) -> Test {
        use syntax::Test as Written;
        let not = |test| Test::Not(Box::new(test));
        match test {
            Written::Not(test) => not(self.test(test, place)),
            Written::All(tests) => Test::All(tests.iter().map(|it| self.test(it, place)).collect()),
            Written::Any(tests) => Test::Any(tests.iter().map(|it| self.test(it, place)).collect()),
            Written::If(when, then) => {
                Test::Any(vec![not(self.test(when, place)), self.test(then, place)])
            }
            Written::Present(selector) => Test::Finds(self.select(selector, place, &hit)),
            Written::Every(selector, test) => {
                let exception: Arrive<'_, 'a> = &|this, place, repeat, slot| {
                    let fails = not(this.test(test, &place.testing(repeat)));
                    vec![Walk::Where(fails, hit(this, place, repeat, slot))]
                };
                not(Test::Finds(self.select(selector, place, exception)))
            }
            Written::Compare(left, comparison, right) => {
                let (left, right) = self.compared(left, *comparison, right, place);
                Test::Compare(left, *comparison, right)
            }
            Written::Matches(term, pattern) => {
                Test::Matches(self.term(term, place), pattern.text.clone())
            }
            Written::Is(term, sector @ (Property::Electricity | Property::Gas)) => {
                self.sector(term, *sector, place)
            }
            Written::Is(term, property) => Test::Is(self.term(term, place), *property),
            Written::HasRole(term, roles) => {
                let roles = roles.iter().map(|role| role.text.clone());
                Test::HasRole(self.term(term, place), roles.collect())
            }
            Written::InList(term, list, key) => {
                let key = key.as_ref().map(|key| self.term(key, place));
                Test::InList(self.term(term, place), list.text.clone(), key)
            }
            Written::Cite(number, span) => self.cited_test(*number, *span, place),
            Written::Outside(fact) => {
                Test::Outside(place.citing.last().copied().unwrap_or(0), fact.text.clone())
            }
            Written::Unread => Test::Unknown,
        }
    }

    /// A condition that a test or a package cites, asked at the same cell.
    pub(super) fn cited_test(&mut self, number: u16, span: Span, place: &Place) -> Test {
        let message = match self.definitions.get(&Number::Plain(number)).map(|it| &it.meaning) {
            _ if place.citing.contains(&number) => format!("[{number}] cites itself"),
            Some(Meaning::Condition(test) | Meaning::Constraint(_, test)) => {
                let citing = place.citing.iter().copied().chain([number]).collect();
                self.cited.insert(Number::Plain(number));
                return self.test(test, &Place { tested: Vec::new(), citing, ..place.clone() });
            }
            Some(_) => format!("[{number}] is a repetition, which is neither true nor false"),
            None => format!("[{number}] is not defined"),
        };
        self.report(Diagnostic::new(span, message));
        Test::Unknown
    }

    /// The sector of a party goes by the agency that stands beside its ID.
    fn sector(&mut self, term: &syntax::Term, sector: Property, place: &Place) -> Test {
        let arrive: Arrive<'_, 'a> = &|this, _, _, id| {
            let test = |id| {
                let agency = this.agency_beside(id);
                Test::Sector(Term::Values(vec![Walk::Values(id)]), agency, sector)
            };
            id.map(|id| Walk::Where(test(id), vec![Walk::Hit])).into_iter().collect()
        };
        match (&term.kind, place.value) {
            (TermKind::Values(selector), _) if selector.element.is_some() => {
                Test::Finds(self.select(selector, place, arrive))
            }
            (TermKind::Named(party @ (NamedTerm::Sender | NamedTerm::Receiver)), _) => {
                let search = self.party(*party, place, arrive);
                if search.is_empty() { Test::Unknown } else { Test::Finds(search) }
            }
            (TermKind::Named(NamedTerm::Value), Some(id)) => {
                Test::Sector(Term::Value, self.agency_beside(id), sector)
            }
            _ => Test::Sector(self.term(term, place), None, sector),
        }
    }

    fn agency_beside(&self, id: SlotAt) -> Option<SlotAt> {
        let (slot, _) = self.model[id.slot.row].slots().find(|(_, it)| {
            let is_agency = matches!(it.number, Some(AGENCY | PARTY_QUALIFIER)) && it.is_used();
            is_agency && it.element == self.model[id.slot].element
        })?;
        Some(SlotAt { slot, component: None, ..id })
    }

    pub(super) fn bound(&mut self, bound: &syntax::Bound, row: RowId, place: &Place) -> Bound {
        let syntax::Bound::Count(bound) = bound else { return Bound::Unknown };
        let resolved = match &bound.for_each {
            Some(each) => Bound::ForEach(self.select(each, place, &|this, place, repeat, _| {
                vec![Walk::Bound(this.count(bound, row, &place.testing(repeat)))]
            })),
            None => self.count(bound, row, place),
        };
        match &bound.when {
            Some(when) => Bound::When(self.test(when, place), Box::new(resolved)),
            None => resolved,
        }
    }

    fn count(&mut self, bound: &CountBound, row: RowId, place: &Place) -> Bound {
        let group = place.cell.outer(self.model).unwrap_or_else(|| place.cell.clone());
        let repeats = self.enter(&group, row, None, place, &|this, place, repeat| {
            let Some(filter) = &bound.filter else { return vec![Walk::Hit] };
            vec![Walk::Where(this.test(filter, &place.testing(repeat)), vec![Walk::Hit])]
        });
        Bound::Count(bound.limit, self.number(&bound.count, place), repeats)
    }
}

/// Arrives at a repeat, or at a slot that has a value.
pub fn hit(_: &mut Checker<'_>, _: &Place, _: &Repeat, slot: Option<SlotAt>) -> Search {
    match slot {
        Some(slot) => vec![Walk::Where(Test::HasCode(slot, vec!["*".into()]), vec![Walk::Hit])],
        None => vec![Walk::Hit],
    }
}
