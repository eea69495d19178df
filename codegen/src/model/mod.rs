//! A guide as descriptions, derives and importers write it down, and its one resolved form.

mod dates;
mod directory;
mod place;
mod resolved;
mod row;
mod shape;
mod template;
mod tokens;

use std::ops::Range;

use edimig_syntax::ANY_ASSOCIATION_CODE;

pub use dates::{Day, InForce};
pub use directory::{Directory, ElementLayout, SegmentLayout, SlotLayout};
pub(crate) use place::separators;
pub use place::{Kind, Place};
pub use resolved::{Resolved, ResolvedRow, RowId, SlotId};
pub use row::{Body, Position, Row, Rule, RustType, Status};
pub use shape::{Holding, Member, Shape};
pub use template::{Element, ElementNumber, Field, FieldType, Slot, Template};
pub use tokens::TokenSpans;

/// The version of the description language.
pub const FORMAT_VERSION: u32 = 1;

/// Where a part of the model came from: a byte range of its source.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// A name, code or other word with its place.
#[derive(Debug, Clone, Default)]
pub struct Word {
    /// The word itself.
    pub text: String,
    /// Its place.
    pub span: Span,
}

impl Word {
    /// A word that stands in no source.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), span: Span::default() }
    }
}

/// One version of one message type.
#[derive(Debug, Clone, Default)]
pub struct Guide {
    /// The message identifier of UNH, such as `REQOTE:D:10A:UN:1.1c`.
    pub identifier: Word,
    /// The day of a correction that kept the identifier.
    pub edition: Option<Day>,
    /// When it holds.
    pub in_force: InForce,
    /// Whether its variant of `AnyMessage` holds a `Box`.
    pub boxed: bool,
    /// The guide's name for the message.
    pub label: Option<String>,
    /// Paragraphs for the documentation.
    pub notes: Vec<String>,
    /// The message's segments and groups, without UNT. UNH stands here only if it has further
    /// elements.
    pub rows: Vec<Row>,
    /// The code lists that fields name.
    pub code_lists: Vec<CodeList>,
    /// Layouts that extend or replace those of the built-in directory.
    pub layouts: Vec<SegmentLayout>,
    /// Names of data elements and literals, for the whole guide.
    pub labels: Vec<Label>,
}

impl Guide {
    /// The message type, such as `REQOTE`.
    pub fn message_type(&self) -> &str {
        self.identifier.text.split(':').next().unwrap_or_default()
    }

    /// Whether the identifier ends in `:*`, which stands for any association code or none.
    pub fn takes_any_association_code(&self) -> bool {
        self.fixed_identifier() != self.identifier.text
    }

    /// The identifier without the `:*` in its fifth part.
    pub fn fixed_identifier(&self) -> &str {
        let fixed = self.identifier.text.strip_suffix(ANY_ASSOCIATION_CODE);
        fixed.filter(|parts| parts.split(':').count() == 4).unwrap_or(&self.identifier.text)
    }

    /// The guide's version, such as `1.1c`, or else the directory's release, such as `96A`.
    pub fn version(&self) -> &str {
        let part =
            |index| self.fixed_identifier().split(':').nth(index).filter(|part| !part.is_empty());
        part(4).or_else(|| part(2)).unwrap_or_default()
    }
}

/// The guide's name for a data element, or for a literal in it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Label {
    /// The data element.
    pub element: ElementNumber,
    /// The literal, or `None` for the element itself.
    pub code: Option<String>,
    /// The name.
    pub text: String,
}

/// A list of codes, which becomes an enum.
#[derive(Debug, Clone, Default)]
pub struct CodeList {
    /// The enum's name.
    pub name: Word,
    /// Whether codes outside the list are valid too.
    pub open: bool,
    /// The guide's name for the list.
    pub label: Option<String>,
    /// The codes.
    pub codes: Vec<Code>,
}

/// One entry of a [`CodeList`].
#[derive(Debug, Clone, Default)]
pub struct Code {
    /// The code on the wire.
    pub code: Word,
    /// The enum variant's name. A line without one takes it from the code.
    pub name: Word,
    /// The guide's name for the code.
    pub label: Option<String>,
}
