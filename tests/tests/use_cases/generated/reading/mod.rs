//! Reads a rules file as the manual explains it, beside the segments of one message.

mod cells;
mod selectors;
mod tests;
mod values;

use std::cell::RefCell;
use std::collections::BTreeSet;

use edimig_codegen::__private::RowId;
use edimig_tests::{Draft, Part, Values};

use super::coverage::Coverage;
use super::{Dice, Rules};

/// A code, a segment's number and an element.
pub type Fault = (String, usize, Option<usize>);

/// True, false or unknown.
type Truth = Option<bool>;

/// The message, and each repeat down to one segment or group.
type Chain<'d> = Vec<&'d Draft<'d>>;

/// What a check should find.
#[derive(Default)]
pub struct Expected {
    pub due: BTreeSet<Fault>,
    /// Further repeats of a surplus row, for which one finding is enough.
    optional: BTreeSet<Fault>,
    /// The rows whose content has been judged.
    pub reached: Vec<RowId>,
}

impl Expected {
    pub fn allows(&self, fault: &Fault) -> bool {
        self.due.contains(fault) || self.optional.contains(fault)
    }
}

struct Reader<'d> {
    rules: &'d Rules<'d>,
    dice: &'d Dice,
    message: &'d Draft<'d>,
    ghost: &'d Draft<'d>,
    segments: Vec<&'d Draft<'d>>,
    use_case: usize,
    coverage: RefCell<&'d mut Coverage>,
    expected: RefCell<Expected>,
}

/// Where a test is asked.
#[derive(Clone)]
struct Place<'d> {
    cell: Chain<'d>,
    /// Whether the last of `cell` only stands in for a row that is judged as a whole.
    is_absent: bool,
    /// The element and component of the cell's value.
    value: Option<(usize, usize)>,
    /// Whether selectors look first in the cell's own row.
    looks_inside: bool,
    tested: Vec<Chain<'d>>,
}

impl<'d> Place<'d> {
    fn of(cell: Chain<'d>) -> Self {
        Self { cell, is_absent: false, value: None, looks_inside: false, tested: Vec::new() }
    }

    fn testing(&self, chain: &Chain<'d>) -> Self {
        Self { tested: [&self.tested[..], std::slice::from_ref(chain)].concat(), ..self.clone() }
    }
}

/// A message with each row once and no value, in which to see what a selector can ever find.
pub fn ghost(part: &Part) -> Draft<'_> {
    Draft { part, values: Values::new(), children: part.children.iter().map(ghost).collect() }
}

pub fn read<'d>(
    rules: &'d Rules<'d>,
    ghost: &'d Draft<'d>,
    message: &'d Draft<'d>,
    dice: &'d Dice,
    coverage: &'d mut Coverage,
) -> Expected {
    let (segments, coverage, expected) =
        (message.segments(), RefCell::new(coverage), RefCell::default());
    let mut reader =
        Reader { rules, dice, message, ghost, segments, use_case: 0, coverage, expected };
    let is_use_case = |it: &&&Draft<'_>| it.part.tag() == "RFF" && it.values[&(2, 1)] == "Z13";
    let named = reader.segments.iter().find(is_use_case).map(|it| &it.values[&(2, 2)]);
    let use_case = rules.file.use_cases.iter().position(|it| match &it.when {
        Some(test) => reader.test(test, &Place::of(vec![message])) == Some(true),
        None => named == Some(&it.id.text),
    });
    if let Some(use_case) = use_case {
        reader.use_case = use_case;
        reader.content(&vec![message], &rules.handbook.parts);
    }
    reader.expected.into_inner()
}

fn all(truths: impl IntoIterator<Item = Truth>) -> Truth {
    any(truths.into_iter().map(not)).map(|it| !it)
}

fn any(truths: impl IntoIterator<Item = Truth>) -> Truth {
    let truths: Vec<_> = truths.into_iter().collect();
    if truths.contains(&Some(true)) {
        Some(true)
    } else {
        (!truths.contains(&None)).then_some(false)
    }
}

fn one(truths: impl IntoIterator<Item = Truth>) -> Truth {
    let truths: Vec<_> = truths.into_iter().collect();
    match truths.iter().filter(|it| **it == Some(true)).count() {
        2.. => Some(false),
        count => (!truths.contains(&None)).then_some(count == 1),
    }
}

fn not(truth: Truth) -> Truth {
    truth.map(|it| !it)
}

fn last<'d>(chain: &Chain<'d>) -> &'d Draft<'d> {
    chain[chain.len() - 1]
}

fn with<'d>(chain: &[&'d Draft<'d>], next: &'d Draft<'d>) -> Chain<'d> {
    [chain, &[next]].concat()
}
