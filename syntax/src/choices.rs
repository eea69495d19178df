//! What a slot accepts, as far as it tells variants apart.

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
}

impl Choices<'_> {
    /// A slot that the guide does not use.
    pub const UNUSED: Choices<'static> = Choices { empty: true, values: Values::Codes(&[]) };

    /// Whether `value` fits.
    pub const fn accepts(&self, value: &str) -> bool {
        if value.is_empty() {
            return self.empty;
        }
        let Values::Codes(mut codes) = self.values else { return true };
        while let [code, rest @ ..] = codes {
            if same_text(code, value) {
                return true;
            }
            codes = rest;
        }
        false
    }

    /// Whether some value fits both.
    pub const fn overlaps(&self, other: &Choices<'_>) -> bool {
        if self.empty && other.empty {
            return true;
        }
        match (self.values, other.values) {
            (Values::Any, Values::Any) => true,
            (Values::Any, Values::Codes(codes)) => !codes.is_empty(),
            (Values::Codes(mut codes), _) => {
                while let [code, rest @ ..] = codes {
                    if other.accepts(code) {
                        return true;
                    }
                    codes = rest;
                }
                false
            }
        }
    }
}

/// String equality for `const` contexts.
pub const fn same_text(left: &str, right: &str) -> bool {
    let (mut left, mut right) = (left.as_bytes(), right.as_bytes());
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
        if *a != *b {
            return false;
        }
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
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
    fn lists_overlap_when_they_share_a_code() {
        let codes = |codes| Choices { empty: false, values: Values::Codes(codes) };
        assert!(codes(&["94", "Z03"]).overlaps(&codes(&["Z03"])));
        assert!(!codes(&["94", "Z03"]).overlaps(&codes(&["Z04", "9"])));
    }
}
