//! What conditions ask of the check and of its context.

use std::cell::Cell;

use super::check::Check;
use super::part::Which;
use super::report::Position;
use super::truth::{Hits, Truth};
use super::value::Value;
use super::values::{Order, Values};
use crate::market::Sector;
use crate::use_case::facts::{Facts, Question, Role};

impl Check<'_> {
    /// Decides a definition that is the same throughout the message. Each has its own `index`.
    #[inline]
    pub fn once(&self, index: usize, decide: impl FnOnce() -> Truth) -> Truth {
        let place = self.remembered.get(index);
        place.and_then(Cell::get).unwrap_or_else(|| {
            let truth = decide();
            place.inspect(|place| place.set(Some(truth)));
            truth
        })
    }

    /// Whether the message's budget still allows a look at that many repeats.
    #[inline]
    pub fn affords(&self, looks: usize) -> bool {
        let left = self.looks_left.get().checked_sub(looks);
        self.looks_left.set(left.unwrap_or(0));
        left.is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn compare(&self, left: &Values<'_>, order: Order, right: &Values<'_>) -> Truth {
        match left.only().zip(right.only()) {
            Some((left, right)) => Truth::of(order.holds(left, right)),
            None => self.compare_all(left, order, right),
        }
    }

    #[inline(never)]
    fn compare_all(&self, left: &Values<'_>, order: Order, right: &Values<'_>) -> Truth {
        if left.is_none() || right.is_none() {
            Truth::No
        } else if self.affords(left.len().saturating_mul(right.len())) {
            left.any_truth(|left| right.any_truth(|right| Truth::of(order.holds(left, right))))
        } else {
            Truth::Unknown
        }
    }

    #[inline]
    pub fn now(&self) -> Values<'static> {
        Values::one(Value::Date(self.now.into()))
    }

    /// The number of the repeat at this depth, unless `rivals` share its count.
    #[inline]
    pub fn position(&self, depth: usize, rivals: Hits) -> Values<'static> {
        match (rivals.any(), self.at.repeats[depth]) {
            (Truth::No, number @ 1..) => Values::integer(number as i64),
            _ => Values::UNKNOWN,
        }
    }

    /// A party's sector is that of the agency which gave its ID, or else what the facts say.
    #[inline]
    pub fn is_of_sector(&self, party: &Values<'_>, agency: &Values<'_>, sector: Sector) -> Truth {
        let agency =
            agency.first().and_then(|it| if let Value::Text(it) = it { Some(*it) } else { None });
        match agency.and_then(Sector::of_agency) {
            Some(known) => party.any_truth(|_| Truth::of(known == sector)),
            None => self.ask(party, &|facts, party| Some(facts.sector(party)? == sector)),
        }
    }

    pub fn has_role(&self, party: &Values<'_>, roles: &[&'static str]) -> Truth {
        let has = |role| self.ask(party, &|facts, party| facts.has_role(party, Role::new(role)));
        roles.iter().fold(Truth::No, |truth, role| truth.or(has(*role)))
    }

    pub fn is_listed(&self, value: &Values<'_>, list: &str, key: &Values<'_>) -> Truth {
        let is_in =
            |key: Option<&str>| self.ask(value, &|facts, value| facts.is_listed(list, key, value));
        if key.is_none() || self.context.facts().is_none() {
            return is_in(None);
        }
        key.any_truth(|key| key.with_text(|key| is_in(Some(key))))
    }

    fn ask(&self, values: &Values<'_>, ask: &dyn Fn(&dyn Facts, &str) -> Option<bool>) -> Truth {
        let facts = self.context.facts();
        values.any_truth(|value| {
            Truth::answered(facts.and_then(|facts| value.with_text(|text| ask(&**facts, text))))
        })
    }

    /// `row` is the part whose repeat the question is about.
    pub fn outside(&self, condition: u16, fact: &'static str, row: Option<u16>) -> Truth {
        let Some((facts, handbook)) = self.context.facts().zip(self.report.verdict.handbook) else {
            return Truth::Unknown;
        };
        let Position { names, repeats, use_case, transaction } = &self.at;
        let path =
            row.map(|row| names.locate(row, Which::Current, repeats).path).unwrap_or_default();
        let (reference, transaction_index, path) = (self.reference, *transaction, &*path);
        let question =
            Question { handbook, condition, fact, use_case, reference, transaction_index, path };
        Truth::answered(facts.answer(&question))
    }
}
