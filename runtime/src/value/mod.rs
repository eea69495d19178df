//! The values of data elements: text, numbers and dates.

mod convert;
mod date;
mod error;
mod number;
#[cfg(feature = "serde")]
mod serde;
mod text;

use edimig_syntax::DateFormat;

pub use date::{
    AnyDate, Date, DatePeriod, DateText, DateTime, DateTimePeriod, DateTimeSeconds, Days, Hours,
    Minutes, MonthDay, MonthPeriod, Months, OffsetDateTime, Seconds, ShortDate, ShortDateTime,
    TimeOfDay, TimeOfDaySeconds, TimePeriod, Timestamp, Weeks, Year, YearMonth, YearWeek, Years,
};
pub(crate) use date::{why_no_date, with_date_types};
pub use error::ValueError;
pub use number::Number;
pub(crate) use number::has_exponent;
pub use text::Text;

/// The type of one format of data element 2379.
pub(crate) trait Dated: Copy {
    const FORMAT: DateFormat;

    /// Reads a value whose release characters are already removed.
    fn from_wire(value: &[u8]) -> Option<Self>;

    /// Reads the value that `input` begins with and gives its length, if it is in the form that
    /// [`write_wire`](Self::write_wire) mostly gives. The caller checks that the value ends there.
    #[inline]
    fn at_start_of(_input: &[u8]) -> Option<(Self, usize)> {
        None
    }

    /// Appends the value in the default service characters, so a plus as `?+`.
    fn write_wire(self, out: &mut Vec<u8>);
}

#[cfg(test)]
mod tests;
