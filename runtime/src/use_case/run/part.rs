//! The names by which a violation says where it lies.

use std::fmt::Write;

use crate::finding::Site;
use crate::guide::CodeIndex;

/// The most named rows and components that lie in each other.
pub const MAX_DEPTH: usize = 40;

/// For each depth, how many repeats of the list there have been entered.
pub type Repeats = [usize; MAX_DEPTH];

/// All that is needed to find a use case of one handbook, and to word its violations.
#[derive(Debug)]
pub struct Names {
    /// Generated code refers to a part by its index.
    pub parts: &'static [Part],
    /// The English for each citation, such as `2`, `UB1` or `1P`.
    pub meanings: &'static [(&'static str, &'static str)],
    /// The IDs of the use cases.
    pub use_cases: CodeIndex,
}

/// A row or a value: the index of the row that it lies in, what it is, its name in Rust, and the
/// guide's name for it.
#[derive(Debug)]
pub struct Part(pub Option<u16>, pub Kind, pub &'static str, pub &'static str);

/// What a [`Part`] is. A row has its index in its group's outline, unless it is the group's first
/// segment, and the guide's name for its own first segment. A value has its element and component.
#[derive(Debug, Clone, Copy)]
pub enum Kind {
    /// A row marked `-`, or an ordered position, which leaves its index to its variants.
    Through(Option<u16>, &'static str),
    /// A named row that stands at most once.
    Single(Option<u16>, &'static str),
    /// A named row that is a list.
    Repeated(Option<u16>, &'static str),
    /// A variant of an ordered position.
    Variant(Option<u16>, &'static str),
    /// A single value.
    Value(u16, u16),
    /// A list of components.
    Components(u16, u16),
}

/// Which repeat of a part is meant.
#[derive(Debug, Clone, Copy)]
pub enum Which {
    /// The one that is being checked, or the first.
    Current,
    /// None, since it is absent or there are too few.
    Missing,
    /// This one, of the innermost list around the part.
    Extra(usize),
}

/// Where a part lies in one message.
#[derive(Debug, Default)]
pub struct Location {
    pub path: String,
    pub label: &'static str,
    pub segment_label: &'static str,
    pub site: Site,
}

impl Names {
    /// Those of a message without a handbook.
    pub(super) const NONE: Self = {
        const IDS: &[&str] = &[];
        Self { parts: &[], meanings: &[], use_cases: crate::__code_index!(IDS) }
    };

    pub(super) fn locate(&self, part: u16, which: Which, repeats: &Repeats) -> Location {
        let parent = |part: &&Part| part.0.map(|index| &self.parts[usize::from(index)]);
        let mut chain: Vec<_> =
            std::iter::successors(self.parts.get(usize::from(part)), parent).collect();
        chain.reverse();
        let is_list = |part: &&Part| matches!(part.1, Kind::Repeated(..) | Kind::Variant(..));
        let innermost_list = chain.iter().rposition(is_list);
        let (mut location, mut depth) = (Location::default(), 0);
        for (level, Part(_, kind, name, label)) in chain.iter().enumerate() {
            depth += usize::from(!matches!(kind, Kind::Through(..)));
            let index = match which {
                Which::Missing if level + 1 == chain.len() => None,
                Which::Extra(index) if innermost_list == Some(level) => Some(index),
                _ if matches!(kind, Kind::Through(..)) => Some(0),
                _ => Some(repeats[depth].saturating_sub(1)),
            };
            location.add(*kind, name, index);
            if !label.is_empty() {
                location.label = label;
            }
        }
        location
    }

    pub(super) fn meaning(&self, citation: &str) -> &'static str {
        self.meanings.iter().find(|(key, _)| *key == citation).map_or("", |(_, meaning)| meaning)
    }
}

impl Location {
    fn add(&mut self, kind: Kind, name: &str, index: Option<usize>) {
        // An ordered position's variant is an item of its list, and has a name only if it is missing.
        let is_item = matches!(kind, Kind::Variant(..)) && index.is_some();
        if !name.is_empty() && !is_item {
            self.path += if self.path.is_empty() { "" } else { "." };
            self.path += name;
        }
        if let (Kind::Repeated(..) | Kind::Variant(..) | Kind::Components(..), Some(index)) =
            (kind, index)
        {
            let _ = write!(self.path, "[{index}]");
        }
        match kind {
            Kind::Through(row, label)
            | Kind::Single(row, label)
            | Kind::Repeated(row, label)
            | Kind::Variant(row, label) => {
                let repeat = index.map_or(u32::MAX, |index| index as u32);
                self.site.steps.extend(row.map(|row| (row, repeat)));
                self.segment_label = label;
            }
            Kind::Value(element, component) => self.site.value = Some((element, component)),
            Kind::Components(element, first) => {
                self.site.value = Some((element, first + index.unwrap_or(0) as u16));
            }
        }
    }
}
