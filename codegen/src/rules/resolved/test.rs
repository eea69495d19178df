//! Tests and terms whose selectors have become ways through the message's structs.

use crate::model::{RowId, SlotId};
use crate::rules::syntax::{Comparison, Function, Limit, Property, Sign, Unit};

/// Stands for the message or for one repeat of a named row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Binding {
    /// What lies around the cell, this many named rows deep. The message has the depth 0.
    Cell(usize),
    /// What a search has entered. Searches inside each other count on.
    Found(usize),
}

/// A slot in a known repeat.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SlotAt {
    /// The repeat of the nearest named row around the slot.
    pub holder: Binding,
    /// The slot.
    pub slot: SlotId,
    /// One component of a list field, from 0.
    pub component: Option<usize>,
}

/// Finds segments, groups or values: all that any of its walks arrives at.
pub type Search = Vec<Walk>;

/// One move of a [`Search`], with those that follow it.
#[derive(Debug, Clone)]
pub enum Walk {
    /// Goes on from a repeat around the cell. It is unknown where that repeat is absent.
    From(Binding, Search),
    /// Goes into each repeat of a named row.
    Enter {
        /// The repeat that holds the row.
        from: Binding,
        /// The row.
        row: RowId,
        /// What the moves that follow call the repeat.
        to: Binding,
        /// A repeat of the same row that is left out.
        except: Option<Binding>,
        /// The moves that follow.
        then: Search,
    },
    /// Goes on where the test holds.
    Where(Test, Search),
    /// Arrives at a segment or group.
    Hit,
    /// Arrives at values.
    Values(SlotAt),
    /// Arrives at one of those that a bound holds for.
    Bound(Bound),
}

/// Something that is true, false or unknown.
#[derive(Debug, Clone)]
pub enum Test {
    /// The opposite.
    Not(Box<Test>),
    /// All hold; true for none.
    All(Vec<Test>),
    /// One or more hold; false for none.
    Any(Vec<Test>),
    /// Exactly one holds.
    One(Vec<Test>),
    /// The search arrives somewhere.
    Finds(Search),
    /// The slot has one of these codes, in which `*` is any text.
    HasCode(SlotAt, Vec<String>),
    /// Some pair of values compares so.
    Compare(Term, Comparison, Term),
    /// Some value fits the pattern.
    Matches(Term, String),
    /// Some value has the property, which is no sector.
    Is(Term, Property),
    /// The party, perhaps with an agency beside it, is of the sector that the property names.
    Sector(Term, Option<SlotAt>, Property),
    /// The caller says that the party has one of these roles.
    HasRole(Term, Vec<String>),
    /// The caller says that the value is in this list, for which the last term may give a key.
    InList(Term, String, Option<Term>),
    /// The caller says that this fact of this condition holds.
    Outside(u16, String),
    /// Nobody can say.
    Unknown,
}

/// None, one or several values.
#[derive(Debug, Clone)]
pub enum Term {
    /// The values that the search arrives at.
    Values(Search),
    /// The cell's own value.
    Value,
    /// The moment of receipt or sending.
    Now,
    /// The number of the repeat at this depth, unless the search finds a row that shares the count.
    Position(usize, Search),
    /// Alternatives as text.
    Texts(Vec<String>),
    /// A whole number.
    Integer(i64),
    /// A day or a time in ISO 8601's form.
    Time(Time),
    /// How often the search arrives somewhere.
    Count(Search),
    /// A function of one term.
    Call(Function, Box<Term>),
    /// The characters from one place to another, from 1 or from the end.
    Part(Box<Term>, i32, i32),
    /// The text before, or else after, the last of these characters.
    Split(Box<Term>, Function, String),
    /// A sum or difference of numbers.
    Sum(Box<Term>, Sign, Box<Term>),
    /// A time that is this much later.
    Later(Box<Term>, i32, Unit),
}

/// A literal day or time.
#[derive(Debug, Clone, Copy)]
pub struct Time {
    /// The year, month and day.
    pub day: crate::model::Day,
    /// The hour, the minute and the hours ahead of UTC.
    pub clock: Option<(u8, u8, i8)>,
}

/// One part of a repetition.
#[derive(Debug, Clone)]
pub enum Bound {
    /// The search, which enters the row, arrives this often.
    Count(Limit, Term, Search),
    /// The bound at each end of the search holds.
    ForEach(Search),
    /// The bound holds where the test does.
    When(Test, Box<Bound>),
    /// Nobody can say.
    Unknown,
}
