//! The traits that generated code implements.

use edimig_syntax::same_text;

use crate::finding::{FaultCode, Problem};
use crate::outline::Outline;
use crate::parse::Cursor;
use crate::quick::QuickCursor;
use crate::serialize::Serializer;

/// A segment, a group, an ordered position's variant, or a message without its UNT.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither a segment nor a group",
    label = "needs `#[derive(Segment)]` or `#[derive(Group)]`",
    note = "a field that holds a plain value needs a template, as in `#[edifact(\"DTM+137:{{_}}:203\")]`",
    note = "a `Vec` of an enum needs `#[edifact(ordered)]`"
)]
pub trait Part: Sized {
    /// What opens it, and what may follow.
    const OUTLINE: &'static Outline;

    /// Reads it from its first segment on. `None` comes with a finding.
    fn read(input: &mut Cursor<'_>) -> Option<Self>;

    /// The same for valid input in written form, and `None` for any other.
    fn read_quickly(input: &mut QuickCursor<'_>) -> Option<Self>;

    /// Checks and writes it.
    fn write(&self, output: &mut Serializer);

    /// The well-known value, if it lies in this part.
    fn lookup(&self, _key: Key) -> Option<&str> {
        None
    }
}

/// The enum of an ordered position.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the enum of an ordered position",
    label = "needs `#[derive(Group)]` on an enum"
)]
pub trait Ordered: Sized {
    /// Its variants.
    const OUTLINE: &'static Outline;

    /// Reads all repeats of the position.
    fn read_all(input: &mut Cursor<'_>) -> Vec<Self>;

    /// The same for valid input in written form, and `None` for any other.
    fn read_all_quickly(input: &mut QuickCursor<'_>) -> Option<Vec<Self>>;

    /// Checks and writes all repeats of the position.
    fn write_all(repeats: &[Self], output: &mut Serializer);
}

/// A message type, or an enum of several.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a message type",
    label = "needs `#[derive(Message)]`"
)]
pub trait Codec: Sized {
    /// The identifiers that it reads.
    const CATALOG: Catalog;

    /// Whether it reads messages with this identifier.
    fn accepts(identifier: &str) -> bool;

    /// Reads an accepted message, from UNH up to UNT. `None` comes with a finding.
    fn read_message(input: &mut Cursor<'_>) -> Option<Self>;

    /// Checks and writes all but UNT.
    fn write_message(&self, output: &mut Serializer);

    /// The identifier in UNH.
    fn identifier_text(&self) -> &str;

    /// The reference in UNH.
    fn reference_text(&self) -> &str;

    /// A well-known value.
    fn well_known(&self, key: Key) -> Option<&str>;
}

/// A value that has the same place in every guide that has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Key {
    DocumentNumber,
    UseCase,
    SenderId,
    SenderAgency,
    ReceiverId,
    ReceiverAgency,
    LocationId,
}

/// The identifiers that a type reads.
#[derive(Debug, Clone, Copy)]
pub enum Catalog {
    /// This one.
    One(&'static str),
    /// Those of an enum's variants.
    Several(&'static [Catalog]),
    /// All.
    Any,
}

impl Catalog {
    /// Whether an enum would never get to a part of `later`, because it asks `self` first.
    pub const fn hides(&self, later: &Self) -> bool {
        match (self, later) {
            (Self::Several([]), _) | (_, Self::Several([])) => false,
            (Self::Several([first, rest @ ..]), _) => {
                first.hides(later) || Self::Several(rest).hides(later)
            }
            (_, Self::Several([first, rest @ ..])) => {
                self.hides(first) || self.hides(&Self::Several(rest))
            }
            (Self::One(left), Self::One(right)) => same_text(left, right),
            (Self::Any, _) => true,
            (Self::One(_), Self::Any) => false,
        }
    }

    fn identifiers(&self) -> Vec<&'static str> {
        match self {
            Self::One(identifier) => vec![identifier],
            Self::Several(catalogs) => catalogs.iter().flat_map(Self::identifiers).collect(),
            Self::Any => Vec::new(),
        }
    }

    /// What is wrong with an identifier that it lacks, and in which component.
    pub(crate) fn refuse(&self, identifier: &str) -> (Problem, u16) {
        if super::message_type(identifier).is_empty() {
            return (Problem::missing_value().expected("a message type"), 1);
        }
        let mut known = self.identifiers();
        let common = |other: &&str| {
            other
                .split(':')
                .zip(identifier.split(':'))
                .take_while(|(left, right)| left == right)
                .count()
        };
        let agreed = known.iter().map(common).max().unwrap_or(0);
        let cause = if agreed == 0 {
            known.iter_mut().for_each(|it| *it = super::message_type(it));
            known.sort_unstable();
            known.dedup();
            "the message type is unknown"
        } else {
            known.retain(|other| common(other) > 0);
            "the version is unknown"
        };
        let problem = Problem::new(FaultCode::InvalidValue, cause).found(identifier);
        let expected = match known.as_slice() {
            [] => "none, as no version is enabled".to_owned(),
            [only] => (*only).to_owned(),
            _ => format!("one of {}", known.join(", ")),
        };
        (problem.expected(expected), agreed as u16 + 1)
    }
}
