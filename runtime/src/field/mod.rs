//! How each value type is read from a slot and written to one.

mod code;
mod custom;

use edimig_syntax::{Class, DateFormat};

pub(crate) use self::code::repeated_code;
pub use self::code::{
    Coded, UnlistedCode, common_length, need_no_release, unknown_code, unlisted_code,
};
pub use self::custom::Value;
use crate::outline::{Content, Slot};
use crate::scan::Ahead;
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

    /// Reads a valid value of the usual kind, and gives its length. `None` leaves it to a slower
    /// path.
    #[inline]
    fn from_plain(_ahead: Ahead<'_>, _slot: &Slot, _decimal_mark: u8) -> Option<(Self, usize)> {
        None
    }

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

/// The length of the value, if it is short and valid in `slot` as it stands.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_text(ahead: Ahead<'_>, slot: &Slot, decimal_mark: u8) -> Option<usize> {
    if slot.takes_any_text() {
        ahead.short_length().filter(|length| slot.allows_short_length(*length))
    } else {
        short_number(ahead, slot, decimal_mark)
    }
}

/// The same, for a number.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_number(ahead: Ahead<'_>, slot: &Slot, decimal_mark: u8) -> Option<usize> {
    let (length, digits) = ahead.short_number()?;
    let is_valid = slot.format.class == Class::Numeric && slot.allows_short_length(digits);
    let has_point_or_no_mark = decimal_mark == b'.' || digits == length;
    (is_valid && has_point_or_no_mark && !slot.is_dated).then_some(length)
}

/// The value, if `Text` keeps it without allocating. So the usual path makes no call at all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn inline_text(ahead: Ahead<'_>, length: usize) -> Option<&str> {
    if length <= size_of::<Text>() { ahead.prefix(length) } else { None }
}

impl Field for Text {
    const CONTENT: Content = Content::Text;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_plain(ahead: Ahead<'_>, slot: &Slot, decimal_mark: u8) -> Option<(Self, usize)> {
        let text = inline_text(ahead, short_text(ahead, slot, decimal_mark)?)?;
        Some((text.into(), text.len()))
    }

    #[inline]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_plain(ahead: Ahead<'_>, slot: &Slot, decimal_mark: u8) -> Option<(Self, usize)> {
        let text = inline_text(ahead, short_number(ahead, slot, decimal_mark)?)?;
        Some((Self::from_checked(text), text.len()))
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

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_plain(ahead: Ahead<'_>, slot: &Slot, _: u8) -> Option<(Self, usize)> {
                let value = plain_date(ahead, Self::FORMAT)?;
                let date = Self::from_wire(value).filter(|_| slot.allows_short_length(value.len()));
                Some((date?, value.len()))
            }

            fn from_checked(text: &str, _: Option<DateFormat>) -> Result<Self, ValueError> {
                Self::from_wire(text.as_bytes()).ok_or_else(not_a_date)
            }

            #[inline]
            fn from_date_bytes(bytes: &[u8]) -> Option<Self> {
                Self::from_wire(bytes)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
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

    fn from_checked(text: &str, date_format: Option<DateFormat>) -> Result<Self, ValueError> {
        date_format.and_then(|it| Self::from_wire(it, text.as_bytes())).ok_or_else(not_a_date)
    }

    fn write(&self, output: &mut Serializer, slot: &'static Slot, _: u16) {
        output.date(slot, |bytes| self.write_wire(bytes));
        output.date_format(self.format(), slot);
    }
}

/// What may be a date in `format`. One of nothing but digits needs no search for its end.
#[inline(always)]
fn plain_date(ahead: Ahead<'_>, format: DateFormat) -> Option<&[u8]> {
    if format.is_count() || matches!(format, DateFormat::OffsetDateTime | DateFormat::Timestamp) {
        ahead.bytes(ahead.short_length()?)
    } else {
        ahead.bytes(format.pattern().len())
    }
}

fn not_a_date() -> ValueError {
    ValueError::new("the value is no date of this format")
}
