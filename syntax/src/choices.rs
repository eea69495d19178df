//! What a slot accepts, as far as it tells variants apart.

use std::cmp::Ordering;

/// The values that fit a slot, leaving its format aside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Choices<'a> {
    /// Whether the slot may be empty.
    pub empty: bool,
    /// What it may hold otherwise.
    pub values: Values<'a>,
}

/// The non-empty values of a [`Choices`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Values<'a> {
    /// Any text.
    Any,
    /// These codes alone.
    Codes(&'a [&'a str]),
    /// The codes in ascending order, so that a long list is searched by halves.
    Sorted(&'a [&'a str]),
}

impl<'a> Choices<'a> {
    /// A slot that the guide does not use.
    pub const UNUSED: Choices<'static> = Choices { empty: true, values: Values::Codes(&[]) };

    /// The non-empty values, or `None` if any will do.
    pub const fn codes(&self) -> Option<&'a [&'a str]> {
        match self.values {
            Values::Any => None,
            Values::Codes(codes) | Values::Sorted(codes) => Some(codes),
        }
    }

    /// Whether `value` fits.
    pub const fn accepts(&self, value: &str) -> bool {
        if value.is_empty() {
            return self.empty;
        }
        let Some(mut codes) = self.codes() else { return true };
        let is_sorted = matches!(self.values, Values::Sorted(_));
        while let (before, [code, after @ ..]) =
            codes.split_at(if is_sorted { codes.len() / 2 } else { 0 })
        {
            codes = match compare(value, code) {
                Ordering::Equal => return true,
                Ordering::Less if is_sorted => before,
                _ => after,
            };
        }
        false
    }

    /// Whether some value fits both.
    pub const fn overlaps(&self, other: &Choices<'_>) -> bool {
        match (self.codes(), other.codes()) {
            _ if self.empty && other.empty => true,
            (None, None) => true,
            (None, Some(codes)) | (Some(codes), None) => !codes.is_empty(),
            (Some(own), Some(others)) if own.len() <= others.len() => other.accepts_any(own),
            (Some(_), Some(others)) => self.accepts_any(others),
        }
    }

    /// Whether it accepts all that `other` does.
    pub fn covers(&self, other: &Choices<'_>) -> bool {
        let has_all = |codes: &[&str]| codes.iter().all(|code| self.accepts(code));
        (self.empty || !other.empty) && other.codes().map_or(self.codes().is_none(), has_all)
    }

    const fn accepts_any(&self, mut codes: &[&str]) -> bool {
        while let [code, rest @ ..] = codes {
            if self.accepts(code) {
                return true;
            }
            codes = rest;
        }
        false
    }
}

/// String equality for `const` contexts.
pub const fn same_text(left: &str, right: &str) -> bool {
    compare(left, right).is_eq()
}

/// The order of `str`, for `const` contexts.
const fn compare(left: &str, right: &str) -> Ordering {
    let (mut left, mut right) = (left.as_bytes(), right.as_bytes());
    loop {
        (left, right) = match (left, right) {
            ([], []) => return Ordering::Equal,
            ([a, left @ ..], [b, right @ ..]) if *a == *b => (left, right),
            ([a, ..], [b, ..]) if *a < *b => return Ordering::Less,
            ([], _) => return Ordering::Less,
            _ => return Ordering::Greater,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn emptiness_tells_slots_apart() {
        let required = Choices { empty: false, values: Values::Any };
        let optional = Choices { empty: true, values: Values::Any };
        assert!(!required.overlaps(&Choices::UNUSED));
        assert!(!Choices::UNUSED.overlaps(&required));
        assert!(optional.overlaps(&Choices::UNUSED));
    }

    #[test]
    fn a_sorted_list_has_its_codes_and_no_others() {
        let codes = ["1", "10", "9", "Z01", "Z010", "Z03"];
        let sorted = Choices { empty: false, values: Values::Sorted(&codes) };
        assert!(codes.iter().all(|code| sorted.accepts(code)));
        assert!(["", "0", "11", "Z", "Z02", "Z030"].iter().all(|code| !sorted.accepts(code)));
    }

    #[test]
    fn lists_overlap_when_they_share_a_code() {
        let codes = |codes| Choices { empty: false, values: Values::Codes(codes) };
        assert!(codes(&["94", "Z03"]).overlaps(&codes(&["Z03"])));
        assert!(!codes(&["94", "Z03"]).overlaps(&codes(&["Z04", "9"])));
    }
}
