//! Periods, counted in one unit from years to seconds.

use std::fmt;
use std::str::FromStr;

use compact_str::format_compact;
use edimig_syntax::DateFormat;

use super::{Dated, ValueError};

/// A count, and how many digits it is written with.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Count {
    /// Bytes, since the alignment of a `u32` would make `AnyDate` larger.
    value: [u8; 4],
    width: u8,
}

impl Count {
    const fn new(value: u32) -> Self {
        let width = if value == 0 { 1 } else { value.ilog10() as u8 + 1 };
        Self { value: value.to_ne_bytes(), width }
    }

    const fn get(self) -> u32 {
        u32::from_ne_bytes(self.value)
    }

    #[inline]
    fn from_digits(digits: &str) -> Option<Self> {
        let value = DateFormat::parse_count(digits)?;
        Some(Self { value: value.to_ne_bytes(), width: digits.len() as u8 })
    }

    #[inline]
    fn write_digits(self, out: &mut Vec<u8>) {
        let (start, mut rest) = (out.len(), self.get());
        out.resize(start + usize::from(self.width), b'0');
        for digit in out[start..].iter_mut().rev() {
            *digit += (rest % 10) as u8;
            rest /= 10;
        }
    }

    fn from_iso(
        text: &str,
        prefix: &str,
        unit: char,
        format: DateFormat,
    ) -> Result<Self, ValueError> {
        let digits = text.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(unit));
        digits.and_then(Self::from_digits).ok_or_else(|| {
            let (most, digits) = (u32::MAX, DateFormat::MAX_COUNT_DIGITS);
            ValueError::about(
                text,
                format_args!("is not {}", format.pattern()),
                format_args!(
                    "the form `{prefix}3{unit}`, with up to {most} in at most {digits} digits"
                ),
            )
        })
    }
}

macro_rules! counts {
    ($($name:ident: $prefix:literal $unit:literal, $units:literal;)*) => {$(
        #[doc = concat!("A count of ", $units, ".")]
        ///
        /// It keeps any leading zeros, and `==` and `Hash` go by what is written. To compare
        /// lengths, use [`get`](Self::get).
        ///
        /// ```
        #[doc = concat!("use edimig::", stringify!($name), ";")]
        ///
        #[doc = concat!("let three = ", stringify!($name), "::new(3);")]
        #[doc = concat!("assert_eq!(three.to_string(), \"", $prefix, "3", $unit, "\");")]
        #[doc = concat!("let padded: ", stringify!($name), " = \"", $prefix, "03", $unit, "\".parse()?;")]
        /// assert_eq!(padded.get(), 3);
        /// # Ok::<(), edimig::ValueError>(())
        /// ```
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $name(Count);

        impl $name {
            /// Makes a count without leading zeros.
            pub const fn new(count: u32) -> Self {
                Self(Count::new(count))
            }

            /// The count as an integer.
            pub const fn get(self) -> u32 {
                self.0.get()
            }
        }

        impl From<u32> for $name {
            fn from(count: u32) -> Self {
                Self::new(count)
            }
        }

        impl Dated for $name {
            const FORMAT: DateFormat = DateFormat::$name;

            #[inline]
            fn from_wire(value: &[u8]) -> Option<Self> {
                Count::from_digits(str::from_utf8(value).ok()?).map(Self)
            }

            #[inline]
            fn write_wire(self, out: &mut Vec<u8>) {
                self.0.write_digits(out);
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let width = usize::from(self.0.width);
                f.pad(&format_compact!("{}{:0width$}{}", $prefix, self.get(), $unit))
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                Count::from_iso(text, $prefix, $unit, Self::FORMAT).map(Self)
            }
        }
    )*};
}

counts! {
    Years: "P" 'Y', "years: format 801";
    Months: "P" 'M', "months: format 802";
    Weeks: "P" 'W', "weeks: format 803";
    Days: "P" 'D', "days: format 804";
    Hours: "PT" 'H', "hours: format 805";
    Minutes: "PT" 'M', "minutes: format 806";
    Seconds: "PT" 'S', "seconds: format 807";
}
