//! Whether a row or a code stands often enough, and not too often.

use super::truth::{Hits, Truth};
use super::values::Values;

/// What some bounds say of the repeats of a row.
#[derive(Debug, Clone, Copy)]
pub struct Tally {
    pub(super) has_enough: Truth,
    pub(super) has_no_extra: Truth,
    /// The index of the first repeat too many.
    pub(super) first_extra: usize,
}

impl Tally {
    pub const MET: Self = Self::of(Truth::Yes);

    /// A condition beside a bound.
    #[inline]
    pub const fn of(holds: Truth) -> Self {
        Self { has_enough: holds, has_no_extra: holds, first_extra: usize::MAX }
    }

    #[inline]
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self {
            has_enough: self.has_enough.and(other.has_enough),
            has_no_extra: self.has_no_extra.and(other.has_no_extra),
            first_extra: self.first_extra.min(other.first_extra),
        }
    }

    /// A repeat is one too many only once it is so for both.
    #[inline]
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        let extras = [self, other].into_iter().map(|it| it.first_extra);
        Self {
            has_enough: self.has_enough.or(other.has_enough),
            has_no_extra: self.has_no_extra.or(other.has_no_extra),
            first_extra: extras.filter(|it| *it != usize::MAX).max().unwrap_or(usize::MAX),
        }
    }

    /// The same, where the bounds hold only under a condition.
    #[inline]
    #[must_use]
    pub fn when(self, holds: Truth) -> Self {
        self.or(Self::of(holds.negated()))
    }

    /// The same, where conditions stand beside the bounds. If those are unknown, too few repeats may
    /// be no more than surplus, and so are no fault.
    #[inline]
    #[must_use]
    pub fn given(self, holds: Truth) -> Self {
        match holds {
            Truth::Yes => self,
            Truth::Unknown => Self { has_enough: self.has_enough.or(Truth::Unknown), ..self },
            Truth::No => Self::of(Truth::No),
        }
    }

    #[inline]
    pub fn add(&mut self, other: Self) {
        *self = self.and(other);
    }

    #[inline]
    pub fn doubt(&mut self) {
        self.add(Self::of(Truth::Unknown));
    }

    #[inline]
    pub(super) fn is_met(self) -> bool {
        self.has_enough.and(self.has_no_extra) == Truth::Yes
    }

    /// For an absent row: whether the bounds leave it required.
    #[inline]
    pub const fn asks_for_any(self) -> Truth {
        Truth::of(!matches!(self.has_enough, Truth::Yes))
    }
}

/// Counts repeats against a lower and an upper limit.
#[derive(Debug, Clone, Copy)]
pub struct Counter {
    /// `None` where the limit is unknown.
    min: Option<usize>,
    max: Option<usize>,
    hits: Hits,
    index: usize,
    first_extra: usize,
}

impl Counter {
    #[inline]
    pub const fn between(min: usize, max: usize) -> Self {
        Self { min: Some(min), max: Some(max), hits: Hits::NONE, index: 0, first_extra: usize::MAX }
    }

    #[inline]
    pub fn at_least(count: &Values<'_>) -> Self {
        Self { min: count.as_count(), ..Self::between(0, usize::MAX) }
    }

    #[inline]
    pub fn at_most(count: &Values<'_>) -> Self {
        Self { max: count.as_count(), ..Self::between(0, usize::MAX) }
    }

    #[inline]
    pub fn exactly(count: &Values<'_>) -> Self {
        Self { min: count.as_count(), ..Self::at_most(count) }
    }

    /// Passes a repeat, whether it has counted or not.
    #[inline]
    pub const fn advance(&mut self) {
        self.index += 1;
    }

    #[inline]
    pub fn add(&mut self, counts: Truth) {
        if counts == Truth::Yes && self.max == Some(self.hits.sure) {
            self.first_extra = self.index;
        }
        self.hits.add(counts);
    }

    #[inline]
    pub const fn doubt(&mut self) {
        self.hits.doubt();
    }

    /// Whether every count up to `most` is right.
    #[inline]
    pub fn allows_any_of(self, most: usize) -> bool {
        self.min == Some(0) && self.max.is_some_and(|max| most <= max)
    }

    #[inline]
    pub fn tally(self) -> Tally {
        let Hits { sure, has_doubt } = self.hits;
        let has_enough = self.min.map(|min| sure >= min).filter(|it| *it || !has_doubt);
        let is_sure = |fits: &bool| !fits || !has_doubt || self.max == Some(usize::MAX);
        Tally {
            has_enough: Truth::answered(has_enough),
            has_no_extra: Truth::answered(self.max.map(|max| sure <= max).filter(is_sure)),
            first_extra: self.first_extra,
        }
    }
}
