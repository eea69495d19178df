//! How a parser tells which of a group's rows a segment opens.
//!
//! It need only be right for valid input: a row that is wrongly chosen fails to read.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::Planner;
use crate::model::{Place, RowId, SlotChoices};

#[derive(Debug, Clone)]
pub enum Route {
    Decided(Vec<PositionPlan>),
    /// A derive cannot see into its rows, so the runtime works out a test for each in `const` code.
    Derived,
}

/// The rows of a group that share a position.
#[derive(Debug, Clone)]
pub struct PositionPlan {
    pub tag: String,
    pub rows: Range<usize>,
    pub decision: Decision,
}

/// Chooses among the variants of a position.
#[derive(Debug, Clone, PartialEq)]
pub enum Decision {
    NoRow,
    Row(usize),
    /// The first of these rows that the whole segment fits.
    IfFits(Vec<usize>, Box<Decision>),
    /// By the value of a slot, which may be empty.
    Slot {
        element: usize,
        component: usize,
        arms: Vec<(Vec<String>, Decision)>,
        otherwise: Box<Decision>,
    },
}

struct Variant<'a> {
    index: usize,
    is_fallback: bool,
    places: &'a [Place<'a>],
}

impl Planner<'_> {
    pub(super) fn route(&self, rows: &[RowId]) -> Route {
        if self.tokens.is_some() {
            return Route::Derived;
        }
        let model = self.model;
        let mut next = 0;
        let positions =
            rows.chunk_by(|left, right| model[*left].position == model[*right].position);
        let positions = positions.map(|position| {
            let variant = |(row, index): (&RowId, usize)| {
                let places = &model[model.first_segment(*row)?].places;
                Some(Variant { index, is_fallback: model[*row].is_fallback(), places })
            };
            let rows = next..next + position.len();
            next = rows.end;
            let variants: Vec<_> = position.iter().zip(rows.clone()).filter_map(variant).collect();
            let tag = model[position[0]].opener().map_or("", |template| &template.tag);
            PositionPlan {
                tag: tag.to_owned(),
                rows,
                decision: self.decide_position(tag, &variants),
            }
        });
        Route::Decided(positions.collect())
    }

    fn decide_position(&self, tag: &str, variants: &[Variant<'_>]) -> Decision {
        let fallback = variants.iter().find(|variant| variant.is_fallback);
        if fallback.is_none() && !self.colliding_tags.contains(tag) {
            return decide(&variants.iter().collect::<Vec<_>>());
        }
        let exact = variants.iter().filter(|variant| !variant.is_fallback);
        let otherwise = fallback.map_or(Decision::NoRow, |variant| Decision::Row(variant.index));
        Decision::IfFits(exact.map(|variant| variant.index).collect(), Box::new(otherwise))
    }
}

/// Asks the slot that leaves the fewest variants, until one is left.
fn decide(variants: &[&Variant<'_>]) -> Decision {
    let places: BTreeSet<_> = match variants {
        [] => return Decision::NoRow,
        [only] => return Decision::Row(only.index),
        _ => {
            variants.iter().flat_map(|it| it.places).map(|it| (it.element, it.component)).collect()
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
    /// For each listed value and the empty one, those that do not take just any text.
    by_value: BTreeMap<&'a str, Vec<&'v Variant<'a>>>,
    any_text: Vec<&'v Variant<'a>>,
}

impl<'v, 'a> Split<'v, 'a> {
    fn at(variants: &[&'v Variant<'a>], element: usize, component: usize) -> Self {
        let mut by_value = BTreeMap::from([("", Vec::new())]);
        let mut any_text = Vec::new();
        for &variant in variants {
            let choices = SlotChoices::at(variant.places, element, component);
            let codes = choices.codes().unwrap_or_else(|| {
                any_text.push(variant);
                Vec::new()
            });
            for value in codes.into_iter().chain(choices.empty.then_some("")) {
                by_value.entry(value).or_default().push(variant);
            }
        }
        Self { element, component, by_value, any_text }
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
        let mut values_by_variants: BTreeMap<Vec<usize>, Vec<&str>> = BTreeMap::new();
        for value in self.by_value.keys() {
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
            arms: arms.filter(|(_, decision)| *decision != otherwise).collect(),
            otherwise: Box::new(otherwise),
        }
    }
}
