//! A guide as written down: the one model that descriptions, derives and importers fill.

mod directory;
mod resolve;
mod shape;
mod template;
mod tokens;

use std::fmt;
use std::ops::Range;

pub use directory::{Directory, ElementLayout, SegmentLayout, SlotLayout};
pub use resolve::{Kind, Place, SlotChoices, SlotValues, resolve};
pub(crate) use resolve::{resolve_elements, resolve_in, separators};
pub use shape::{Member, Shape, members};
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

    /// The guide's version, such as `1.1c`, or else the directory's release, such as `96A`.
    pub fn version(&self) -> &str {
        let part =
            |index| self.identifier.text.split(':').nth(index).filter(|part| !part.is_empty());
        part(4).or_else(|| part(2)).unwrap_or_default()
    }

    /// The code list with this name.
    pub fn code_list(&self, name: &str) -> Option<&CodeList> {
        self.code_lists.iter().find(|list| list.name.text == name)
    }
}

/// A line of the guide's structure table.
#[derive(Debug, Clone)]
pub struct Row {
    /// The place in the UN message (Zähler). Derived types may leave it out.
    pub position: Option<Position>,
    /// Whether it is required.
    pub status: Status,
    /// How often it may occur.
    pub max: u32,
    /// The field that holds it; `None` puts its fields into the parent.
    pub name: Option<Word>,
    /// The name of its struct or enum, where the default will not do.
    pub type_name: Option<Word>,
    /// What it consists of.
    pub body: Body,
    /// The guide's name for it.
    pub label: Option<String>,
    /// Paragraphs for the documentation.
    pub notes: Vec<String>,
    /// Rules beyond the structure.
    pub rules: Vec<Rule>,
    /// Valid segments, in the default service characters and without terminator.
    pub examples: Vec<Word>,
    /// Names of data elements and literals that hold for this row alone.
    pub labels: Vec<Label>,
    /// Its place.
    pub span: Span,
}

impl Row {
    /// A mandatory row that occurs once and puts its fields into its parent.
    pub fn new(body: Body, span: Span) -> Self {
        Self {
            position: None,
            status: Status::Mandatory,
            max: 1,
            name: None,
            type_name: None,
            body,
            label: None,
            notes: Vec::new(),
            rules: Vec::new(),
            examples: Vec::new(),
            labels: Vec::new(),
            span,
        }
    }

    /// The rows of a group, or the variants of an ordered position.
    pub fn children(&self) -> &[Row] {
        match &self.body {
            Body::Group { rows, .. } | Body::Ordered(rows) => rows,
            Body::Segment(_) | Body::Foreign(_) => &[],
        }
    }

    /// Whether it takes the segments that fit no other variant.
    pub fn is_fallback(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule, Rule::Fallback(_)))
    }

    /// The template of its first segment, if the model has it.
    pub fn opener(&self) -> Option<&Template> {
        match &self.body {
            Body::Segment(template) => Some(template),
            _ => self.children().first()?.opener(),
        }
    }
}

/// What a row consists of.
#[derive(Debug, Clone)]
pub enum Body {
    /// One segment.
    Segment(Template),
    /// A segment group; its first row opens it.
    Group {
        /// The group's number: 11 for SG11.
        number: Option<u16>,
        /// Its segments and groups.
        rows: Vec<Row>,
    },
    /// The variants of one position, kept in wire order as one list of an enum. The row's own
    /// status and maximum are not used.
    Ordered(Vec<Row>),
    /// A Rust type that a derive cannot see into.
    Foreign(RustType),
}

impl Body {
    /// Stands in for what could not be read. The checks pass over it.
    pub fn unreadable() -> Self {
        Self::Foreign(RustType { tokens: proc_macro2::TokenStream::new(), ordered: false })
    }

    /// Whether it is such a stand-in.
    pub fn is_unreadable(&self) -> bool {
        matches!(self, Self::Foreign(ty) if ty.tokens.is_empty())
    }
}

/// A type as a derive's user wrote it.
#[derive(Debug, Clone)]
pub struct RustType {
    /// The type, with the spans that errors point at.
    pub tokens: proc_macro2::TokenStream,
    /// Whether it is the enum of an ordered position.
    pub ordered: bool,
}

/// A place in the UN message, such as `0030`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position(pub u32);

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}", self.0)
    }
}

/// A row's status in the guide.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Status {
    /// M
    Mandatory,
    /// R
    Required,
    /// C
    Conditional,
    /// D
    Dependent,
    /// O
    Optional,
}

impl Status {
    /// The status that a guide's letter stands for.
    pub fn from_letter(letter: &str) -> Option<Self> {
        [Self::Mandatory, Self::Required, Self::Conditional, Self::Dependent, Self::Optional]
            .into_iter()
            .find(|status| status.letter() == letter)
    }

    /// The guide's letter.
    pub fn letter(self) -> &'static str {
        match self {
            Self::Mandatory => "M",
            Self::Required => "R",
            Self::Conditional => "C",
            Self::Dependent => "D",
            Self::Optional => "O",
        }
    }

    /// Whether the part must be there when its parent is.
    pub fn is_required(self) -> bool {
        matches!(self, Self::Mandatory | Self::Required)
    }
}

/// A rule on one row.
#[derive(Debug, Clone)]
pub enum Rule {
    /// No two repeats of the segment have the same code in this field.
    Unique(Word),
    /// A field may have a value only beside certain codes.
    Only {
        /// The optional field.
        field: Word,
        /// The coded field beside it.
        with: Word,
        /// The codes that allow the value.
        codes: Vec<Word>,
    },
    /// The variant takes the segments that fit no other.
    Fallback(Span),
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
