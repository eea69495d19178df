//! Logic with three values.

/// Whether a condition holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    No,
    Unknown,
    Yes,
}

impl Truth {
    #[inline]
    pub const fn of(holds: bool) -> Self {
        if holds { Self::Yes } else { Self::No }
    }

    #[inline]
    pub(super) fn answered(answer: Option<bool>) -> Self {
        answer.map_or(Self::Unknown, Self::of)
    }

    #[inline]
    pub const fn can_hold(self) -> bool {
        !matches!(self, Self::No)
    }

    #[inline]
    #[must_use]
    pub const fn and(self, other: Self) -> Self {
        if (self as u8) < other as u8 { self } else { other }
    }

    #[inline]
    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        if (self as u8) > other as u8 { self } else { other }
    }

    #[inline]
    #[must_use]
    pub const fn negated(self) -> Self {
        match self {
            Self::No => Self::Yes,
            Self::Unknown => Self::Unknown,
            Self::Yes => Self::No,
        }
    }

    /// Whether exactly one of them holds.
    #[inline]
    pub fn one(truths: &[Self]) -> Self {
        let mut hits = Hits::NONE;
        truths.iter().for_each(|truth| hits.add(*truth));
        match (hits.sure, hits.has_doubt) {
            (2.., _) => Self::No,
            (_, true) => Self::Unknown,
            (sure, false) => Self::of(sure == 1),
        }
    }
}

/// Joins truths by a method, as far as the first that decides the outcome.
#[doc(hidden)]
#[macro_export]
macro_rules! __join {
    ($method:ident until $deciding:ident: $first:expr $(, $next:expr)*) => {{
        let mut truth = $first;
        $(if !::core::matches!(truth, $deciding) { truth = truth.$method($next); })*
        truth
    }};
}

/// How often a search has arrived somewhere.
#[derive(Debug, Clone, Copy)]
pub struct Hits {
    pub(super) sure: usize,
    /// Whether there may be more.
    pub(super) has_doubt: bool,
}

impl Hits {
    pub const NONE: Self = Self { sure: 0, has_doubt: false };

    #[inline]
    pub const fn add(&mut self, counts: Truth) {
        match counts {
            Truth::No => {}
            Truth::Unknown => self.has_doubt = true,
            Truth::Yes => self.sure += 1,
        }
    }

    #[inline]
    pub const fn doubt(&mut self) {
        self.has_doubt = true;
    }

    #[inline]
    pub const fn any(self) -> Truth {
        if self.sure == 0 && self.has_doubt { Truth::Unknown } else { Truth::of(self.sure > 0) }
    }
}

#[cfg(test)]
mod tests {
    use super::Truth::{self, No, Unknown, Yes};

    #[test]
    fn what_is_unknown_decides_only_where_it_could_matter() {
        assert_eq!([No.and(Unknown), Yes.and(Unknown), Yes.and(Yes)], [No, Unknown, Yes]);
        assert_eq!([No.or(Unknown), Yes.or(Unknown), No.or(No)], [Unknown, Yes, No]);
        let ones = [[Yes, No, No], [Yes, Yes, Unknown], [Yes, Unknown, No], [Yes; 3], [No; 3]];
        assert_eq!(ones.map(|it| Truth::one(&it)), [Yes, No, Unknown, No, No]);
    }
}
