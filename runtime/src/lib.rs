//! Reads and writes EDIFACT messages as checked Rust types.

#[allow(dead_code, reason = "the reader and the writer use the wire forms")]
mod value;

pub use value::{
    AnyDate, Date, DateTime, Days, MonthDay, Months, Number, OffsetDateTime, Text, TimeOfDay,
    Timestamp, ValueError, Weeks, Year, YearMonth,
};
