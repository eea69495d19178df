//! Periods that have a start and an end.

use std::fmt;
use std::str::FromStr;

use compact_str::format_compact;
use edimig_syntax::DateFormat;

use super::{Date, DateTime, Dated, TimeOfDay, ValueError, YearMonth};

macro_rules! periods {
    ($($name:ident of $end:ident: $about:literal, $example:literal;)*) => {$(
        #[doc = $about]
        ///
        /// Whether the end belongs to it is for the guide to say, and it may lie before the start.
        ///
        /// ```
        #[doc = concat!("let period: edimig::", stringify!($name), " = \"", $example, "\".parse()?;")]
        /// assert!(period.start() < period.end());
        /// # Ok::<(), edimig::ValueError>(())
        /// ```
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name {
            start: $end,
            end: $end,
        }

        impl $name {
            /// Makes a period.
            pub const fn new(start: $end, end: $end) -> Self {
                Self { start, end }
            }

            /// Its start.
            pub const fn start(self) -> $end {
                self.start
            }

            /// Its end.
            pub const fn end(self) -> $end {
                self.end
            }
        }

        impl Dated for $name {
            const FORMAT: DateFormat = DateFormat::$name;

            #[inline]
            fn from_wire(value: &[u8]) -> Option<Self> {
                let (start, end) = value.split_at(value.len() / 2);
                Some(Self::new($end::from_wire(start)?, $end::from_wire(end)?))
            }

            #[inline]
            fn write_wire(self, out: &mut Vec<u8>) {
                self.start.write_wire(out);
                self.end.write_wire(out);
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&format_compact!("{}/{}", self.start, self.end))
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(text: &str) -> Result<Self, ValueError> {
                let (start, end) = text.split_once('/').ok_or_else(|| {
                    ValueError::about(text, "is not a period", concat!("the form `", $example, "`"))
                })?;
                Ok(Self::new(start.parse()?, end.parse()?))
            }
        }
    )*};
}

periods! {
    TimePeriod of TimeOfDay:
        "From one time of day to another: format 501, `HHMMHHMM`.",
        "08:00/17:00";
    MonthPeriod of YearMonth:
        "From one month to another: format 710, `CCYYMMCCYYMM`.",
        "2024-02/2024-03";
    DatePeriod of Date:
        "From one day to another: format 718, `CCYYMMDDCCYYMMDD`.",
        "2024-02-29/2024-03-31";
    DateTimePeriod of DateTime:
        "From one minute to another, in no stated zone: format 719, twice `CCYYMMDDHHMM`.",
        "2024-02-29T13:15/2024-03-31T06:00";
}
