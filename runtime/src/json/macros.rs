//! Implements serde's traits for generated types. Its derives would take minutes on a large guide.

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

            #[automatically_derived]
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

            #[automatically_derived]
            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(deserializer: __D) -> __Result<Self, __D::Error> {
                    deserializer.deserialize_map(__Visitor)
                }
            }
        };
    };
}

/// An enum, tagged with a key for each variant. `(value)` marks a variant that has one.
///
/// Many binary formats store a variant's number instead. An enum whose variants depend on a build's
/// features is stored `by key`: as a map of one entry, wherever the format is not for people.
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
    ($name:ident { $($index:literal $key:literal => $variant:ident($value:ident)),* } by key) => {
        $crate::__serde_enum!($name { $($index $key => $variant($value)),* } entries { $($key => $variant),* });
    };
    (
        $name:ident { $($index:literal $key:literal => $variant:ident $(($value:ident))?),* $(,)? }
        $(entries { $($entry_key:literal => $entry:ident),* })?
    ) => {
        #[allow(unused_variables, unreachable_code)]
        const _: () = {
            use $crate::__private::{json as __json, serde as __serde};
            use ::core::result::Result as __Result;

            const __KEYS: &[&::core::primitive::str] = &[$($key),*];

            #[automatically_derived]
            impl __serde::Serialize for $name {
                fn serialize<__S: __serde::Serializer>(&self, serializer: __S) -> __Result<__S::Ok, __S::Error> {
                    $(if !serializer.is_human_readable() {
                        return match *self {
                            $(Self::$entry(ref value) => __json::write_entry(serializer, $entry_key, value),)*
                        };
                    })?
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

                $(fn visit_map<__A: __serde::de::MapAccess<'de>>(self, map: __A) -> __Result<$name, __A::Error> {
                    __json::read_entry(map, __KEYS, |key, map| match key {
                        $($entry_key => map.next_value().map($name::$entry),)*
                        _ => __Result::Err(__serde::de::Error::unknown_variant(key, __KEYS)),
                    })
                })?
            }

            #[automatically_derived]
            impl<'de> __serde::Deserialize<'de> for $name {
                fn deserialize<__D: __serde::Deserializer<'de>>(deserializer: __D) -> __Result<Self, __D::Error> {
                    let entries: &[&::core::primitive::str] = &[$($($entry_key),*)?];
                    if !entries.is_empty() && !deserializer.is_human_readable() {
                        return deserializer.deserialize_map(__Visitor);
                    }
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
        #[automatically_derived]
        impl $crate::__private::serde::Serialize for $name {
            fn serialize<__S: $crate::__private::serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                serializer.collect_str(self)
            }
        }

        #[automatically_derived]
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
        #[automatically_derived]
        impl $crate::__private::serde::Serialize for $name {
            fn serialize<__S: $crate::__private::serde::Serializer>(
                &self,
                _: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                loop {}
            }
        }

        #[automatically_derived]
        impl<'de> $crate::__private::serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::__private::serde::Deserializer<'de>>(
                _: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                loop {}
            }
        }
    };
}
