//! Values as the wire has them, and terms.

use std::cmp::Ordering;

use edimig::market::{GermanTime, Sector};
use edimig::{Date, Number, OffsetDateTime, Timestamp};
use edimig_codegen::__private::ElementNumber;
use edimig_codegen::__private::rules::{Function, NamedTerm, Selector, Sign, Term, TermKind, Unit};
use edimig_syntax::DateFormat;
use edimig_tests::{Content, Draft};

use super::{Place, Reader, last};

#[derive(Debug, Clone, Default)]
pub struct Value {
    pub text: String,
    pub is_number: bool,
    /// The seconds since 1970, for a day or a time.
    pub instant: Option<i64>,
    /// Whether it is of a date type.
    pub is_date: bool,
    /// The agency beside a party's ID.
    pub agency: Option<String>,
}

/// The values of a term, and whether there may be others.
pub type Values = (Vec<Value>, bool);

impl Value {
    fn text(text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::default() }
    }

    fn of_number(number: impl ToString) -> Self {
        Self { is_number: true, ..Self::text(number) }
    }

    fn at(seconds: i64) -> Self {
        Self { instant: Some(seconds), is_date: true, ..Self::default() }
    }

    pub fn number(&self) -> Option<Number> {
        self.text.parse().ok()
    }

    pub fn time(&self) -> Option<Timestamp> {
        Timestamp::from_unix_seconds(self.instant?).ok()
    }

    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self.instant.zip(other.instant), self.number().zip(other.number())) {
            (Some((one, other)), _) => Some(one.cmp(&other)),
            (_, Some((one, other))) => Some(one.cmp_value(&other)),
            _ => (!self.is_number && !other.is_number).then(|| self.text.cmp(&other.text)),
        }
    }

    pub fn equals(&self, other: &Self) -> bool {
        let is_typed = [self, other].iter().any(|it| it.is_number || it.is_date);
        if is_typed {
            self.compare(other) == Some(Ordering::Equal)
        } else {
            self.text == other.text
        }
    }
}

/// `*` is any text. In a form, `#` is a digit and `?` any character.
pub fn is_like(text: &str, pattern: &str, is_form: bool) -> bool {
    let (mut rest, mut wanted) = (text.chars(), pattern.chars());
    match (wanted.next(), rest.next()) {
        (Some('*'), next) => {
            is_like(text, wanted.as_str(), is_form)
                || next.is_some() && is_like(rest.as_str(), pattern, is_form)
        }
        (Some(one), Some(found)) => {
            let fits =
                one == found || is_form && (one == '?' || one == '#' && found.is_ascii_digit());
            fits && is_like(rest.as_str(), wanted.as_str(), is_form)
        }
        (one, found) => one.is_none() && found.is_none(),
    }
}

fn day_start(day: Date) -> i64 {
    Sector::Electricity.day_start(day).unwrap().unix_seconds()
}

pub fn value_at(segment: &Draft<'_>, place: (usize, usize)) -> Option<Value> {
    let (text, slot) = (segment.values.get(&place)?, segment.part.slot_at(place)?);
    let format = segment.values.get(&slot.next_place()).and_then(|it| DateFormat::from_code(it));
    let format = format.filter(|_| slot.content == Content::Date);
    let moment = format
        .filter(|it| it.pattern().starts_with("CCYY"))
        .and_then(|it| it.parse(text.as_bytes()));
    let instant = moment.map(|it| {
        let day = Date::new(it.year, it.month, it.day).unwrap();
        let clock = day.at(it.hour, it.minute).unwrap();
        match text.contains('+') {
            true => Timestamp::new(clock, it.second, it.zone.hours as i8).unwrap().unix_seconds(),
            false => GermanTime::from_clock(clock).unwrap().to_utc().unix_seconds(),
        }
    });
    let agency =
        [2, 1].iter().find_map(|after| segment.values.get(&(place.0, place.1 + after))).cloned();
    Some(Value {
        text: text.clone(),
        is_number: slot.content == Content::Number,
        instant,
        is_date: format.is_some(),
        agency,
    })
}

impl<'d> Reader<'d> {
    fn values(&self, selector: &Selector, place: &Place<'d>) -> Values {
        let Some(found) = self.select(selector, place) else { return (Vec::new(), true) };
        let sure = found.iter().filter(|it| it.2.is_some());
        (
            sure.filter_map(|it| value_at(last(&it.0), it.1?)).collect(),
            found.iter().any(|it| it.2.is_none()),
        )
    }

    pub(super) fn term(&self, term: &Term, place: &Place<'d>) -> Values {
        let known = |value: Option<Value>| (value.iter().cloned().collect(), value.is_none());
        match &term.kind {
            TermKind::Values(selector) => self.values(selector, place),
            TermKind::Named(NamedTerm::Value) => {
                known(place.value.and_then(|it| value_at(last(&place.cell), it)))
            }
            TermKind::Named(NamedTerm::Now) => {
                known(Some(Value::at(self.rules.now.unix_seconds())))
            }
            TermKind::Named(NamedTerm::Position) => {
                known(self.position(place).map(Value::of_number))
            }
            TermKind::Named(party) => {
                let qualifier = if *party == NamedTerm::Sender { "MS" } else { "MR" };
                let segment = self
                    .segments
                    .iter()
                    .find(|it| it.part.tag() == "NAD" && it.values[&(2, 1)] == qualifier);
                (segment.and_then(|it| value_at(it, (3, 1))).into_iter().collect(), false)
            }
            TermKind::Literal(texts) => {
                let value =
                    |text: &String| match (text.parse::<Date>(), text.parse::<OffsetDateTime>()) {
                        (Ok(day), _) => Value::at(day_start(day)),
                        (_, Ok(time)) => Value::at(time.unix_seconds()),
                        _ => Value::text(text),
                    };
                (texts.iter().map(value).collect(), false)
            }
            TermKind::Count(selector) => {
                let found = self
                    .select(selector, place)
                    .filter(|found| found.iter().all(|it| it.2.is_some()));
                known(found.map(|found| Value::of_number(found.len())))
            }
            TermKind::Call(function, arguments) => self.call(*function, arguments, place),
            TermKind::Sum(left, sign, right) => {
                self.sum(self.term(left, place), *sign, right, place)
            }
            TermKind::Duration(..) => unreachable!(),
        }
    }

    fn sum(
        &self,
        (left, has_doubt): Values,
        sign: Sign,
        right: &Term,
        place: &Place<'d>,
    ) -> Values {
        let sign = if sign == Sign::Plus { 1 } else { -1 };
        if let TermKind::Duration(count, unit) = right.kind {
            let later = |value: &Value| {
                let hours = sign * i64::from(count) * if unit == Unit::Day { 24 } else { 1 };
                let later = Value::at(value.instant? + hours * 3600);
                let is_summer = |it: &Value| {
                    i64::from(
                        edimig::market::GermanTime::new(it.time().unwrap())
                            .unwrap()
                            .is_summer_time(),
                    )
                };
                let change =
                    if unit == Unit::Day { is_summer(value) - is_summer(&later) } else { 0 };
                Some(Value::at(later.instant? + change * 3600))
            };
            return (left.iter().filter_map(later).collect(), has_doubt);
        }
        let (right, is_doubtful) = self.term(right, place);
        if left.len() > 1 && right.len() > 1 {
            return (Vec::new(), true);
        }
        let add = |one: &Value, other: &Value| {
            Some(Value::of_number(one.number()? + other.number()? * Number::from(sign)))
        };
        let sums =
            left.iter().flat_map(|one| right.iter().filter_map(move |other| add(one, other)));
        (sums.collect(), has_doubt || is_doubtful)
    }

    fn call(&self, function: Function, arguments: &[Term], place: &Place<'d>) -> Values {
        let (values, has_doubt) = self.term(&arguments[0], place);
        let literal = |index: usize| self.term(&arguments[index], place).0.remove(0).text;
        let each = |make: &dyn Fn(&Value) -> Option<Value>| {
            (values.iter().filter_map(make).collect(), has_doubt)
        };
        let of_all =
            |value: Option<Value>| (value.filter(|_| !has_doubt).into_iter().collect(), has_doubt);
        let parts = |it: &Value| {
            let digits = it.number()?.as_str().trim_start_matches('-').to_owned();
            Some(digits.split_once('.').map_or((digits.len(), 0), |it| (it.0.len(), it.1.len())))
        };
        let order = |one: &&Value, other: &&Value| one.compare(other).unwrap();
        match function {
            Function::Length => each(&|it| Some(Value::of_number(it.text.chars().count()))),
            Function::Digits => each(&|it| Some(Value::of_number(parts(it)?.0))),
            Function::Decimals => each(&|it| Some(Value::of_number(parts(it)?.1))),
            Function::Number => each(&|it| it.number().map(Value::of_number)),
            Function::Negative => {
                each(&|it| Some(Value::of_number(it.number()? * Number::from(-1))))
            }
            Function::Before => each(&|it| Some(Value::text(it.text.rsplit_once(&literal(1))?.0))),
            Function::After => each(&|it| Some(Value::text(it.text.rsplit_once(&literal(1))?.1))),
            Function::Day => {
                each(&|it| Some(Value::at(day_start(GermanTime::new(it.time()?).ok()?.date()))))
            }
            Function::Part => each(&|it| {
                let index = |at| {
                    literal(at)
                        .parse::<isize>()
                        .ok()
                        .map(|at| if at > 0 { at - 1 } else { it.text.len() as isize + at })
                };
                it.text
                    .get(usize::try_from(index(1)?).ok()?..=usize::try_from(index(2)?).ok()?)
                    .map(Value::text)
            }),
            Function::Min => of_all(values.iter().min_by(order).cloned()),
            Function::Max => of_all(values.iter().max_by(order).cloned()),
            Function::Sum => of_all(
                values
                    .iter()
                    .filter_map(Value::number)
                    .reduce(|sum, it| sum + it)
                    .map(Value::of_number),
            ),
            Function::Distinct => {
                let texts: std::collections::HashSet<_> =
                    values.iter().map(|it| &it.text).collect();
                of_all(Some(Value::of_number(texts.len())))
            }
        }
    }

    fn position(&self, place: &Place<'d>) -> Option<usize> {
        let Some(at) =
            place.cell.iter().rposition(|it| it.part.row.max > 1 || it.part.ordered.is_some())
        else {
            return Some(1);
        };
        let (own, siblings) = (place.cell[at], &place.cell[at - 1].children);
        let row = self.rules.row(last(&place.cell).part)?;
        let slot = place
            .value
            .and_then(|(element, component)| self.rules.model[row].slot_at(element, component));
        let number: Option<ElementNumber> = slot.and_then(|slot| self.rules.model[slot].number);
        let is_counted = |it: &&Draft<'_>| {
            it.part.is(own.part)
                || own.part.ordered.is_some() && it.part.ordered == own.part.ordered
        };
        let is_rival = |it: &Draft<'_>| {
            !is_counted(&it)
                && it.part.position() == own.part.position()
                && number.is_some_and(|number| {
                    !self.places(it.part.first_segment(), (number, None)).is_empty()
                })
        };
        let index = siblings.iter().filter(is_counted).position(|it| std::ptr::eq(it, own))?;
        (!siblings.iter().any(is_rival)).then_some(index + 1)
    }
}
