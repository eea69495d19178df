//! Conversions to and from `rust_decimal`.

use rust_decimal::Decimal;

use crate::value::{Number, ValueError};

impl From<Decimal> for Number {
    fn from(decimal: Decimal) -> Self {
        Self::from_checked(&decimal.to_string())
    }
}

/// Keeps as many trailing zeros as fit. Fails if any other digit does not: it never rounds.
impl TryFrom<&Number> for Decimal {
    type Error = ValueError;

    fn try_from(number: &Number) -> Result<Self, ValueError> {
        let exact = || {
            let (negative, whole, fraction) = number.parts();
            let significant = fraction.trim_end_matches('0');
            let digits: i128 = [whole, significant].concat().parse().ok()?;
            let digits = if negative { -digits } else { digits };
            let scale = significant.len().try_into().ok()?;
            let mut decimal = Self::try_from_i128_with_scale(digits, scale).ok()?;
            decimal.rescale(fraction.len().min(Self::MAX_SCALE as usize) as u32);
            Some(decimal)
        };
        exact().ok_or_else(|| {
            ValueError::about(number, "does not fit a `Decimal`", "at most 28 digits")
        })
    }
}

/// As from a reference.
impl TryFrom<Number> for Decimal {
    type Error = ValueError;

    fn try_from(number: Number) -> Result<Self, ValueError> {
        Self::try_from(&number)
    }
}
