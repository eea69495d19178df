//! The result of a check.

use std::fmt;

use super::handbook::Handbook;
use crate::finding::{Severity, Violation, citations};

/// What a message's use case says of it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[must_use]
pub struct Verdict {
    pub(super) handbook: Option<&'static Handbook>,
    pub(super) violations: Vec<Violation>,
    pub(super) undecided: Vec<Undecided>,
}

impl Verdict {
    /// Whether no violation is an error. That is so too where there is no
    /// [handbook](Self::handbook).
    pub fn is_accepted(&self) -> bool {
        self.violations.iter().all(|violation| violation.severity() != Severity::Error)
    }

    /// The handbook that was applied: the one in force at the context's moment, or else the
    /// nearest. `None` if the message's version has none, and so nothing was checked.
    pub const fn handbook(&self) -> Option<&'static Handbook> {
        self.handbook
    }

    /// Every broken rule: those of the head, and then those of each transaction.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// Gives up the verdict for its [`violations`](Self::violations).
    #[inline]
    pub fn into_violations(self) -> Vec<Violation> {
        self.violations
    }

    /// The rules that could be broken, but hang on something unknown. Each stands once, at the
    /// first place where it went undecided.
    pub fn undecided(&self) -> &[Undecided] {
        &self.undecided
    }
}

/// Each violation on a line of its own.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.violations.split_first(), self.handbook) {
            (Some((first, rest)), _) => {
                first.fmt(f)?;
                rest.iter().try_for_each(|violation| write!(f, "\n{violation}"))
            }
            (None, Some(_)) => f.write_str("no rule of the use case is broken"),
            (None, None) => f.write_str("the version has no handbook, so nothing was checked"),
        }
    }
}

/// A rule that hangs on a fact which neither the message nor the context gave.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Undecided {
    pub(super) path: String,
    pub(super) label: &'static str,
    pub(super) cell: &'static str,
    pub(super) rule: String,
    pub(super) transaction: Option<usize>,
}

impl Undecided {
    /// The part that the rule is about, in Rust's names.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The guide's name for that part.
    pub const fn label(&self) -> &'static str {
        self.label
    }

    /// BDEW's numbers for the rule's conditions, such as `2`, `UB1` or `1P0..1`.
    pub fn conditions(&self) -> Vec<&'static str> {
        citations(self.cell)
    }

    /// The rule in plain English.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// The index of the transaction, from 0.
    pub const fn transaction_index(&self) -> Option<usize> {
        self.transaction
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path, edimig_syntax::Escaped(&self.rule))
    }
}
