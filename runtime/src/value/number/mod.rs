//! Decimal numbers, kept as written.

mod arithmetic;

use std::fmt;
use std::str::FromStr;

use compact_str::{CompactString, ToCompactString};
use edimig_syntax::{FormatFault, count_digits};

use super::ValueError;

/// A decimal number of any length that keeps its digits as written.
///
/// Leading and trailing zeros stay, so a message is written back as it came. The decimal mark
/// is a point here, whichever one the interchange declares.
///
/// `==` and `Hash` go by the digits, so `1.5` and `1.50` differ. [`cmp_value`](Self::cmp_value)
/// compares amounts. The `rust_decimal` feature adds conversions to and from `Decimal`.
///
/// ```
/// use edimig::Number;
///
/// let line: Number = "007".parse()?;
/// assert_eq!(line.as_str(), "007");
/// assert_eq!(u32::try_from(&line)?, 7);
/// # Ok::<(), edimig::ValueError>(())
/// ```
///
/// # Arithmetic
///
/// `+`, `-`, `*` and [`sum`](Iterator::sum) are exact and never overflow. A sum has the decimals
/// of its finest term, and a product those of both factors together. Their results have no
/// leading zeros and no minus before a zero. A precision, as in `{:.2}`, prints the number as
/// [`round`](Self::round) gives it.
///
/// ```
/// use edimig::Number;
///
/// let prices: [Number; 2] = ["19.99".parse()?, "0.125".parse()?];
/// let total: Number = prices.iter().map(|price| price * Number::from(3)).sum();
/// assert_eq!(total.as_str(), "60.345");
/// assert_eq!(format!("{total:.2} EUR"), "60.35 EUR");
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(CompactString);

impl Number {
    /// Takes text that `count_digits` accepts with a point as the decimal mark.
    #[inline]
    pub(crate) fn from_checked(text: &str) -> Self {
        debug_assert!(count_digits(text, b'.').is_ok(), "{text:?} is not a number");
        Self(text.into())
    }

    /// The number as written, with a point as the decimal mark.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// Whether a minus is written, and the digits before and after the point.
    pub(super) fn parts(&self) -> (bool, &str, &str) {
        let unsigned = self.0.trim_start_matches('-');
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        (self.0.starts_with('-'), whole, fraction)
    }

    fn is_zero(&self) -> bool {
        !self.0.bytes().any(|byte| matches!(byte, b'1'..=b'9'))
    }

    /// The text that the standard integers parse, if the number is whole.
    fn integer_text(&self) -> Result<&str, ValueError> {
        let (whole, fraction) = self.0.split_once('.').unwrap_or((&self.0, ""));
        if fraction.bytes().any(|digit| digit != b'0') {
            return Err(ValueError::about(self, "has a fraction", "a whole number"));
        }
        Ok(if self.is_zero() { "0" } else { whole })
    }
}

impl AsRef<str> for Number {
    #[inline]
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = f.precision().map(|decimals| self.rounded(decimals));
        let text = rounded.as_ref().unwrap_or(self).as_str();
        f.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

/// Reads digits, with an optional minus before them and an optional point between them.
impl FromStr for Number {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let expected = match count_digits(text, b'.') {
            Ok(_) => return Ok(Self::from_checked(text)),
            Err(_) if has_exponent(text) => "all its digits, and no exponent",
            Err(FormatFault::WrongDecimalMark) => "a point as the decimal mark, and no grouping",
            Err(FormatFault::NoDigitBeforeMark) => "a digit before the point",
            Err(_) => "digits with an optional minus and point, such as `-12.50`",
        };
        Err(ValueError::about(text, "is not a number", expected))
    }
}

/// Whether `text` is a number with an exponent, such as `1.5E-3`, which syntax version 4 allows.
#[cold]
pub(crate) fn has_exponent(text: &str) -> bool {
    text.split_once(['E', 'e']).is_some_and(|(mantissa, exponent)| {
        let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
        [b'.', b','].into_iter().any(|mark| count_digits(mantissa, mark).is_ok())
            && !digits.is_empty()
            && digits.bytes().all(|digit| digit.is_ascii_digit())
    })
}

impl TryFrom<&str> for Number {
    type Error = ValueError;

    fn try_from(text: &str) -> Result<Self, ValueError> {
        text.parse()
    }
}

impl From<&Number> for Number {
    fn from(number: &Number) -> Self {
        number.clone()
    }
}

macro_rules! convert_integers {
    ($($integer:ident),*) => {$(
        impl From<$integer> for Number {
            fn from(integer: $integer) -> Self {
                Self(integer.to_compact_string())
            }
        }

        /// Fails if the number is out of range or has a decimal other than zero.
        impl TryFrom<&Number> for $integer {
            type Error = ValueError;

            fn try_from(number: &Number) -> Result<Self, ValueError> {
                number.integer_text()?.parse().map_err(|_| {
                    let fault = concat!("does not fit `", stringify!($integer), "`");
                    ValueError::about(number, fault, format_args!("{} to {}", Self::MIN, Self::MAX))
                })
            }
        }

        /// Fails if the number is out of range or has a decimal other than zero.
        impl TryFrom<Number> for $integer {
            type Error = ValueError;

            fn try_from(number: Number) -> Result<Self, ValueError> {
                Self::try_from(&number)
            }
        }
    )*};
}
convert_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
