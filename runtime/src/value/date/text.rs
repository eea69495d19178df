//! A date as it stands in a message, where its format code is a field of its own.

use std::convert::Infallible;
use std::fmt;
use std::ops::Deref;
use std::str::FromStr;

use edimig_syntax::DateFormat;

use super::{AnyDate, ValueError, why_no_date};
use crate::value::Text;

/// The text of a date, time or period, in the format that the field after it names.
///
/// Reading and writing check it in every format that has a type. In any other format, such as a
/// partner's own, it is any text.
///
/// ```
/// use edimig::{AnyDate, DateText};
///
/// let period = DateText::from("2024022920240331").to_date("718")?;
/// assert_eq!(period.to_string(), "2024-02-29/2024-03-31");
///
/// let due: AnyDate = "2024-02-29T13:15+01:00".parse()?;
/// assert_eq!((&*DateText::from(due), due.format_code()), ("202402291315+01", "303"));
/// # Ok::<(), edimig::ValueError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct DateText(Text);

impl DateText {
    /// The text as a string slice.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Reads it in the format with this code of data element 2379.
    ///
    /// # Errors
    ///
    /// If that format has no type, or the text is no date of it.
    pub fn to_date(&self, format_code: &str) -> Result<AnyDate, ValueError> {
        let format = DateFormat::from_code(format_code).ok_or_else(|| {
            ValueError::about(format_code, "is no format with a type", "a code such as 102 or 203")
        })?;
        AnyDate::from_wire(format, self.as_bytes()).ok_or_else(|| {
            let fault = format!("is faulty, since {}", why_no_date(format, self));
            ValueError::about(self, fault, format.pattern())
        })
    }
}

impl From<AnyDate> for DateText {
    fn from(date: AnyDate) -> Self {
        let mut bytes = Vec::new();
        date.write_wire(&mut bytes);
        let unreleased = bytes.into_iter().filter(|byte| *byte != b'?');
        unreleased.map(char::from).collect::<String>().into()
    }
}

macro_rules! from_strings {
    ($($string:ty),*) => {$(
        impl From<$string> for DateText {
            #[inline]
            fn from(text: $string) -> Self {
                Self(text.into())
            }
        }
    )*};
}
from_strings!(&str, String, &String, Text, &Text);

impl From<&DateText> for DateText {
    fn from(text: &DateText) -> Self {
        text.clone()
    }
}

impl FromStr for DateText {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.into())
    }
}

impl Deref for DateText {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for DateText {
    #[inline]
    fn as_ref(&self) -> &str {
        self
    }
}

impl PartialEq<&str> for DateText {
    fn eq(&self, other: &&str) -> bool {
        self.0 == *other
    }
}

impl fmt::Debug for DateText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl fmt::Display for DateText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self)
    }
}
