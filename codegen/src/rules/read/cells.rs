//! Reads the tree of cells.

use super::Reader;
use super::tokens::Tokens;
use crate::diagnostic::Diagnostic;
use crate::model::Word;
use crate::read::Line;
use crate::rules::syntax::{
    Cell, CellStatus, CodeCell, Comments, Demand, Expression, Operator, Part, UseCaseRange,
};

enum CellLine {
    Part(Word, Cell),
    Codes(CodeCell),
}

/// Adds lines that share a parent to its `parts`, and gives their `code` lines. A line with the name
/// of the last part joins that.
pub fn read_parts(lines: &[Line<'_>], reader: &mut Reader, parts: &mut Vec<Part>) -> Vec<CodeCell> {
    let mut codes = Vec::new();
    for line in lines {
        match reader.line(line, cell_line) {
            Some(CellLine::Part(name, cell)) => {
                if parts.last().is_none_or(|last| last.name.text != name.text) {
                    parts.push(Part { name, ..Part::default() });
                }
                let Some(part) = parts.last_mut() else { continue };
                if !part.parts.is_empty() || !part.codes.is_empty() {
                    let message = "the lines of one part stand together, before its content";
                    reader.report(cell.span, message);
                }
                part.cells.push(cell);
                let codes = read_parts(&line.children, reader, &mut part.parts);
                part.codes.extend(codes);
            }
            Some(CellLine::Codes(cell)) => {
                reader.faults.report_children(line);
                codes.push(cell);
            }
            // The content has no part to go to, but its own faults are still worth telling.
            None => drop(read_parts(&line.children, reader, &mut Vec::new())),
        }
    }
    codes
}

fn cell_line(tokens: &mut Tokens, comments: Comments) -> Result<CellLine, Diagnostic> {
    let span = tokens.line();
    let name = tokens.word("the name of a row or field")?;
    if name.text == "code" && at_code(tokens) {
        let mut codes = Vec::new();
        while at_code(tokens) {
            let is_quoted = tokens.at_quote();
            codes.push(if is_quoted { tokens.quoted("a code") } else { tokens.word("a code") }?);
        }
        let demand = tokens.take_if(Demand::from_word).unwrap_or(Demand::Must);
        let status = status(demand, tokens)?;
        let use_cases = use_cases(tokens)?;
        return Ok(CellLine::Codes(CodeCell { codes, status, use_cases, comments, span }));
    }
    let mut statuses = Vec::new();
    if !tokens.at_end() && tokens.peek() != Some("in") {
        while statuses.is_empty() || tokens.take(",") {
            let demand = tokens.parsed("`must`, `should` or `may`", Demand::from_word)?;
            statuses.push(status(demand, tokens)?);
        }
    }
    Ok(CellLine::Part(name, Cell { statuses, use_cases: use_cases(tokens)?, comments, span }))
}

fn at_code(tokens: &Tokens) -> bool {
    let is_code = |it| !matches!(it, "in" | "(" | ")" | ",") && Demand::from_word(it).is_none();
    tokens.at_quote() || tokens.peek().is_some_and(is_code)
}

fn status(demand: Demand, tokens: &mut Tokens) -> Result<CellStatus, Diagnostic> {
    let expression = tokens.at_expression().then(|| expression(tokens)).transpose()?;
    Ok(CellStatus { demand, expression })
}

pub fn expression(tokens: &mut Tokens) -> Result<Expression, Diagnostic> {
    let first = operand(tokens)?;
    let Some(operator) = tokens.peek().and_then(Operator::from_word) else { return Ok(first) };
    let mut operands = vec![first];
    while tokens.take(operator.word()) {
        operands.push(operand(tokens)?);
    }
    match tokens.peek().and_then(Operator::from_word) {
        Some(other) => Err(tokens.needs_brackets(operator.word(), other.word())),
        None => Ok(Expression::Join(operator, operands)),
    }
}

fn operand(tokens: &mut Tokens) -> Result<Expression, Diagnostic> {
    match tokens.citation() {
        Some((citation, span)) => Ok(Expression::Cite(citation, span)),
        None if tokens.peek() == Some("(") => tokens.bracketed(expression),
        None => Err(tokens.expected("a number such as `[2]`")),
    }
}

fn use_cases(tokens: &mut Tokens) -> Result<Vec<UseCaseRange>, Diagnostic> {
    let mut ranges = Vec::new();
    if tokens.take("in") {
        while ranges.is_empty() || !tokens.at_end() {
            ranges.push(range(tokens.word("a use case")?));
        }
    }
    Ok(ranges)
}

fn range(word: Word) -> UseCaseRange {
    let Some((first, last)) = word.text.split_once("..") else {
        return UseCaseRange { first: word, last: None };
    };
    let at =
        |text: &str, start| Word { text: text.into(), span: (start..start + text.len()).into() };
    let last = at(last, word.span.end - last.len());
    UseCaseRange { first: at(first, word.span.start), last: Some(last) }
}
