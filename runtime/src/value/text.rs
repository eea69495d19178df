//! Text values.

use std::borrow::{Borrow, Cow};
use std::convert::Infallible;
use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use compact_str::{CompactString, ToCompactString};

/// The text of a data element, without release characters.
///
/// It is as large as a `String`, and keeps short values without allocating. It holds any text:
/// length and character set are checked when a message is written.
///
/// ```
/// use edimig::Text;
///
/// let phone = Text::from("+49 30 1234");
/// assert_eq!(phone, "+49 30 1234");
/// assert!(phone.starts_with("+49"));
/// assert_eq!(Text::from(42), "42");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Text(CompactString);

impl Text {
    /// The text as a string slice.
    #[inline]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }
}

impl Deref for Text {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Text {
    #[inline]
    fn as_ref(&self) -> &str {
        self
    }
}

impl Borrow<str> for Text {
    #[inline]
    fn borrow(&self) -> &str {
        self
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}

impl FromStr for Text {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.into())
    }
}

impl From<&Text> for Text {
    #[inline]
    fn from(text: &Text) -> Self {
        text.clone()
    }
}

impl From<Text> for String {
    fn from(text: Text) -> Self {
        text.0.into_string()
    }
}

macro_rules! from_strings {
    ($($string:ty),*) => {$(
        impl From<$string> for Text {
            #[inline]
            fn from(text: $string) -> Self {
                Self(text.into())
            }
        }
    )*};
}
from_strings!(&str, String, &String, Cow<'_, str>);

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Text {
            fn from(integer: $integer) -> Self {
                Self(integer.to_compact_string())
            }
        }
    )*};
}
from_integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! compare_with {
    ($($string:ty),*) => {$(
        impl PartialEq<$string> for Text {
            #[inline]
            fn eq(&self, other: &$string) -> bool {
                self[..] == other[..]
            }
        }

        impl PartialEq<Text> for $string {
            #[inline]
            fn eq(&self, other: &Text) -> bool {
                self[..] == other[..]
            }
        }
    )*};
}
compare_with!(str, &str, String);
