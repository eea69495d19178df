//! Serves those who want messages, and of the findings only the errors.

use std::io::Read;

use super::file::{File, Found, Purpose, SecondInterchange};
use crate::finding::{Error, FaultCode, Finding, Place, Problem, Result};
use crate::interchange::envelope::FunctionalGroup;
use crate::interchange::message::Message;
use crate::interchange::options::Options;
use crate::interchange::whole::Interchange;

/// The one message in `bytes`.
pub(in crate::interchange) fn parse_message<M: Message>(
    mut bytes: &[u8],
    options: &Options,
) -> Result<M> {
    File::of_slice(&mut bytes, options)?.only_message(&mut bytes)
}

/// The one interchange in `bytes`.
pub(in crate::interchange) fn parse_interchange<M: Message>(
    mut bytes: &[u8],
    options: &Options,
) -> Result<Interchange<M>> {
    File::of_slice(&mut bytes, options)?.interchange(&mut bytes)
}

impl<'a> File<'a> {
    fn of_slice(bytes: &mut &'a [u8], options: &Options) -> Result<Self> {
        let mut file = Self::new(options, Purpose::Messages, SecondInterchange::Refuse);
        file.scanner.borrow(bytes);
        file.begin(bytes).map(|_| file)
    }

    /// Reads UNA and UNB, if they are there, and gives their warnings.
    pub(super) fn begin(&mut self, input: &mut dyn Read) -> Result<Vec<Finding>> {
        self.step(input);
        let warnings = self.findings.take()?;
        Error::if_any(warnings.clone()).map(|()| warnings)
    }

    #[inline]
    pub(super) fn next_message<M: Message>(&mut self, input: &mut dyn Read) -> Option<Result<M>> {
        self.read_ahead(|file, message| {
            let is_done = message.is_some() && file.findings.is_empty();
            let outcome = if is_done { Ok(()) } else { file.read_on(input, message) };
            outcome.map(|()| message.take()).transpose()
        })
    }

    /// Reads until there is a message or an error, or the file ends.
    #[inline(never)]
    fn read_on<M: Message>(&mut self, input: &mut dyn Read, message: &mut Option<M>) -> Result<()> {
        self.take_error()?;
        while message.is_none()
            && let Some(found) = self.seek(input)
        {
            if found == Found::Message {
                *message = self.read();
            }
            self.take_error()?;
        }
        Ok(())
    }

    fn only_message<M: Message>(mut self, input: &mut dyn Read) -> Result<M> {
        let mut message = None;
        self.read_on(input, &mut message)?;
        let message =
            message.ok_or_else(|| Finding::new(Problem::no_message("file"), Place::default()))?;
        while let Some(found) = self.seek(input) {
            if found == Found::Message {
                let problem = Problem::new(FaultCode::NotAllowedHere, "there is a second message")
                    .expected("one; Interchange and Reader read several");
                self.report_segment(problem, self.message.held.range.start);
            }
            self.take_error()?;
        }
        Ok(message)
    }

    /// Reads up to the end of the current interchange, or to its first fault.
    pub(super) fn interchange<M: Message>(
        &mut self,
        input: &mut dyn Read,
    ) -> Result<Interchange<M>> {
        let (mut messages, mut groups) = (Vec::new(), Vec::<FunctionalGroup>::new());
        while let Some(message) = self.next_message(input) {
            messages.push(message?);
            match (&self.interchange.group, groups.last_mut()) {
                (Some(group), Some(last)) if group.message_count > 1 => last.message_count += 1,
                (group, _) => groups.extend(group.clone()),
            }
        }
        let (service_characters, envelope) =
            (self.interchange.service_characters, self.interchange.envelope.clone());
        Ok(Interchange { service_characters, envelope, messages, groups })
    }
}
