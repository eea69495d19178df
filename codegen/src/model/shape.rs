//! Which fields a row has, once the rows marked `-` have put theirs into their parents.

use super::{Body, Field, Row, Word};

/// What a named row is in Rust, before its status makes it an `Option` or a `Vec`.
#[derive(Debug, Clone)]
pub enum Shape<'a> {
    /// A struct with these fields, in wire order.
    Struct(Vec<Member<'a>>),
    /// The value of a `{_}`, perhaps passed up through rows marked `-`.
    Value {
        /// The segment's row.
        row: &'a Row,
        /// The `{_}` in its template.
        field: &'a Field,
    },
    /// Nothing but its presence: a `bool`, or a unit variant of an ordered position.
    Fieldless,
    /// The enum of an ordered position, with these variants.
    Enum(&'a [Row]),
    /// A type that the model cannot see into.
    Foreign,
}

/// One field of a struct.
#[derive(Debug, Clone, Copy)]
pub enum Member<'a> {
    /// A value of a segment.
    Slot {
        /// The segment's row.
        row: &'a Row,
        /// The field in its template.
        field: &'a Field,
    },
    /// A named row.
    Row(&'a Row),
    /// A row marked `-` whose fields cannot be seen: it is foreign, or faulty.
    Hidden(&'a Row),
}

impl<'a> Member<'a> {
    /// The field's name; `None` for `{_}` and hidden fields.
    pub fn name(&self) -> Option<&'a Word> {
        match self {
            Self::Slot { field, .. } => field.name.as_ref(),
            Self::Row(row) | Self::Hidden(row) => row.name.as_ref(),
        }
    }
}

impl Row {
    /// Whether it occurs exactly once wherever its parent does.
    pub fn is_required_once(&self) -> bool {
        self.status.is_required() && self.max == 1
    }

    /// Whether it gives its fields to its parent.
    pub fn is_flattened(&self) -> bool {
        self.name.is_none() && self.is_required_once() && !matches!(self.body, Body::Ordered(_))
    }

    /// What it is in Rust.
    pub fn shape(&self) -> Shape<'_> {
        let members = match &self.body {
            Body::Ordered(variants) => return Shape::Enum(variants),
            _ if self.is_opaque() => return Shape::Foreign,
            _ => self.members(),
        };
        match members[..] {
            [] => Shape::Fieldless,
            [Member::Slot { row, field }] if field.name.is_none() => Shape::Value { row, field },
            _ => Shape::Struct(members),
        }
    }

    /// The fields of a segment or group, in wire order.
    pub fn members(&self) -> Vec<Member<'_>> {
        match &self.body {
            Body::Segment(template) => {
                template.fields().map(|field| Member::Slot { row: self, field }).collect()
            }
            Body::Group { rows, .. } => members(rows),
            Body::Ordered(_) | Body::Foreign(_) => Vec::new(),
        }
    }

    fn is_opaque(&self) -> bool {
        !matches!(self.body, Body::Segment(_)) && self.children().is_empty()
    }
}

/// The fields that the rows of a group or message give it. A message has `reference` besides.
pub fn members(rows: &[Row]) -> Vec<Member<'_>> {
    let mut members = Vec::new();
    for row in rows {
        if row.name.is_some() {
            members.push(Member::Row(row));
        } else if row.is_flattened() && !row.is_opaque() {
            members.extend(row.members());
        } else {
            members.push(Member::Hidden(row));
        }
    }
    members
}
