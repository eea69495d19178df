//! The IDs of locations, resources and market partners.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::codec::Value;
use crate::value::{Text, ValueError};

/// What one kind of ID looks like.
struct Shape {
    /// The kind, with its article.
    name: &'static str,
    /// The shape in words.
    expected: &'static str,
    /// Whether the characters before any check digit are right, in number and kind.
    fits: fn(&[u8]) -> bool,
    has_check_digit: bool,
}

impl Shape {
    /// The characters before the check digit, and the check digit, if their kinds are right.
    #[inline]
    fn split<'a>(&self, id: &'a str) -> Option<(&'a [u8], Option<u8>)> {
        let (stem, digit) = match id.as_bytes() {
            all if !self.has_check_digit => (all, None),
            [stem @ .., digit @ b'0'..=b'9'] => (stem, Some(digit - b'0')),
            _ => return None,
        };
        (self.fits)(stem).then_some((stem, digit))
    }

    #[inline]
    fn accepts(&self, id: &str) -> bool {
        self.split(id).is_some_and(|(stem, digit)| digit.is_none_or(|it| it == check_digit(stem)))
    }

    #[cold]
    fn refusal(&self, id: &str) -> ValueError {
        match self.split(id) {
            Some((stem, _)) => ValueError::about(id, "has a wrong check digit", check_digit(stem)),
            None => ValueError::about(id, format_args!("is not {}", self.name), self.expected),
        }
    }

    fn complete(&self, stem: &str) -> Result<Text, ValueError> {
        if (self.fits)(stem.as_bytes()) {
            Ok(format!("{stem}{}", check_digit(stem.as_bytes())).into())
        } else {
            let fault = format_args!("does not become {} by a check digit", self.name);
            Err(ValueError::about(stem, fault, self.expected))
        }
    }
}

/// The digit that fills the sum of the odd places and twice the even ones up to a multiple of ten.
/// A letter counts as its ASCII code.
#[inline]
fn check_digit(stem: &[u8]) -> u8 {
    let worth = |byte: &u8| u32::from(if byte.is_ascii_digit() { byte - b'0' } else { *byte });
    let sum: u32 = stem.iter().map(worth).enumerate().map(|(at, worth)| worth << (at % 2)).sum();
    ((10 - sum % 10) % 10) as u8
}

fn digits(bytes: &[u8], count: usize) -> bool {
    all(bytes, count, u8::is_ascii_digit)
}

fn capitals_or_digits(bytes: &[u8], count: usize) -> bool {
    all(bytes, count, |it| it.is_ascii_uppercase() | it.is_ascii_digit())
}

/// It looks at every byte, which lets it look at many at once.
#[inline]
fn all(bytes: &[u8], count: usize, fits: impl Fn(&u8) -> bool) -> bool {
    bytes.len() == count && bytes.iter().fold(true, |all, byte| all & fits(byte))
}

macro_rules! id {
    ($(#[$doc:meta])* $name:ident = $shape:expr) => {
        $(#[$doc])*
        ///
        /// It converts into the [`Text`] of a generated field, and can be a derived segment's field.
        #[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(Text);

        impl $name {
            const SHAPE: Shape = $shape;

            /// Whether `id` would parse. It does not allocate.
            pub fn is_valid(id: &str) -> bool {
                Self::SHAPE.accepts(id)
            }

            /// The ID as it is written.
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl FromStr for $name {
            type Err = ValueError;

            fn from_str(id: &str) -> Result<Self, ValueError> {
                if Self::is_valid(id) { Ok(Self(id.into())) } else { Err(Self::SHAPE.refusal(id)) }
            }
        }

        impl TryFrom<&str> for $name {
            type Error = ValueError;

            fn try_from(id: &str) -> Result<Self, ValueError> {
                id.parse()
            }
        }

        impl From<$name> for Text {
            fn from(id: $name) -> Self {
                id.0
            }
        }

        impl From<&$name> for Text {
            fn from(id: &$name) -> Self {
                id.0.clone()
            }
        }

        impl AsRef<str> for $name {
            fn as_ref(&self) -> &str {
                &self.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl Value for $name {
            fn from_text(id: &str) -> Result<Self, ValueError> {
                id.parse()
            }

            fn to_text(&self) -> Cow<'_, str> {
                Cow::Borrowed(&self.0)
            }
        }

        #[cfg(feature = "serde")]
        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.serialize(serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Text::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

id! {
    /// The ID of a market location (Marktlokation), such as `41373559241`: eleven digits, of which
    /// the first is not 0 and the last is a check digit.
    ///
    /// ```
    /// use edimig::market::MarketLocationId;
    ///
    /// let error = "41373559242".parse::<MarketLocationId>().unwrap_err();
    /// assert_eq!(error.to_string(), "`41373559242` has a wrong check digit: expected 1");
    /// assert_eq!(MarketLocationId::with_check_digit("4137355924")?.as_str(), "41373559241");
    /// # Ok::<(), edimig::ValueError>(())
    /// ```
    MarketLocationId = Shape {
        name: "a market location's ID",
        expected: "11 digits, the first not 0 and the last a check digit",
        fits: |stem| digits(stem, 10) && stem[0] != b'0',
        has_check_digit: true,
    }
}

id! {
    /// The ID of a metering location (Messlokation, Zählpunktbezeichnung), such as
    /// `DE00014545768S0000000000000003054`: a country, six digits for the grid operator, five for
    /// the postcode, and twenty capitals or digits.
    MeteringLocationId = Shape {
        name: "a metering location's ID",
        expected: "2 capitals, 11 digits, and 20 capitals or digits",
        fits: |id| {
            capitals_or_digits(id, 33)
                && id[..2].iter().all(u8::is_ascii_uppercase)
                && digits(&id[2..13], 11)
        },
        has_check_digit: false,
    }
}

id! {
    /// The ID of a grid location (Netzlokation), such as `E1688117482`: an `E`, nine capitals or
    /// digits, and a check digit.
    GridLocationId = Shape {
        name: "a grid location's ID",
        expected: "`E`, 9 capitals or digits, and a check digit",
        fits: |stem| capitals_or_digits(stem, 10) && stem[0] == b'E',
        has_check_digit: true,
    }
}

id! {
    /// The ID of a controllable resource (Steuerbare Ressource), such as `C816417ST77`: a `C`, nine
    /// capitals or digits, and a check digit.
    ControllableResourceId = Shape {
        name: "a controllable resource's ID",
        expected: "`C`, 9 capitals or digits, and a check digit",
        fits: |stem| capitals_or_digits(stem, 10) && stem[0] == b'C',
        has_check_digit: true,
    }
}

id! {
    /// The ID of a technical resource (Technische Ressource), such as `D417MLM8164`: a `D`, nine
    /// capitals or digits, and a check digit.
    TechnicalResourceId = Shape {
        name: "a technical resource's ID",
        expected: "`D`, 9 capitals or digits, and a check digit",
        fits: |stem| capitals_or_digits(stem, 10) && stem[0] == b'D',
        has_check_digit: true,
    }
}

id! {
    /// The ID of a market partner (MP-ID), such as `9900259000002`: thirteen digits. No check digit
    /// is tested, since the IDs in BDEW's own examples would fail.
    MarketPartnerId = Shape {
        name: "a market partner's ID",
        expected: "13 digits",
        fits: |id| digits(id, 13),
        has_check_digit: false,
    }
}

macro_rules! with_check_digit {
    ($($name:ident),*) => {$(
        impl $name {
            /// Adds the check digit to an ID's first ten characters.
            ///
            /// # Errors
            /// If no such ID starts with them.
            pub fn with_check_digit(first_ten: &str) -> Result<Self, ValueError> {
                Self::SHAPE.complete(first_ten).map(Self)
            }
        }
    )*};
}
with_check_digit!(MarketLocationId, GridLocationId, ControllableResourceId, TechnicalResourceId);
