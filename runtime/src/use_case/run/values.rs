//! What a term stands for, and the tests and functions on it.

use std::cmp::Ordering;

use super::text::has_form;
use super::truth::{Hits, Truth};
use super::value::{Value, number_parts};
use crate::market::{
    ControllableResourceId, GermanTime, GridLocationId, MarketLocationId, MeteringLocationId,
    Sector, TechnicalResourceId,
};
use crate::value::Timestamp;

/// None, one or several values. Only several take an allocation.
#[derive(Debug, Clone)]
pub struct Values<'a> {
    first: Option<Value<'a>>,
    more: Vec<Value<'a>>,
    /// Whether there may be others.
    has_doubt: bool,
}

/// How two values must compare.
#[derive(Debug, Clone, Copy)]
pub enum Order {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Order {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn holds(self, left: &Value<'_>, right: &Value<'_>) -> bool {
        match self {
            Self::Equal => left.equals(right),
            Self::Unequal => !left.equals(right),
            Self::Less => left.compare(right).is_some_and(Ordering::is_lt),
            Self::AtMost => left.compare(right).is_some_and(Ordering::is_le),
            Self::Greater => left.compare(right).is_some_and(Ordering::is_gt),
            Self::AtLeast => left.compare(right).is_some_and(Ordering::is_ge),
        }
    }
}

/// Defines tests that a function of the text on the wire decides.
macro_rules! text_tests {
    ($($name:ident: $test:expr;)*) => {$(
        pub fn $name(&self) -> Truth {
            self.any(|value| value.with_text($test))
        }
    )*};
}

impl<'a> Values<'a> {
    pub const NONE: Self = Self { first: None, more: Vec::new(), has_doubt: false };
    pub const UNKNOWN: Self = Self { first: None, more: Vec::new(), has_doubt: true };

    #[inline]
    pub const fn one(value: Value<'a>) -> Self {
        Self { first: Some(value), more: Vec::new(), has_doubt: false }
    }

    #[inline]
    pub const fn integer(integer: i64) -> Self {
        Self::one(Value::integer(integer))
    }

    #[inline]
    pub const fn count(hits: Hits) -> Self {
        if hits.has_doubt { Self::UNKNOWN } else { Self::integer(hits.sure as i64) }
    }

    pub fn texts(texts: &[&'a str]) -> Self {
        let mut values = Self::NONE;
        texts.iter().for_each(|text| values.add(Truth::Yes, Value::Text(text)));
        values
    }

    #[inline]
    pub fn add(&mut self, counts: Truth, value: Value<'a>) {
        match (counts, &self.first) {
            (Truth::No, _) => {}
            (Truth::Unknown, _) => self.has_doubt = true,
            (Truth::Yes, None) => self.first = Some(value),
            (Truth::Yes, Some(_)) => self.more.push(value),
        }
    }

    #[inline]
    pub const fn doubt(&mut self) {
        self.has_doubt = true;
    }

    /// Itself, or an unknown value if there is none.
    #[inline]
    pub fn or_unknown(&mut self) -> &Self {
        self.has_doubt |= self.first.is_none();
        self
    }

    #[inline]
    pub(super) const fn first(&self) -> Option<&Value<'a>> {
        self.first.as_ref()
    }

    /// The one value, if there is surely no other.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn only(&self) -> Option<&Value<'a>> {
        self.first().filter(|_| self.more.is_empty() && !self.has_doubt)
    }

    #[inline]
    pub(super) const fn is_none(&self) -> bool {
        self.first.is_none() && !self.has_doubt
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        usize::from(self.first.is_some()) + self.more.len()
    }

    fn iter(&self) -> impl Iterator<Item = &Value<'a>> {
        self.first.iter().chain(&self.more)
    }

    #[inline]
    pub(super) fn as_count(&self) -> Option<usize> {
        self.only()?.decimal()?.as_count()
    }

    /// Nearly every term has one value. Inlined, that case folds to the few steps of its type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn any_truth(&self, test: impl Fn(&Value<'a>) -> Truth) -> Truth {
        match self.only() {
            Some(value) => test(value),
            None => self.any_of_several(&test),
        }
    }

    #[inline(never)]
    fn any_of_several(&self, test: &dyn Fn(&Value<'a>) -> Truth) -> Truth {
        let start = if self.has_doubt { Truth::Unknown } else { Truth::No };
        self.iter().map(test).fold(start, Truth::or)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn any(&self, test: impl Fn(&Value<'a>) -> bool) -> Truth {
        self.any_truth(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |value| Truth::of(test(value)),
        )
    }

    /// Leaves out the values that `make` has nothing for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn map(&self, make: impl Fn(&Value<'a>) -> Option<Value<'a>>) -> Self {
        match self.only() {
            Some(value) => Self { first: make(value), ..Self::NONE },
            None => self.map_several(&make),
        }
    }

    #[inline(never)]
    fn map_several(&self, make: &dyn Fn(&Value<'a>) -> Option<Value<'a>>) -> Self {
        let mut made = Self { has_doubt: self.has_doubt, ..Self::NONE };
        self.iter().filter_map(make).for_each(|value| made.add(Truth::Yes, value));
        made
    }

    #[inline]
    pub fn is_one_of(&self, codes: &[&str]) -> Truth {
        self.any(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |value| value.is_one_of(codes),
        )
    }

    #[inline]
    pub fn is_none_of(&self, codes: &[&str]) -> Truth {
        self.any(|value| !value.is_one_of(codes))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn matches(&self, forms: &[&str]) -> Truth {
        self.any(|value| value.with_text(|text| forms.iter().any(|form| has_form(text, form))))
    }

    text_tests! {
        is_market_location: MarketLocationId::is_valid;
        is_metering_location: MeteringLocationId::is_valid;
        is_grid_location: GridLocationId::is_valid;
        is_controllable_resource: ControllableResourceId::is_valid;
        is_technical_resource: TechnicalResourceId::is_valid;
        is_integer: |text| number_parts(text).is_some_and(|(_, fraction)| fraction.is_empty());
        // These letters of Latin-1 have no capital in it.
        is_upper_case: |text| !text.contains(|it: char| it.is_lowercase() && !"ßÿµªº".contains(it));
        is_phone_number: |text| {
            let digits = text.strip_prefix('+').filter(|digits| !digits.is_empty());
            digits.is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
        };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_utc(&self) -> Truth {
        self.any_truth(Value::is_utc)
    }

    pub fn is_day_start(&self) -> Truth {
        self.any(|value| value.instant().is_some_and(|it| Sector::Electricity.is_day_start(it)))
    }

    pub fn is_gas_day_start(&self) -> Truth {
        self.any(|value| value.instant().is_some_and(|it| Sector::Gas.is_day_start(it)))
    }

    pub fn is_month_start(&self) -> Truth {
        let is_first = |it| GermanTime::new(it).is_ok_and(|time| time.date().day() == 1);
        let starts = |it: Timestamp| Sector::Electricity.is_day_start(it) && is_first(it);
        self.any(|value| value.instant().is_some_and(starts))
    }

    #[inline]
    fn measure(&self, measure: impl Fn(&str) -> Option<usize>) -> Self {
        self.map(|value| value.with_text(&measure).map(|it| Value::integer(it as i64)))
    }

    #[must_use]
    pub fn length(&self) -> Self {
        self.measure(|text| Some(text.chars().count()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn decimals(&self) -> Self {
        self.map(Value::decimals)
    }

    #[must_use]
    pub fn digits(&self) -> Self {
        self.measure(|text| number_parts(text).map(|(whole, _)| whole.len()))
    }

    /// The characters from `first` to `last`, which count from 1, or from -1 at the end.
    #[must_use]
    pub fn part(&self, first: i32, last: i32) -> Self {
        self.map(|value| {
            value.cut(|text| {
                let character = |place: i32| match place.unsigned_abs().checked_sub(1)? as usize {
                    skipped if place > 0 => text.char_indices().nth(skipped),
                    skipped => text.char_indices().nth_back(skipped),
                };
                let ((start, _), (end, last)) = (character(first)?, character(last)?);
                text.get(start..end + last.len_utf8())
            })
        })
    }

    #[must_use]
    pub fn before(&self, mark: &str) -> Self {
        self.map(|value| value.cut(|text| Some(text.rsplit_once(mark)?.0)))
    }

    #[must_use]
    pub fn after(&self, mark: &str) -> Self {
        self.map(|value| value.cut(|text| Some(text.rsplit_once(mark)?.1)))
    }

    #[inline]
    #[must_use]
    pub fn number(&self) -> Self {
        self.map(|value| value.decimal().map(Value::Decimal))
    }

    #[inline]
    #[must_use]
    pub fn negative(&self) -> Self {
        self.map(|value| Some(Value::Decimal(value.decimal()?.negative())))
    }

    #[must_use]
    pub fn day(&self) -> Self {
        let day = |value: &Value<'a>| GermanTime::new(value.instant()?).ok().map(GermanTime::date);
        self.map(|value| day(value).map(|day| Value::Date(day.into())))
    }

    #[must_use]
    pub fn days_later(&self, days: i32) -> Self {
        self.map(|value| value.days_later(days))
    }

    #[must_use]
    pub fn hours_later(&self, hours: i32) -> Self {
        self.map(|value| {
            let seconds = value.instant()?.unix_seconds() + i64::from(hours) * 3600;
            Timestamp::from_unix_seconds(seconds).ok().map(|it| Value::Date(it.into()))
        })
    }

    /// It is unknown where both have several values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn plus(&self, other: &Self) -> Self {
        match self.only().zip(other.only()) {
            // Most terms of a sum are counts.
            Some((Value::Decimal(one), Value::Decimal(other))) => {
                Self { first: one.plus(*other).map(Value::Decimal), ..Self::NONE }
            }
            _ => self.plus_any(other),
        }
    }

    fn plus_any(&self, other: &Self) -> Self {
        let (several, single) = if other.len() > 1 { (other, self) } else { (self, other) };
        if single.has_doubt || single.len() > 1 {
            return Self::UNKNOWN;
        }
        let added = single.first.and_then(|value| value.decimal());
        several.map(|value| value.decimal()?.plus(added?).map(Value::Decimal))
    }

    /// Makes one value of all, which is unknown if there may be others.
    fn reduce(&self, merge: impl Fn(Value<'a>, &Value<'a>) -> Option<Value<'a>>) -> Self {
        match self.first {
            _ if self.has_doubt => Self::UNKNOWN,
            Some(first) => self.more.iter().try_fold(first, merge).map_or(Self::UNKNOWN, Self::one),
            None => Self::NONE,
        }
    }

    #[must_use]
    pub fn min(&self) -> Self {
        self.reduce(|least, next| Some(if next.compare(&least)?.is_lt() { *next } else { least }))
    }

    #[must_use]
    pub fn max(&self) -> Self {
        self.reduce(|most, next| Some(if next.compare(&most)?.is_gt() { *next } else { most }))
    }

    #[must_use]
    pub fn sum(&self) -> Self {
        self.number().reduce(|sum, next| sum.decimal()?.plus(next.decimal()?).map(Value::Decimal))
    }

    /// How many differ on the wire.
    #[must_use]
    pub fn distinct(&self) -> Self {
        let texts: std::collections::HashSet<_> = self.iter().map(Value::to_string).collect();
        Self::count(Hits { sure: texts.len(), has_doubt: self.has_doubt })
    }
}
