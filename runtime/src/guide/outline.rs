//! The rows of a message or group.

use super::{Layout, Tag};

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
    pub first: &'static Layout,
    /// What may follow the first segment.
    pub rows: &'static [Row],
    pub(crate) required_rows: u16,
    /// Whether the first segment has no name but that of its row.
    is_named_by_row: bool,
}

impl Outline {
    /// A lone segment.
    pub const fn segment(layout: &'static Layout) -> Self {
        Self { kind: OutlineKind::Segment, ..Self::group(layout, &[]).named_by_row() }
    }

    /// A group.
    pub const fn group(first: &'static Layout, rows: &'static [Row]) -> Self {
        let (mut rest, mut required_rows) = (rows, 0);
        while let [row, more @ ..] = rest {
            required_rows += row.is_required as u16;
            rest = more;
        }
        Self { kind: OutlineKind::Group, first, rows, required_rows, is_named_by_row: false }
    }

    /// An ordered position.
    pub const fn ordered(variants: &'static [Row]) -> Self {
        let group = Self::group(variants[0].outline.first, variants);
        Self { kind: OutlineKind::Ordered, ..group.named_by_row() }
    }

    /// A group whose first segment has no name of its own.
    pub const fn named_by_row(self) -> Self {
        Self { is_named_by_row: true, ..self }
    }

    /// The most entries in a list of its struct that lies in no other list.
    pub(crate) fn longest_list(&self) -> u64 {
        let length = |row: &Row| match (row.outline.kind, row.max) {
            (OutlineKind::Ordered, _) => row.outline.rows.iter().map(|it| u64::from(it.max)).sum(),
            (_, 1) => row.outline.longest_list(),
            (_, max) => max.into(),
        };
        self.rows.iter().map(length).max().unwrap_or(1)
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
    /// The guide's number for its position (Zähler).
    counter: Option<u32>,
    /// Counts the positions of its group from 0. Variants share one.
    pub(crate) position: u16,
    /// How many required rows the positions before it have.
    pub(crate) required_before: u16,
    pub(crate) max: u32,
    pub(crate) is_required: bool,
    pub(crate) is_fallback: bool,
    /// The fields in which no two repeats agree.
    pub(crate) unique: &'static [&'static str],
}

impl Row {
    /// A row that may occur up to `max` times.
    pub const fn optional(outline: &'static Outline, max: u32) -> Self {
        Self {
            outline,
            label: "",
            counter: None,
            position: 0,
            required_before: 0,
            max,
            is_required: false,
            is_fallback: false,
            unique: &[],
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
    pub const fn at(self, counter: u32) -> Self {
        Self { counter: Some(counter), ..self }
    }

    /// With the guide's name for it.
    pub const fn named(self, label: &'static str) -> Self {
        Self { label, ..self }
    }

    /// Takes the segments that fit no other variant.
    pub const fn fallback(self) -> Self {
        Self { is_fallback: true, ..self }
    }

    /// No two repeats have the same code in one of these fields.
    pub const fn unique(self, unique: &'static [&'static str]) -> Self {
        Self { unique, ..self }
    }

    /// Numbers the positions of a group. Neighbours without a counter are variants if they share a tag.
    pub const fn numbered<const N: usize>(mut rows: [Self; N]) -> [Self; N] {
        let (mut index, mut required) = (1, 0);
        while index < N {
            let before = rows[index - 1];
            let row = &mut rows[index];
            required += before.is_required as u16;
            let is_variant = match (before.counter, row.counter) {
                (Some(left), Some(right)) => left == right,
                _ => before.tag().is(row.tag()) && !before.is_ordered() && !row.is_ordered(),
            };
            (row.position, row.required_before) = if is_variant {
                (before.position, before.required_before)
            } else {
                (before.position + 1, required)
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
        self.outline.first.tag
    }

    /// The guide's name for its first segment.
    pub(crate) fn segment_label(&self) -> &'static str {
        if self.outline.is_named_by_row { self.label() } else { self.outline.first.label }
    }

    /// The guide's name for the whole row.
    pub(crate) fn label(&self) -> &'static str {
        if self.label.is_empty() { self.outline.first.label } else { self.label }
    }

    /// The row itself, or the variants of an ordered position.
    pub(crate) fn variants(&'static self) -> &'static [Self] {
        match self.outline.kind {
            OutlineKind::Ordered => self.outline.rows,
            OutlineKind::Segment | OutlineKind::Group => std::slice::from_ref(self),
        }
    }
}
