//! The rows of one type, with those that have no type of their own inside it.

use std::collections::{HashMap, HashSet};

use proc_macro2::Ident;
use quote::{format_ident, quote};

use super::{
    About, FieldPlan, Origin, Presence, Route, Segment, Type, collisions, ident, route, well_known,
};
use crate::model::{
    Body, FieldType, Guide, Position, Resolved, Row, RowId, Rule, Shape, Span, TokenSpans,
};
use crate::names;

/// What a row consists of.
#[derive(Debug, Clone)]
pub enum Node {
    Segment(Segment),
    Group(Group),
    /// A segment or group that reads and writes itself.
    Part(Type),
    /// The enum of an ordered position.
    Ordered(Type),
}

/// A message, a group, or the variants of an ordered position.
#[derive(Debug, Clone)]
pub struct Group {
    /// The constant that holds its outline.
    pub id: Ident,
    /// An ordered position has none.
    pub first: Option<Box<RowPlan>>,
    pub rows: Vec<RowPlan>,
    pub route: Route,
}

#[derive(Debug, Clone)]
pub struct RowPlan {
    /// The field or enum variant; `None` if the row's fields go into its parent.
    pub name: Option<Ident>,
    pub node: Node,
    pub value: RowValue,
    pub occurrence: Occurrence,
    pub position: Option<Position>,
    pub label: String,
    pub is_fallback: bool,
    /// The fields in which no two repeats agree; `None` for the value itself.
    pub unique: Vec<Option<Ident>>,
    /// Whether a value such as the use case or a party may lie in it.
    pub may_be_well_known: bool,
    /// Where a derive's errors about it belong.
    pub span: proc_macro2::Span,
    pub about: About,
}

/// What one occurrence of a row is in Rust.
#[derive(Debug, Clone)]
pub enum RowValue {
    /// Fields of its parent.
    Flattened,
    /// A struct, or all repeats of an ordered position.
    Typed(Type),
    /// Its `{_}`, and whether that must have a value.
    Bare(Box<FieldPlan>, bool),
    /// Nothing but its presence.
    Flag,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Occurrence {
    Once,
    Optional,
    Repeated { max: u32, is_required: bool },
}

impl Occurrence {
    pub fn is_required(self) -> bool {
        matches!(self, Self::Once | Self::Repeated { is_required: true, .. })
    }

    pub fn max(self) -> u32 {
        match self {
            Self::Once | Self::Optional => 1,
            Self::Repeated { max, .. } => max,
        }
    }
}

impl Node {
    /// The `{_}` that it passes up, and whether that must have a value.
    fn bare_field(&self) -> Option<(&FieldPlan, bool)> {
        match self {
            Self::Segment(segment) => segment
                .fields()
                .next()
                .map(|(slot, field)| (field, slot.presence == Presence::Required)),
            Self::Group(group) => group.all_rows().find_map(|row| row.node.bare_field()),
            Self::Part(_) | Self::Ordered(_) => None,
        }
    }
}

impl Group {
    pub fn all_rows(&self) -> impl Iterator<Item = &RowPlan> {
        self.first.as_deref().into_iter().chain(&self.rows)
    }
}

/// Plans the types of one guide.
pub struct Planner<'a> {
    pub(super) guide: &'a Guide,
    pub(super) model: &'a Resolved<'a>,
    /// The type of the message's reference.
    pub(super) reference_type: FieldType,
    /// Tags that can open rows of two places at once.
    pub(super) colliding_tags: HashSet<&'a str>,
    /// What is left of [`route::EFFORT`].
    pub(super) effort_left: usize,
    /// The tokens that the model came from, if it is a derive's.
    pub(super) tokens: Option<&'a TokenSpans>,
    /// How many constants of the current type have each stem.
    constants: HashMap<String, usize>,
}

impl<'a> Planner<'a> {
    pub fn new(model: &'a Resolved<'a>) -> Self {
        let guide = model.guide;
        Self {
            guide,
            model,
            reference_type: FieldType::Inferred,
            colliding_tags: collisions::tags(model),
            effort_left: route::EFFORT,
            tokens: None,
            constants: HashMap::new(),
        }
    }

    pub fn for_derive(model: &'a Resolved<'a>, tokens: &'a TokenSpans) -> Self {
        Self { tokens: Some(tokens), ..Self::new(model) }
    }

    pub(super) fn token(&self, span: Span) -> proc_macro2::Span {
        self.tokens.map_or_else(proc_macro2::Span::call_site, |tokens| tokens.token(span))
    }

    /// The message, whose UNH has its reference in the field `reference`.
    pub fn message(&mut self, reference: &str, reference_type: FieldType) -> Node {
        self.constants.clear();
        self.reference_type = reference_type;
        let no_further_elements = Row::new(Body::Ordered(Vec::new()), Span::default());
        let header = self.model.header();
        let node = Node::Segment(self.header(header, reference));
        let row = header.map_or(&no_further_elements, |row| self.model[row].written);
        let first = self.row_with(row, node, RowValue::Flattened);
        let rows = &self.model.children(None)[usize::from(header.is_some())..];
        Node::Group(self.group("MESSAGE", Some(first), rows))
    }

    /// The content of a row that has a type of its own.
    pub fn own_type(&mut self, row: RowId) -> Node {
        self.constants.clear();
        self.node(row, "")
    }

    /// A name for the constant of a segment or group, such as `DTM_2`.
    pub(super) fn constant(&mut self, stem: &str) -> Ident {
        let count = self.constants.entry(stem.to_owned()).or_default();
        *count += 1;
        let prefix = if stem.starts_with(|it: char| it.is_ascii_digit()) { "_" } else { "" };
        format_ident!("{prefix}{stem}_{count}")
    }

    fn node(&mut self, id: RowId, group_label: &str) -> Node {
        let row = &self.model[id];
        let name = row.name.as_ref().map(|name| names::unraw(&name.text));
        let group_label = Some(group_label).filter(|label| !label.is_empty());
        let label = row.label.as_deref().or(group_label).or(name).unwrap_or_default();
        match &row.body {
            Body::Segment(template) => Node::Segment(self.segment(id, &template.tag, label)),
            Body::Group { number, .. } => {
                let stem = number.map_or("GROUP".to_owned(), |number| format!("SG{number}"));
                let first = self.row(row.children[0], label);
                Node::Group(self.group(&stem, Some(first), &row.children[1..]))
            }
            Body::Ordered(variants) => {
                let mut group = self.group("VARIANTS", None, &row.children);
                for (plan, variant) in group.rows.iter_mut().zip(variants) {
                    plan.position = Some(row.position.unwrap_or(Position(0)));
                    plan.name = match &variant.name {
                        // A derive names the variants as its enum does.
                        Some(name) if self.tokens.is_some() => Some(ident(&name.text)),
                        _ => names::variant_name(variant).as_deref().map(ident),
                    };
                }
                Node::Group(group)
            }
            Body::Foreign(ty) if ty.ordered => Node::Ordered(Type::foreign(ty, "AsOrdered")),
            Body::Foreign(ty) => Node::Part(Type::foreign(ty, "AsPart")),
        }
    }

    fn group(&mut self, stem: &str, first: Option<RowPlan>, rows: &[RowId]) -> Group {
        Group {
            id: self.constant(stem),
            route: self.route(rows),
            first: first.map(Box::new),
            rows: rows.iter().map(|row| self.row(*row, "")).collect(),
        }
    }

    fn row(&mut self, id: RowId, group_label: &str) -> RowPlan {
        let row = self.model[id].written;
        let own_type = |origin| {
            let name = ident(&names::type_name(row).unwrap_or_default());
            Type { tokens: quote!(#name), origin }
        };
        let node = match row.name.as_ref().map(|_| self.model.shape(id)) {
            Some(Shape::Struct(_)) => Node::Part(own_type(Origin::Known)),
            Some(Shape::Enum) => Node::Ordered(own_type(Origin::Convertible)),
            _ => self.node(id, group_label),
        };
        let value = match &node {
            _ if row.name.is_none() => RowValue::Flattened,
            Node::Part(ty) | Node::Ordered(ty) => RowValue::Typed(ty.clone()),
            inline => inline.bare_field().map_or(RowValue::Flag, |(field, is_required)| {
                RowValue::Bare(Box::new(field.clone()), is_required)
            }),
        };
        let may_be_well_known = well_known::may_lie_in(self.model, id);
        RowPlan { may_be_well_known, ..self.row_with(row, node, value) }
    }

    fn row_with(&self, row: &Row, node: Node, value: RowValue) -> RowPlan {
        let unique = row.rules.iter().filter_map(|rule| match rule {
            Rule::Unique(field) => Some((field.text != "_").then(|| {
                let mut name = ident(&field.text);
                name.set_span(self.token(field.span));
                name
            })),
            Rule::Only { .. } | Rule::Fallback(_) => None,
        });
        let mut about = About::of_row(row);
        if let RowValue::Bare(field, _) = &value {
            about.facts.extend_from_slice(&field.about.facts);
        }
        let is_ordered = matches!(node, Node::Ordered(_));
        let is_required = match &row.body {
            Body::Ordered(variants) => variants.iter().any(|it| it.status.is_required()),
            _ => row.status.is_required(),
        };
        RowPlan {
            name: row.name.as_ref().map(|name| ident(&name.text)),
            value,
            occurrence: match (row.max, is_required) {
                _ if row.name.is_none() => Occurrence::Once,
                (1, true) if !is_ordered => Occurrence::Once,
                (1, false) if !is_ordered => Occurrence::Optional,
                (max, is_required) => Occurrence::Repeated { max, is_required },
            },
            node,
            position: row.position,
            label: row.label.clone().unwrap_or_default(),
            is_fallback: row.is_fallback(),
            unique: unique.collect(),
            may_be_well_known: false,
            span: self.token(row.span),
            about,
        }
    }
}
