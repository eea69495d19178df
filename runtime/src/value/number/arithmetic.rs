//! Exact arithmetic, digit by digit as on paper: a guide's numbers are a few dozen digits long.

use std::cmp::Ordering;
use std::iter::{self, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use compact_str::CompactString;

use super::Number;

impl Number {
    /// Compares amounts, whatever zeros they are written with.
    ///
    /// ```
    /// use edimig::Number;
    ///
    /// let (short, long): (Number, Number) = ("1.5".parse()?, "01.50".parse()?);
    /// assert_ne!(short, long);
    /// assert!(short.cmp_value(&long).is_eq());
    /// assert!(short.cmp_value(&Number::from(10)).is_lt());
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    pub fn cmp_value(&self, other: &Self) -> Ordering {
        let below_zero = |number: &Self| number.0.starts_with('-') && !number.is_zero();
        match (below_zero(self), below_zero(other)) {
            (false, false) => self.magnitude().cmp(&other.magnitude()),
            (true, true) => other.magnitude().cmp(&self.magnitude()),
            (true, false) => Ordering::Less,
            (false, true) => Ordering::Greater,
        }
    }

    /// The nearest number with exactly that many decimals. Halves round away from zero, as in
    /// commerce.
    ///
    /// ```
    /// use edimig::Number;
    ///
    /// assert_eq!(Number::try_from("2.345")?.round(2).as_str(), "2.35");
    /// assert_eq!(Number::try_from("-2.5")?.round(0).as_str(), "-3");
    /// assert_eq!(Number::from(7).round(2).as_str(), "7.00");
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    #[must_use = "this returns the rounded number, and leaves the original as it is"]
    pub fn round(&self, decimals: u8) -> Self {
        self.rounded(decimals.into())
    }

    pub(super) fn rounded(&self, decimals: usize) -> Self {
        let (negative, _, fraction) = self.parts();
        let mut columns = self.columns(decimals);
        if fraction.as_bytes().get(decimals).is_some_and(|first_cut| *first_cut >= b'5') {
            columns[0] += 1;
        }
        Self::from_columns(columns, negative, decimals)
    }

    /// A key that sorts by distance from zero.
    fn magnitude(&self) -> (usize, &str, &str) {
        let (_, whole, fraction) = self.parts();
        let whole = whole.trim_start_matches('0');
        (whole.len(), whole, fraction.trim_end_matches('0'))
    }

    /// The digits, lowest first, cut or filled to that many decimals.
    fn columns(&self, decimals: usize) -> Vec<i64> {
        let (_, whole, fraction) = self.parts();
        let fraction = fraction.bytes().chain(iter::repeat(b'0')).take(decimals);
        let digits = whole.bytes().chain(fraction);
        let mut columns: Vec<_> = digits.map(|digit| i64::from(digit - b'0')).collect();
        columns.reverse();
        columns
    }

    /// Carries between columns, which may be out of range but must not total less than zero.
    fn from_columns(columns: Vec<i64>, negative: bool, decimals: usize) -> Self {
        let mut digits = Vec::with_capacity(columns.len() + 1);
        let (mut columns, mut carry) = (columns.into_iter(), 0);
        while let Some(column) = columns.next().or((carry > 0).then_some(0)) {
            digits.push((column + carry).rem_euclid(10) as u8);
            carry = (column + carry).div_euclid(10);
        }

        let highest = digits.iter().rposition(|digit| *digit != 0);
        digits.resize(highest.unwrap_or(0).max(decimals) + 1, 0);
        let mut text = CompactString::from(if negative && highest.is_some() { "-" } else { "" });
        for (place, digit) in digits.into_iter().enumerate().rev() {
            if place + 1 == decimals {
                text.push('.');
            }
            text.push(char::from(b'0' + digit));
        }
        Self(text)
    }

    fn plus(&self, other: &Self) -> Self {
        let (large, small) =
            if self.magnitude() < other.magnitude() { (other, self) } else { (self, other) };
        let (negative, _, large_fraction) = large.parts();
        let (small_negative, _, small_fraction) = small.parts();
        let decimals = large_fraction.len().max(small_fraction.len());
        let sign = if negative == small_negative { 1 } else { -1 };

        // If the smaller number has more columns, those are leading zeros.
        let mut columns = large.columns(decimals);
        for (column, digit) in columns.iter_mut().zip(small.columns(decimals)) {
            *column += sign * digit;
        }
        Self::from_columns(columns, negative, decimals)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&-other)
    }

    fn times(&self, other: &Self) -> Self {
        let (left_negative, _, left_fraction) = self.parts();
        let (right_negative, _, right_fraction) = other.parts();
        let left = self.columns(left_fraction.len());
        let right = other.columns(right_fraction.len());

        let mut columns = vec![0; left.len() + right.len()];
        for (place, factor) in left.into_iter().enumerate() {
            for (column, digit) in columns[place..].iter_mut().zip(&right) {
                *column += factor * digit;
            }
        }
        let decimals = left_fraction.len() + right_fraction.len();
        Self::from_columns(columns, left_negative != right_negative, decimals)
    }
}

/// Changes the sign and keeps the digits. A zero gets no minus.
impl Neg for Number {
    type Output = Number;

    fn neg(mut self) -> Number {
        if self.0.starts_with('-') {
            self.0.remove(0);
        } else if !self.is_zero() {
            self.0.insert(0, '-');
        }
        self
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        -self.clone()
    }
}

/// Zero, as the start of a sum.
impl Default for Number {
    fn default() -> Self {
        Self::from(0)
    }
}

impl Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

impl<'a> Sum<&'a Number> for Number {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// Implements an operator and its assignment for every mix of values and references.
macro_rules! operator {
    ($Operator:ident::$operator:ident, $Assign:ident::$assign:ident, $method:ident) => {
        operator!($Operator::$operator, $Assign::$assign, $method, Number);
        operator!($Operator::$operator, $Assign::$assign, $method, &Number);
    };
    ($Operator:ident::$operator:ident, $Assign:ident::$assign:ident, $method:ident, $Right:ty) => {
        impl $Operator<$Right> for Number {
            type Output = Number;

            fn $operator(self, other: $Right) -> Number {
                self.$method(&other)
            }
        }

        impl $Operator<$Right> for &Number {
            type Output = Number;

            fn $operator(self, other: $Right) -> Number {
                self.$method(&other)
            }
        }

        impl $Assign<$Right> for Number {
            fn $assign(&mut self, other: $Right) {
                *self = self.$method(&other);
            }
        }
    };
}
operator!(Add::add, AddAssign::add_assign, plus);
operator!(Sub::sub, SubAssign::sub_assign, minus);
operator!(Mul::mul, MulAssign::mul_assign, times);
