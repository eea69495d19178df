//! Reads selectors and the segment patterns in them.

use super::tokens::Tokens;
use crate::diagnostic::Diagnostic;
use crate::model::ElementNumber;
use crate::read::{digits, group_number};
use crate::rules::syntax::{SegmentPattern, Selector, Start, Step, Target, Test};

const MAX_STEPS: usize = 32;

/// Reads the test after `where`. It is passed in, since tests hold selectors in their turn.
pub type ReadTest = fn(&mut Tokens) -> Result<Test, Diagnostic>;

pub fn at_selector(tokens: &Tokens) -> bool {
    tokens.peek().is_some_and(|it| start(it).is_some() || is_step(it) || data_element(it).is_some())
}

pub fn selector(tokens: &mut Tokens, test: ReadTest) -> Result<Selector, Diagnostic> {
    let begin = tokens.start();
    let start = tokens.take_if(start).unwrap_or(Start::Nearest);
    let mut steps = Vec::new();
    while tokens.peek().is_some_and(is_step) && steps.len() < MAX_STEPS {
        let begin = tokens.start();
        let target = tokens.parsed("a segment such as `STS+7++E01/E03`", target)?;
        let span = tokens.since(begin);
        let filter = tokens.take("where").then(|| tokens.bracketed(test)).transpose()?;
        steps.push(Step { target, filter, span });
    }
    let needs_step = steps.is_empty() && matches!(start, Start::This | Start::Other);
    let element = if needs_step { None } else { tokens.take_if(data_element) };
    if steps.is_empty() && element.is_none() {
        return Err(tokens.expected("a group or segment, such as `SG8` or `RFF+Z13`"));
    }
    Ok(Selector { start, steps, element, span: tokens.since(begin) })
}

fn start(word: &str) -> Option<Start> {
    match word {
        "this" => Some(Start::This),
        "other" => Some(Start::Other),
        "that" => Some(Start::That),
        "message" => Some(Start::Message),
        _ => None,
    }
}

/// Reads `DE1154` or `DE9013/2`.
pub fn data_element(word: &str) -> Option<(ElementNumber, Option<u16>)> {
    let rest = word.strip_prefix("DE")?;
    match rest.split_once('/') {
        Some((number, place)) => {
            Some((ElementNumber::parse(number)?, Some(digits(place).filter(|it| *it > 0)?)))
        }
        None => Some((ElementNumber::parse(rest)?, None)),
    }
}

pub fn is_step(word: &str) -> bool {
    let tag = word.split('+').next().unwrap_or(word);
    group_number(word).is_some() || tag.len() == 3 && tag.bytes().all(|it| it.is_ascii_uppercase())
}

fn target(word: &str) -> Option<Target> {
    if let Some(number) = group_number(word) {
        return Some(Target::Group(number));
    }
    let (tag, rest) = word.split_at(3);
    let mut elements: Vec<Vec<Vec<String>>> = Vec::new();
    let mut characters = rest.chars();
    while let Some(character) = characters.next() {
        match character {
            '+' => elements.push(vec![Vec::new()]),
            ':' => elements.last_mut()?.push(Vec::new()),
            _ => {
                let codes = elements.last_mut()?.last_mut()?;
                if codes.is_empty() {
                    codes.push(String::new());
                }
                match character {
                    '/' => codes.push(String::new()),
                    '?' => codes.last_mut()?.push(characters.next()?),
                    _ => codes.last_mut()?.push(character),
                }
            }
        }
    }
    let is_whole = elements.iter().flatten().flatten().all(|code| !code.is_empty());
    is_whole.then(|| Target::Segment(SegmentPattern { tag: tag.into(), elements }))
}
