//! How each value type is read from a slot and written to one.

mod code;
mod custom;

use edimig_syntax::{Class, DateFormat, count_digits};

pub(crate) use self::code::repeated_code;
pub use self::code::{Coded, UnlistedCode, need_no_release, unknown_code, unlisted_code};
pub use self::custom::Value;
use crate::outline::{Content, Slot};
use crate::serialize::Serializer;
use crate::value::Dated;
use crate::{
    AnyDate, Date, DateTime, Days, MonthDay, Months, Number, OffsetDateTime, Text, TimeOfDay,
    Timestamp, ValueError, Weeks, Year, YearMonth,
};

/// The type of a template's slot.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the value of a slot",
    label = "not a value type",
    note = "use `Text`, `Number`, a date or a `#[derive(Code)]` enum, or implement `edimig::Value`"
)]
pub trait Field: Sized {
    /// What a slot of this type holds.
    const CONTENT: Content;

    /// Reads valid ASCII text, which may be empty. `None` leaves the verdict to the careful path.
    fn from_plain(text: &str, slot: &Slot, decimal_mark: u8) -> Option<Self>;

    /// Reads text that has passed the slot's checks. A number has a point.
    fn from_checked(text: &str, date_format: Option<DateFormat>) -> Result<Self, ValueError>;

    /// Reads a date of the type's own format.
    #[inline]
    fn from_date_bytes(_bytes: &[u8]) -> Option<Self> {
        None
    }

    /// Checks and writes the value as `component`, which is the slot's own but in a list.
    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16);

    /// The value as text, if it holds that.
    fn as_text(&self) -> Option<&str> {
        None
    }
}

/// Whether plain `text` is valid in `slot` as it stands.
#[inline]
fn is_valid_text(text: &str, slot: &Slot, decimal_mark: u8) -> bool {
    if slot.takes_any_text() {
        slot.format.allows_length(text.len())
    } else {
        !slot.is_dated && decimal_mark == b'.' && slot.format.check(text, b'.').is_ok()
    }
}

impl Field for Text {
    const CONTENT: Content = Content::Text;

    #[inline]
    fn from_plain(text: &str, slot: &Slot, decimal_mark: u8) -> Option<Self> {
        is_valid_text(text, slot, decimal_mark).then(|| text.into())
    }

    fn from_checked(text: &str, _: Option<DateFormat>) -> Result<Self, ValueError> {
        Ok(text.into())
    }

    #[inline]
    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16) {
        output.text(self, slot, component);
    }

    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Field for Number {
    const CONTENT: Content = Content::Number;

    #[inline]
    fn from_plain(text: &str, slot: &Slot, decimal_mark: u8) -> Option<Self> {
        let digits = count_digits(text, decimal_mark).ok()?;
        let is_valid = slot.format.class == Class::Numeric && slot.format.allows_length(digits);
        let has_point_or_no_mark = decimal_mark == b'.' || digits == text.len();
        (is_valid && has_point_or_no_mark && !slot.is_dated).then(|| Self::from_checked(text))
    }

    fn from_checked(text: &str, _: Option<DateFormat>) -> Result<Self, ValueError> {
        Ok(Self::from_checked(text))
    }

    #[inline]
    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16) {
        output.number(self.as_str(), slot, component);
    }

    fn as_text(&self) -> Option<&str> {
        Some(self.as_str())
    }
}

macro_rules! date_fields {
    ($($date:ty)*) => {$(
        impl Field for $date {
            const CONTENT: Content = Content::Date(Self::FORMAT);

            #[inline]
            fn from_plain(text: &str, slot: &Slot, _: u8) -> Option<Self> {
                Self::from_wire(text.as_bytes()).filter(|_| slot.format.allows_length(text.len()))
            }

            fn from_checked(text: &str, _: Option<DateFormat>) -> Result<Self, ValueError> {
                Self::from_wire(text.as_bytes()).ok_or_else(not_a_date)
            }

            #[inline]
            fn from_date_bytes(bytes: &[u8]) -> Option<Self> {
                Self::from_wire(bytes)
            }

            #[inline]
            fn write(&self, output: &mut Serializer, slot: &'static Slot, _: u16) {
                output.date(slot, |bytes| self.write_wire(bytes));
            }
        }
    )*};
}

date_fields!(Date DateTime OffsetDateTime Timestamp Year YearMonth TimeOfDay MonthDay);
date_fields!(Months Weeks Days);

impl Field for AnyDate {
    const CONTENT: Content = Content::AnyDate;

    fn from_plain(_: &str, _: &Slot, _: u8) -> Option<Self> {
        None
    }

    fn from_checked(text: &str, date_format: Option<DateFormat>) -> Result<Self, ValueError> {
        date_format.and_then(|it| Self::from_wire(it, text.as_bytes())).ok_or_else(not_a_date)
    }

    fn write(&self, output: &mut Serializer, slot: &'static Slot, _: u16) {
        output.date(slot, |bytes| self.write_wire(bytes));
        output.date_format(self.format(), slot);
    }
}

fn not_a_date() -> ValueError {
    ValueError::new("the value is no date of this format")
}
