//! Collects what a check finds.

use std::collections::{HashMap, HashSet};

use super::part::{Location, Names, Repeats, Which};
use super::value::Value;
use super::wording::Demand;
use crate::finding::{Breach, Severity, Violation};
use crate::use_case::context::Direction;
use crate::use_case::verdict::{Undecided, Verdict};

/// Where the generated rules are.
#[derive(Debug)]
pub struct Position {
    pub names: &'static Names,
    pub repeats: Repeats,
    pub use_case: &'static str,
    pub transaction: Option<usize>,
}

/// One rule at one part.
#[derive(Debug, Clone, Copy)]
pub struct Rule<'a> {
    pub part: u16,
    pub which: Which,
    pub demand: Demand<'a>,
    /// The conditions as the rules file has them.
    pub cell: &'static str,
}

impl<'a> Rule<'a> {
    #[inline]
    pub const fn new(part: u16, demand: Demand<'a>, cell: &'static str) -> Self {
        Self { part, which: Which::Current, demand, cell }
    }
}

/// The verdict so far.
#[derive(Debug)]
pub struct Report {
    pub verdict: Verdict,
    direction: Direction,
    /// How many violations are kept. Past that, only the first error of the head and of each
    /// transaction is, so that none of them seems sound.
    limit: usize,
    /// The head or transaction of the last error.
    last_rejected: Option<Option<usize>>,
    /// The rules that have gone undecided; `None` if nobody asks for them.
    undecided: Option<HashSet<(u16, &'static str)>>,
}

impl Report {
    #[inline]
    pub fn new(direction: Direction, limit: Option<usize>) -> Self {
        let undecided = limit.is_none().then(HashSet::new);
        let limit = limit.unwrap_or(usize::MAX);
        Self { verdict: Verdict::default(), direction, limit, last_rejected: None, undecided }
    }

    #[cold]
    pub fn violation(
        &mut self,
        at: &Position,
        rule: Rule<'_>,
        found: Option<&Value<'_>>,
    ) -> Option<&mut Violation> {
        let breach = rule.demand.breach();
        let is_ignored = breach == Breach::Surplus && self.direction == Direction::Incoming;
        let is_first_error =
            !is_ignored && self.last_rejected.replace(at.transaction) != Some(at.transaction);
        let violations = &mut self.verdict.violations;
        if violations.len() >= self.limit && !is_first_error && breach != Breach::NoUseCase {
            return None;
        }
        let Location { path, label, segment_label, site } =
            at.names.locate(rule.part, rule.which, &at.repeats);
        violations.push(Violation {
            breach,
            severity: if is_ignored { Severity::Warning } else { Severity::Error },
            use_case: at.use_case,
            transaction: at.transaction,
            path,
            label,
            segment_label,
            cell: rule.cell,
            rule: rule.demand.say(at.names, at.use_case, rule.cell, true),
            found: found.map(Value::to_string),
            site,
            interval_start: None,
        });
        violations.last_mut()
    }

    #[inline]
    pub const fn wants_undecided(&self) -> bool {
        self.undecided.is_some()
    }

    #[cold]
    pub fn undecided(&mut self, at: &Position, rule: Rule<'_>) {
        if self.undecided.as_mut().is_some_and(|seen| seen.insert((rule.part, rule.cell))) {
            let Location { path, label, .. } = at.names.locate(rule.part, rule.which, &at.repeats);
            let (cell, transaction) = (rule.cell, at.transaction);
            let rule = rule.demand.say(at.names, at.use_case, cell, false);
            self.verdict.undecided.push(Undecided { path, label, cell, rule, transaction });
        }
    }

    /// The head has been checked once for each of `use_cases`. A fault of it stands once, and a
    /// part of it is surplus only if all of them say so.
    #[inline]
    pub fn finish(&mut self, use_cases: usize) -> Verdict {
        if !self.verdict.violations.is_empty() {
            self.settle(use_cases);
        }
        std::mem::take(&mut self.verdict)
    }

    #[cold]
    fn settle(&mut self, use_cases: usize) {
        let violations = &mut self.verdict.violations;
        if use_cases > 1 {
            let mut seen = HashMap::new();
            violations.retain(|it| {
                if it.transaction.is_some() {
                    return true;
                }
                let cell = if it.is_surplus() { "" } else { it.cell };
                let times = seen.entry((it.site.clone(), it.breach, cell)).or_insert(0);
                *times += 1;
                *times == if it.is_surplus() { use_cases } else { 1 }
            });
        }
        violations.sort_by_key(Violation::transaction_index);
    }
}
