//! Spells what a part's cells say of its presence, and the constraints on it.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::expression::{Arm, quoted, quoted_demand};
use super::test::Site;
use crate::plan::ident;
use crate::rules::resolved::{Cited, Duty, Number, Part, Reading};
use crate::rules::syntax::{CellStatus, ConstraintCode, Demand, Expression, Operator};

/// Whether a part is there where its status is judged.
#[derive(Debug, Clone)]
pub enum Presence {
    Present,
    Absent,
    /// As this `bool` says.
    Either(TokenStream),
}

/// An optional part whose status is to be judged.
pub struct Judged<'p> {
    pub part: Option<&'p Part>,
    /// Its index among the handbook's parts.
    pub index: Literal,
    pub presence: Presence,
    pub site: Site,
}

/// The cell of a use case and its `code` lines, by their indices.
pub fn lines_of(part: Option<&Part>, use_case: usize) -> (Option<usize>, Vec<usize>) {
    let Some(part) = part else { return (None, Vec::new()) };
    let codes = (0..part.codes.len()).filter(|it| part.codes[*it].use_cases.contains(&use_case));
    (part.cells.iter().position(|cell| cell.use_cases.contains(&use_case)), codes.collect())
}

/// The statuses that decide a part's presence: its own, or else those of its codes.
pub fn statuses(part: &Part, use_case: usize) -> (Reading<'_>, Vec<&CellStatus>) {
    match part.cell(use_case).map(|cell| &cell.statuses[..]) {
        Some([]) => (
            Reading { part, is_code: true },
            part.codes_in(use_case).map(|it| &it.status).collect(),
        ),
        own => (Reading { part, is_code: false }, own.unwrap_or_default().iter().collect()),
    }
}

/// Whether a use case may require a part.
pub fn demands(part: &Part, use_case: usize) -> bool {
    statuses(part, use_case).1.iter().any(|status| status.demand == Demand::Must)
}

impl Emitter<'_> {
    /// Judges a part's presence, and gives a `bool` for whether it has content to check.
    pub(super) fn status(&mut self, judged: &Judged<'_>) -> TokenStream {
        // Most parts are absent, and then need no look at their cell unless one may demand them.
        if let Presence::Either(is_there) = &judged.presence
            && !judged.part.is_some_and(|part| self.may_be_demanded(part))
        {
            let index = judged.index.clone();
            let present = self.status(&Judged { presence: Presence::Present, index, ..*judged });
            return quote!((#is_there && #present));
        }
        let choice =
            self.by_use_case(|it| lines_of(judged.part, it), |this, it| this.status_in(judged, it));
        let (index, is_there) = match &judged.presence {
            Presence::Present => (&judged.index, quote!(true)),
            Presence::Absent => (&judged.index, quote!(false)),
            Presence::Either(is_there) => (&judged.index, is_there.clone()),
        };
        if choice.letters.iter().all(|letter| *letter == b'o') {
            return is_there;
        }
        self.choose(&choice, |letter| quote!(c.plain(#index, #letter, #is_there)))
    }

    fn may_be_demanded(&self, part: &Part) -> bool {
        (0..self.handbook.use_cases.len()).any(|it| demands(part, it))
    }

    fn status_in(
        &mut self,
        Judged { part, index, presence, site }: &Judged<'_>,
        use_case: usize,
    ) -> Arm {
        let found = part.map(|part| statuses(part, use_case)).filter(|it| !it.1.is_empty());
        let Some((reading, statuses)) = found else {
            return Arm::Plain(if matches!(presence, Presence::Absent) { b'o' } else { b'-' });
        };
        let musts: Vec<_> =
            statuses.iter().copied().filter(|it| it.demand == Demand::Must).collect();
        let is_demanded = !musts.is_empty() && !matches!(presence, Presence::Present);
        let required = is_demanded.then(|| self.required(reading, &musts, *site));
        // A code whose conditions fail is a wrong code, not a surplus value.
        let allowed = reading.any_of(statuses, None).filter(|_| !reading.is_code);
        let allowed = allowed.filter(|_| !matches!(presence, Presence::Absent));
        let (cell, holds) =
            (quoted(allowed.as_ref()), self.truth(reading.part, allowed.as_ref(), *site));
        let may =
            if allowed.is_some() { quote!(c.may(#index, #cell, #holds)) } else { quote!(true) };
        Arm::Code(match (required, presence) {
            (None, _) if allowed.is_none() => return Arm::Plain(b'o'),
            (Some((when, _)), _) if when.is_empty() && allowed.is_none() => {
                return Arm::Plain(b'm');
            }
            (None, Presence::Either(is_there)) => quote!(#is_there && #may),
            (None, _) => may,
            (Some((when, truth)), Presence::Either(is_there))
                if when == cell && truth.to_string() == holds.to_string() =>
            {
                quote!(c.must(#index, #when, #truth, #is_there))
            }
            (Some((when, truth)), Presence::Either(is_there)) => {
                quote!(if #is_there { #may } else { c.must(#index, #when, #truth, false) })
            }
            (Some((when, truth)), _) => quote!(c.must(#index, #when, #truth, false)),
        })
    }

    /// Whether any status of a part can hold, as a `bool`. It reports nothing.
    pub(super) fn may_be_used(&mut self, part: &Part, site: Site) -> TokenStream {
        let choice = self.by_use_case(
            |it| lines_of(Some(part), it),
            |this, use_case| {
                let (reading, statuses) = statuses(part, use_case);
                match reading.any_of(statuses.iter().copied(), None) {
                    _ if statuses.is_empty() => Arm::Plain(b'-'),
                    None => Arm::Plain(b'o'),
                    Some(when) => {
                        let truth = this.truth(part, Some(&when), site);
                        Arm::Code(quote!(#truth.can_hold()))
                    }
                }
            },
        );
        self.choose(&choice, |letter| quote!(#letter != b'-'))
    }

    /// When an absent part is required: as a violation quotes it, and as code.
    fn required(
        &mut self,
        reading: Reading<'_>,
        musts: &[&CellStatus],
        site: Site,
    ) -> (String, TokenStream) {
        let when = reading
            .any_of(musts.iter().copied(), None)
            .filter(|when| !always_holds(reading.part, when));
        let truth = self.truth(reading.part, when.as_ref(), site);
        let may_ask_for_none = |(citation, _): &(_, _)| {
            matches!(
                reading.part.cited[&Number::from(*citation)],
                Cited::Repetition { may_ask_for_none: true, .. }
            )
        };
        match reading.any_of(musts.iter().copied(), Some(Duty::Count)) {
            Some(counted) if counted.citations().iter().any(may_ask_for_none) => {
                let tally = self
                    .tally(reading, &counted, site, &|this, it| this.cited(reading.part, it, site));
                (counted.to_string(), quote!(#truth.and(#tally.asks_for_any())))
            }
            _ => (quoted(when.as_ref()), truth),
        }
    }

    /// Judges the count of a row that is there.
    pub(super) fn repetitions(&mut self, part: &Part, index: &Literal, site: Site) -> TokenStream {
        let choice = self.by_use_case(
            |it| lines_of(Some(part), it),
            |this, use_case| {
                let (reading, statuses) = statuses(part, use_case);
                let counted = reading.any_of(statuses.iter().copied(), Some(Duty::Count));
                let Some(counted) = counted.filter(|it| reading.asks(it, Duty::Count)) else {
                    return Arm::Code(quote!());
                };
                let tally =
                    this.tally(reading, &counted, site, &|this, it| this.cited(part, it, site));
                let (cell, when) =
                    (quoted_demand(reading, &counted), reading.any_of(statuses, None));
                Arm::Code(this.where_it_can_hold(
                    part,
                    when.as_ref(),
                    site,
                    quote!(c.repeats(#index, #cell, #tally);),
                ))
            },
        );
        self.choose(&choice, |_| quote!())
    }

    /// Judges `value`, or a repeat of a row, by the constraints of one use case.
    pub(super) fn constraints(
        &mut self,
        part: &Part,
        use_case: usize,
        index: &Literal,
        site: Site,
    ) -> TokenStream {
        let reading = Reading { part, is_code: false };
        let statuses = part.cell(use_case).map_or(&[][..], |cell| &cell.statuses);
        let value = if site.has_value { quote!(value) } else { quote!(&Values::NONE) };
        let mut checks = TokenStream::new();
        for code in ConstraintCode::ALL {
            let duty = Duty::Constraint(*code);
            // Constraints that stand side by side are each a rule of their own.
            let rules = match reading.any_of(statuses, Some(duty)) {
                Some(Expression::Join(Operator::And, operands)) => operands,
                other => other.into_iter().collect(),
            };
            for rule in rules.iter().filter(|rule| reading.asks(rule, duty)) {
                let (code, cell) = (ident(code.word()), quoted_demand(reading, rule));
                let holds = self.truth(part, Some(rule), site);
                checks.extend(
                    quote!(c.constraint(#index, AperakCode::#code, #cell, #holds, #value);),
                );
            }
        }
        self.where_it_can_hold(part, reading.any_of(statuses, None).as_ref(), site, checks)
    }
}

/// Whether it is no more than a package without conditions.
pub fn always_holds(part: &Part, expression: &Expression) -> bool {
    match expression {
        Expression::Cite(citation, _) => part.cited[&Number::from(*citation)].always_holds(),
        Expression::Join(Operator::And, operands) => {
            operands.iter().all(|it| always_holds(part, it))
        }
        Expression::Join(Operator::Or, operands) => {
            operands.iter().any(|it| always_holds(part, it))
        }
        Expression::Join(Operator::Xor, _) => false,
    }
}
