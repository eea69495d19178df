//! Prints definitions, with their tests, terms and selectors.

use std::fmt::{self, Display, Formatter};

use super::text::{Quoted, joined};
use crate::rules::syntax::{
    Bound, Definition, Meaning, SegmentPattern, Selector, Start, Target, Term, TermKind, Test,
};

/// Its line without the comments.
impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let keyword = match self.meaning {
            Meaning::Package(_) => "package",
            Meaning::Condition(_) => "condition",
            Meaning::Constraint(..) => "constraint",
            Meaning::Repetition(_) => "repetition",
        };
        let start = format!("{keyword} {}", self.number);
        match &self.meaning {
            Meaning::Package(None) => f.write_str(&start)?,
            meaning => write!(f, "{start:15}  {meaning}")?,
        }
        self.means.iter().try_for_each(|means| write!(f, "  means {}", Quoted(means)))?;
        self.hash.iter().try_for_each(|hash| write!(f, "  @{hash:08x}"))
    }
}

/// What follows the number.
impl Display for Meaning {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Package(expression) => expression.iter().try_for_each(|it| it.fmt(f)),
            Self::Condition(test) => test.fmt(f),
            Self::Constraint(code, test) => write!(f, "{} {test}", code.word()),
            Self::Repetition(bounds) => f.write_str(&joined(bounds, ", ")),
        }
    }
}

impl Display for Bound {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(bound) => {
                write!(f, "{} {}", bound.limit.word(), bound.count)?;
                bound.filter.iter().try_for_each(|test| write!(f, " where ({test})"))?;
                bound.for_each.iter().try_for_each(|each| write!(f, " for each {each}"))?;
                bound.when.iter().try_for_each(|test| write!(f, " if {test}"))
            }
            Self::Outside(fact) => write!(f, "outside {}", Quoted(&fact.text)),
            Self::Unread => f.write_str("unread"),
        }
    }
}

impl Display for Test {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Not(test) => match &**test {
                Self::Present(selector) => write!(f, "no {selector}"),
                test => write!(f, "not {}", operand(test)),
            },
            Self::All(tests) => f.write_str(&joined(tests.iter().map(operand), " and ")),
            Self::Any(tests) => f.write_str(&joined(tests.iter().map(operand), " or ")),
            Self::If(when, then) => write!(f, "if {when} then {then}"),
            Self::Present(selector) => selector.fmt(f),
            Self::Every(selector, test) => write!(f, "every {selector} has ({test})"),
            Self::Compare(left, comparison, right) => {
                // At a test's start, a bare word such as `DAY` would be read as a tag.
                match &left.kind {
                    TermKind::Literal(codes) if codes.len() == 1 => Quoted(&codes[0]).fmt(f)?,
                    _ => left.fmt(f)?,
                }
                write!(f, " {} {right}", comparison.word())
            }
            Self::Matches(term, pattern) => write!(f, "{term} matches {}", Quoted(&pattern.text)),
            Self::Is(term, property) => write!(f, "{term} is {}", property.word()),
            Self::HasRole(term, roles) => {
                write!(f, "{term} has role {}", joined(roles.iter().map(|role| &role.text), "/"))
            }
            Self::InList(term, list, key) => {
                write!(f, "{term} in list {}", Quoted(&list.text))?;
                key.iter().try_for_each(|key| write!(f, " of {key}"))
            }
            Self::Cite(number, _) => write!(f, "[{number}]"),
            Self::Outside(fact) => write!(f, "outside {}", Quoted(&fact.text)),
            Self::Unread => f.write_str("unread"),
        }
    }
}

fn operand(test: &Test) -> String {
    match test {
        Test::All(_) | Test::Any(_) | Test::If(..) => format!("({test})"),
        _ => test.to_string(),
    }
}

impl Display for Term {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            TermKind::Values(selector) => selector.fmt(f),
            TermKind::Named(named) => f.write_str(named.word()),
            TermKind::Literal(codes) => match &codes[..] {
                [text] if !TermKind::is_bare_literal(text) => Quoted(text).fmt(f),
                _ => f.write_str(&codes.join("/")),
            },
            TermKind::Duration(1, unit) => write!(f, "1 {}", unit.word()),
            TermKind::Duration(count, unit) => write!(f, "{count} {}s", unit.word()),
            TermKind::Count(selector) => write!(f, "count {selector}"),
            TermKind::Call(function, terms) => {
                write!(f, "{}({})", function.word(), joined(terms, ", "))
            }
            TermKind::Sum(left, sign, right) => write!(f, "{left} {} {right}", sign.word()),
        }
    }
}

impl Display for Selector {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let start = match self.start {
            Start::Nearest => None,
            Start::This => Some("this"),
            Start::Other => Some("other"),
            Start::That => Some("that"),
            Start::Message => Some("message"),
        };
        let steps = self.steps.iter().map(|step| match &step.filter {
            Some(test) => format!("{} where ({test})", step.target),
            None => step.target.to_string(),
        });
        let element = self.element.map(|(number, place)| match place {
            Some(place) => format!("DE{number}/{place}"),
            None => format!("DE{number}"),
        });
        f.write_str(&joined(start.map(String::from).into_iter().chain(steps).chain(element), " "))
    }
}

impl Display for Target {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(number) => write!(f, "SG{number}"),
            Self::Segment(pattern) => pattern.fmt(f),
        }
    }
}

impl Display for SegmentPattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let released = |code: &String| {
            let release = |it| "+:/?".contains(it).then_some('?').into_iter().chain([it]);
            code.chars().flat_map(release).collect::<String>()
        };
        f.write_str(&self.tag)?;
        self.elements.iter().try_for_each(|components| {
            let components = components.iter().map(|codes| joined(codes.iter().map(released), "/"));
            write!(f, "+{}", joined(components, ":"))
        })
    }
}
