//! A handbook's cell, such as `Muss [2] ∧ ([5] ⊻ [3])`.

use std::iter::Peekable;
use std::vec;

use edimig_codegen::__private::Span;
use edimig_codegen::__private::rules::{CellStatus, Citation, Demand, Expression, Operator};

use crate::report::excerpt;

/// How deep brackets may nest. BDEW's deepest cell has five levels.
const MAX_DEPTH: usize = 10;
/// How many numbers, operators and brackets a cell may have. BDEW's longest has about 100.
const MAX_TOKENS: usize = 1000;

/// What a number in brackets is, by the ranges of BDEW's general rules.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Condition,
    Hint,
    Format,
    Repetition,
}

impl Kind {
    pub fn of(number: u16) -> Option<Self> {
        match number {
            1..=499 => Some(Self::Condition),
            500..=899 => Some(Self::Hint),
            901..=999 => Some(Self::Format),
            2000..=2499 => Some(Self::Repetition),
            _ => None,
        }
    }

    fn cited(citation: Citation) -> Option<Self> {
        match citation {
            Citation::Number(number) => Self::of(number),
            Citation::Time(_) => Some(Self::Format),
            Citation::Package { .. } => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Token {
    Demand(Demand),
    Citation(Citation),
    Operator(Operator),
    Open,
    Close,
}

type Tokens = Peekable<vec::IntoIter<Token>>;

/// Reads a cell, and leaves its hints out. The error says what is wrong with it.
pub(super) fn parse(text: &str) -> Result<Vec<CellStatus>, String> {
    let (mut tokens, mut statuses) = (tokens(text)?, Vec::new());
    while let Some(token) = tokens.next() {
        let demand = match token {
            Token::Demand(demand) => demand,
            Token::Close => return Err("a `)` has no `(`".to_owned()),
            _ => return Err("expected a status: Muss, Soll, Kann, X, M, S or K".to_owned()),
        };
        if matches!(tokens.peek(), None | Some(Token::Demand(_))) {
            statuses.push(CellStatus { demand, expression: None });
            continue;
        }
        let written = joined(&mut tokens, Operator::Or, 0)?;
        statuses.push(CellStatus { demand, expression: without_hints(&written) });
        // A hint that is a whole alternative allows the part in a case that nobody can check.
        if has_hinted_alternative(&written) {
            let expression = without_hinted_choices(&written).as_ref().and_then(without_hints);
            statuses.push(CellStatus { demand: Demand::May, expression });
        }
    }
    Ok(statuses)
}

/// Reads the conditions of a package, which are dashes if it has none.
pub(super) fn parse_package(text: &str) -> Result<Option<Expression>, String> {
    if text.trim().chars().all(|it| matches!(it, '-' | '–')) {
        return Ok(None);
    }
    let mut tokens = tokens(text)?;
    let written = joined(&mut tokens, Operator::Or, 0)?;
    if citations(&written).iter().any(|it| matches!(it, Citation::Package { .. })) {
        return Err("it cites a package".to_owned());
    }
    match tokens.next() {
        None => Ok(without_hints(&written)),
        Some(_) => Err("expected an operator".to_owned()),
    }
}

fn tokens(text: &str) -> Result<Tokens, String> {
    let (mut rest, mut tokens) = (text.trim_start(), Vec::new());
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '[' => rest.find(']').ok_or("a `[` has no `]`")? + 1,
            'A'..='Z' => rest.find(|it: char| !it.is_alphabetic()).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        if tokens.len() == MAX_TOKENS {
            return Err(format!("it has more than {MAX_TOKENS} parts"));
        }
        let (word, after) = rest.split_at(length);
        tokens.push(token(word).ok_or_else(|| format!("`{}` is unknown", excerpt(word)))?);
        rest = after.trim_start();
    }
    Ok(tokens.into_iter().peekable())
}

fn token(word: &str) -> Option<Token> {
    Some(match word {
        "Muss" | "M" | "X" => Token::Demand(Demand::Must),
        "Soll" | "S" => Token::Demand(Demand::Should),
        "Kann" | "K" => Token::Demand(Demand::May),
        "∧" => Token::Operator(Operator::And),
        "⊻" => Token::Operator(Operator::Xor),
        "∨" => Token::Operator(Operator::Or),
        "(" => Token::Open,
        ")" => Token::Close,
        _ => match Citation::parse(&word.strip_prefix('[')?.strip_suffix(']')?.replace(' ', ""))? {
            Citation::Number(number) if Kind::of(number).is_none() => return None,
            citation => Token::Citation(citation),
        },
    })
}

/// Reads operands with `operator` between them. `∧` binds tightest, and `∨` least. No operator at
/// all is `∧`.
fn joined(tokens: &mut Tokens, operator: Operator, depth: usize) -> Result<Expression, String> {
    let starts_bare = tokens.peek() != Some(&Token::Open);
    let mut operands = Vec::new();
    loop {
        operands.push(match operator {
            Operator::Or => joined(tokens, Operator::Xor, depth)?,
            Operator::Xor => joined(tokens, Operator::And, depth)?,
            Operator::And => operand(tokens, depth)?,
        });
        let follows_at_once = matches!(tokens.peek(), Some(Token::Citation(_) | Token::Open));
        if !follows_at_once && tokens.next_if_eq(&Token::Operator(operator)).is_none() {
            break;
        }
    }
    let is_choice = starts_bare && operator != Operator::And;
    let formats = if is_choice { take_shared_formats(&mut operands) } else { Vec::new() };
    let whole = formats.into_iter().chain(join(operator, operands));
    join(Operator::And, whole).ok_or_else(expected_operand)
}

/// In `[950] [1] ⊻ [2]`, the format stands before all the conditions that choose it.
fn take_shared_formats(alternatives: &mut [Expression]) -> Vec<Expression> {
    let [Expression::Join(Operator::And, first), others @ ..] = alternatives else {
        return Vec::new();
    };
    let count = first.iter().take_while(|it| is_only(Kind::Format, it)).count();
    let is_format = |citation| Kind::cited(citation) == Some(Kind::Format);
    if count == first.len() || others.iter().flat_map(citations).any(is_format) {
        return Vec::new();
    }
    let formats = first.drain(..count).collect();
    if let Some(rest) = join(Operator::And, std::mem::take(first)) {
        alternatives[0] = rest;
    }
    formats
}

fn operand(tokens: &mut Tokens, depth: usize) -> Result<Expression, String> {
    match tokens.next() {
        Some(Token::Citation(citation)) => Ok(Expression::Cite(citation, Span::default())),
        Some(Token::Open) if depth == MAX_DEPTH => {
            Err(format!("brackets nest more than {MAX_DEPTH} deep"))
        }
        Some(Token::Open) => {
            let inner = joined(tokens, Operator::Or, depth + 1)?;
            tokens
                .next_if_eq(&Token::Close)
                .map(|_| inner)
                .ok_or_else(|| "a `(` has no `)`".to_owned())
        }
        _ => Err(expected_operand()),
    }
}

fn expected_operand() -> String {
    "expected a number in square brackets".to_owned()
}

/// The operands as one expression, if there is any. Only `⊻` keeps the brackets inside it, since
/// it counts its operands.
pub(super) fn join(
    operator: Operator,
    operands: impl IntoIterator<Item = Expression>,
) -> Option<Expression> {
    let mut flat = Vec::new();
    for operand in operands {
        match operand {
            Expression::Join(inner, operands) if inner == operator && inner != Operator::Xor => {
                flat.extend(operands)
            }
            operand => flat.push(operand),
        }
    }
    if flat.len() > 1 { Some(Expression::Join(operator, flat)) } else { flat.pop() }
}

/// All that stands in square brackets, from left to right.
pub(super) fn citations(expression: &Expression) -> Vec<Citation> {
    match expression {
        Expression::Cite(citation, _) => vec![*citation],
        Expression::Join(_, operands) => operands.iter().flat_map(citations).collect(),
    }
}

fn is_only(kind: Kind, expression: &Expression) -> bool {
    citations(expression).into_iter().all(|citation| Kind::cited(citation) == Some(kind))
}

fn without_hints(expression: &Expression) -> Option<Expression> {
    match expression {
        Expression::Join(operator, operands) => {
            join(*operator, operands.iter().filter_map(without_hints))
        }
        Expression::Cite(..) => Some(expression.clone()).filter(|it| !is_only(Kind::Hint, it)),
    }
}

/// Whether it offers hints alone as the alternative to something else.
fn is_hinted_choice(expression: &Expression) -> bool {
    let Expression::Join(Operator::Or | Operator::Xor, operands) = expression else { return false };
    operands.iter().any(|it| is_only(Kind::Hint, it)) && !is_only(Kind::Hint, expression)
}

fn has_hinted_alternative(expression: &Expression) -> bool {
    is_hinted_choice(expression)
        || matches!(expression, Expression::Join(_, operands) if operands.iter().any(has_hinted_alternative))
}

/// What is left to hold if those choices do.
fn without_hinted_choices(expression: &Expression) -> Option<Expression> {
    match expression {
        _ if is_hinted_choice(expression) => None,
        Expression::Cite(..) => Some(expression.clone()),
        Expression::Join(Operator::And, operands) => {
            join(Operator::And, operands.iter().filter_map(without_hinted_choices))
        }
        Expression::Join(operator, operands) => join(
            *operator,
            operands.iter().map(without_hinted_choices).collect::<Option<Vec<_>>>()?,
        ),
    }
}
