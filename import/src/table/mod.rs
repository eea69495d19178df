//! A guide's tables, whatever file they came from: XML, Word or a description.
//!
//! Every slot of a segment is spelled out here, so two tables compare in the guide's terms. How
//! the parts appear in Rust stands beside them, and is open until naming has run.

mod codes;
mod pair;
mod raise;
mod segment;

use edimig_codegen::__private::{Position, Status};

pub(crate) use codes::{Code, Codes, CodesId};
pub(crate) use pair::pair;
pub(crate) use raise::raise;
pub(crate) use segment::{Binding, Element, Only, Segment, SlotIndex, Usage, Value};

use crate::report::Place;

/// One version of one message type, without its envelope and UNT.
#[derive(Debug, Clone, Default)]
pub(crate) struct Table {
    /// Such as `REQOTE:D:10A:UN:1.3c`.
    pub identifier: String,
    pub label: String,
    /// UNH stands here only with the elements that follow the identifier, if it has any.
    pub rows: Vec<Row>,
    /// The elements of UNH and UNT that a description implies. Only their labels count.
    pub implied: Vec<Value>,
    pub notes: Vec<String>,
    /// Whether `AnyMessage` holds it in a `Box`.
    pub boxed: bool,
}

/// A segment or a group.
#[derive(Debug, Clone)]
pub(crate) struct Row {
    pub place: Place,
    pub position: Position,
    pub status: Status,
    pub max: u32,
    pub label: String,
    pub content: Content,
    pub fallback: bool,
    pub notes: Vec<String>,
    pub holder: Holder,
    pub type_name: Option<String>,
    /// The list that keeps this row and the other variants of its position in wire order.
    pub order: Option<Order>,
    pub age: Age,
}

/// How a row, with all that is in it, compares with the older description.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Age {
    New,
    Changed,
    Unchanged,
}

#[derive(Debug, Clone)]
pub(crate) enum Content {
    Segment(Segment),
    /// The first row is the segment that opens the group.
    Group {
        number: Option<u16>,
        rows: Vec<Row>,
    },
}

/// What holds a row in Rust.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum Holder {
    #[default]
    Undecided,
    /// Its fields go into its parent.
    Parent,
    /// A field of its own, which may still lack a name.
    Field(Option<String>),
}

/// The `ordered` line of a position.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Order {
    pub name: Option<String>,
    pub type_name: Option<String>,
    pub label: Option<String>,
    pub notes: Vec<String>,
}

impl Row {
    pub fn new(place: Place, position: Position, status: Status, content: Content) -> Self {
        Self {
            place,
            position,
            status,
            max: 1,
            label: String::new(),
            content,
            fallback: false,
            notes: Vec::new(),
            holder: Holder::Undecided,
            type_name: None,
            order: None,
            age: Age::New,
        }
    }

    pub fn rows(&self) -> &[Row] {
        match &self.content {
            Content::Group { rows, .. } => rows,
            Content::Segment(_) => &[],
        }
    }

    pub fn rows_mut(&mut self) -> &mut [Row] {
        match &mut self.content {
            Content::Group { rows, .. } => rows,
            Content::Segment(_) => &mut [],
        }
    }

    pub fn segment(&self) -> Option<&Segment> {
        match &self.content {
            Content::Segment(segment) => Some(segment),
            Content::Group { .. } => None,
        }
    }

    pub fn segment_mut(&mut self) -> Option<&mut Segment> {
        match &mut self.content {
            Content::Segment(segment) => Some(segment),
            Content::Group { .. } => None,
        }
    }

    pub fn is_group(&self) -> bool {
        self.segment().is_none()
    }

    /// The segment itself, or the first of a group.
    pub fn first_segment(&self) -> &Segment {
        match &self.content {
            Content::Segment(segment) => segment,
            Content::Group { rows, .. } => rows[0].first_segment(),
        }
    }

    pub fn first_segment_mut(&mut self) -> &mut Segment {
        match &mut self.content {
            Content::Segment(segment) => segment,
            Content::Group { rows, .. } => rows[0].first_segment_mut(),
        }
    }

    /// The row as people name it: `DTM+137`, `SG11 NAD+MS`.
    pub fn title(&self) -> String {
        match self.content {
            Content::Group { number: Some(number), .. } => {
                format!("SG{number} {}", self.first_segment().title())
            }
            _ => self.first_segment().title(),
        }
    }

    pub fn is_single(&self) -> bool {
        self.status.is_required() && self.max == 1
    }
}

/// Calls `visit` for each row, parents first.
pub(crate) fn walk<'a>(rows: &'a [Row], visit: &mut impl FnMut(&'a Row)) {
    for row in rows {
        visit(row);
        walk(row.rows(), visit);
    }
}

/// Calls `visit` for each row, parents first.
pub(crate) fn walk_mut(rows: &mut [Row], visit: &mut impl FnMut(&mut Row)) {
    for row in rows {
        visit(row);
        walk_mut(row.rows_mut(), visit);
    }
}
