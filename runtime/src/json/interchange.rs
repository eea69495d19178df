//! The keys of a stored interchange. The command streams its messages through the same code.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::support::{Names, fill};
use crate::interchange::{Envelope, FunctionalGroup, Interchange};
use crate::notation::ServiceCharacters;

/// The version of the stored form. A document that names none has version 1.
const VERSION: u64 = 1;

const FORMAT: &str = "format";
const SERVICE_CHARACTERS: &str = "service_characters";
const ENVELOPE: &str = "envelope";
/// The key of the list of messages.
pub const MESSAGES: &str = "messages";
const GROUPS: &str = "groups";

impl<M: Serialize> Serialize for Interchange<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let map = serializer.serialize_map(Some(4 + usize::from(!self.groups.is_empty())))?;
        write(map, self.service_characters, self.envelope.as_ref(), &self.messages, || &self.groups)
    }
}

/// Fills and ends `map`. It asks for the groups last, since a stream knows them only then.
pub fn write<S: SerializeMap, G: AsRef<[FunctionalGroup]>>(
    mut map: S,
    service_characters: Option<ServiceCharacters>,
    envelope: Option<&Envelope>,
    messages: &impl Serialize,
    groups: impl FnOnce() -> G,
) -> Result<S::Ok, S::Error> {
    map.serialize_entry(FORMAT, &VERSION)?;
    map.serialize_entry(SERVICE_CHARACTERS, &service_characters)?;
    map.serialize_entry(ENVELOPE, &envelope)?;
    map.serialize_entry(MESSAGES, messages)?;
    let groups = groups();
    if !groups.as_ref().is_empty() {
        map.serialize_entry(GROUPS, groups.as_ref())?;
    }
    map.end()
}

impl<'de, M: Deserialize<'de>> Deserialize<'de> for Interchange<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Stored { service_characters, envelope, messages, groups } =
            read(deserializer, PhantomData)?;
        Ok(Self { service_characters, envelope, messages, groups })
    }
}

/// An [`Interchange`] with anything in place of its list of messages.
#[derive(Debug)]
pub struct Stored<T> {
    /// What UNA declares.
    pub service_characters: Option<ServiceCharacters>,
    /// What UNB holds.
    pub envelope: Option<Envelope>,
    /// What became of the messages.
    pub messages: T,
    /// How UNG and UNE divide them.
    pub groups: Vec<FunctionalGroup>,
}

/// Reads an interchange, and leaves its list of messages to `messages`.
pub fn read<'de, D: Deserializer<'de>, S: DeserializeSeed<'de>>(
    deserializer: D,
    messages: S,
) -> Result<Stored<S::Value>, D::Error> {
    deserializer.deserialize_map(StoredVisitor(messages))
}

struct StoredVisitor<S>(S);

impl<'de, S: DeserializeSeed<'de>> Visitor<'de> for StoredVisitor<S> {
    type Value = Stored<S::Value>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an object with `{MESSAGES}`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let keys = Names::Fields(&[FORMAT, SERVICE_CHARACTERS, ENVELOPE, MESSAGES, GROUPS]);
        let mut seed = Some(self.0);
        let (mut format, mut service, mut envelope, mut messages, mut groups) =
            (None, None, None, None, None);
        while let Some(key) = map.next_key_seed(keys)? {
            match key {
                FORMAT => fill(&mut format, &mut map, key)?,
                SERVICE_CHARACTERS => fill(&mut service, &mut map, key)?,
                ENVELOPE => fill(&mut envelope, &mut map, key)?,
                GROUPS => fill(&mut groups, &mut map, key)?,
                _ => {
                    let seed = seed.take().ok_or_else(|| de::Error::duplicate_field(MESSAGES))?;
                    messages = Some(map.next_value_seed(seed)?);
                }
            }
            if let Some(refusal) = format.and_then(refusal) {
                return Err(de::Error::custom(refusal));
            }
        }
        Ok(Stored {
            service_characters: service.flatten(),
            envelope: envelope.flatten(),
            messages: messages.ok_or_else(|| de::Error::missing_field(MESSAGES))?,
            groups: groups.unwrap_or_default(),
        })
    }
}

fn refusal(format: u64) -> Option<String> {
    (format != VERSION).then(|| {
        format!("format {format} is unknown; this release of edimig reads format {VERSION}")
    })
}

/// Why a document's format is refused, if it is, whatever else the document holds.
///
/// In a later format, a key that stands before `format` may fail first and hide that cause.
pub fn unknown_format<'de>(deserializer: impl Deserializer<'de>) -> Option<String> {
    deserializer.deserialize_map(FormatVisitor).ok()?.and_then(refusal)
}

struct FormatVisitor;

impl<'de> Visitor<'de> for FormatVisitor {
    type Value = Option<u64>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Option<u64>, A::Error> {
        let mut format = None;
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                FORMAT => format = Some(map.next_value()?),
                _ => IgnoredAny = map.next_value()?,
            }
        }
        Ok(format)
    }
}
