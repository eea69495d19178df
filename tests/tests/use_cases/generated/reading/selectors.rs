//! Finds segments, groups and values.

use edimig_codegen::__private::rules::{Selector, Start, Step, Target};
use edimig_codegen::__private::{Body, ElementNumber};
use edimig_tests::{Content, Draft, Part};

use super::values::is_like;
use super::{Chain, Place, Reader, Truth, all, last, with};

/// A repeat, perhaps a value in it, and whether it surely counts.
pub type Found<'d> = (Chain<'d>, Option<(usize, usize)>, Truth);

/// The place of a search in the message, or `None` for one in the ghost.
type Real<'p, 'd> = Option<&'p Place<'d>>;

fn is_kind(part: &Part, target: &Target) -> bool {
    match (&part.row.body, target) {
        (Body::Group { number, .. }, Target::Group(wanted)) => *number == Some(*wanted),
        (Body::Segment(template), Target::Segment(pattern)) => template.tag == pattern.tag,
        _ => false,
    }
}

fn fits(draft: &Draft<'_>, target: &Target, is_real: bool) -> bool {
    let Target::Segment(pattern) = target else { return is_kind(draft.part, target) };
    let fits_at = |place, codes: &[String]| {
        let fits = |value: &String| codes.iter().any(|code| is_like(value, code, false));
        match draft.part.slot_at(place).map(|slot| &slot.content) {
            _ if is_real => draft.values.get(&place).is_some_and(fits),
            Some(Content::Closed(codes)) => codes.iter().any(fits),
            other => other.is_some(),
        }
    };
    let mut elements = (2..).zip(&pattern.elements);
    is_kind(draft.part, target)
        && elements.all(|(element, it)| {
            (1..).zip(it).all(|(at, codes)| codes.is_empty() || fits_at((element, at), codes))
        })
}

fn group<'d>(chain: &Chain<'d>) -> Chain<'d> {
    chain[..chain.len() - usize::from(last(chain).part.is_segment())].to_vec()
}

fn first_segment<'d>(chain: &Chain<'d>) -> Chain<'d> {
    last(chain).children.first().map_or_else(|| chain.clone(), |it| with(chain, it))
}

fn inside<'d>(chain: &Chain<'d>, wanted: &dyn Fn(&Draft<'_>) -> bool) -> Vec<Chain<'d>> {
    fn visit<'d>(
        chain: &mut Chain<'d>,
        wanted: &dyn Fn(&Draft<'_>) -> bool,
        found: &mut Vec<Chain<'d>>,
    ) {
        found.extend(wanted(last(chain)).then(|| chain.clone()));
        for child in &last(chain).children {
            chain.push(child);
            visit(chain, wanted, found);
            chain.pop();
        }
    }
    let mut found = Vec::new();
    visit(&mut chain.clone(), wanted, &mut found);
    found
}

impl<'d> Reader<'d> {
    pub(super) fn in_ghost(&self, chain: &[&'d Draft<'d>]) -> Chain<'d> {
        chain[1..].iter().fold(vec![self.ghost], |ghost, draft| {
            with(&ghost, last(&ghost).children.iter().find(|it| it.part.is(draft.part)).unwrap())
        })
    }

    /// `None` where the selector starts at a row that is absent.
    pub(super) fn select(&self, selector: &Selector, place: &Place<'d>) -> Option<Vec<Found<'d>>> {
        let Selector { start, steps, .. } = selector;
        let starts = match (start, &place.tested[..]) {
            (Start::This | Start::Other, _) => {
                let around =
                    (1..=place.cell.len()).rev().map(|length| place.cell[..length].to_vec());
                let own = around
                    .flat_map(|it| [first_segment(&it), it])
                    .find(|it| is_kind(last(it).part, &steps[0].target))?;
                if place.is_absent
                    && own.len() >= place.cell.len()
                    && own[place.cell.len() - 1].part.is(last(&place.cell).part)
                {
                    return self
                        .around(&self.in_ghost(&own), selector, None)
                        .is_empty()
                        .then(Vec::new);
                }
                return Some(self.around(&own, selector, Some(place)));
            }
            (Start::Message, _) => vec![vec![self.message]],
            (Start::Nearest, [.., tested]) | (Start::That, [.., tested, _]) => {
                vec![tested.clone(), group(tested)]
            }
            _ => {
                let innermost = (place.cell.len() - usize::from(!place.looks_inside)).max(1);
                (1..=innermost).rev().map(|length| place.cell[..length].to_vec()).collect()
            }
        };
        let can_find = |start: &&Chain<'d>| {
            !self.steps(&self.in_ghost(start), steps, selector, None).is_empty()
        };
        Some(
            starts
                .iter()
                .find(can_find)
                .map_or(Vec::new(), |it| self.steps(it, steps, selector, Some(place))),
        )
    }

    fn around(&self, own: &Chain<'d>, selector: &Selector, real: Real<'_, 'd>) -> Vec<Found<'d>> {
        if selector.start == Start::This {
            return self.step(own, &selector.steps, selector, real);
        }
        let opens = std::ptr::eq(&own[own.len() - 2].children[0], last(own));
        let own = own[..own.len() - usize::from(opens)].to_vec();
        let (outer, this) = (&own[..own.len() - 1], last(&own));
        let is_other =
            |it: &&Draft<'_>| !std::ptr::eq(*it, this) || real.is_none() && it.part.row.max > 1;
        let others =
            outer[outer.len() - 1].children.iter().filter(is_other).map(|it| with(outer, it));
        let others = others.map(|it| if opens { first_segment(&it) } else { it });
        others.flat_map(|it| self.step(&it, &selector.steps, selector, real)).collect()
    }

    fn steps(
        &self,
        from: &Chain<'d>,
        steps: &[Step],
        selector: &Selector,
        real: Real<'_, 'd>,
    ) -> Vec<Found<'d>> {
        let Some(step) = steps.first() else { return self.arrive(from, selector, real.is_some()) };
        let candidates = inside(from, &|it| is_kind(it.part, &step.target));
        candidates.iter().flat_map(|it| self.step(it, steps, selector, real)).collect()
    }

    fn step(
        &self,
        chain: &Chain<'d>,
        steps: &[Step],
        selector: &Selector,
        real: Real<'_, 'd>,
    ) -> Vec<Found<'d>> {
        if !fits(last(chain), &steps[0].target, real.is_some()) {
            return Vec::new();
        }
        let filter = real.zip(steps[0].filter.as_ref());
        let counts =
            filter.map_or(Some(true), |(place, test)| self.test(test, &place.testing(chain)));
        let next = if steps.len() == 1 { chain.clone() } else { group(chain) };
        let found = self.steps(&next, &steps[1..], selector, real).into_iter();
        found
            .map(|(chain, value, it)| (chain, value, all([counts, it])))
            .filter(|it| it.2 != Some(false))
            .collect()
    }

    fn arrive(&self, chain: &Chain<'d>, selector: &Selector, is_real: bool) -> Vec<Found<'d>> {
        let Some(element) = selector.element else {
            return vec![(chain.clone(), None, Some(true))];
        };
        let first = first_segment(chain);
        let stands_for_group = std::ptr::eq(last(&first), &first[first.len() - 2].children[0]);
        let segments = if self.places(last(&first).part, element).is_empty() && stands_for_group {
            inside(&group(chain), &|it| it.part.is_segment())
        } else {
            vec![first]
        };
        let values = |chain: Chain<'d>| {
            let mut places = self.places(last(&chain).part, element);
            places.retain(|place| !is_real || last(&chain).values.contains_key(place));
            places.into_iter().map(move |place| (chain.clone(), Some(place), Some(true)))
        };
        segments.into_iter().flat_map(values).collect()
    }

    /// The components of a segment that are used for a data element.
    pub(super) fn places(
        &self,
        part: &Part,
        (number, nth): (ElementNumber, Option<u16>),
    ) -> Vec<(usize, usize)> {
        let slots = self.rules.row(part).into_iter().flat_map(|row| &self.rules.model[row].places);
        let places = slots.filter(|it| it.number == Some(number)).flat_map(|it| {
            (0..it.slot.width())
                .map(move |index| it.is_used().then_some((it.element, it.component + index)))
        });
        (1..)
            .zip(places)
            .filter(|(at, _)| nth.is_none_or(|nth| nth == *at))
            .filter_map(|it| it.1)
            .collect()
    }
}
