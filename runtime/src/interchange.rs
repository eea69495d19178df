//! A whole file in memory.

use crate::finding::{FaultCode, Problem};
use crate::outline::Tag;
use crate::writer::{Assembler, fault};
use crate::{Envelope, FunctionalGroup, Message, Options, Reader, Result, ServiceCharacters};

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
}

impl<M: Message> Interchange<M> {
    /// Reads and checks a whole file.
    ///
    /// # Errors
    /// With the findings of the first faulty message or envelope segment.
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        Self::parse_with(bytes, &Options::new())
    }

    /// As [`parse`](Self::parse), with other limits or strictness.
    ///
    /// # Errors
    /// With the findings of the first faulty message or envelope segment.
    pub fn parse_with(bytes: &[u8], options: &Options) -> Result<Self> {
        let reader = Reader::with_options(bytes, options)?;
        let (service_characters, envelope) =
            (reader.service_characters(), reader.envelope().cloned());
        let (mut messages, mut groups) = (Vec::new(), Vec::<FunctionalGroup>::new());
        let mut stream = reader.messages();
        while let Some(message) = stream.next() {
            messages.push(message?);
            match (stream.group(), groups.last_mut()) {
                (Some(group), Some(last)) if group.message_count > 1 => last.message_count += 1,
                (group, _) => groups.extend(group.cloned()),
            }
        }
        Ok(Self { service_characters, envelope, messages, groups })
    }

    /// Checks and writes the whole file, with counts computed.
    ///
    /// # Errors
    /// With the first rule that a message or the envelope breaks.
    pub fn to_vec(&self) -> Result<Vec<u8>> {
        let mut assembler = Assembler::new(self.service_characters, self.envelope.as_ref())?;
        let mut messages = self.messages.as_slice();
        for group in &self.groups {
            let Some(members) = messages.split_off(..group.message_count) else {
                let problem = Problem::new(
                    FaultCode::WrongCount,
                    "the groups count more messages than there are",
                );
                return Err(fault(Tag::UNE, problem).into());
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
