//! A whole file in memory.

use std::io::Read;
use std::iter::FusedIterator;

use super::envelope::{Envelope, FunctionalGroup};
use super::message::Message;
use super::options::Options;
use super::reader::{Messages, Reader, parse_interchange};
use super::writer::{Assembler, fault};
use crate::finding::{FaultCode, Problem, Result};
use crate::guide::Tag;
use crate::notation::ServiceCharacters;
use crate::value::{DateTime, Text};

/// An envelope with its messages, of one type or of an enum such as `AnyMessage`.
///
/// A file in written form comes back byte for byte. For warnings, or to hold one message at a
/// time, use a [`Reader`].
///
/// ```
/// use edimig::{Interchange, UntypedMessage};
///
/// let file = b"UNA:+.? 'UNB+UNOC:3+A+B+260401:1315+R1'UNH+7+ORDERS:D:96A:UN'UNT+2+7'UNZ+1+R1'";
/// let interchange = Interchange::<UntypedMessage>::parse(file)?;
/// assert_eq!(interchange.messages.len(), 1);
/// assert_eq!(interchange.to_vec()?, file);
/// # Ok::<(), edimig::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interchange<M> {
    /// What UNA declares; `None` for a file without one.
    pub service_characters: Option<ServiceCharacters>,
    /// What UNB holds; `None` for bare messages.
    pub envelope: Option<Envelope>,
    /// The messages, in order.
    pub messages: Vec<M>,
    /// How UNG and UNE divide the messages; empty if they do not.
    pub groups: Vec<FunctionalGroup>,
}

impl<M> Interchange<M> {
    /// An interchange with the default UNA.
    pub fn new(envelope: Envelope, messages: impl IntoIterator<Item = M>) -> Self {
        Self {
            service_characters: Some(ServiceCharacters::default()),
            envelope: Some(envelope),
            messages: messages.into_iter().collect(),
            groups: Vec::new(),
        }
    }

    /// The interchange that takes `messages` back to this one's sender: see [`Envelope::reply`].
    /// The reply to bare messages is bare too.
    pub fn reply<N>(
        &self,
        created: DateTime,
        reference: impl Into<Text>,
        messages: impl IntoIterator<Item = N>,
    ) -> Interchange<N> {
        let envelope = self.envelope.as_ref().map(|envelope| envelope.reply(created, reference));
        Interchange {
            service_characters: envelope.as_ref().map(|_| ServiceCharacters::default()),
            envelope,
            messages: messages.into_iter().collect(),
            groups: Vec::new(),
        }
    }
}

impl<M: Message> Interchange<M> {
    /// Reads and checks a whole file.
    ///
    /// # Errors
    /// With the findings of the first faulty message or envelope segment. A file of several
    /// interchanges is refused: [`Reader::interchanges`] reads it.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        Self::parse_with(bytes, &Options::new())
    }

    /// As [`parse`](Self::parse), with other limits or strictness.
    ///
    /// # Errors
    /// With the findings of the first faulty message or envelope segment.
    pub fn parse_with(bytes: &[u8], options: &Options) -> Result<Self> {
        parse_interchange(bytes, options)
    }

    /// Checks and writes the whole file, with counts computed.
    ///
    /// # Errors
    /// With the rules that the first faulty message or envelope segment breaks.
    pub fn to_vec(&self) -> Result<Vec<u8>> {
        let mut assembler = Assembler::new(self.service_characters, self.envelope.as_ref())?;
        let mut messages = self.messages.as_slice();
        for group in &self.groups {
            let Some(members) = messages.split_off(..group.message_count) else {
                let problem = Problem::new(
                    FaultCode::WrongCount,
                    "the groups count more messages than there are",
                );
                return Err(fault(Tag::UNE, problem));
            };
            assembler.open_group(&group.header)?;
            members.iter().try_for_each(|message| assembler.message(message))?;
            assembler.close_group()?;
        }
        messages.iter().try_for_each(|message| assembler.message(message))?;
        assembler.finish()?;
        Ok(std::mem::take(assembler.bytes()))
    }
}

impl<R: Read> Reader<R> {
    /// Every interchange of a file that may hold several, each read by its own UNA. A faulty one is
    /// an error, and reading goes on with the next.
    ///
    /// ```
    /// use edimig::{Reader, UntypedMessage};
    ///
    /// let file = "UNB+UNOC:3+A+B+260401:1315+R1'UNH+7+ORDERS:D:96A:UN'UNT+2+7'UNZ+1+R1'".repeat(2);
    /// let interchanges = Reader::new(file.as_bytes())?.interchanges::<UntypedMessage>();
    /// assert_eq!(interchanges.collect::<Result<Vec<_>, _>>()?.len(), 2);
    /// # Ok::<(), edimig::Error>(())
    /// ```
    pub fn interchanges<M: Message>(mut self) -> Interchanges<R, M> {
        self.pause_between_interchanges();
        Interchanges { messages: self.messages(), has_begun: false }
    }
}

/// The iterator of [`Reader::interchanges`].
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Interchanges<R, M> {
    messages: Messages<R, M>,
    has_begun: bool,
}

impl<R: Read, M: Message> Iterator for Interchanges<R, M> {
    type Item = Result<Interchange<M>>;

    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::replace(&mut self.has_begun, true) {
            // What is left of a faulty interchange is passed over, though not a failure to read it.
            let mut errors = self.messages.by_ref().filter_map(Result::err);
            if let Some(error) = errors.find(|error| error.io_error().is_some()) {
                return Some(Err(error));
            }
            self.messages.reader.resume().then_some(())?;
        }
        Some(self.messages.reader.interchange())
    }
}

impl<R: Read, M: Message> FusedIterator for Interchanges<R, M> {}
