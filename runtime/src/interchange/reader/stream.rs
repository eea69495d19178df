//! The reader that users hold.

use std::fmt;
use std::io::Read;

use super::file::{File, Found, Purpose, SecondInterchange};
use crate::finding::{Error, FaultCode, Finding, Place, Problem, Result};
use crate::interchange::envelope::Envelope;
use crate::interchange::message::Message;
use crate::interchange::options::Options;
use crate::notation::ServiceCharacters;

/// Reads an interchange from any [`Read`], one message at a time. It buffers the input itself.
///
/// ```
/// use edimig::{Message, Reader, UntypedMessage};
///
/// let file = "UNB+UNOC:3+A+B+260401:1315+R1'UNH+7+ORDERS:D:96A:UN'BGM+220'UNT+3+7'UNZ+1+R1'";
/// let reader = Reader::new(file.as_bytes())?;
/// assert_eq!(reader.envelope().unwrap().reference, "R1");
/// for message in reader.messages::<UntypedMessage>() {
///     assert_eq!(message?.reference(), "7");
/// }
/// # Ok::<(), edimig::Error>(())
/// ```
pub struct Reader<R> {
    pub(super) file: File,
    /// Warnings in UNB, which wait for a caller who wants them.
    pub(super) warnings: Vec<Finding>,
    pub(super) input: R,
}

impl<R> Reader<R> {
    /// What UNA declares; `None` without one.
    pub fn service_characters(&self) -> Option<ServiceCharacters> {
        self.file.interchange.service_characters
    }

    /// What UNB holds; `None` for bare messages.
    pub fn envelope(&self) -> Option<&Envelope> {
        self.file.interchange.envelope.as_ref()
    }

    pub(in crate::interchange) fn pause_between_interchanges(&mut self) {
        self.file.second_interchange = SecondInterchange::Pause;
    }

    /// Goes on with the next interchange, if it has paused before one.
    pub(in crate::interchange) fn resume(&mut self) -> bool {
        self.file.resume()
    }
}

impl<R: Read> Reader<R> {
    /// Reads UNA and UNB, if the input has them.
    ///
    /// # Errors
    /// If they are faulty, or the input is no EDIFACT or cannot be read.
    pub fn new(input: R) -> Result<Self> {
        Self::with_options(input, &Options::new())
    }

    /// As [`new`](Self::new), with other limits or strictness.
    ///
    /// # Errors
    /// If UNA or UNB is faulty, or the input is no EDIFACT or cannot be read.
    pub fn with_options(mut input: R, options: &Options) -> Result<Self> {
        let mut file = File::new(options, Purpose::Messages, SecondInterchange::Refuse);
        file.step(&mut input);
        let warnings = file.findings.take()?;
        Error::if_any(warnings.clone())?;
        Ok(Self { file, warnings, input })
    }

    #[inline]
    pub(super) fn next_message<M: Message>(&mut self) -> Option<Result<M>> {
        while self.file.seek(&mut self.input)? == Found::Envelope {
            if let Err(error) = self.file.take_error() {
                return Some(Err(error));
            }
        }
        self.file.read(|file, message| {
            if !file.findings.is_empty()
                && let Err(error) = file.take_error()
            {
                return Some(Err(error));
            }
            message.take().map(Ok)
        })
    }

    pub(in crate::interchange) fn only_message<M: Message>(mut self) -> Result<M> {
        let message = self.next_message().unwrap_or_else(|| {
            Err(Finding::new(Problem::no_message("file"), Place::default()).into())
        })?;
        while let Some(found) = self.file.seek(&mut self.input) {
            if found == Found::Message {
                let problem = Problem::new(FaultCode::NotAllowedHere, "there is a second message")
                    .expected("one; Interchange and Reader read several");
                self.file.report_segment(problem, self.file.message.held.range.start);
            }
            self.file.take_error()?;
        }
        Ok(message)
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("envelope", &self.envelope()).finish_non_exhaustive()
    }
}
