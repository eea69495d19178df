//! A rules file with every name looked up in its guide, and every definition resolved at each
//! cell that cites it.

mod reading;
mod test;

use std::collections::{BTreeMap, BTreeSet};

pub use reading::{Duty, Reading};
pub use test::*;

use super::syntax::{CellStatus, Citation, ConstraintCode};
use crate::model::{InForce, RowId, SlotId};

/// Indices into [`Handbook::use_cases`].
pub type UseCases = BTreeSet<usize>;

/// One version of one handbook, for one guide.
#[derive(Debug, Clone, Default)]
pub struct Handbook {
    /// Its version.
    pub version: String,
    /// When it holds.
    pub in_force: InForce,
    /// Its use cases.
    pub use_cases: Vec<UseCase>,
    /// The cells of the message's own rows and fields.
    pub parts: Vec<Part>,
    /// The English for each definition that a cell cites.
    pub meanings: BTreeMap<Number, String>,
    /// Finds the message's own `RFF+Z13`, outside of transactions.
    pub use_case: Search,
    /// The rows whose repeats are transactions, each with the search for a repeat's `RFF+Z13`.
    pub transactions: Vec<(RowId, Search)>,
}

/// A use case.
#[derive(Debug, Clone)]
pub struct UseCase {
    /// Its number, or its name where it has none.
    pub id: String,
    /// The handbook's name for it.
    pub label: Option<String>,
    /// How to know it, where `RFF+Z13` does not say.
    pub when: Option<Test>,
}

/// A row, field or literal that has lines.
#[derive(Debug, Clone)]
pub struct Part {
    /// What it is in the guide.
    pub subject: Subject,
    /// Its lines, of which no two share a use case.
    pub cells: Vec<Cell>,
    /// The codes of a value.
    pub codes: Vec<Codes>,
    /// The parts of a row.
    pub parts: Vec<Part>,
    /// What its cells and codes cite.
    pub cited: BTreeMap<Number, Cited>,
}

impl Part {
    /// Its line for a use case.
    pub fn cell(&self, use_case: usize) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.use_cases.contains(&use_case))
    }

    /// Its `code` lines for a use case.
    pub fn codes_in(&self, use_case: usize) -> impl Iterator<Item = &Codes> {
        self.codes.iter().filter(move |codes| codes.use_cases.contains(&use_case))
    }
}

/// What a [`Part`] is in the guide.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    /// A named row.
    Row(RowId),
    /// A field or literal, or one component of a list field, from 0.
    Slot(SlotId, Option<usize>),
}

/// What some use cases say of a part.
#[derive(Debug, Clone)]
pub struct Cell {
    /// Those use cases.
    pub use_cases: UseCases,
    /// The statuses.
    pub statuses: Vec<CellStatus>,
}

/// Codes that some use cases allow.
#[derive(Debug, Clone)]
pub struct Codes {
    /// Those use cases.
    pub use_cases: UseCases,
    /// The codes. `*` stands for every other.
    pub codes: Vec<String>,
    /// Whether they make the value required, and when they hold.
    pub status: CellStatus,
}

/// What names a definition.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Number {
    /// A condition, constraint or repetition: `[2]`.
    Plain(u16),
    /// A general rule for a time: `[UB1]`.
    Time(u8),
    /// A package: `[1P0..1]`.
    Package(u16),
}

impl From<Citation> for Number {
    fn from(citation: Citation) -> Self {
        match citation {
            Citation::Number(number) => Self::Plain(number),
            Citation::Time(number) => Self::Time(number),
            Citation::Package { number, .. } => Self::Package(number),
        }
    }
}

/// A definition as it reads at one cell.
#[derive(Debug, Clone)]
pub enum Cited {
    /// A condition, or when a package holds.
    Condition(Test),
    /// A constraint.
    Constraint(ConstraintCode, Test),
    /// A repetition.
    Repetition {
        /// Its bounds.
        bounds: Vec<Bound>,
        /// Whether they can say that none is enough, though the row is a `must`.
        may_ask_for_none: bool,
    },
}

impl Cited {
    /// Whether it is a package without conditions.
    pub fn always_holds(&self) -> bool {
        matches!(self, Self::Condition(Test::All(tests)) if tests.is_empty())
    }
}
