//! Reads definitions, with their tests and bounds.

use super::cells::expression;
use super::selector::{at_selector, selector};
use super::term::{sum, term};
use super::tokens::Tokens;
use crate::diagnostic::Diagnostic;
use crate::model::Word;
use crate::read::{Line, digits};
use crate::rules::syntax::{
    Bound, Citation, Comments, Comparison, ConstraintCode, CountBound, Definition, Limit, Meaning,
    Property, Term, TermKind, Test,
};

pub fn definition(tokens: &mut Tokens, comments: Comments) -> Result<Definition, Diagnostic> {
    let start = tokens.start();
    let kinds = ["package", "condition", "constraint", "repetition"];
    let kind = tokens.parsed("`package`, `condition`, `constraint` or `repetition`", |word| {
        kinds.into_iter().find(|kind| *kind == word)
    })?;
    let number = tokens.number("its number")?;
    let span = tokens.since(start);
    let meaning = match kind {
        "package" => {
            Meaning::Package(tokens.at_expression().then(|| expression(tokens)).transpose()?)
        }
        "condition" => Meaning::Condition(test(tokens)?),
        "constraint" => {
            let what = "APERAK's code: `Z35`, `Z39`, `Z41`, `Z34` or `Z21`";
            Meaning::Constraint(tokens.parsed(what, ConstraintCode::from_word)?, test(tokens)?)
        }
        _ => {
            let mut bounds = vec![bound(tokens)?];
            while tokens.take(",") {
                bounds.push(bound(tokens)?);
            }
            Meaning::Repetition(bounds)
        }
    };
    let means = tokens.take("means").then(|| tokens.quoted("its meaning")).transpose()?;
    let hash = tokens.take_if(|word| {
        let hex = word.strip_prefix('@').filter(|hex| hex.len() == 8 && !hex.starts_with('+'))?;
        u32::from_str_radix(hex, 16).ok()
    });
    Ok(Definition { number, meaning, means: means.map(|it| it.text), hash, comments, span })
}

/// Takes the place of a faulty definition, so that the cells which cite it are no faults too.
pub fn stand_in(line: &Line<'_>) -> Option<Definition> {
    let mut words = line.text.split_ascii_whitespace();
    let meaning = match words.next()? {
        "package" => Meaning::Package(None),
        "repetition" => Meaning::Repetition(vec![Bound::Unread]),
        _ => Meaning::Condition(Test::Unread),
    };
    let (number, comments) = (digits(words.next()?)?, Comments::default());
    Some(Definition { number, meaning, means: None, hash: None, comments, span: line.span() })
}

fn bound(tokens: &mut Tokens) -> Result<Bound, Diagnostic> {
    if tokens.take("unread") {
        return Ok(Bound::Unread);
    }
    if tokens.take("outside") {
        return tokens.quoted("the fact").map(Bound::Outside);
    }
    let Some(limit) = Limit::ALL.iter().copied().find(|limit| tokens.take(limit.word())) else {
        return Err(tokens.expected("`exactly`, `at least`, `at most`, `outside` or `unread`"));
    };
    let count = term(tokens, test)?;
    let filter = tokens.take("where").then(|| tokens.bracketed(test)).transpose()?;
    let for_each = tokens.take("for each").then(|| selector(tokens, test)).transpose()?;
    let when = tokens.take("if").then(|| test(tokens)).transpose()?;
    Ok(Bound::Count(Box::new(CountBound { limit, count, filter, for_each, when })))
}

pub fn test(tokens: &mut Tokens) -> Result<Test, Diagnostic> {
    if tokens.take("if") {
        let when = tokens.nested(test)?;
        tokens.require("then")?;
        return Ok(Test::If(Box::new(when), Box::new(tokens.nested(test)?)));
    }
    let first = simple_test(tokens)?;
    let (operator, other, join): (_, _, fn(Vec<Test>) -> Test) = match tokens.peek() {
        Some("and") => ("and", "or", Test::All),
        Some("or") => ("or", "and", Test::Any),
        _ => return Ok(first),
    };
    let mut tests = vec![first];
    while tokens.take(operator) {
        tests.push(simple_test(tokens)?);
    }
    if tokens.peek() == Some(other) {
        return Err(tokens.needs_brackets(operator, other));
    }
    Ok(join(tests))
}

fn simple_test(tokens: &mut Tokens) -> Result<Test, Diagnostic> {
    if tokens.peek() == Some("(") {
        tokens.bracketed(test)
    } else if tokens.take("not") {
        Ok(Test::Not(Box::new(tokens.nested(simple_test)?)))
    } else if tokens.take("no") {
        Ok(Test::Not(Box::new(Test::Present(selector(tokens, test)?))))
    } else if tokens.take("every") {
        let selector = selector(tokens, test)?;
        tokens.require("has")?;
        Ok(Test::Every(selector, Box::new(tokens.bracketed(test)?)))
    } else if tokens.take("outside") {
        tokens.quoted("the fact").map(Test::Outside)
    } else if tokens.take("unread") {
        Ok(Test::Unread)
    } else if let Some((citation, span)) = tokens.citation() {
        match citation {
            Citation::Number(number) => Ok(Test::Cite(number, span)),
            _ => Err(Diagnostic::new(span, "a test can cite only a condition")),
        }
    } else if at_selector(tokens) {
        let selector = selector(tokens, test)?;
        let left = Term { span: selector.span, kind: TermKind::Values(selector) };
        test_on(sum(left, tokens, test)?, tokens)
    } else {
        test_on(term(tokens, test)?, tokens)
    }
}

fn test_on(left: Term, tokens: &mut Tokens) -> Result<Test, Diagnostic> {
    if let Some(comparison) = tokens.take_if(Comparison::from_word) {
        Ok(Test::Compare(left, comparison, term(tokens, test)?))
    } else if tokens.take("matches") {
        Ok(Test::Matches(left, tokens.quoted("a pattern")?))
    } else if tokens.take("is") {
        let property = tokens.parsed("a kind of value", Property::from_word).map_err(|fault| {
            let words: Vec<_> = Property::ALL.iter().map(|it| it.word()).collect();
            fault.help(format!("the kinds are {}", words.join(", ")))
        })?;
        Ok(Test::Is(left, property))
    } else if tokens.take("has role") {
        let Word { text, span } = tokens.word("a role such as `LF`")?;
        let roles = text.split('/').map(|role| Word { text: role.into(), span });
        Ok(Test::HasRole(left, roles.collect()))
    } else if tokens.take("in list") {
        let list = tokens.quoted("the list's name")?;
        let key = tokens.take("of").then(|| term(tokens, test)).transpose()?;
        Ok(Test::InList(left, list, key))
    } else if let TermKind::Values(selector) = left.kind {
        Ok(Test::Present(selector))
    } else {
        Err(tokens.expected("a comparison, `matches`, `is`, `has role` or `in list`"))
    }
}
