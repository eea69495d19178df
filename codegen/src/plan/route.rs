//! How a parser tells which of a group's rows a segment opens.
//!
//! It need only be right for valid input: a row that is wrongly chosen fails to read.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use edimig_syntax::{Choices, Pattern, SlotPattern};

use super::Planner;
use crate::model::RowId;

/// How many variants and codes are looked at for all decisions of a guide. The largest real one
/// needs a small part of that. Beyond it, variants are tested in turn, which is always right.
pub const EFFORT: usize = 500_000;
/// The most slots that are asked for one decision.
const MAX_DEPTH: usize = 8;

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
    slots: Vec<SlotPattern<'a>>,
}

impl Planner<'_> {
    pub(super) fn route(&mut self, rows: &[RowId]) -> Route {
        if self.tokens.is_some() {
            return Route::Derived;
        }
        let (model, mut next) = (self.model, 0);
        let positions = model.positions(rows).map(|position| {
            let variant = |(row, index): (&RowId, usize)| {
                let slots = model[model.first_segment(*row)?].pattern();
                Some(Variant { index, is_fallback: model[*row].is_fallback(), slots })
            };
            let rows = next..next + position.len();
            next = rows.end;
            let variants: Vec<_> = position.iter().zip(rows.clone()).filter_map(variant).collect();
            let tag = model[position[0]].tag().unwrap_or_default();
            let decision = self.decide_position(tag, &Vec::from_iter(&variants));
            PositionPlan { tag: tag.to_owned(), rows, decision }
        });
        Route::Decided(positions.collect())
    }

    fn decide_position(&mut self, tag: &str, variants: &[&Variant<'_>]) -> Decision {
        if variants.iter().any(|it| it.is_fallback) || self.colliding_tags.contains(tag) {
            return in_turn(variants);
        }
        decide(variants, MAX_DEPTH, &mut self.effort_left)
    }
}

fn in_turn(variants: &[&Variant<'_>]) -> Decision {
    let (fallback, exact): (Vec<&Variant<'_>>, _) = variants.iter().partition(|it| it.is_fallback);
    let otherwise = fallback.first().map_or(Decision::NoRow, |it| Decision::Row(it.index));
    Decision::IfFits(exact.iter().map(|variant| variant.index).collect(), Box::new(otherwise))
}

/// Asks the slot that leaves the fewest variants, until one is left.
fn decide(variants: &[&Variant<'_>], depth_left: usize, effort_left: &mut usize) -> Decision {
    let places: BTreeSet<_> = match variants {
        [] => return Decision::NoRow,
        [only] => return Decision::Row(only.index),
        _ if depth_left == 0 || *effort_left < variants.len() => return in_turn(variants),
        _ => {
            variants.iter().flat_map(|it| &it.slots).map(|it| (it.element, it.component)).collect()
        }
    };
    let splits = places.into_iter().filter_map(|place| Split::at(variants, place, effort_left));
    match splits.min_by_key(Split::most_left).filter(|split| split.most_left() < variants.len()) {
        Some(best) => best.decision(depth_left - 1, effort_left),
        None => in_turn(variants),
    }
}

/// The variants that are left for each value of one slot.
struct Split<'v> {
    element: u16,
    component: u16,
    /// For each listed value and the empty one, those that do not take just any text.
    by_value: BTreeMap<&'v str, Vec<&'v Variant<'v>>>,
    any_text: Vec<&'v Variant<'v>>,
}

impl<'v> Split<'v> {
    /// `None` if it would take more effort than is left.
    fn at(
        variants: &[&'v Variant<'v>],
        (element, component): (u16, u16),
        effort_left: &mut usize,
    ) -> Option<Self> {
        *effort_left = effort_left.checked_sub(variants.len())?;
        let choices = variants.iter().map(|it| Pattern(&it.slots).at(element, component));
        let choices: Vec<_> = choices.collect();
        let lengths = || choices.iter().filter_map(Choices::codes).map(<[_]>::len);
        let any_text_count = variants.len() - lengths().count();
        let effort = lengths().sum::<usize>().saturating_mul(1 + any_text_count);
        *effort_left = effort_left.checked_sub(effort)?;

        let (mut by_value, mut any_text) = (BTreeMap::from([("", Vec::new())]), Vec::new());
        for (&variant, choices) in variants.iter().zip(choices) {
            any_text.extend(choices.codes().is_none().then_some(variant));
            let codes = choices.codes().unwrap_or_default().iter().copied();
            for value in codes.chain(choices.empty.then_some("")) {
                by_value.entry(value).or_default().push(variant);
            }
        }
        Some(Self { element, component, by_value, any_text })
    }

    fn left_for(&self, value: &str) -> impl Iterator<Item = &'v Variant<'v>> {
        let any_text = if value.is_empty() { &[] } else { self.any_text.as_slice() };
        self.by_value[value].iter().chain(any_text).copied()
    }

    fn most_left(&self) -> usize {
        let counts = self.by_value.keys().map(|value| self.left_for(value).count());
        counts.fold(self.any_text.len(), usize::max)
    }

    fn decision(self, depth_left: usize, effort_left: &mut usize) -> Decision {
        let mut values_by_variants: BTreeMap<Vec<usize>, Vec<&str>> = BTreeMap::new();
        for value in self.by_value.keys() {
            let left = self.left_for(value).map(|variant| variant.index).collect();
            values_by_variants.entry(left).or_default().push(value);
        }
        let otherwise = decide(&self.any_text, depth_left, effort_left);
        let arms = values_by_variants.into_values().map(|values| {
            let left: Vec<_> = self.left_for(values[0]).collect();
            (
                values.into_iter().map(str::to_owned).collect(),
                decide(&left, depth_left, effort_left),
            )
        });
        Decision::Slot {
            element: self.element.into(),
            component: self.component.into(),
            arms: arms.filter(|(_, decision)| *decision != otherwise).collect(),
            otherwise: Box::new(otherwise),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load::load;
    use crate::model::{Body, Resolved};

    /// The decisions of all its groups, and the effort that they took.
    fn decisions(description: &[u8]) -> (Vec<Decision>, usize) {
        let guide = load("test.mig", description).unwrap();
        let model = Resolved::new(&guide);
        let mut planner = Planner::new(&model);
        let parents = model.rows().iter().filter(|row| !matches!(row.body, Body::Segment(_)));
        let mut all = Vec::new();
        for scope in parents.map(|row| Some(row.id)).chain([None]) {
            let Route::Decided(positions) = planner.route(model.children(scope)) else { panic!() };
            all.extend(positions.into_iter().map(|position| position.decision));
        }
        (all, EFFORT - planner.effort_left)
    }

    /// How many rows and codes it names.
    fn size(decision: &Decision) -> usize {
        match decision {
            Decision::NoRow | Decision::Row(_) => 1,
            Decision::IfFits(rows, otherwise) => rows.len() + size(otherwise),
            Decision::Slot { arms, otherwise, .. } => {
                let arms = arms.iter().map(|(values, next)| values.len() + size(next));
                arms.sum::<usize>() + size(otherwise)
            }
        }
    }

    #[test]
    fn the_largest_guide_takes_a_small_part_of_the_effort() {
        let (_, effort) = decisions(&std::fs::read("../spec/utilmd-s2.2.mig").unwrap());
        assert!((1..EFFORT / 10).contains(&effort), "{effort}");
    }

    #[test]
    fn variants_with_a_slot_each_are_soon_tested_in_turn() {
        let row = |n: usize| {
            format!("1 D v{n} ZZZ{}{}{{_: a1}}\n", "+".repeat(n / 90 + 1), ":".repeat(n % 90))
        };
        let description = "message A:D:10A:UN\n".to_owned() + &String::from_iter((0..500).map(row));
        let [decision] = &decisions(description.as_bytes()).0[..] else { panic!() };
        assert!((500..600).contains(&size(decision)));
        assert!(format!("{decision:?}").matches("Slot").count() <= MAX_DEPTH);
    }

    #[test]
    fn a_long_list_that_all_variants_share_is_passed_over() {
        let rows = (0..300).map(|n| format!("1 D v{n} ZZZ+{{_: an..9 Kind}}+{n}\n"));
        let codes = (0..5000).map(|n| format!(" C{n}\n"));
        let [rows, codes] = [String::from_iter(rows), String::from_iter(codes)];
        let description = format!("message A:D:10A:UN\n{rows}codes Kind\n{codes}");
        let (decisions, effort) = decisions(description.as_bytes());
        assert!(matches!(decisions[..], [Decision::Slot { element: 3, .. }]) && effort < 1000);
    }
}
