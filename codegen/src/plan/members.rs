//! The fields of a struct.

use proc_macro2::Ident;
use quote::quote;

use super::{About, FieldPlan, Node, Occurrence, Origin, Presence, RowPlan, RowValue, Type, Wrap};
use crate::model::{Body, Row, Slot};

#[derive(Debug, Clone)]
pub struct Member {
    /// `None` for a `{_}` on its way up to the row that it stands for.
    pub name: Option<Ident>,
    pub holder: Holder,
    /// The type inside the holder.
    pub ty: Type,
    /// Whether a constructor asks for it.
    pub is_required: bool,
    pub about: About,
}

/// How a struct's field holds its type.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holder {
    Plain,
    Option,
    Vec,
    /// A `bool`.
    Flag,
}

impl From<Wrap> for Holder {
    fn from(wrap: Wrap) -> Self {
        match wrap {
            Wrap::Plain => Self::Plain,
            Wrap::Option => Self::Option,
            Wrap::List => Self::Vec,
        }
    }
}

impl Node {
    /// The fields that it fills, in wire order.
    pub fn members(&self) -> Vec<Member> {
        match self {
            Self::Segment(segment) => (segment.fields())
                .map(|(slot, field)| field.member(slot.presence == Presence::Required))
                .collect(),
            Self::Group(group) => group.all_rows().flat_map(RowPlan::members).collect(),
            Self::Part(_) | Self::Ordered(_) => Vec::new(),
        }
    }
}

impl FieldPlan {
    pub fn member(&self, is_required: bool) -> Member {
        let (name, ty, about) = (self.name.clone(), self.ty.clone(), self.about.clone());
        Member { name, holder: self.wrap.into(), ty, is_required, about }
    }

    /// Its type with the `Option` or `Vec` around it.
    pub fn whole_type(&self) -> Type {
        let inner = &self.ty.tokens;
        let tokens = match self.wrap {
            Wrap::Plain => return self.ty.clone(),
            Wrap::Option => quote!(::core::option::Option<#inner>),
            Wrap::List => quote!(::std::vec::Vec<#inner>),
        };
        Type { tokens, origin: Origin::Known }
    }
}

impl RowPlan {
    /// The fields that it gives its parent.
    pub fn members(&self) -> Vec<Member> {
        let by_occurrence = match self.occurrence {
            Occurrence::Once => Holder::Plain,
            Occurrence::Optional => Holder::Option,
            Occurrence::Repeated { .. } => Holder::Vec,
        };
        let mut is_required = self.occurrence.is_required();
        let (holder, ty) = match &self.value {
            RowValue::Flattened => return self.node.members(),
            RowValue::Typed(ty) => (by_occurrence, ty.clone()),
            RowValue::Flag => (Holder::Flag, Type { tokens: quote!(bool), origin: Origin::Known }),
            RowValue::Bare(field, needs_value) if self.is_its_own_holder() => {
                is_required &= needs_value;
                (field.wrap.into(), field.ty.clone())
            }
            RowValue::Bare(field, _) => (by_occurrence, field.whole_type()),
        };
        vec![Member { name: self.name.clone(), holder, ty, is_required, about: self.about.clone() }]
    }

    /// Whether its `{_}` needs nothing around it: the row is always there, or it is a list that is
    /// empty just where the row is absent.
    pub fn is_its_own_holder(&self) -> bool {
        match (&self.value, self.occurrence) {
            (RowValue::Bare(..), Occurrence::Once) => true,
            (RowValue::Bare(field, true), Occurrence::Optional) => field.wrap == Wrap::List,
            _ => false,
        }
    }
}

impl About {
    pub(super) fn of_row(row: &Row) -> Self {
        let segment = row.first_template().map(|template| {
            let slots = template.elements.iter().zip(1..).flat_map(|(element, pluses)| {
                element.slots.iter().zip(0..).map(move |(slot, colons)| (slot, pluses, colons))
            });
            match slots.into_iter().find(|(slot, ..)| !matches!(slot, Slot::Unused)) {
                Some((Slot::Literal(codes), pluses, colons))
                    if !matches!(row.body, Body::Ordered(_)) =>
                {
                    format!(
                        "{}{}{}{}",
                        template.tag,
                        "+".repeat(pluses),
                        ":".repeat(colons),
                        codes[0].text
                    )
                }
                _ => template.tag.clone(),
            }
        });
        let group = match row.body {
            Body::Group { number: Some(number), .. } => Some(format!("SG{number}")),
            _ => None,
        };
        let status = match (&row.body, row.max) {
            (Body::Ordered(_), _) => "in wire order".to_owned(),
            (_, 1) => format!("status {}", row.status.letter()),
            (_, max) => format!("status {}, at most {max}", row.status.letter()),
        };
        let position = row.position.map(|position| format!("position {position}"));
        let facts = [group, position, Some(status)].into_iter().flatten().collect();
        Self { label: row.label.clone(), segment, facts, notes: row.notes.clone() }
    }
}
