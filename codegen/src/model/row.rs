//! The rows of a guide, as written.

use std::fmt;

use super::{Label, Span, Template, Word};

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

    /// Whether it occurs exactly once wherever its parent does.
    pub fn is_required_once(&self) -> bool {
        self.status.is_required() && self.max == 1
    }

    /// Whether it gives its fields to its parent.
    pub fn is_flattened(&self) -> bool {
        self.name.is_none() && self.is_required_once() && !self.is_ordered()
    }

    /// Whether it is an ordered position, with its variants under it.
    pub fn is_ordered(&self) -> bool {
        matches!(self.body, Body::Ordered(_))
    }

    /// Whether both are variants of one position.
    pub fn shares_position(&self, other: &Self) -> bool {
        self.position.is_some() && self.position == other.position
    }

    /// The tag of its first segment, if the model has it.
    pub fn tag(&self) -> Option<&str> {
        self.first_template().map(|template| &*template.tag)
    }

    /// Whether it takes the segments that fit no other variant.
    pub fn is_fallback(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule, Rule::Fallback(_)))
    }

    /// The template of its first segment, if the model has it.
    pub fn first_template(&self) -> Option<&Template> {
        match &self.body {
            Body::Segment(template) => Some(template),
            _ => self.children().first()?.first_template(),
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
