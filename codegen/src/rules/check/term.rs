//! Resolves terms, and reads literals as the type of what they are compared with.

use super::place::{Place, Repeat};
use super::selector::Arrive;
use super::test::hit;
use super::{Checker, depth};
use crate::diagnostic::Diagnostic;
use crate::model::{Day, ElementNumber, Kind, RowId, SlotId, Span};
use crate::rules::resolved::{Search, SlotAt, Term, Time, Walk};
use crate::rules::syntax::{
    self, Comparison, Function, NamedTerm, SegmentPattern, Selector, Sign, Start, Step, Target,
    TermKind,
};

impl<'a> Checker<'a> {
    pub(super) fn term(&mut self, term: &syntax::Term, place: &Place) -> Term {
        let resolved = self.nested(term.span, |this| this.term_or_fault(term, place));
        let resolved = resolved.and_then(|it| it.map_err(|fault| self.report(fault)).ok());
        resolved.unwrap_or(Term::Values(Search::new()))
    }

    /// As [`term`](Self::term), with a literal as a whole number where it is one.
    pub(super) fn number(&mut self, term: &syntax::Term, place: &Place) -> Term {
        literal(term)
            .and_then(|it| it.parse().ok())
            .map_or_else(|| self.term(term, place), Term::Integer)
    }

    fn term_or_fault(&mut self, term: &syntax::Term, place: &Place) -> Result<Term, Diagnostic> {
        let fault = |message: &str| Diagnostic::new(term.span, message);
        Ok(match &term.kind {
            TermKind::Values(selector) if selector.element.is_none() => {
                let help = "end it in a data element, such as `DE1154`";
                return Err(fault("this finds segments or groups, not values").help(help));
            }
            TermKind::Values(selector) => Term::Values(self.select(selector, place, &values)),
            TermKind::Named(NamedTerm::Value) if place.value.is_none() => {
                return Err(
                    fault("a row cites this, and has no `value`").related(place.span, "that row")
                );
            }
            TermKind::Named(NamedTerm::Value) => Term::Value,
            TermKind::Named(NamedTerm::Now) => Term::Now,
            TermKind::Named(NamedTerm::Position) => self.position(place),
            TermKind::Named(party) => Term::Values(self.party(*party, place, &values)),
            TermKind::Literal(codes) => {
                literal(term).and_then(time).map_or_else(|| Term::Texts(codes.clone()), Term::Time)
            }
            TermKind::Duration(..) => return Err(fault("a duration stands only after `+` or `-`")),
            TermKind::Count(selector) => Term::Count(self.select(selector, place, &hit)),
            TermKind::Call(function, arguments) => {
                self.call(*function, arguments, term.span, place)?
            }
            TermKind::Sum(left, sign, right) => {
                let left = Box::new(self.number(left, place));
                match right.kind {
                    TermKind::Duration(count, unit) => {
                        let sign = if *sign == Sign::Minus { -1 } else { 1 };
                        Term::Later(left, sign * i32::from(count), unit)
                    }
                    _ => Term::Sum(left, *sign, Box::new(self.number(right, place))),
                }
            }
        })
    }

    fn call(
        &mut self,
        function: Function,
        arguments: &[syntax::Term],
        span: Span,
        place: &Place,
    ) -> Result<Term, Diagnostic> {
        let index = |term| literal(term).and_then(|it| it.parse().ok()).filter(|it| *it != 0);
        let (resolved, shape) = match (function, arguments) {
            (Function::Part, [term, first, last]) => {
                let (term, range) =
                    (Box::new(self.term(term, place)), index(first).zip(index(last)));
                (range.map(|(first, last)| Term::Part(term, first, last)), "a, 1, -1")
            }
            (Function::Part, _) => (None, "a, 1, -1"),
            (Function::Before | Function::After, [term, mark]) => {
                let term = Box::new(self.term(term, place));
                (literal(mark).map(|mark| Term::Split(term, function, mark.into())), "a, \"-\"")
            }
            (Function::Before | Function::After, _) => (None, "a, \"-\""),
            (_, [term]) => (Some(Term::Call(function, Box::new(self.term(term, place)))), "a"),
            _ => (None, "a"),
        };
        let message = || format!("expected a call such as `{}({shape})`", function.word());
        resolved.ok_or_else(|| Diagnostic::new(span, message()))
    }

    /// Both sides of a comparison. A literal that can never fit the other side is a fault.
    pub(super) fn compared(
        &mut self,
        left: &syntax::Term,
        comparison: Comparison,
        right: &syntax::Term,
        place: &Place,
    ) -> (Term, Term) {
        let is_order = !matches!(comparison, Comparison::Equal | Comparison::Unequal);
        let resolved = self.term(left, place);
        let is_number = is_order || matches!(resolved, Term::Count(_) | Term::Position(..));
        let other = if is_number { self.number(right, place) } else { self.term(right, place) };
        let slots: Vec<SlotId> = match &resolved {
            Term::Value => place.value.iter().map(|it| it.slot).collect(),
            Term::Values(search) => slots_of(search),
            _ => Vec::new(),
        };
        let is_time = |slot: &SlotId| match &self.model[*slot].kind {
            Some(Kind::Date(format)) => {
                format.ends().is_none() && format.pattern().starts_with("CCYYMMDD")
            }
            _ => false,
        };
        let are_times =
            matches!(resolved, Term::Now) || !slots.is_empty() && slots.iter().all(is_time);
        if are_times && matches!(other, Term::Texts(_) | Term::Integer(_)) {
            let message = "expected a day or time, such as `2024-01-01` or `2023-12-31T23:00Z`";
            self.report(Diagnostic::new(right.span, message));
        } else if let (Term::Texts(codes), false) = (&other, slots.is_empty() || is_order) {
            let can_hold = |slot: &SlotId| {
                self.model[*slot]
                    .codes()
                    .is_none_or(|it| codes.iter().any(|code| it.contains(&&**code)))
            };
            let fits = slots.iter().any(can_hold);
            self.found.entry(right.span).or_default().extend(fits.then_some(""));
        }
        (resolved, other)
    }

    /// Finds the ID of the message's sender or receiver.
    pub(super) fn party(
        &mut self,
        party: NamedTerm,
        place: &Place,
        arrive: Arrive<'_, 'a>,
    ) -> Search {
        let qualifier = if party == NamedTerm::Sender { "MS" } else { "MR" };
        let selector = values_selector(Start::Message, "NAD", qualifier, ElementNumber(3039));
        // A transaction may name further parties, so the head's come first.
        let mut search = self.search(&selector, place, arrive);
        if let [Walk::From(_, walks)] = &mut search[..] {
            walks.truncate(1);
        }
        search
    }

    fn position(&mut self, place: &Place) -> Term {
        let model = self.model;
        let is_in_list = |row: RowId| model[row].parent.is_some_and(|it| model[it].is_ordered());
        let mut around = place.cell.outwards(model);
        let repeat =
            around.find(|it| it.row.is_some_and(|row| model[row].max > 1 || is_in_list(row)));
        let Some((row, group)) = repeat.and_then(|it| it.row.zip(it.outer(model))) else {
            return Term::Integer(1);
        };
        // Variants that are fields of their own have lost their order among each other.
        let number = place.value.and_then(|value| model[value.slot].number);
        let shares_count = |other: &RowId| {
            let places = model.first_segment(*other).map_or(&[][..], |it| &model[it].places);
            *other != row
                && !is_in_list(row)
                && model[row].shares_position(&model[*other])
                && places.iter().any(|it| it.is_used() && it.number == number)
        };
        let rivals: Vec<_> = self.rows_in(group.row).into_iter().filter(shares_count).collect();
        let enter = |rival| self.enter(&group, rival, None, place, &|_, _, _| vec![Walk::Hit]);
        Term::Position(depth(model, Some(row)), rivals.into_iter().flat_map(enter).collect())
    }
}

/// Arrives at a slot's values.
pub fn values(_: &mut Checker<'_>, _: &Place, _: &Repeat, slot: Option<SlotAt>) -> Search {
    slot.map(Walk::Values).into_iter().collect()
}

/// The selector for a data element of the segments with this tag and qualifier.
pub fn values_selector(
    start: Start,
    tag: &str,
    qualifier: &str,
    element: ElementNumber,
) -> Selector {
    let pattern = SegmentPattern { tag: tag.into(), elements: vec![vec![vec![qualifier.into()]]] };
    let step = Step { target: Target::Segment(pattern), filter: None, span: Span::default() };
    Selector { start, steps: vec![step], element: Some((element, None)), span: Span::default() }
}

/// The slots whose values a search can arrive at.
pub fn slots_of(search: &[Walk]) -> Vec<SlotId> {
    let slots = search.iter().flat_map(|walk| match walk {
        Walk::From(_, then) | Walk::Enter { then, .. } | Walk::Where(_, then) => slots_of(then),
        Walk::Values(at) => vec![at.slot],
        Walk::Hit | Walk::Bound(_) => Vec::new(),
    });
    slots.collect()
}

fn literal(term: &syntax::Term) -> Option<&str> {
    match &term.kind {
        TermKind::Literal(codes) if codes.len() == 1 => Some(&codes[0]),
        _ => None,
    }
}

/// Reads `2024-01-01`, `2023-12-31T23:00Z` or `2024-01-01T00:00+01:00`.
fn time(text: &str) -> Option<Time> {
    let Some((day, clock)) = text.split_once('T') else {
        return Some(Time { day: Day::parse(text)?, clock: None });
    };
    let (hour, rest) = clock.split_once(':')?;
    let (minute, zone) = rest.split_at_checked(2)?;
    let offset: i8 = if zone == "Z" { 0 } else { zone.strip_suffix(":00")?.parse().ok()? };
    let (hour, minute) = (hour.parse().ok()?, minute.parse().ok()?);
    let clock = Some((hour, minute, offset));
    (hour < 24 && minute < 60 && offset.unsigned_abs() < 24)
        .then_some(Time { day: Day::parse(day)?, clock })
}
