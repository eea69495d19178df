//! The stored form of interchanges, through serde.

pub mod support;

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use self::support::{Names, fill, optional, required};
use crate::{
    Address, CharacterSet, Envelope, FunctionalGroup, GroupHeader, Interchange, ServiceCharacters,
    SyntaxVersion, UntypedMessage, UntypedSegment, ValueError,
};

/// The version of the stored form, in the key `format`. Without that key it is 1.
pub const FORMAT: u64 = 1;

crate::__serde_text!(ServiceCharacters);
crate::__serde_text!(CharacterSet, |code| known(
    CharacterSet::from_code(code),
    &CharacterSet::CODES
));
crate::__serde_text!(SyntaxVersion, |code| known(
    SyntaxVersion::from_code(code),
    &SyntaxVersion::CODES
));

fn known<T>(value: Option<T>, codes: &[&str]) -> Result<T, ValueError> {
    value.ok_or_else(|| {
        ValueError::new(format!("not supported: expected one of {}", codes.join(", ")))
    })
}

crate::__serde_struct!(Address {
    required id, optional qualifier, optional internal_id, optional internal_sub_id,
});
crate::__serde_struct!(Envelope {
    required character_set, required syntax_version, optional service_code_list_version,
    optional character_encoding, optional syntax_release, required sender, required receiver,
    required created, required reference, optional password, optional password_qualifier,
    optional application_reference, optional priority, optional acknowledgement_request,
    optional agreement, optional test_indicator,
});
crate::__serde_struct!(GroupHeader {
    optional message_type, optional sender, optional receiver, optional created,
    required reference, optional agency, optional version, optional release,
    optional association_code, optional password,
});
crate::__serde_struct!(FunctionalGroup { required header, required message_count });
crate::__serde_struct!(UntypedSegment { required tag, optional elements });
crate::__serde_struct!(UntypedMessage {
    required reference, required identifier, optional header_elements, required segments,
});

impl<M: Serialize> Serialize for Interchange<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(4 + usize::from(!self.groups.is_empty())))?;
        map.serialize_entry("format", &FORMAT)?;
        map.serialize_entry("service_characters", &self.service_characters)?;
        map.serialize_entry("envelope", &self.envelope)?;
        map.serialize_entry("messages", &self.messages)?;
        if !self.groups.is_empty() {
            map.serialize_entry("groups", &self.groups)?;
        }
        map.end()
    }
}

impl<'de, M: Deserialize<'de>> Deserialize<'de> for Interchange<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(InterchangeVisitor(PhantomData))
    }
}

struct InterchangeVisitor<M>(PhantomData<M>);

impl<'de, M: Deserialize<'de>> Visitor<'de> for InterchangeVisitor<M> {
    type Value = Interchange<M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object with `messages`")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Interchange<M>, A::Error> {
        let keys =
            Names::Fields(&["format", "service_characters", "envelope", "messages", "groups"]);
        let (mut format, mut service, mut envelope, mut messages, mut groups) =
            (None::<u64>, None, None, None, None);
        while let Some(key) = map.next_key_seed(keys)? {
            match key {
                "format" => fill(&mut format, &mut map, key)?,
                "service_characters" => fill(&mut service, &mut map, key)?,
                "envelope" => fill(&mut envelope, &mut map, key)?,
                "messages" => fill(&mut messages, &mut map, key)?,
                _ => fill(&mut groups, &mut map, key)?,
            }
            if let Some(other) = format.filter(|format| *format != FORMAT) {
                let text = format!(
                    "format {other} is unknown; this release of edimig reads format {FORMAT}"
                );
                return Err(de::Error::custom(text));
            }
        }
        Ok(Interchange {
            service_characters: optional::<_, A::Error>(service, "service_characters")?,
            envelope: optional::<_, A::Error>(envelope, "envelope")?,
            messages: required::<_, A::Error>(messages, "messages")?,
            groups: optional::<_, A::Error>(groups, "groups")?,
        })
    }
}
