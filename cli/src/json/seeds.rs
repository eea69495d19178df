//! What each of the two passes does with a document's list of messages.

use std::fmt;
use std::io::Write;
use std::marker::PhantomData;

use edimig::{FunctionalGroup, Message, Writer};
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer};
use serde::de::{IgnoredAny, SeqAccess, Visitor};

const EXPECTED: &str = "a list of messages";

pub(super) struct CountMessages;

impl<'de> DeserializeSeed<'de> for CountMessages {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for CountMessages {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut messages: A) -> Result<usize, A::Error> {
        let mut count = 0;
        while let Some(IgnoredAny) = messages.next_element()? {
            count += 1;
        }
        Ok(count)
    }
}

pub(super) struct WriteMessages<'a, 'w, M> {
    writer: &'a mut Writer<&'w mut dyn Write>,
    groups: &'a [FunctionalGroup],
    /// Takes the writer's error, which serde's cannot carry.
    fault: &'a mut Option<edimig::Error>,
    message: PhantomData<M>,
}

impl<'a, 'w, M> WriteMessages<'a, 'w, M> {
    /// `groups` must count all messages, or be empty.
    pub fn new(
        writer: &'a mut Writer<&'w mut dyn Write>,
        groups: &'a [FunctionalGroup],
        fault: &'a mut Option<edimig::Error>,
    ) -> Self {
        Self { writer, groups, fault, message: PhantomData }
    }
}

impl<'de, M: Message + DeserializeOwned> DeserializeSeed<'de> for WriteMessages<'_, '_, M> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_seq(self)
    }
}

impl<'de, M: Message + DeserializeOwned> Visitor<'de> for WriteMessages<'_, '_, M> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut messages: A) -> Result<(), A::Error> {
        let mut stop = |fault| {
            *self.fault = Some(fault);
            <A::Error as de::Error>::custom("writing failed")
        };
        let (mut groups, mut left_in_group) = (self.groups.iter(), 0_usize);
        loop {
            while left_in_group == 0
                && let Some(group) = groups.next()
            {
                self.writer.start_group(&group.header).map_err(&mut stop)?;
                left_in_group = group.message_count;
            }
            let Some(message) = messages.next_element::<M>()? else { return Ok(()) };
            self.writer.write(&message).map_err(&mut stop)?;
            left_in_group = left_in_group.saturating_sub(1);
        }
    }
}
