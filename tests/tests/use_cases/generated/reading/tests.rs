//! Tests, bounds and the numbers in a cell.

use edimig::market::{self, GermanTime, Sector};
use edimig_codegen::__private::rules::{
    Bound, Citation, Comparison, ConstraintCode, Expression, Limit, Meaning, Operator, Property,
    Test, read_definition,
};
use edimig_tests::Draft;

use super::values::{Value, Values, is_like};
use super::{Place, Reader, Truth, all, any, not, one, with};

/// What a cell is read for. All that it asks for otherwise counts as true.
#[derive(Clone, Copy)]
pub enum Question<'q, 'd> {
    /// Whether the status holds.
    Status,
    /// Whether a `code` line holds.
    Code,
    Constraint(ConstraintCode),
    /// Whether these repeats are enough, or else not too many.
    Count(&'q [&'d Draft<'d>], Side),
    /// The same for a code that stands this often.
    Package(usize, Side),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Enough,
    NoExtra,
}

/// Too few are no fault under a condition that is unknown.
fn given(has_enough: Truth, holds: Truth) -> Truth {
    if holds.is_none() { any([has_enough, None]) } else { all([has_enough, holds]) }
}

fn any_value((values, has_doubt): &Values, test: impl Fn(&Value) -> Truth) -> Truth {
    any(values.iter().map(test).chain(has_doubt.then_some(None)))
}

impl<'d> Reader<'d> {
    pub(super) fn meaning(&self, citation: Citation) -> Option<&'d Meaning> {
        let mut definitions = self.rules.file.definitions.iter();
        let is_meant = |number, is_package| {
            move |it: &&edimig_codegen::__private::rules::Definition| {
                it.number == number && matches!(it.meaning, Meaning::Package(_)) == is_package
            }
        };
        match citation {
            Citation::Number(number) => definitions.find(is_meant(number, false)),
            Citation::Package { number, .. } => definitions.find(is_meant(number, true)),
            Citation::Time(_) => None,
        }
        .map(|it| &it.meaning)
    }

    pub(super) fn expression(
        &self,
        expression: &Expression,
        question: Question<'_, 'd>,
        place: &Place<'d>,
    ) -> Truth {
        let (operator, operands) = match expression {
            Expression::Cite(citation, _) => return self.cite(*citation, question, place),
            Expression::Join(operator, operands) => (operator, operands),
        };
        let asks = |(citation, _): &(Citation, _)| match self.meaning(*citation) {
            Some(Meaning::Condition(_)) => false,
            Some(Meaning::Constraint(..)) => {
                !matches!(question, Question::Code | Question::Package(..))
            }
            _ => true,
        };
        if let (
            Operator::And,
            Question::Count(_, Side::Enough) | Question::Package(_, Side::Enough),
        ) = (operator, question)
        {
            let counts = |(citation, _): &(Citation, _)| {
                matches!(
                    self.meaning(*citation),
                    Some(Meaning::Repetition(_) | Meaning::Package(_))
                )
            };
            let of = |is_count| {
                let operands =
                    operands.iter().filter(|it| it.citations().iter().any(counts) == is_count);
                all(operands.map(|it| self.expression(it, question, place)))
            };
            if expression.citations().iter().any(counts) {
                return given(of(true), of(false));
            }
        }
        let truths = operands.iter().map(|it| self.expression(it, question, place));
        match operator {
            Operator::And => all(truths),
            Operator::Xor if !expression.citations().iter().any(asks) => one(truths),
            Operator::Or | Operator::Xor => any(truths),
        }
    }

    fn cite(&self, citation: Citation, question: Question<'_, 'd>, place: &Place<'d>) -> Truth {
        match (citation, self.meaning(citation), question) {
            (Citation::Time(number), _, Question::Constraint(ConstraintCode::Format)) => {
                let day = ["value is day-start", "value is gas-day-start"];
                let either = format!(
                    "(receiver is electricity and {}) or (receiver is gas and {})",
                    day[0], day[1]
                );
                let line = format!(
                    "condition 0 value is utc and ({})",
                    day.get(usize::from(number) - 1).unwrap_or(&&*either)
                );
                let Meaning::Condition(test) = read_definition(&line).unwrap().meaning else {
                    unreachable!()
                };
                self.test(&test, place)
            }
            (Citation::Number(number), Some(Meaning::Condition(_)), _) => {
                self.numbered(number, place)
            }
            (Citation::Number(number), Some(Meaning::Constraint(code, _)), _) => match question {
                Question::Constraint(asked) if asked != *code => Some(true),
                Question::Status | Question::Count(..) => Some(true),
                _ => self.numbered(number, &Place { looks_inside: true, ..place.clone() }),
            },
            (_, Some(Meaning::Repetition(bounds)), Question::Count(repeats, side)) => {
                all(bounds.iter().map(|bound| self.bound(bound, repeats, side, place)))
            }
            (Citation::Package { min, max, .. }, Some(Meaning::Package(when)), _) => {
                let holds = when
                    .as_ref()
                    .map_or(Some(true), |it| self.expression(it, Question::Code, place));
                let fits = match question {
                    Question::Package(count, Side::Enough) => {
                        return given(Some(count >= min as usize), holds);
                    }
                    Question::Package(count, Side::NoExtra) => {
                        max.is_none_or(|max| count <= max as usize)
                    }
                    _ => true,
                };
                all([holds, Some(fits)])
            }
            _ => Some(true),
        }
    }

    fn numbered(&self, number: u16, place: &Place<'d>) -> Truth {
        let Some(Meaning::Condition(test) | Meaning::Constraint(_, test)) =
            self.meaning(Citation::Number(number))
        else {
            unreachable!()
        };
        let truth = self.test(test, &Place { tested: Vec::new(), ..place.clone() });
        truth.inspect(|result| self.coverage.borrow_mut().saw_result(number, *result))
    }

    fn bound(
        &self,
        bound: &Bound,
        repeats: &[&'d Draft<'d>],
        side: Side,
        place: &Place<'d>,
    ) -> Truth {
        let Bound::Count(bound) = bound else { return None };
        if bound.limit == if side == Side::Enough { Limit::AtMost } else { Limit::AtLeast } {
            return Some(true);
        }
        let count = |place: &Place<'d>| {
            let counts = |it: &&'d Draft<'d>| {
                let place = place.testing(&with(&place.cell[..place.cell.len() - 1], it));
                bound.filter.as_ref().map_or(Some(true), |test| self.test(test, &place))
            };
            let truths: Vec<_> = repeats.iter().map(counts).collect();
            let sure = truths.iter().filter(|it| **it == Some(true)).count() as i64;
            let (limit, false) = self.term(&bound.count, place) else { return None };
            let [limit] = &limit[..] else { return None };
            let limit = limit.text.parse::<i64>().ok()?.max(0);
            let fits = if side == Side::Enough { sure >= limit } else { sure <= limit };
            Some(fits).filter(|fits| *fits == (side == Side::Enough) || !truths.contains(&None))
        };
        let holds = match &bound.for_each {
            Some(each) => self.select(each, place).and_then(|found| {
                all(found.iter().map(|it| any([not(it.2), count(&place.testing(&it.0))])))
            }),
            None => count(place),
        };
        any([holds, not(bound.when.as_ref().map_or(Some(true), |it| self.test(it, place)))])
    }

    pub(super) fn test(&self, test: &Test, place: &Place<'d>) -> Truth {
        match test {
            Test::Not(test) => not(self.test(test, place)),
            Test::All(tests) => all(tests.iter().map(|it| self.test(it, place))),
            Test::Any(tests) => any(tests.iter().map(|it| self.test(it, place))),
            Test::If(when, then) => any([not(self.test(when, place)), self.test(then, place)]),
            Test::Present(selector) => any(self.select(selector, place)?.iter().map(|it| it.2)),
            Test::Every(selector, test) => all(self
                .select(selector, place)?
                .iter()
                .map(|it| any([not(it.2), self.test(test, &place.testing(&it.0))]))),
            Test::Compare(left, comparison, right) => {
                let is_list =
                    matches!(right.kind, edimig_codegen::__private::rules::TermKind::Literal(_));
                let (left, right) = (self.term(left, place), self.term(right, place));
                if [&left, &right].iter().any(|it| it.0.is_empty() && !it.1) {
                    return Some(false);
                }
                any_value(&left, |left| match comparison {
                    Comparison::Unequal if is_list => {
                        Some(!right.0.iter().any(|it| left.equals(it)))
                    }
                    _ => any_value(&right, |right| Some(compares(left, *comparison, right))),
                })
            }
            Test::Matches(term, forms) => any_value(&self.term(term, place), |it| {
                Some(forms.text.split('|').any(|form| is_like(&it.text, form, true)))
            }),
            Test::Is(term, property) => any_value(&self.term(term, place), |it| has(it, *property)),
            Test::HasRole(term, roles) => any_value(&self.term(term, place), |it| {
                any(roles.iter().map(|role| self.dice.says(&format!("{} {}", it.text, role.text))))
            }),
            Test::InList(term, list, key) => {
                let is_in = |key: Option<&str>| {
                    any_value(&self.term(term, place), |it| {
                        self.dice.says(&format!("{} {key:?} {}", list.text, it.text))
                    })
                };
                match key
                    .as_ref()
                    .map(|key| self.term(key, place))
                    .filter(|it| !it.0.is_empty() || it.1)
                {
                    Some(keys) => any_value(&keys, |key| is_in(Some(&key.text))),
                    None => is_in(None),
                }
            }
            Test::Cite(number, _) => self.numbered(*number, place),
            Test::Outside(fact) => self.dice.says(&fact.text),
            Test::Unread => None,
        }
    }
}

fn compares(left: &Value, comparison: Comparison, right: &Value) -> bool {
    let order = left.compare(right);
    match comparison {
        Comparison::Equal => left.equals(right),
        Comparison::Unequal => !left.equals(right),
        Comparison::Less => order.is_some_and(|it| it.is_lt()),
        Comparison::AtMost => order.is_some_and(|it| it.is_le()),
        Comparison::Greater => order.is_some_and(|it| it.is_gt()),
        Comparison::AtLeast => order.is_some_and(|it| it.is_ge()),
    }
}

fn has(value: &Value, property: Property) -> Truth {
    let text = &value.text;
    let starts = |sector: Sector| value.time().is_some_and(|it| sector.is_day_start(it));
    Some(match property {
        Property::MarketLocation => market::MarketLocationId::is_valid(text),
        Property::MeteringLocation => market::MeteringLocationId::is_valid(text),
        Property::GridLocation => market::GridLocationId::is_valid(text),
        Property::ControllableResource => market::ControllableResourceId::is_valid(text),
        Property::TechnicalResource => market::TechnicalResourceId::is_valid(text),
        Property::Integer => value.number().is_some() && !text.contains('.'),
        Property::UpperCase => *text == text.to_uppercase(),
        Property::PhoneNumber => {
            is_like(text, "+#*", true) && text[1..].bytes().all(|it| it.is_ascii_digit())
        }
        Property::Utc => text.ends_with("+00") || value.is_date && !text.contains('+'),
        Property::DayStart => starts(Sector::Electricity),
        Property::GasDayStart => starts(Sector::Gas),
        Property::MonthStart => {
            starts(Sector::Electricity) && GermanTime::new(value.time()?).ok()?.date().day() == 1
        }
        Property::Electricity => Sector::of_agency(value.agency.as_ref()?)? == Sector::Electricity,
        Property::Gas => Sector::of_agency(value.agency.as_ref()?)? == Sector::Gas,
    })
}
