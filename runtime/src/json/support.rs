//! What the impls of serde's traits for generated types call.

use std::fmt;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

/// A field that is left out where it holds nothing.
pub trait Omissible {
    /// Whether it holds something.
    fn is_present(&self) -> bool;
}

impl<T> Omissible for Option<T> {
    fn is_present(&self) -> bool {
        self.is_some()
    }
}

impl<T> Omissible for Vec<T> {
    fn is_present(&self) -> bool {
        !self.is_empty()
    }
}

impl Omissible for bool {
    fn is_present(&self) -> bool {
        *self
    }
}

/// Reads the name of a field or variant.
#[derive(Debug, Clone, Copy)]
pub enum Names {
    /// A struct's keys.
    Fields(&'static [&'static str]),
    /// An enum's keys.
    Variants(&'static [&'static str]),
    /// The keys of an enum whose variant is stored as a map of one entry.
    Entries(&'static [&'static str]),
}

impl<'de> DeserializeSeed<'de> for Names {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<&'static str, D::Error> {
        match self {
            Self::Fields(_) | Self::Entries(_) => deserializer.deserialize_str(self),
            Self::Variants(_) => deserializer.deserialize_identifier(self),
        }
    }
}

impl Visitor<'_> for Names {
    type Value = &'static str;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<&'static str, E> {
        let (Self::Fields(known) | Self::Variants(known) | Self::Entries(known)) = self;
        known.iter().copied().find(|it| *it == name).ok_or_else(|| {
            let name = edimig_syntax::Escaped(name).to_string();
            match self {
                Self::Fields(_) => E::unknown_field(&name, known),
                Self::Variants(_) | Self::Entries(_) => E::unknown_variant(&name, known),
            }
        })
    }

    /// Binary formats number the variants.
    fn visit_u64<E: de::Error>(self, index: u64) -> Result<&'static str, E> {
        let (Self::Fields(known) | Self::Variants(known) | Self::Entries(known)) = self;
        let name = usize::try_from(index).ok().and_then(|index| known.get(index));
        name.copied().ok_or_else(|| E::invalid_value(de::Unexpected::Unsigned(index), &self))
    }
}

/// Reads the value of `key`, which must not have had one.
pub fn fill<'de, T: Deserialize<'de>, A: MapAccess<'de>>(
    field: &mut Option<T>,
    map: &mut A,
    key: &'static str,
) -> Result<(), A::Error> {
    if field.is_some() {
        return Err(de::Error::duplicate_field(key));
    }
    *field = Some(map.next_value()?);
    Ok(())
}

/// Writes a variant as a map of one entry.
pub fn write_entry<S: Serializer>(
    serializer: S,
    key: &'static str,
    value: &impl Serialize,
) -> Result<S::Ok, S::Error> {
    let mut map = serializer.serialize_map(Some(1))?;
    map.serialize_entry(key, value)?;
    map.end()
}

/// Reads such a map, whose key must be among `keys`. `read` takes the value.
pub fn read_entry<'de, A: MapAccess<'de>, T>(
    mut map: A,
    keys: &'static [&'static str],
    read: impl FnOnce(&str, &mut A) -> Result<T, A::Error>,
) -> Result<T, A::Error> {
    let other_length = |length| de::Error::invalid_length(length, &"a map of one entry");
    let key = map.next_key_seed(Names::Entries(keys))?.ok_or_else(|| other_length(0))?;
    let value = read(key, &mut map)?;
    map.next_key_seed(Names::Entries(keys))?.map_or(Ok(value), |_| Err(other_length(2)))
}

/// The value of a required key.
pub fn required<T, E: de::Error>(field: Option<T>, key: &'static str) -> Result<T, E> {
    field.ok_or_else(|| E::missing_field(key))
}

/// The value of a key that may be left out.
pub fn optional<T: Default, E>(field: Option<T>, _key: &'static str) -> Result<T, E> {
    Ok(field.unwrap_or_default())
}

/// Reads a string with `parse`.
pub fn from_text<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    parse: fn(&str) -> Result<T, crate::ValueError>,
) -> Result<T, D::Error> {
    struct Parse<T>(fn(&str) -> Result<T, crate::ValueError>);

    impl<T> Visitor<'_> for Parse<T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a string")
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
            (self.0)(text).map_err(E::custom)
        }
    }

    deserializer.deserialize_str(Parse(parse))
}
