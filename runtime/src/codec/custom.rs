//! Value types of the user's own.

use std::borrow::Cow;

use super::Field;
use crate::guide::{Content, Layout, Slot, ValueCheck};
use crate::read::Input;
use crate::value::{Number, ValueError};
use crate::write::Serializer;

/// A type of your own for a field of a derived segment. `String` and the integers have it too.
///
/// edimig checks the slot's format before [`from_text`](Self::from_text) and after
/// [`to_text`](Self::to_text), and handles release characters, the character set and the decimal
/// mark: a number always has a point here. An error becomes a finding with code 12.
///
/// ```
/// use std::borrow::Cow;
/// use edimig::{Value, ValueError};
///
/// struct Percent(u8);
///
/// impl Value for Percent {
///     fn from_text(text: &str) -> Result<Self, ValueError> {
///         match text.parse() {
///             Ok(share @ 0..=100) => Ok(Self(share)),
///             _ => Err(ValueError::new("the share is not between 0 and 100")),
///         }
///     }
///
///     fn to_text(&self) -> Cow<'_, str> {
///         self.0.to_string().into()
///     }
/// }
///
/// assert!(Percent::from_text("101").is_err());
/// ```
pub trait Value: Sized {
    /// Reads a value, which is never empty.
    ///
    /// # Errors
    /// If the type cannot hold it.
    fn from_text(text: &str) -> Result<Self, ValueError>;

    /// The value as text.
    fn to_text(&self) -> Cow<'_, str>;
}

impl<T: Value> Field for T {
    const CONTENT: Content = Content::Text;

    const CHECK: Option<ValueCheck> = Some(|text| Self::from_text(text).map(drop));

    #[inline]
    fn read(input: &mut Input<'_>, slot: &Slot, _: &Layout) -> Option<Self> {
        Self::from_text(input.value(slot)?).ok()
    }

    fn write(&self, output: &mut Serializer, slot: &'static Slot, component: u16) {
        output.text(&self.to_text(), slot, component);
    }

    fn as_text(&self) -> Option<&str> {
        match self.to_text() {
            Cow::Borrowed(text) => Some(text),
            Cow::Owned(_) => None,
        }
    }
}

impl Value for String {
    fn from_text(text: &str) -> Result<Self, ValueError> {
        Ok(text.to_owned())
    }

    fn to_text(&self) -> Cow<'_, str> {
        Cow::Borrowed(self)
    }
}

macro_rules! integer_values {
    ($($integer:ty)*) => {$(
        /// Leading zeros are not written back.
        impl Value for $integer {
            fn from_text(text: &str) -> Result<Self, ValueError> {
                text.parse::<Number>()?.try_into()
            }

            fn to_text(&self) -> Cow<'_, str> {
                self.to_string().into()
            }
        }
    )*};
}

integer_values!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
