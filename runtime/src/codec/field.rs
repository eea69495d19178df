//! How each value type is read from a slot and written to one.

use crate::guide::{Content, Layout, Lengths, Shortcut, Slot, ValueCheck};
use crate::read::{Input, is_separator};
use crate::value::{self, AnyDate, DateText, Dated, Number, OffsetDateTime, Text, with_date_types};
use crate::write::Serializer;

/// The type of a template's slot.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold the value of a slot",
    label = "not a value type",
    note = "use `Text`, `Number`, a date or a `#[derive(Code)]` enum, or implement `edimig::Value`"
)]
pub trait Field: Sized {
    /// What a slot of this type holds.
    const CONTENT: Content;

    /// What the type demands of a value beyond its slot's format, for the diagnosis.
    const CHECK: Option<ValueCheck> = None;

    /// Reads a valid value of `slot`, which lies in `layout`.
    fn read(input: &mut Input<'_>, slot: &Slot, layout: &Layout) -> Option<Self>;

    /// Checks and writes the value as `component`, which is the slot's own but in a list.
    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16);

    /// The value as text, if it holds that.
    fn as_text(&self) -> Option<&str> {
        None
    }

    /// The value as a date, if it is one.
    fn as_date(&self) -> Option<AnyDate> {
        None
    }
}

impl Slot {
    /// A required field of type `T`, in a format such as `an..35`.
    pub const fn field<T: Field>(element: u16, component: u16, format: &str) -> Self {
        Self { check: T::CHECK, ..Self::new(element, component, format, T::CONTENT) }
    }
}

impl Field for Text {
    const CONTENT: Content = Content::Text;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(input: &mut Input<'_>, slot: &Slot, _: &Layout) -> Option<Self> {
        text(input, slot, slot.short_lengths(Shortcut::Text))
    }

    #[inline]
    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16) {
        output.text(self, slot, component);
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Field for Number {
    const CONTENT: Content = Content::Number;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read(input: &mut Input<'_>, slot: &Slot, _: &Layout) -> Option<Self> {
        number(input, slot, slot.short_lengths(Shortcut::Number))
    }

    #[inline]
    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16) {
        output.number(self.as_str(), slot, component);
    }

    fn as_text(&self) -> Option<&str> {
        Some(self.as_str())
    }
}

#[inline(never)]
fn text(input: &mut Input<'_>, slot: &Slot, lengths: Lengths) -> Option<Text> {
    match input.short_text(lengths) {
        Some(text) => Some(text.with(|it| it.into())),
        None => long_text(input, slot),
    }
}

#[inline(never)]
fn number(input: &mut Input<'_>, slot: &Slot, lengths: Lengths) -> Option<Number> {
    match input.short_number(lengths) {
        Some(number) => Some(number.with(Number::from_checked)),
        None => unusual_number(input, slot),
    }
}

/// Stands apart, as do the two that follow, so that reading a usual value saves no registers.
#[inline(never)]
fn long_text(input: &mut Input<'_>, slot: &Slot) -> Option<Text> {
    let keeps_values = input.keeps_values();
    let text = if slot.shortcut == Shortcut::Text { input.text(slot) } else { input.value(slot) };
    text.map(|text| if keeps_values { text.into() } else { Text::default() })
}

#[cold]
#[inline(never)]
fn unusual_number(input: &mut Input<'_>, slot: &Slot) -> Option<Number> {
    input.value(slot).map(Number::from_checked)
}

#[cold]
#[inline(never)]
fn unusual_date<T: Dated>(input: &mut Input<'_>, slot: &Slot) -> Option<T> {
    T::from_wire(input.judged_value(slot)?.as_bytes())
}

macro_rules! date_fields {
    ($($date:ident),*) => {$(
        impl Field for value::$date {
            const CONTENT: Content = Content::Date(Self::FORMAT);

            #[inline]
            fn read(input: &mut Input<'_>, slot: &Slot, _: &Layout) -> Option<Self> {
                match Self::at_start_of(input.rest()) {
                    Some((date, length)) => input.take(length).map(|_| date),
                    None => unusual_date(input, slot),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn write(&self, output: &mut Serializer, slot: &'static Slot, _: u16) {
                output.date(slot, |bytes| self.write_wire(bytes));
            }

            fn as_date(&self) -> Option<AnyDate> {
                Some((*self).into())
            }
        }
    )*};
}

with_date_types!(date_fields);

impl Field for DateText {
    const CONTENT: Content = Content::DateText;

    fn read(input: &mut Input<'_>, slot: &Slot, _: &Layout) -> Option<Self> {
        input.value(slot).map(Self::from)
    }

    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16) {
        output.text(self, slot, component);
    }

    fn as_text(&self) -> Option<&str> {
        Some(self)
    }
}

/// It reads and writes the code of its format too, since that is the type's to keep.
impl Field for AnyDate {
    const CONTENT: Content = Content::AnyDate;

    fn as_date(&self) -> Option<AnyDate> {
        Some(*self)
    }

    #[inline(never)]
    fn read(input: &mut Input<'_>, slot: &Slot, layout: &Layout) -> Option<Self> {
        // Nearly all times of the market have this format.
        let has_code = |(_, length): &(_, usize)| matches!(input.rest().get(*length..), Some([b':', b'3', b'0', b'3', end, ..]) if is_separator(*end));
        let date = match OffsetDateTime::at_start_of(input.rest()).filter(has_code) {
            Some((time, length)) => input.take(length).map(|_| time.into())?,
            None => {
                let format = input.format_after_value()?;
                Self::from_wire(format, input.judged_value(slot)?.as_bytes())?
            }
        };
        let code = date.format().code();
        let is_listed = |codes: &[&str]| codes.iter().any(|it| it.bytes().eq(code.bytes()));
        layout.format_slot(slot)?.closed_codes().filter(|codes| is_listed(codes))?;
        input.take(":".len() + code.len())?;
        Some(date)
    }

    fn write(&self, output: &mut Serializer, slot: &'static Slot, _: u16) {
        output.date(slot, |bytes| self.write_wire(bytes));
        output.date_format(self.format(), slot);
    }
}
