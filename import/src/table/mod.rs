//! A guide's tables, whatever file they came from: XML, Word or a description.
//!
//! Every slot of a segment is spelled out here, so two tables compare in the guide's terms. How
//! the parts appear in Rust stands beside them, and is open until naming has run.

mod pair;
mod raise;

use edimig_codegen::__private::{ElementNumber, Position, Status};
use edimig_syntax::Format;

pub(crate) use pair::pair;
pub(crate) use raise::raise;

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

#[derive(Debug, Clone, Default)]
pub(crate) struct Segment {
    pub tag: String,
    pub elements: Vec<Element>,
    /// Without their terminators.
    pub examples: Vec<String>,
}

/// A composite, or a simple element with its one value.
#[derive(Debug, Clone, Default)]
pub(crate) struct Element {
    pub composite: bool,
    /// Whether it may be left out whole, though it has required components.
    pub optional: bool,
    pub values: Vec<Value>,
}

/// One slot of a segment.
#[derive(Debug, Clone, Default)]
pub(crate) struct Value {
    pub number: Option<ElementNumber>,
    pub usage: Usage,
    pub label: String,
    pub format: Option<Format>,
    /// Without codes, any value of the format is valid.
    pub codes: Vec<Code>,
    /// Whether values outside `codes` are valid too.
    pub open: bool,
    /// Whether repeats of the segment must differ here.
    pub unique: bool,
    pub only: Vec<Only>,
    pub binding: Binding,
    /// The name of its code list, or `Text` or `Number`.
    pub type_name: Option<String>,
    pub list_label: Option<String>,
    /// Whether it has the same codes as in the older description.
    pub inherited_codes: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Usage {
    #[default]
    Unused,
    Optional,
    Required,
}

/// What holds a value in Rust.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum Binding {
    #[default]
    Undecided,
    /// Nothing: it is a literal, or not used.
    Fixed,
    /// The field of its row: `{_}`.
    Whole,
    /// A field of its own, which may still lack a name.
    Field(Option<String>),
    /// The list that an earlier, like component begins.
    Continued,
}

/// A value's rule that allows it only beside certain codes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Only {
    pub with: SlotIndex,
    pub codes: Vec<String>,
}

/// The indices of an element and of a value in it.
pub(crate) type SlotIndex = (usize, usize);

#[derive(Debug, Clone, Default)]
pub(crate) struct Code {
    pub code: String,
    pub label: String,
    pub name: Option<String>,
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
    pub fn opener(&self) -> &Segment {
        match &self.content {
            Content::Segment(segment) => segment,
            Content::Group { rows, .. } => rows[0].opener(),
        }
    }

    pub fn opener_mut(&mut self) -> &mut Segment {
        match &mut self.content {
            Content::Segment(segment) => segment,
            Content::Group { rows, .. } => rows[0].opener_mut(),
        }
    }

    /// The row as people name it: `DTM+137`, `SG11 NAD+MS`.
    pub fn title(&self) -> String {
        match self.content {
            Content::Group { number: Some(number), .. } => {
                format!("SG{number} {}", self.opener().title())
            }
            _ => self.opener().title(),
        }
    }

    pub fn is_single(&self) -> bool {
        self.status.is_required() && self.max == 1
    }
}

impl Segment {
    /// The number of an element on the wire, where the tag is 1. UNH's first two are implied.
    pub fn wire_index(&self, element: usize) -> usize {
        element + if self.tag == "UNH" { 4 } else { 2 }
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.elements.iter().flat_map(|element| &element.values)
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.elements.iter_mut().flat_map(|element| &mut element.values)
    }

    pub fn slots(&self) -> impl Iterator<Item = SlotIndex> + use<> {
        let widths: Vec<_> = self.elements.iter().map(|element| element.values.len()).collect();
        widths.into_iter().enumerate().flat_map(|(at, width)| (0..width).map(move |i| (at, i)))
    }

    /// The slots that either segment has, in wire order.
    pub fn slots_with(&self, other: &Segment) -> Vec<SlotIndex> {
        let mut slots: Vec<_> = self.slots().chain(other.slots()).collect();
        slots.sort_unstable();
        slots.dedup();
        slots
    }

    /// The value in a slot, if the guide uses it.
    pub fn used(&self, (element, component): SlotIndex) -> Option<&Value> {
        self.elements.get(element)?.values.get(component).filter(|value| value.is_used())
    }

    pub fn used_mut(&mut self, (element, component): SlotIndex) -> Option<&mut Value> {
        self.elements.get_mut(element)?.values.get_mut(component).filter(|value| value.is_used())
    }

    /// Whether a valid segment may leave the slot empty.
    pub fn may_be_empty(&self, slot: SlotIndex) -> bool {
        self.used(slot)
            .is_none_or(|it| it.usage == Usage::Optional || self.elements[slot.0].optional)
    }

    /// The first code that the segment must have, and its slot.
    pub fn qualifier(&self) -> Option<(SlotIndex, &Code)> {
        self.slots().find_map(|slot| {
            let value = self.used(slot).filter(|value| value.usage == Usage::Required)?;
            let is_format = value.number == Some(ElementNumber::DATE_FORMAT);
            match value.closed_codes() {
                [code] if !is_format => Some((slot, code)),
                _ => None,
            }
        })
    }

    /// The tag and the qualifier in its place: `DTM+137`, `CCI+++Z86`.
    pub fn title(&self) -> String {
        let Some(((element, component), code)) = self.qualifier() else { return self.tag.clone() };
        format!("{}{}{}{}", self.tag, "+".repeat(element + 1), ":".repeat(component), code.code)
    }
}

impl Element {
    /// Brings elements that accept the same values into the same form.
    pub fn normalize(&mut self) {
        let mut used = self.values.iter_mut().filter(|value| value.is_used());
        if let (Some(sole), None, true) = (used.next(), used.next(), self.optional) {
            sole.usage = Usage::Optional;
        }
        self.optional &= self.values.iter().any(|value| value.usage == Usage::Required);
    }
}

impl Value {
    pub fn is_used(&self) -> bool {
        self.usage != Usage::Unused
    }

    /// The only codes that it accepts; none if it accepts any value.
    pub fn closed_codes(&self) -> &[Code] {
        if self.open { &[] } else { &self.codes }
    }

    /// Its codes in an order that does not depend on the guide's.
    pub fn sorted_codes(&self) -> Vec<&str> {
        let mut codes: Vec<_> = self.codes.iter().map(|code| code.code.as_str()).collect();
        codes.sort_unstable();
        codes
    }

    pub fn code(&self, code: &str) -> Option<&Code> {
        self.codes.iter().find(|known| known.code == code)
    }

    /// What a template calls it.
    pub fn field_name(&self) -> Option<&str> {
        match &self.binding {
            Binding::Whole => Some("_"),
            Binding::Field(name) => name.as_deref(),
            _ => None,
        }
    }

    /// Whether it takes a field in Rust, named or not.
    pub fn is_field(&self) -> bool {
        !matches!(self.binding, Binding::Fixed | Binding::Continued)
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
