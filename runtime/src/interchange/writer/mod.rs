//! Writes an interchange to a stream.

mod assembler;

use std::io::{self, Write};

pub(crate) use self::assembler::{Assembler, fault};
use super::envelope::{Envelope, GroupHeader};
use super::message::Message;
use crate::finding::Result;
use crate::notation::ServiceCharacters;

/// Writes an interchange to any [`Write`], one message at a time and in one call each.
///
/// Nothing of a faulty message is written, and the writer stays usable. Once the output has
/// failed, it may hold part of a message, and all further writing fails. Only
/// [`finish`](Self::finish) completes the file.
///
/// ```
/// use edimig::{Address, DateTime, Envelope, UntypedMessage, UntypedSegment, Writer};
///
/// let created = DateTime::new(2026, 4, 1, 13, 15)?;
/// let envelope = Envelope::new(Address::new("A"), Address::new("B"), created, "R1");
/// let mut writer = Writer::new(Vec::new(), &envelope)?;
/// writer.write(&UntypedMessage::new("7", "ORDERS:D:96A:UN", [UntypedSegment::new("BGM", [["220"]])]))?;
/// assert_eq!(
///     writer.finish()?,
///     b"UNA:+.? 'UNB+UNOC:3+A+B+260401:1315+R1'UNH+7+ORDERS:D:96A:UN'BGM+220'UNT+3+7'UNZ+1+R1'",
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "the interchange is complete only after `finish`"]
pub struct Writer<W> {
    assembler: Assembler,
    output: W,
    has_failed: bool,
}

impl<W: Write> Writer<W> {
    /// Begins with the default UNA and this UNB.
    ///
    /// # Errors
    /// If the envelope is faulty.
    pub fn new(output: W, envelope: &Envelope) -> Result<Self> {
        Self::with_header(output, Some(ServiceCharacters::default()), Some(envelope))
    }

    /// Begins with any UNA or none, and with a UNB or none.
    ///
    /// # Errors
    /// If the envelope is faulty.
    pub fn with_header(
        output: W,
        service_characters: Option<ServiceCharacters>,
        envelope: Option<&Envelope>,
    ) -> Result<Self> {
        Ok(Self {
            assembler: Assembler::new(service_characters, envelope)?,
            output,
            has_failed: false,
        })
    }

    /// Checks and writes a message.
    ///
    /// # Errors
    /// With the rules that the message breaks, or if the output fails.
    pub fn write(&mut self, message: &impl Message) -> Result<()> {
        self.assembler.message(message)?;
        self.send()
    }

    /// Puts the messages that follow into a group, and ends the group before it.
    ///
    /// # Errors
    /// If the header is faulty, the last group is empty, or messages without a group came before.
    pub fn start_group(&mut self, header: &GroupHeader) -> Result<()> {
        self.assembler.open_group(header)
    }

    /// Writes the trailers, flushes the output and returns it.
    ///
    /// # Errors
    /// If no message was written, or the output fails.
    pub fn finish(mut self) -> Result<W> {
        self.assembler.finish()?;
        self.send()?;
        self.output.flush()?;
        Ok(self.output)
    }

    fn send(&mut self) -> Result<()> {
        let sent = if self.has_failed {
            Err(io::Error::other("the output failed before, so the interchange is incomplete"))
        } else {
            self.output.write_all(self.assembler.bytes())
        };
        self.has_failed = sent.is_err();
        self.assembler.bytes().clear();
        Ok(sent?)
    }
}
