//! Reads terms.

use super::selector::{ReadTest, at_selector, data_element, is_step, selector};
use super::tokens::Tokens;
use crate::diagnostic::Diagnostic;
use crate::read::digits;
use crate::rules::syntax::{Function, NamedTerm, Sign, Term, TermKind, Unit};

pub fn term(tokens: &mut Tokens, test: ReadTest) -> Result<Term, Diagnostic> {
    sum(simple_term(tokens, test)?, tokens, test)
}

/// Reads what is added to `left`, if anything is.
pub fn sum(left: Term, tokens: &mut Tokens, test: ReadTest) -> Result<Term, Diagnostic> {
    let Some(sign) = tokens.take_if(Sign::from_word) else { return Ok(left) };
    let right = simple_term(tokens, test)?;
    let span = tokens.since(left.span.start);
    let left = Term { kind: TermKind::Sum(Box::new(left), sign, Box::new(right)), span };
    tokens.nested(|tokens| sum(left, tokens, test))
}

fn simple_term(tokens: &mut Tokens, test: ReadTest) -> Result<Term, Diagnostic> {
    let start = tokens.start();
    let unit = tokens.peek_at(1).and_then(|it| Unit::from_word(it.strip_suffix('s').unwrap_or(it)));
    let kind = if tokens.at_quote() {
        TermKind::Literal(vec![tokens.quoted("a value")?.text])
    } else if let Some(named) = tokens.take_if(NamedTerm::from_word) {
        TermKind::Named(named)
    } else if tokens.take("count") {
        TermKind::Count(selector(tokens, test)?)
    } else if let Some(function) = tokens.take_if(Function::from_word) {
        TermKind::Call(function, tokens.bracketed(|tokens| arguments(tokens, test))?)
    } else if at_values(tokens) {
        TermKind::Values(selector(tokens, test)?)
    } else if let Some(unit) = unit {
        let count = tokens.parsed("a whole number", digits)?;
        tokens.word("a unit")?;
        TermKind::Duration(count, unit)
    } else {
        let literal = |word: &str| {
            let codes: Vec<String> = word.split('/').map(str::to_owned).collect();
            codes.iter().all(|code| TermKind::is_bare_literal(code)).then_some(codes)
        };
        TermKind::Literal(tokens.parsed("a selector, a term or a literal", literal)?)
    };
    Ok(Term { kind, span: tokens.since(start) })
}

/// A lone word such as `DAY` is a code, though it could be a tag.
fn at_values(tokens: &Tokens) -> bool {
    let goes_on = |next: &str| next == "where" || is_step(next) || data_element(next).is_some();
    let is_lone_step =
        tokens.peek().is_some_and(is_step) && !tokens.peek_at(1).is_some_and(goes_on);
    at_selector(tokens) && !is_lone_step
}

fn arguments(tokens: &mut Tokens, test: ReadTest) -> Result<Vec<Term>, Diagnostic> {
    let mut arguments = vec![term(tokens, test)?];
    while tokens.take(",") {
        arguments.push(term(tokens, test)?);
    }
    Ok(arguments)
}
