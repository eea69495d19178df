//! The reader that users hold.

use std::fmt;
use std::io::Read;

use super::file::{File, Purpose, SecondInterchange};
use crate::finding::{Finding, Result};
use crate::interchange::envelope::Envelope;
use crate::interchange::message::Message;
use crate::interchange::options::Options;
use crate::interchange::whole::Interchange;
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
    pub(super) file: File<'static>,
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
        let warnings = file.begin(&mut input)?;
        Ok(Self { file, warnings, input })
    }

    /// Reads up to the end of the current interchange, or to its first fault.
    pub(in crate::interchange) fn interchange<M: Message>(&mut self) -> Result<Interchange<M>> {
        self.file.interchange(&mut self.input)
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("envelope", &self.envelope()).finish_non_exhaustive()
    }
}
