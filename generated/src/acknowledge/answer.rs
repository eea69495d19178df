//! A file that is due.

use std::fmt;
use std::io::{self, BufWriter, Write};

use edimig::{Envelope, Writer};

use super::aperak::Head;
use super::item::Item;
use super::outbound::file_name;
use crate::contrl::{Contrl, Unanswerable};
use crate::contrl_2_0b::Action;

/// The type of an [`Answer`]'s messages. It prints as in UNH.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnswerKind {
    /// CONTRL 2.0b, on the syntax of the whole file.
    Contrl,
    /// APERAK 2.2, on each of its items.
    Aperak,
}

impl fmt::Display for AnswerKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Contrl => "CONTRL",
            Self::Aperak => "APERAK",
        })
    }
}

/// An interchange that is due. Its APERAK messages are built one at a time while it is written.
#[derive(Debug)]
pub struct Answer<'a, M> {
    envelope: Envelope,
    content: Content<'a, M>,
}

#[derive(Debug)]
pub(super) enum Content<'a, M> {
    Contrl(Box<Contrl>),
    Aperak(Box<Head>, Vec<&'a Item<M>>),
}

impl<'a, M> Answer<'a, M> {
    pub(super) fn new(envelope: Envelope, content: Content<'a, M>) -> Result<Self, Unanswerable> {
        drop(Writer::new(io::sink(), &envelope).map_err(Unanswerable::OwnEnvelope)?);
        Ok(Self { envelope, content })
    }

    /// Whether it is the CONTRL or the APERAK.
    pub fn kind(&self) -> AnswerKind {
        match self.content {
            Content::Contrl(_) => AnswerKind::Contrl,
            Content::Aperak(..) => AnswerKind::Aperak,
        }
    }

    /// Its UNB, which says whom it goes to.
    pub fn envelope(&self) -> &Envelope {
        &self.envelope
    }

    /// How many messages it has. A CONTRL has one.
    pub fn message_count(&self) -> usize {
        match &self.content {
            Content::Contrl(_) => 1,
            Content::Aperak(_, items) => items.len(),
        }
    }

    /// How many of its messages reject something. The others accept.
    pub fn rejection_count(&self) -> usize {
        match &self.content {
            Content::Contrl(contrl) => usize::from(contrl.action == Action::Rejected),
            Content::Aperak(_, items) => items.iter().filter(|item| !item.is_accepted()).count(),
        }
    }

    /// BDEW's name for it; see [`file_name`].
    pub fn file_name(&self) -> String {
        file_name(&self.kind().to_string(), &self.envelope)
    }

    /// Writes the whole file. It buffers the output itself.
    ///
    /// # Errors
    /// If the output fails, or if a message type of your own allows a document or transaction
    /// number that an APERAK cannot repeat.
    pub fn write_to(&self, output: impl Write) -> edimig::Result<()> {
        let mut writer = Writer::new(BufWriter::new(output), &self.envelope)?;
        match &self.content {
            Content::Contrl(contrl) => writer.write(&**contrl)?,
            Content::Aperak(head, items) => {
                for (number, item) in (1..).zip(items) {
                    writer.write(&head.message(number, item))?;
                }
            }
        }
        writer.finish().map(drop)
    }

    /// The whole file.
    ///
    /// # Errors
    /// As [`write_to`](Self::write_to).
    pub fn to_vec(&self) -> edimig::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.write_to(&mut bytes)?;
        Ok(bytes)
    }
}
