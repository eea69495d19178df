//! Puts messages into their envelope, in memory.

use crate::codec::Codec;
use crate::finding::{Error, FaultCode, Finding, MessageHeader, Place, Problem, Result};
use crate::guide::service::{UNE, UNZ};
use crate::guide::{Layout, Tag};
use crate::interchange::envelope::{Envelope, GroupHeader};
use crate::notation::{Notation, ServiceCharacters, SyntaxVersion};
use crate::value::Text;
use crate::write::Serializer;

#[derive(Debug)]
pub(crate) struct Assembler {
    output: Serializer,
    /// The reference and syntax version of UNB.
    envelope: Option<(Text, SyntaxVersion)>,
    /// The open group's reference, and how many messages came before it.
    group: Option<(Text, u64)>,
    groups: u64,
    messages: u64,
}

impl Assembler {
    pub(crate) fn new(
        service: Option<ServiceCharacters>,
        envelope: Option<&Envelope>,
    ) -> Result<Self> {
        let notation = envelope.map_or(Notation::bare(service), |envelope| {
            Notation::new(service, envelope.character_set, envelope.syntax_version)
        });
        if let Some(cause) = notation.conflict() {
            return Err(fault(Tag::UNA, Problem::new(FaultCode::InvalidServiceCharacters, cause)));
        }
        let mut output = Serializer::new(notation);
        if let Some(service) = service {
            output.bytes().extend(b"UNA".iter().chain(&service.bytes()));
        }
        if let Some(envelope) = envelope {
            envelope.write(&mut output)?;
        }
        let envelope = envelope.map(|it| (it.reference.clone(), it.syntax_version));
        Ok(Self { output, envelope, group: None, groups: 0, messages: 0 })
    }

    /// What has been assembled and not yet taken.
    pub(crate) fn bytes(&mut self) -> &mut Vec<u8> {
        self.output.bytes()
    }

    pub(crate) fn message(&mut self, message: &impl Codec) -> Result<()> {
        if self.groups > 0 && self.group.is_none() {
            return Err(fault(Tag::UNH, Problem::mixed_levels()));
        }
        let header = || MessageHeader {
            number: self.messages + 1,
            reference: message.reference_text().into(),
            identifier: message.identifier_text().into(),
        };
        self.output.message(message.reference_text(), |it| message.write_message(it), header)?;
        self.messages += 1;
        Ok(())
    }

    pub(crate) fn open_group(&mut self, header: &GroupHeader) -> Result<()> {
        let Some((_, version)) = self.envelope else {
            return Err(fault(
                Tag::UNB,
                Problem::new(FaultCode::Missing, "a group needs an envelope"),
            ));
        };
        if self.groups == 0 && self.messages > 0 {
            return Err(fault(Tag::UNG, Problem::mixed_levels()));
        }
        self.close_group()?;
        header.write(&mut self.output, version)?;
        self.group = Some((header.reference.clone(), self.messages));
        self.groups += 1;
        Ok(())
    }

    pub(crate) fn close_group(&mut self) -> Result<()> {
        if let Some((reference, before)) = &self.group {
            trailer(&mut self.output, UNE, "group", self.messages - before, reference)?;
        }
        self.group = None;
        Ok(())
    }

    pub(crate) fn finish(&mut self) -> Result<()> {
        self.close_group()?;
        let count = if self.groups > 0 { self.groups } else { self.messages };
        match &self.envelope {
            Some((reference, _)) => trailer(&mut self.output, UNZ, "interchange", count, reference),
            None if count == 0 => Err(fault(Tag::UNH, Problem::no_message("interchange"))),
            None => Ok(()),
        }
    }
}

fn trailer(
    output: &mut Serializer,
    layout: &'static Layout,
    container: &str,
    count: u64,
    reference: &str,
) -> Result<()> {
    if count == 0 {
        return Err(fault(layout.tag, Problem::no_message(container)));
    }
    output.service_segment(layout, &[((2, 1), &count.to_string()), ((3, 1), reference)])
}

pub(crate) fn fault(tag: Tag, problem: Problem) -> Error {
    Finding::new(problem, Place::default().in_segment(tag, "")).into()
}
