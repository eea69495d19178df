//! Says definitions in plain English, for findings.

use super::Checker;
use super::cited::TIME_RULES;
use crate::rules::resolved::Number;
use crate::rules::syntax::{
    Bound, Comparison, Expression, Function, Limit, Meaning, NamedTerm, Property, Selector, Sign,
    Start, Step, Term, TermKind, Test,
};

impl Checker<'_> {
    /// A clause that can follow "requires that" or "since". A package without conditions has none.
    pub(super) fn meaning(&self, number: Number) -> String {
        if let Number::Time(index) = number {
            return TIME_RULES[usize::from(index) - 1].1.into();
        }
        let Some(definition) = self.definitions.get(&number) else { return String::new() };
        definition.means.clone().unwrap_or_else(|| match &definition.meaning {
            Meaning::Package(when) => when.iter().map(Expression::to_string).collect(),
            Meaning::Condition(test) | Meaning::Constraint(_, test) => self.say(test),
            Meaning::Repetition(bounds) => {
                join(bounds.iter().map(|it| self.say_bound(it)), ", and ")
            }
        })
    }

    fn say_bound(&self, bound: &Bound) -> String {
        let bound = match bound {
            Bound::Count(bound) => bound,
            Bound::Outside(fact) => return fact.text.clone(),
            Bound::Unread => return "it stands as often as the handbook says".into(),
        };
        let times = match (&bound.count.kind, self.say_term(&bound.count)) {
            (_, count) if count == "1" => "once".into(),
            (_, count) if count == "2" => "twice".into(),
            (TermKind::Literal(_), count) => format!("{count} times"),
            (_, count) => format!("as often as {count}"),
        };
        let limit = Limit::word(bound.limit);
        let filter = bound.filter.iter().map(|it| format!(" where {}", self.say(it)));
        let each = bound.for_each.iter().map(|it| format!(" for each {}", self.say_selector(it)));
        let when = bound.when.iter().map(|it| format!(" if {}", self.say(it)));
        format!("it stands {limit} {times}{}", join(filter.chain(each).chain(when), ""))
    }

    fn say(&self, test: &Test) -> String {
        self.say_as(test, "is")
    }

    /// `is` is "is" or "is not".
    fn say_as(&self, test: &Test, is: &str) -> String {
        let is_negated = is != "is";
        let operand = |test: &Test| match test {
            Test::All(_) | Test::Any(_) | Test::If(..) => format!("({})", self.say(test)),
            _ => self.say(test),
        };
        match test {
            Test::Not(test) => self.say_as(test, if is_negated { "is" } else { "is not" }),
            Test::Present(selector) => {
                let state = if is_negated { "absent" } else { "present" };
                format!("{} is {state}", self.say_selector(selector))
            }
            Test::Matches(term, pattern) => {
                format!(
                    "{} {is} of the form {}",
                    self.say_term(term),
                    pattern.text.replace('|', " or ")
                )
            }
            Test::Is(term, property) => {
                format!("{} {is} {}", self.say_term(term), say_property(*property))
            }
            Test::HasRole(term, roles) => {
                let roles = join(roles.iter().map(|role| role.text.clone()), " or ");
                format!("{} {is} in the role {roles}", self.say_term(term))
            }
            Test::InList(term, list, _) => {
                format!("{} {is} in the list of {}", self.say_term(term), list.text)
            }
            Test::Compare(left, Comparison::Equal, right) => {
                format!("{} {is} {}", self.say_term(left), self.say_term(right))
            }
            _ if is_negated => format!("it is not so that {}", operand(test)),
            Test::Compare(left, comparison, right) => {
                let is_time = is_time(left) || is_time(right);
                let words = say_comparison(*comparison, is_time);
                format!("{} is {words} {}", self.say_term(left), self.say_term(right))
            }
            Test::All(tests) => join(tests.iter().map(operand), " and "),
            Test::Any(tests) => join(tests.iter().map(operand), " or "),
            Test::If(when, then) => format!("{} if {}", operand(then), operand(when)),
            Test::Every(selector, test) => {
                format!("in every {}, {}", self.say_selector(selector), operand(test))
            }
            Test::Cite(number, _) => format!("condition {number} holds"),
            Test::Outside(fact) => fact.text.clone(),
            Test::Unread => "a condition holds that is not checked".into(),
        }
    }

    fn say_term(&self, term: &Term) -> String {
        match &term.kind {
            TermKind::Values(selector) => self.say_selector(selector),
            TermKind::Named(NamedTerm::Now) => "the moment of receipt or sending".into(),
            TermKind::Named(NamedTerm::Position) => {
                "the number of its repeat, counted from 1".into()
            }
            TermKind::Named(named) => format!("the {}", named.word()),
            TermKind::Literal(codes) => codes.join(" or "),
            TermKind::Duration(..) => term.to_string(),
            TermKind::Count(selector) => format!("the count of {}", self.say_selector(selector)),
            TermKind::Call(function, arguments) => {
                let said: Vec<_> = arguments.iter().map(|it| self.say_term(it)).collect();
                match (function, &said[..]) {
                    (Function::Part, [term, first, last]) => {
                        format!("the part of {term} from character {first} to {last}")
                    }
                    (Function::Before | Function::After, [term, mark]) => {
                        format!("the part of {term} {} the last \"{mark}\"", function.word())
                    }
                    _ => format!("{}{}", say_function(*function), said.join(", ")),
                }
            }
            TermKind::Sum(left, sign, right) => {
                let sign = if *sign == Sign::Plus { "plus" } else { "minus" };
                format!("{} {sign} {}", self.say_term(left), self.say_term(right))
            }
        }
    }

    /// Gives Rust's name too, where the selector finds the same one from every cell.
    fn say_selector(&self, selector: &Selector) -> String {
        let step = |step: &Step| match &step.filter {
            Some(test) => format!("{} (where {})", step.target, self.say(test)),
            None => step.target.to_string(),
        };
        let (scope, steps) = match (selector.start, &selector.steps[..]) {
            (Start::This, [first, rest @ ..]) if !rest.is_empty() => {
                (format!(" of this {}", step(first)), rest)
            }
            (_, steps) => (String::new(), steps),
        };
        let start = match selector.start {
            Start::This if scope.is_empty() => Some("this"),
            Start::Other => Some("another"),
            Start::That => Some("that"),
            _ => None,
        };
        let element = selector.element.map(|(number, _)| format!("DE{number}"));
        let words =
            start.map(String::from).into_iter().chain(steps.iter().map(step)).chain(element);
        let wire = join(words, " ") + &scope;
        match self.found.get(&selector.span).map(Vec::from_iter).as_deref() {
            Some(&[&""]) => wire,
            Some([name]) if selector.element.is_some() => format!("`{name}` ({wire})"),
            // The pattern comes first, since it may ask for only some of the row's codes.
            Some([name]) => format!("{wire} (`{name}`)"),
            _ => wire,
        }
    }
}

fn is_time(term: &Term) -> bool {
    match &term.kind {
        TermKind::Named(NamedTerm::Now)
        | TermKind::Duration(..)
        | TermKind::Call(Function::Day, _) => true,
        TermKind::Values(selector) => selector.element.is_some_and(|it| it.0.0 == 2380),
        TermKind::Literal(codes) => codes.iter().any(|it| it.get(4..5) == Some("-")),
        TermKind::Sum(left, _, right) => is_time(left) || is_time(right),
        _ => false,
    }
}

fn say_comparison(comparison: Comparison, is_time: bool) -> &'static str {
    match (comparison, is_time) {
        (Comparison::Equal, _) => "equal to",
        (Comparison::Unequal, _) => "other than",
        (Comparison::Less, false) => "less than",
        (Comparison::Less, true) => "before",
        (Comparison::AtMost, false) => "at most",
        (Comparison::AtMost, true) => "not after",
        (Comparison::Greater, false) => "more than",
        (Comparison::Greater, true) => "after",
        (Comparison::AtLeast, false) => "at least",
        (Comparison::AtLeast, true) => "not before",
    }
}

fn say_function(function: Function) -> &'static str {
    match function {
        Function::Length => "the length of ",
        Function::Decimals => "the count of decimals in ",
        Function::Digits => "the count of digits before the decimal mark in ",
        Function::Negative => "the negative of ",
        Function::Day => "the start of the day of ",
        Function::Min => "the least of ",
        Function::Max => "the greatest of ",
        Function::Sum => "the sum of ",
        Function::Distinct => "the count of different values in ",
        Function::Part | Function::Before | Function::After | Function::Number => "",
    }
}

fn say_property(property: Property) -> &'static str {
    match property {
        Property::MarketLocation => "a market location's ID with its check digit",
        Property::MeteringLocation => "a metering location's ID",
        Property::GridLocation => "a grid location's ID with its check digit",
        Property::ControllableResource => "a controllable resource's ID with its check digit",
        Property::TechnicalResource => "a technical resource's ID with its check digit",
        Property::Integer => "a whole number",
        Property::UpperCase => "without small letters",
        Property::PhoneNumber => "a plus followed by digits alone",
        Property::Utc => "in UTC (+00)",
        Property::DayStart => "midnight in Germany",
        Property::GasDayStart => "06:00 in Germany",
        Property::MonthStart => "the start of a month in Germany",
        Property::Electricity => "of the electricity sector",
        Property::Gas => "of the gas sector",
    }
}

fn join(parts: impl Iterator<Item = String>, between: &str) -> String {
    parts.collect::<Vec<_>>().join(between)
}
