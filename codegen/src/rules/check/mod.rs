//! The second stage: resolves a rules file against its guide, and finds all that is wrong with it.

mod cells;
mod cited;
mod english;
mod place;
mod selector;
mod term;
mod test;
mod use_cases;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::resolved::{Handbook, Number};
use super::syntax::{Definition, Meaning, RulesFile};
use crate::diagnostic::Diagnostic;
use crate::model::{InForce, Resolved, Span};

pub use place::{depth, group_around, holder, is_named};
pub use term::slots_of;

/// The most moves, tests and terms that one file resolves to. It keeps the generated code finite.
const MAX_SIZE: usize = 1_000_000;
/// The most rows that the searches of one file look at.
const MAX_LOOKS: usize = 100_000_000;
/// How deep tests, terms and moves may lie in each other.
const MAX_NESTING: usize = 100;

/// Resolves `file` against a guide without faults. The result is whole only without diagnostics.
pub fn check_rules(file: &RulesFile, model: &Resolved<'_>) -> (Handbook, Vec<Diagnostic>) {
    let mut checker = Checker::new(file, model);
    let (head, identifier) = (&file.head, &model.guide.identifier.text);
    if head.identifier.text != *identifier {
        // Without an identifier, the reader has reported the line.
        if !head.identifier.text.is_empty() {
            let message = format!("the description is that of `{identifier}`");
            checker.report(Diagnostic::new(head.identifier.span, message));
        }
        return (Handbook::default(), checker.faults);
    }
    checker.list_definitions();
    let use_cases = checker.use_cases();
    let (use_case, transactions) = checker.use_case_searches();
    let parts = checker.parts(&file.parts, None, &(0..use_cases.len()).collect());
    checker.report_searches_that_find_nothing();
    let handbook = Handbook {
        version: head.version.text.clone(),
        in_force: InForce { from: head.from, until: head.until },
        meanings: checker.cited.iter().map(|it| (*it, checker.meaning(*it))).collect(),
        use_cases,
        parts,
        use_case,
        transactions,
    };
    (handbook, checker.faults)
}

struct Checker<'a> {
    file: &'a RulesFile,
    model: &'a Resolved<'a>,
    definitions: BTreeMap<Number, &'a Definition>,
    /// The index of each use case.
    use_cases: HashMap<&'a str, usize>,
    /// The definitions that have been resolved at some cell.
    cited: BTreeSet<Number>,
    /// For each selector of the file, Rust's names of what it finds at any cell.
    found: BTreeMap<Span, BTreeSet<&'a str>>,
    faults: Vec<Diagnostic>,
    reported: HashSet<(usize, String)>,
    size: usize,
    looks: usize,
    nesting: usize,
}

impl<'a> Checker<'a> {
    fn new(file: &'a RulesFile, model: &'a Resolved<'a>) -> Self {
        Self {
            file,
            model,
            definitions: BTreeMap::new(),
            use_cases: HashMap::new(),
            cited: BTreeSet::new(),
            found: BTreeMap::new(),
            faults: Vec::new(),
            reported: HashSet::new(),
            size: 0,
            looks: 0,
            nesting: 0,
        }
    }

    /// Keeps a fault once, however many cells cite the definition that has it.
    fn report(&mut self, fault: Diagnostic) {
        if self.reported.insert((fault.span.start, fault.message.clone())) {
            self.faults.push(fault);
        }
    }

    fn list_definitions(&mut self) {
        for definition in &self.file.definitions {
            let number = match definition.meaning {
                Meaning::Package(_) => Number::Package(definition.number),
                _ => Number::Plain(definition.number),
            };
            let first = *self.definitions.entry(number).or_insert(definition);
            if first.span != definition.span {
                let fault = Diagnostic::new(definition.span, "this number is defined twice");
                self.report(fault.related(first.span, "the first definition"));
            }
        }
    }

    fn is_too_large(&self) -> bool {
        self.size > MAX_SIZE || self.looks > MAX_LOOKS
    }

    /// Runs `resolve` one level deeper, or gives `None` past a limit.
    fn nested<T>(&mut self, span: Span, resolve: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.size += 1;
        if self.is_too_large() {
            if self.reported.insert((0, String::new())) {
                let message = "the rules grow too large here to be compiled";
                self.report(
                    Diagnostic::new(span, message).help("let searches name their variants"),
                );
            }
            return None;
        } else if self.nesting == MAX_NESTING {
            let message = format!("tests and steps lie more than {MAX_NESTING} levels deep here");
            self.report(Diagnostic::new(span, message));
            return None;
        }
        self.nesting += 1;
        let result = resolve(self);
        self.nesting -= 1;
        Some(result)
    }

    fn report_searches_that_find_nothing(&mut self) {
        let empty = self.found.iter().filter(|(_, names)| names.is_empty() && !self.is_too_large());
        for span in empty.map(|(span, _)| *span).collect::<Vec<_>>() {
            let message = "this fits nothing in the description, from any cell that cites it";
            if !self.faults.iter().any(|fault| (span.start..span.end).contains(&fault.span.start)) {
                self.report(Diagnostic::new(span, message));
            }
        }
    }
}
