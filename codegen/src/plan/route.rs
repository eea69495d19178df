//! How a group tells which of its rows a segment opens.
//!
//! A route need only be right for valid input in plain spelling. Where it finds no row, the
//! runtime takes a closer look.

use std::collections::{BTreeMap, BTreeSet};

use edimig_syntax::SERVICE_CHARACTERS;

use super::Planner;
use crate::model::{Body, Place, Row, Slot, SlotChoices, resolve};

#[derive(Debug, Clone)]
pub enum Route {
    /// For each tag, the rank and decision of each position that has it.
    Decided(Vec<(String, Vec<(u16, Decision)>)>),
    /// A derive cannot see into its rows, so the runtime works out a test for each in `const` code.
    Probed,
}

/// Chooses among the variants of a position.
#[derive(Debug, Clone, PartialEq)]
pub enum Decision {
    NoRow,
    Row(usize),
    /// The row if the whole segment fits it.
    IfFits(usize, Box<Decision>),
    /// By the value of a slot, which may be empty.
    Slot {
        element: usize,
        component: usize,
        /// Whether only separators stand between the tag and the slot.
        is_leading: bool,
        arms: Vec<(Vec<String>, Decision)>,
        otherwise: Box<Decision>,
    },
}

struct Variant<'a> {
    index: usize,
    row: &'a Row,
    places: Vec<Place<'a>>,
}

impl Planner<'_> {
    pub(super) fn route(&self, rows: &[Row]) -> Route {
        if self.tokens.is_some() {
            return Route::Probed;
        }
        let variant = |(index, row): (usize, _)| {
            let row: &Row = row;
            Some(Variant { index, row, places: resolve(self.guide, row.opener()?) })
        };
        let variants: Vec<_> = rows.iter().enumerate().filter_map(variant).collect();
        let mut tags: Vec<(String, Vec<(u16, Decision)>)> = Vec::new();
        let positions = variants.chunk_by(|left, right| left.row.position == right.row.position);
        for (position, rank) in positions.zip(0..) {
            let tag = position[0].row.opener().map_or("", |template| &template.tag);
            let decision = (rank, self.decide_position(tag, position));
            match tags.iter_mut().find(|(known, _)| known == tag) {
                Some((_, decisions)) => decisions.push(decision),
                None => tags.push((tag.to_owned(), vec![decision])),
            }
        }
        Route::Decided(tags)
    }

    fn decide_position(&self, tag: &str, variants: &[Variant<'_>]) -> Decision {
        let fallback = variants.iter().find(|variant| variant.row.is_fallback());
        match variants {
            [only] if matches!(only.row.body, Body::Ordered(_)) => Decision::Row(only.index),
            _ if fallback.is_some() || self.colliding_tags.contains(tag) => {
                let last = fallback.map_or(Decision::NoRow, |variant| Decision::Row(variant.index));
                let exact = variants.iter().filter(|variant| !variant.row.is_fallback());
                exact.rfold(last, |rest, variant| Decision::IfFits(variant.index, Box::new(rest)))
            }
            [only] => by_qualifier(only),
            _ => decide(&variants.iter().collect::<Vec<_>>()),
        }
    }
}

/// A lone row is still asked for its leading code: with another, it may be a misplaced segment.
fn by_qualifier(variant: &Variant<'_>) -> Decision {
    let first = variant.places.iter().find(|place| !matches!(place.slot, Slot::Unused));
    match first.filter(|place| place.choices().codes().is_some()) {
        Some(place) => Split::at(&[variant], place.element, place.component).decision(),
        None => Decision::Row(variant.index),
    }
}

/// Asks the slot that leaves the fewest variants, until one is left.
fn decide(variants: &[&Variant<'_>]) -> Decision {
    let places: BTreeSet<_> = match variants {
        [] => return Decision::NoRow,
        [only] => return Decision::Row(only.index),
        _ => {
            variants.iter().flat_map(|it| &it.places).map(|it| (it.element, it.component)).collect()
        }
    };
    let splits =
        places.into_iter().map(|(element, component)| Split::at(variants, element, component));
    let best =
        splits.min_by_key(Split::most_left).filter(|split| split.most_left() < variants.len());
    best.map_or(Decision::NoRow, Split::decision)
}

/// The variants that are left for each value of one slot.
struct Split<'v, 'a> {
    element: usize,
    component: usize,
    is_leading: bool,
    /// For each listed value and the empty one, those that do not take just any text.
    by_value: BTreeMap<&'a str, Vec<&'v Variant<'a>>>,
    any_text: Vec<&'v Variant<'a>>,
}

impl<'v, 'a> Split<'v, 'a> {
    fn at(variants: &[&'v Variant<'a>], element: usize, component: usize) -> Self {
        let mut by_value = BTreeMap::from([("", Vec::new())]);
        let mut any_text = Vec::new();
        for &variant in variants {
            let choices = SlotChoices::at(&variant.places, element, component);
            let codes = choices.codes().unwrap_or_else(|| {
                any_text.push(variant);
                Vec::new()
            });
            for value in codes.into_iter().chain(choices.empty.then_some("")) {
                by_value.entry(value).or_default().push(variant);
            }
        }
        let mut places = variants.iter().flat_map(|variant| &variant.places);
        let is_leading = places.all(|it| {
            matches!(it.slot, Slot::Unused) || (it.element, it.component) >= (element, component)
        });
        Self { element, component, is_leading, by_value, any_text }
    }

    fn left_for(&self, value: &str) -> impl Iterator<Item = &'v Variant<'a>> {
        let any_text = if value.is_empty() { &[] } else { self.any_text.as_slice() };
        self.by_value[value].iter().chain(any_text).copied()
    }

    fn most_left(&self) -> usize {
        let counts = self.by_value.keys().map(|value| self.left_for(value).count());
        counts.fold(self.any_text.len(), usize::max)
    }

    fn decision(self) -> Decision {
        // Such a code looks like any other in the scanner's shadow, so only the runtime can tell.
        let needs_release = |value: &&str| value.contains(SERVICE_CHARACTERS);
        // UNA can make a service character of any other sign, and the code would pass for text.
        let may_need_release = |value: &&str| !value.bytes().all(|it| it.is_ascii_alphanumeric());
        if !self.any_text.is_empty() && self.by_value.keys().any(may_need_release) {
            return Decision::NoRow;
        }
        let mut values_by_variants: BTreeMap<Vec<usize>, Vec<&str>> = BTreeMap::new();
        for value in self.by_value.keys().filter(|value| !needs_release(value)) {
            let left = self.left_for(value).map(|variant| variant.index).collect();
            values_by_variants.entry(left).or_default().push(value);
        }
        let otherwise = decide(&self.any_text);
        let arms = values_by_variants.into_values().map(|values| {
            let decision = decide(&self.left_for(values[0]).collect::<Vec<_>>());
            (values.into_iter().map(str::to_owned).collect(), decision)
        });
        Decision::Slot {
            element: self.element,
            component: self.component,
            is_leading: self.is_leading,
            arms: arms.filter(|(_, decision)| *decision != otherwise).collect(),
            otherwise: Box::new(otherwise),
        }
    }
}
