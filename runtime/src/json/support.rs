//! Implements serde's traits for generated types. Its derives would take minutes on a large guide.

use std::fmt;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};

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
}

impl<'de> DeserializeSeed<'de> for Names {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<&'static str, D::Error> {
        match self {
            Self::Fields(_) => deserializer.deserialize_str(self),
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
        let (Self::Fields(known) | Self::Variants(known)) = self;
        known.iter().copied().find(|it| *it == name).ok_or_else(|| {
            let name = edimig_syntax::Escaped(name).to_string();
            match self {
                Self::Fields(_) => E::unknown_field(&name, known),
                Self::Variants(_) => E::unknown_variant(&name, known),
            }
        })
    }

    /// Binary formats number the variants.
    fn visit_u64<E: de::Error>(self, index: u64) -> Result<&'static str, E> {
        let (Self::Fields(known) | Self::Variants(known)) = self;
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

/// A struct as a map. Each field is `required` or `optional`, and its key is its name unless the
/// struct is `keyed`.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_struct {
    (@is_present required $value:expr) => { true };
    (@is_present optional $value:expr) => { $crate::__private::json::Omissible::is_present($value) };
    ($name:ident { $($presence:ident $field:ident),* $(,)? }) => {
        $crate::__serde_struct!($name { $($presence $field = ::core::stringify!($field)),* } keyed);
    };
    ($name:ident { $($presence:ident $field:ident = $key:expr),* } keyed) => {
        const _: () = {
            use $crate::__private::{json as __json, serde as __serde};
            use ::core::result::Result as __Result;

            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(&self, serializer: __S) -> __Result<__S::Ok, __S::Error> {
                    let present = [$($crate::__serde_struct!(@is_present $presence &self.$field)),*];
                    let length = present.into_iter().filter(|present: &::core::primitive::bool| *present).count();
                    #[allow(unused_mut)]
                    let mut map = serializer.serialize_map(::core::option::Option::Some(length))?;
                    $(if $crate::__serde_struct!(@is_present $presence &self.$field) {
                        __serde::ser::SerializeMap::serialize_entry(&mut map, $key, &self.$field)?;
                    })*
                    __serde::ser::SerializeMap::end(map)
                }
            }

            struct __Visitor;

            impl<'de> __serde::de::Visitor<'de> for __Visitor {
                type Value = $name;

                fn expecting(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.write_str(::core::concat!("an object for ", ::core::stringify!($name)))
                }

                fn visit_map<__A: __serde::de::MapAccess<'de>>(self, mut map: __A) -> __Result<$name, __A::Error> {
                    let keys = __json::Names::Fields(&[$($key),*]);
                    $(let mut $field = ::core::option::Option::None;)*
                    while let ::core::option::Option::Some(key) = map.next_key_seed(keys)? {
                        match key {
                            $(_ if key == $key => __json::fill(&mut $field, &mut map, key)?,)*
                            _ => {}
                        }
                    }
                    __Result::Ok($name {
                        $($field: __json::$presence::<_, __A::Error>($field, $key)?),*
                    })
                }
            }

            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(deserializer: __D) -> __Result<Self, __D::Error> {
                    deserializer.deserialize_map(__Visitor)
                }
            }
        };
    };
}

/// An enum, tagged with a key for each variant. `(value)` marks a variant that has one.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_enum {
    (@write $serializer:ident $name:ident $index:literal $key:literal) => {
        $serializer.serialize_unit_variant(::core::stringify!($name), $index, $key)
    };
    (@write $serializer:ident $name:ident $index:literal $key:literal $value:ident) => {
        $serializer.serialize_newtype_variant(::core::stringify!($name), $index, $key, $value)
    };
    (@read $access:ident $variant:path) => {
        $crate::__private::serde::de::VariantAccess::unit_variant($access).map(|()| $variant)
    };
    (@read $access:ident $variant:path, $value:ident) => {
        $crate::__private::serde::de::VariantAccess::newtype_variant($access).map($variant)
    };
    ($name:ident { $($index:literal $key:literal => $variant:ident $(($value:ident))?),* $(,)? }) => {
        #[allow(unused_variables)]
        const _: () = {
            use $crate::__private::{json as __json, serde as __serde};
            use ::core::result::Result as __Result;

            const __KEYS: &[&::core::primitive::str] = &[$($key),*];

            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(&self, serializer: __S) -> __Result<__S::Ok, __S::Error> {
                    match *self {
                        $(Self::$variant $((ref $value))? => {
                            $crate::__serde_enum!(@write serializer $name $index $key $($value)?)
                        })*
                    }
                }
            }

            struct __Visitor;

            impl<'de> __serde::de::Visitor<'de> for __Visitor {
                type Value = $name;

                fn expecting(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.write_str(::core::concat!("an object with one key for ", ::core::stringify!($name)))
                }

                fn visit_enum<__A: __serde::de::EnumAccess<'de>>(self, data: __A) -> __Result<$name, __A::Error> {
                    let (key, access) = data.variant_seed(__json::Names::Variants(__KEYS))?;
                    match key {
                        $($key => $crate::__serde_enum!(@read access $name::$variant $(, $value)?),)*
                        _ => __Result::Err(__serde::de::Error::unknown_variant(key, __KEYS)),
                    }
                }
            }

            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(deserializer: __D) -> __Result<Self, __D::Error> {
                    deserializer.deserialize_enum(::core::stringify!($name), __KEYS, __Visitor)
                }
            }
        };
    };
}

/// A type as the string that `Display` gives and `FromStr`, or `$parse`, reads.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_text {
    ($name:ident) => {
        $crate::__serde_text!($name, <$name as ::core::str::FromStr>::from_str);
    };
    ($name:ident, $parse:expr) => {
        impl $crate::__private::serde::Serialize for $name {
            fn serialize<__S: $crate::__private::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> $crate::__private::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::__private::serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::__private::json::from_text(deserializer, $parse)
            }
        }
    };
}

/// Impls that only keep a type whose derive has failed from causing further errors.
#[doc(hidden)]
#[macro_export]
macro_rules! __serde_faulty {
    ($name:ident) => {
        impl $crate::__private::serde::Serialize for $name {
            fn serialize<__S: $crate::__private::serde::Serializer>(
                &self,
                _: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                loop {}
            }
        }

        impl<'de> $crate::__private::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::__private::serde::Deserializer<'de>>(
                _: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                loop {}
            }
        }
    };
}
