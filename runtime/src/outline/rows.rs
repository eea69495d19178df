//! The rows of a message or group.

use super::{Glance, Layout, Tag};

/// Generated code that tells which row a segment opens, given the rank reached so far.
type Route = fn(&Glance<'_>, u16) -> Option<usize>;

/// What an [`Outline`] stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OutlineKind {
    /// One segment.
    Segment,
    /// A segment group, or a message.
    Group,
    /// The variants of one position, which are its rows.
    Ordered,
}

/// A segment, group or ordered position.
#[derive(Debug)]
pub struct Outline {
    pub(crate) kind: OutlineKind,
    /// Its first segment.
    pub opener: &'static Layout,
    /// What may follow the opener.
    pub rows: &'static [Row],
    pub(crate) required_rows: u16,
    /// The bits of its rows' tags, which spare most calls of `route` that would find no row.
    pub(crate) tags: u64,
    pub(crate) route: Route,
}

impl Outline {
    /// A lone segment.
    pub const fn segment(layout: &'static Layout) -> Self {
        Self { kind: OutlineKind::Segment, ..Self::group(layout, &[], |_, _| None) }
    }

    /// A group.
    pub const fn group(opener: &'static Layout, rows: &'static [Row], route: Route) -> Self {
        let (mut rest, mut required_rows, mut tags) = (rows, 0, 0);
        while let [row, more @ ..] = rest {
            tags |= row.tag().bit();
            required_rows += row.is_required as u16;
            rest = more;
        }
        Self { kind: OutlineKind::Group, opener, rows, required_rows, tags, route }
    }

    /// An ordered position.
    pub const fn ordered(variants: &'static [Row], route: Route) -> Self {
        Self {
            kind: OutlineKind::Ordered,
            ..Self::group(variants[0].outline.opener, variants, route)
        }
    }

    /// Whether it is a lone segment, and so can open a group.
    pub(crate) const fn is_segment(&self) -> bool {
        matches!(self.kind, OutlineKind::Segment)
    }

    /// Calls `visit` with every row below it.
    pub(crate) fn visit_rows(&self, visit: &mut dyn FnMut(&'static Row)) {
        for row in self.rows {
            visit(row);
            row.outline.visit_rows(visit);
        }
    }
}

/// A place for a segment or group.
#[derive(Debug, Clone, Copy)]
pub struct Row {
    pub(crate) outline: &'static Outline,
    label: &'static str,
    position: Option<u32>,
    /// Counts the positions of its group from 0. Variants share one.
    pub(crate) rank: u16,
    /// How many required rows have a lower rank.
    pub(crate) required_before: u16,
    pub(crate) max: u32,
    pub(crate) is_required: bool,
    pub(crate) is_fallback: bool,
}

impl Row {
    /// A row that may occur up to `max` times.
    pub const fn optional(outline: &'static Outline, max: u32) -> Self {
        Self {
            outline,
            label: "",
            position: None,
            rank: 0,
            required_before: 0,
            max,
            is_required: false,
            is_fallback: false,
        }
    }

    /// A row that must occur.
    pub const fn required(outline: &'static Outline, max: u32) -> Self {
        Self { is_required: true, ..Self::optional(outline, max) }
    }

    /// The row that stands for all variants of an ordered position.
    pub const fn ordered(outline: &'static Outline) -> Self {
        Self { is_required: outline.required_rows > 0, ..Self::optional(outline, 1) }
    }

    /// At the guide's position.
    pub const fn at(self, position: u32) -> Self {
        Self { position: Some(position), ..self }
    }

    /// With the guide's name for it.
    pub const fn named(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// Takes the segments that fit no other variant.
    pub const fn fallback(self) -> Self {
        Self { is_fallback: true, ..self }
    }

    /// Ranks the rows of a group. Neighbours without a position are variants if they share a tag.
    pub const fn ranked<const N: usize>(mut rows: [Self; N]) -> [Self; N] {
        let (mut index, mut required) = (1, 0);
        while index < N {
            let before = rows[index - 1];
            let row = &mut rows[index];
            required += before.is_required as u16;
            let is_variant = match (before.position, row.position) {
                (Some(left), Some(right)) => left == right,
                _ => before.tag().is(row.tag()) && !before.is_ordered() && !row.is_ordered(),
            };
            (row.rank, row.required_before) = if is_variant {
                (before.rank, before.required_before)
            } else {
                (before.rank + 1, required)
            };
            index += 1;
        }
        rows
    }

    pub(crate) const fn is_ordered(&self) -> bool {
        matches!(self.outline.kind, OutlineKind::Ordered)
    }

    #[inline]
    pub(crate) const fn tag(&self) -> Tag {
        self.outline.opener.tag
    }

    pub(crate) fn label(&self) -> &'static str {
        if self.label.is_empty() { self.outline.opener.label } else { self.label }
    }

    /// The row itself, or the variants of an ordered position.
    pub(crate) fn variants(&'static self) -> &'static [Self] {
        match self.outline.kind {
            OutlineKind::Ordered => self.outline.rows,
            OutlineKind::Segment | OutlineKind::Group => std::slice::from_ref(self),
        }
    }
}
