//! Which fields a row has, once the rows marked `-` have put theirs into their parents.

use super::{Body, Resolved, RowId, SlotId, Word};

/// What a named row is in Rust, before its status makes it an `Option` or a `Vec`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Shape {
    /// A struct with these fields, in wire order.
    Struct(Vec<Member>),
    /// The value of a `{_}`, perhaps passed up through rows marked `-`.
    Value(SlotId),
    /// Nothing but its presence: a `bool`, or a unit variant of an ordered position.
    Fieldless,
    /// The enum of an ordered position. The row's children are its variants.
    Enum,
    /// A type that the model cannot see into.
    Foreign,
}

impl Shape {
    /// Whether the guide's module defines a type for it.
    pub fn is_type(&self) -> bool {
        matches!(self, Self::Struct(_) | Self::Enum)
    }
}

/// One field of a struct, or one variant of an enum.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Member {
    /// A value of a segment.
    Slot(SlotId),
    /// A named row.
    Row(RowId),
    /// A row marked `-` whose fields cannot be seen: it is foreign, or faulty.
    Hidden(RowId),
}

/// How a struct holds a named row.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holding {
    /// As its one repeat.
    Once,
    /// As an `Option` of that.
    Option,
    /// As a `bool`.
    Flag,
    /// As the list of its `{_}`, which is empty just where the row is absent.
    Components,
    /// As a `Vec` of its repeats.
    Vec,
    /// As a variant among the items of this ordered position.
    Variant(RowId),
}

impl<'a> Resolved<'a> {
    /// How its parent holds a named row.
    pub fn holding(&self, id: RowId) -> Holding {
        let row = &self[id];
        let is_components =
            |slot: SlotId| self[slot].slot.width() > 1 && !self[slot].may_be_empty();
        match row.parent.filter(|parent| self[*parent].is_ordered()) {
            Some(list) => Holding::Variant(list),
            None if row.max > 1 || row.is_ordered() => Holding::Vec,
            None if row.status.is_required() => Holding::Once,
            None => match self.shape(id) {
                Shape::Fieldless => Holding::Flag,
                Shape::Value(slot) if is_components(slot) => Holding::Components,
                _ => Holding::Option,
            },
        }
    }

    /// What a row is in Rust.
    pub fn shape(&self, row: RowId) -> Shape {
        if self[row].is_ordered() {
            return Shape::Enum;
        } else if self.is_opaque(row) {
            return Shape::Foreign;
        }
        let members = self.members(Some(row));
        match members[..] {
            [] => Shape::Fieldless,
            [only @ Member::Slot(slot)] if self.name_of(only).is_none() => Shape::Value(slot),
            _ => Shape::Struct(members),
        }
    }

    /// The fields of a row or of the message, in wire order. Those that UNH implies are not
    /// among them.
    pub fn members(&self, scope: Option<RowId>) -> Vec<Member> {
        let slots = scope.into_iter().flat_map(|row| self[row].slots());
        let fields = slots.filter(|(_, place)| place.field().is_some());
        let mut members: Vec<_> = fields.map(|(slot, _)| Member::Slot(slot)).collect();
        for &row in self.children(scope) {
            if self[row].name.is_some() {
                members.push(Member::Row(row));
            } else if self[row].is_flattened() && !self.is_opaque(row) {
                members.extend(self.members(Some(row)));
            } else {
                members.push(Member::Hidden(row));
            }
        }
        members
    }

    /// The member of `scope` with this name.
    pub fn member(&self, scope: Option<RowId>, name: &str) -> Option<Member> {
        let has_name = |it: &Member| self.name_of(*it).is_some_and(|own| own.text == name);
        self.members(scope).into_iter().find(has_name)
    }

    /// A member's name; `None` for `{_}` and for hidden fields.
    pub fn name_of(&self, member: Member) -> Option<&'a Word> {
        match member {
            Member::Slot(slot) => self[slot].field()?.name.as_ref(),
            Member::Row(row) | Member::Hidden(row) => self[row].written.name.as_ref(),
        }
    }

    fn is_opaque(&self, row: RowId) -> bool {
        !matches!(self[row].body, Body::Segment(_)) && self[row].children.is_empty()
    }
}
