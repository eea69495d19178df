//! A broken rule of a use case.

use std::fmt;

use edimig_syntax::Escaped;

use super::Severity;

/// The code by which an APERAK rejects a [`Violation`], in its ERC segment.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum AperakCode {
    /// A reference within the transaction leads nowhere.
    Z21,
    /// Something required is missing.
    Z29,
    /// An interval is empty or negative.
    Z34,
    /// A value breaks its format.
    Z35,
    /// A code stands more often than its package allows.
    Z38,
    /// A code is not allowed.
    Z39,
    /// A segment or group stands too often.
    Z40,
    /// A time is not plausible.
    Z41,
}

impl AperakCode {
    /// The code on the wire.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Z21 => "Z21",
            Self::Z29 => "Z29",
            Self::Z34 => "Z34",
            Self::Z35 => "Z35",
            Self::Z38 => "Z38",
            Self::Z39 => "Z39",
            Self::Z40 => "Z40",
            Self::Z41 => "Z41",
        }
    }
}

impl fmt::Display for AperakCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A rule of a use case that a message breaks.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Violation {
    pub(crate) breach: Breach,
    pub(crate) severity: Severity,
    pub(crate) use_case: &'static str,
    pub(crate) transaction: Option<usize>,
    pub(crate) path: String,
    pub(crate) label: &'static str,
    pub(crate) segment_label: &'static str,
    /// The conditions as the rules file has them.
    pub(crate) cell: &'static str,
    pub(crate) rule: String,
    pub(crate) found: Option<String>,
    pub(crate) site: Site,
    /// Where a faulty interval starts.
    pub(crate) interval_start: Option<Site>,
}

/// What kind of rule is broken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Breach {
    Rejected(AperakCode),
    Surplus,
    NoUseCase,
}

/// Where a violation lies among the rows of the description.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Site {
    /// From the message down, each row's index in its group's outline, and which of its repeats.
    /// The last repeat of all stands for one that is missing.
    pub steps: Vec<(u16, u32)>,
    /// The element and component of a value.
    pub value: Option<(u16, u16)>,
    /// The segment as the input has it, once a reader has looked it up.
    pub text: Option<String>,
}

impl Violation {
    /// APERAK's code. There is none for surplus, which a receiver ignores, nor for a missing use
    /// case, which is a fault of syntax.
    pub const fn aperak_code(&self) -> Option<AperakCode> {
        match self.breach {
            Breach::Rejected(code) => Some(code),
            Breach::Surplus | Breach::NoUseCase => None,
        }
    }

    /// Whether the part is there though the use case does not use it.
    pub fn is_surplus(&self) -> bool {
        self.breach == Breach::Surplus
    }

    /// An error, except for surplus in an incoming message.
    pub const fn severity(&self) -> Severity {
        self.severity
    }

    /// The use case whose rule it is; `None` where that is missing or unknown.
    pub const fn use_case(&self) -> Option<&'static str> {
        if self.use_case.is_empty() { None } else { Some(self.use_case) }
    }

    /// The index of the transaction, from 0; `None` outside of transactions.
    pub const fn transaction_index(&self) -> Option<usize> {
        self.transaction
    }

    /// The part in Rust's names, such as `positions[0].prices[1].amount`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The guide's name for that part.
    pub const fn label(&self) -> &'static str {
        self.label
    }

    /// The guide's name for its segment, or for the first segment of its group.
    pub const fn segment_label(&self) -> &'static str {
        self.segment_label
    }

    /// BDEW's numbers for the rule's conditions, such as `2`, `UB1` or `1P0..1`.
    pub fn conditions(&self) -> Vec<&'static str> {
        citations(self.cell)
    }

    /// The rule in plain English.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// The faulty value, as on the wire without release characters.
    pub fn found(&self) -> Option<&str> {
        self.found.as_deref()
    }

    /// The segment as the input has it, up to the 512 characters that an APERAK can quote. `None`
    /// if it is absent, or if the violation does not come from a [`Finding`](super::Finding).
    pub fn segment_text(&self) -> Option<&str> {
        self.site.text.as_deref()
    }

    /// For a faulty interval, the [text](Self::segment_text) of the segment that starts it.
    pub fn interval_start_text(&self) -> Option<&str> {
        self.interval_start.as_ref()?.text.as_deref()
    }

    /// The path with the label.
    pub(super) fn subject(&self) -> String {
        match self.label {
            "" => self.path.clone(),
            label => format!("{} ({label})", self.path),
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.severity)?;
        self.aperak_code().iter().try_for_each(|code| write!(f, " {code}"))?;
        write!(f, ": {}: {}", Escaped(&self.subject()), Escaped(&self.rule))?;
        self.found.iter().try_for_each(|found| write!(f, "; found \"{}\"", Escaped(found)))
    }
}

impl std::error::Error for Violation {}

/// What stands in the square brackets of a cell, each once.
pub(crate) fn citations(cell: &'static str) -> Vec<&'static str> {
    let mut citations = Vec::new();
    for (citation, _) in cell.split('[').filter_map(|rest| rest.split_once(']')) {
        if !citations.contains(&citation) {
            citations.push(citation);
        }
    }
    citations
}
