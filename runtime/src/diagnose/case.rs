//! Works out what a segment was meant to be.

use super::groups::Frame;
use crate::guide::{Coordinates, OutlineKind, Row, Slot};
use crate::scan::Segment;

/// A row of an open group.
#[derive(Debug, Clone, Copy)]
pub(super) struct Target {
    pub(super) depth: usize,
    pub(super) index: usize,
    pub(super) row: &'static Row,
}

/// The ways to read a segment that no row takes as it stands, most likely first.
#[derive(Debug)]
pub(super) enum Reading {
    /// It opens a row that may still come.
    Due(Target),
    /// It opens a row that has reached its maximum.
    Surplus(Target),
    /// It opens a row that has been passed.
    Late(Target),
    /// It belongs into a group that is not open.
    Orphan(Target),
    /// It has the tag of a row that may still come, but not its qualifier.
    Doubtful(Target),
    /// It has the tag of some variants, and at `place` a value that none of them takes.
    UnknownVariant {
        target: Target,
        variants: Vec<&'static Row>,
        place: Coordinates,
        /// Whether it has their qualifier.
        is_qualified: bool,
    },
    /// It has the tag of a row in a group that is not open.
    LooseOrphan(Target),
    Stray,
}

impl Reading {
    fn unlikeliness(&self) -> u8 {
        match self {
            Self::Due(_) => 0,
            Self::Surplus(_) => 1,
            Self::Late(_) => 2,
            Self::UnknownVariant { is_qualified: true, .. } => 3,
            Self::Orphan(_) => 4,
            Self::Doubtful(_) | Self::UnknownVariant { .. } => 5,
            Self::LooseOrphan(_) => 6,
            Self::Stray => 7,
        }
    }
}

/// A segment beside the open groups.
pub(super) struct Case<'a> {
    pub(super) segment: &'a Segment,
    pub(super) frames: &'a [Frame],
    pub(super) counts: &'a [u32],
}

impl Case<'_> {
    /// Among equals, the innermost group and the earliest position win.
    pub(super) fn likeliest(&self) -> Reading {
        let best = self.readings().min_by_key(Reading::unlikeliness).unwrap_or(Reading::Stray);
        if matches!(best, Reading::Due(_) | Reading::Surplus(_) | Reading::Late(_)) {
            return best;
        }
        let rivals = match &best {
            Reading::Doubtful(target) => vec![target.row],
            Reading::UnknownVariant { variants, .. } => variants.clone(),
            _ => Vec::new(),
        };
        let rivals = &rivals;
        let orphans = self.open_frames().flat_map(|(depth, frame)| {
            let rows = frame.outline.rows.iter().enumerate();
            rows.filter_map(move |(index, row)| {
                self.as_orphan(Target { depth, index, row }, rivals)
            })
        });
        let is_not_owed = |diagnosis: &Reading| match diagnosis {
            Reading::Orphan(target) | Reading::LooseOrphan(target) => !self.is_owed(target),
            _ => true,
        };
        orphans
            .chain([best])
            .min_by_key(|it| (it.unlikeliness(), is_not_owed(it)))
            .unwrap_or(Reading::Stray)
    }

    /// The row that has reached its maximum and would take the segment, if there is one.
    pub(super) fn surplus(&self) -> Option<Target> {
        self.readings()
            .find_map(|it| if let Reading::Surplus(target) = it { Some(target) } else { None })
    }

    /// A reading for each position of an open group that has the segment's tag.
    fn readings(&self) -> impl Iterator<Item = Reading> {
        self.open_frames().flat_map(|(depth, frame)| {
            let rows = frame.outline.rows.iter().enumerate();
            let same_tag: Vec<_> = (rows.filter(|(_, row)| row.tag() == self.segment.tag))
                .map(|(index, row)| Target { depth, index, row })
                .collect();
            (same_tag.chunk_by(|left, right| left.row.position == right.row.position))
                .map(|position| self.at_position(position))
                .collect::<Vec<_>>()
        })
    }

    /// Innermost first, each with its depth.
    fn open_frames(&self) -> impl Iterator<Item = (usize, &Frame)> {
        self.frames.iter().enumerate().rev().filter(|(_, frame)| !frame.is_finished())
    }

    /// Whether a row is required, unseen, and may still come.
    pub(super) fn is_owed(&self, target: &Target) -> bool {
        target.row.is_required && self.count(target) == 0 && !self.is_passed(target)
    }

    fn count(&self, target: &Target) -> u32 {
        self.counts[self.frames[target.depth].first_count + target.index]
    }

    fn is_passed(&self, target: &Target) -> bool {
        target.row.position < self.frames[target.depth].position
    }

    fn at_position(&self, position: &[Target]) -> Reading {
        let first = position[0];
        let is_ordered = first.row.outline.kind == OutlineKind::Ordered;
        let variants = position.iter().flat_map(|target| target.row.variants()).collect();
        let (target, is_sure) = match choose(variants, self.segment) {
            Choice::Variant(row) => {
                let target = position.iter().find(|it| std::ptr::eq(it.row, row)).unwrap_or(&first);
                (*target, row.is_fallback || self.segment.may_be(row.outline.first))
            }
            Choice::None { variants, place } if !is_ordered && !self.is_passed(&first) => {
                let is_qualified = self.segment.has_qualifier(variants[0].outline.first);
                return Reading::UnknownVariant { target: first, variants, place, is_qualified };
            }
            Choice::None { .. } => (first, false),
        };
        match (self.is_passed(&target), is_sure) {
            (true, true) => Reading::Late(target),
            (true, false) => Reading::Stray,
            // Once entered, an ordered position is judged by its own frame.
            (false, _) if is_ordered && self.count(&target) > 0 => Reading::Stray,
            (false, false) => Reading::Doubtful(target),
            (false, true) if self.count(&target) < target.row.max => Reading::Due(target),
            (false, true) => Reading::Surplus(target),
        }
    }

    /// A qualifier says nothing for a group that is not open if one of `rivals` lists it too.
    fn as_orphan(&self, target: Target, rivals: &[&Row]) -> Option<Reading> {
        let is_listed_by_rival = |slot: &Slot| {
            let (element, component) = (slot.element, slot.component);
            let slots = rivals.iter().filter_map(|it| it.outline.first.slot_at(element, component));
            slots.flat_map(Slot::entries).any(|it| it.0 == self.segment.text(element, component))
        };
        let (mut is_qualified, mut is_possible) = (false, false);
        for variant in target.row.variants() {
            variant.outline.visit_rows(&mut |row| {
                if row.tag() == self.segment.tag {
                    is_qualified |= self.segment.has_qualifier(row.outline.first)
                        && !row.outline.first.qualifier().is_some_and(is_listed_by_rival);
                    is_possible |= self.segment.may_be(row.outline.first);
                }
            });
        }
        match (is_qualified, is_possible) {
            (true, _) => Some(Reading::Orphan(target)),
            (false, true) => Some(Reading::LooseOrphan(target)),
            (false, false) => None,
        }
    }
}

pub(super) enum Choice {
    Variant(&'static Row),
    None { variants: Vec<&'static Row>, place: Coordinates },
}

/// Narrows the variants of a position down, slot by slot.
pub(super) fn choose(mut variants: Vec<&'static Row>, segment: &Segment) -> Choice {
    if let Some(fallback) = variants.iter().find(|row| row.is_fallback) {
        let exact = variants.iter().find(|row| !row.is_fallback && segment.fits(row.outline.first));
        return Choice::Variant(exact.unwrap_or(fallback));
    }
    if let Some(exact) = variants.iter().find(|row| segment.fits(row.outline.first)) {
        return Choice::Variant(exact);
    }
    if variants.iter().any(|row| segment.has_qualifier(row.outline.first)) {
        variants.retain(|row| segment.has_qualifier(row.outline.first));
    }
    let candidates = variants.clone();
    let mut places: Vec<_> = variants.iter().flat_map(|row| row.outline.first.places()).collect();
    places.sort_unstable();
    places.dedup();
    for place @ (element, component) in places {
        let choices = |row: &Row| row.outline.first.choices(element, component);
        if variants.iter().any(|row| segment.is_accepted(row.outline.first, place)) {
            variants.retain(|row| segment.is_accepted(row.outline.first, place));
        } else if variants.iter().any(|row| choices(row) != choices(variants[0])) {
            // The value may name a variant that a faulty value before it has ruled out.
            let is_named = |row: &&&Row| {
                choices(row).codes().is_some() && segment.is_accepted(row.outline.first, place)
            };
            return match candidates.iter().filter(is_named).collect::<Vec<_>>()[..] {
                [named] if segment.value(place).is_some() => Choice::Variant(named),
                _ => Choice::None { variants, place },
            };
        }
    }
    Choice::Variant(variants[0])
}
