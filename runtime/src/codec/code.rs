//! What generated code enums share.

use std::fmt;

use edimig_syntax::{Escaped, MAX_UNLISTED_CODE};

use super::{Field, Found};
use crate::guide::{Content, ValueCheck};
use crate::value::ValueError;

/// A code that an open list does not name. Make one with the enum's `FromStr`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnlistedCode {
    bytes: [u8; MAX_UNLISTED_CODE],
    length: u8,
}

impl UnlistedCode {
    /// The code.
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl fmt::Debug for UnlistedCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

impl fmt::Display for UnlistedCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// `None` for a code that is empty or too long to keep.
pub fn unlisted_code(code: &str) -> Option<UnlistedCode> {
    let mut bytes = [0; MAX_UNLISTED_CODE];
    bytes.get_mut(..code.len())?.copy_from_slice(code.as_bytes());
    (!code.is_empty()).then_some(UnlistedCode { bytes, length: code.len() as u8 })
}

/// Whether an open list can keep a code.
pub const UNLISTED_CODE: Option<ValueCheck> = Some(|code| match unlisted_code(code) {
    Some(_) => Ok(()),
    None => Err(ValueError::new(format!("the code has more than {MAX_UNLISTED_CODE} bytes"))),
});

/// The error for a code that the enum `list` cannot hold.
#[cold]
pub fn unknown_code(code: &str, list: &str, content: Content) -> ValueError {
    let expected = match content {
        Content::Codes { codes, open: false, .. } => format!("one of {}", codes.join(", ")),
        _ => format!("1 to {MAX_UNLISTED_CODE} bytes"),
    };
    let code: String = code.chars().take(2 * MAX_UNLISTED_CODE).collect();
    ValueError::new(format!("\"{}\" is no code of {list}: expected {expected}", Escaped(&code)))
}

/// A field that a rule names, whether it is required or not.
pub trait Coded {
    /// What it holds.
    const CONTENT: Content;

    /// Its code, if it has one.
    fn coded(&self) -> Option<&str>;

    /// Its text or date, if it has one.
    fn found(&self) -> Option<Found<'_>>;
}

impl<T: Field> Coded for T {
    const CONTENT: Content = <T as Field>::CONTENT;

    #[inline]
    fn coded(&self) -> Option<&str> {
        self.as_text()
    }

    fn found(&self) -> Option<Found<'_>> {
        self.as_text().map(Found::Text).or_else(|| self.as_date().map(Found::Date))
    }
}

impl<T: Field> Coded for Option<T> {
    const CONTENT: Content = <T as Field>::CONTENT;

    #[inline]
    fn coded(&self) -> Option<&str> {
        self.as_ref()?.as_text()
    }

    fn found(&self) -> Option<Found<'_>> {
        self.as_ref()?.found()
    }
}

/// Implements the traits of a code enum that has `code` and `from_code`. The caller also has its
/// `CODES`, `LABELS` and `INDEX`, and functions from an entry to its `index` and back.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_code {
    ($name:ident, open: $open:literal) => {
        #[automatically_derived]
        impl $crate::__private::Field for $name {
            const CONTENT: $crate::__private::Content =
                $crate::__private::Content::Codes { codes: CODES, labels: LABELS, open: $open };

            const CHECK: ::core::option::Option<$crate::__private::ValueCheck> =
                if $open { $crate::__private::UNLISTED_CODE } else { ::core::option::Option::None };

            #[inline]
            fn read(
                input: &mut $crate::__private::Input<'_>,
                slot: &$crate::__private::Slot,
                _: &$crate::__private::Layout,
            ) -> ::core::option::Option<Self> {
                if $open {
                    return Self::from_code(input.value(slot)?);
                }
                input.code(&INDEX).map(entry)
            }

            #[inline]
            fn write(
                &self,
                output: &mut $crate::__private::Serializer,
                slot: &'static $crate::__private::Slot,
                component: ::core::primitive::u16,
            ) {
                if $open {
                    output.text(self.code(), slot, component);
                } else {
                    output.code(&INDEX, index(self), slot, component);
                }
            }

            #[inline]
            fn as_text(&self) -> ::core::option::Option<&::core::primitive::str> {
                ::core::option::Option::Some(self.code())
            }
        }

        #[automatically_derived]
        impl ::core::str::FromStr for $name {
            type Err = $crate::ValueError;

            fn from_str(
                code: &::core::primitive::str,
            ) -> ::core::result::Result<Self, $crate::ValueError> {
                Self::from_code(code).ok_or_else(|| {
                    let content = <Self as $crate::__private::Field>::CONTENT;
                    $crate::__private::unknown_code(code, ::core::stringify!($name), content)
                })
            }
        }

        #[automatically_derived]
        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(self.code())
            }
        }
    };
}
