//! Reads an interchange from a stream.

mod check;
mod explain;
mod iterators;
mod progress;

use std::fmt;
use std::io::{self, Read};
use std::marker::PhantomData;

pub use self::check::{Report, check};
pub use self::explain::{Explained, Explanation, explain};
pub use self::iterators::{Messages, Outcome, Outcomes, Segments};
use self::progress::{Progress, Step};
use crate::finding::{FaultCode, Problem};
use crate::outline::Tag;
use crate::parse::{Cursor, Parser};
use crate::{Envelope, Error, Finding, FindingKind, Message, Options, Result, ServiceCharacters};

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
    progress: Progress,
    /// Warnings in UNB, which wait for a caller who wants them.
    warnings: Vec<Finding>,
    parser: Parser<R>,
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
    pub fn with_options(input: R, options: &Options) -> Result<Self> {
        let mut reader = Self::start(Parser::new(input, options));
        reader.warnings = reader.cursor().take_findings()?;
        Error::if_any(reader.warnings.clone())?;
        Ok(reader)
    }

    /// Leaves the findings of UNA and UNB for the first step.
    fn start(mut parser: Parser<R>) -> Self {
        Self { progress: Progress::start(&mut parser), warnings: Vec::new(), parser }
    }

    /// What UNA declares; `None` without one.
    pub fn service_characters(&self) -> Option<ServiceCharacters> {
        self.progress.service_characters
    }

    /// What UNB holds; `None` for bare messages.
    pub fn envelope(&self) -> Option<&Envelope> {
        self.progress.envelope.as_ref()
    }

    /// The messages. A faulty or unknown one is an error, and reading goes on with the next.
    ///
    /// Faults of the envelope are errors too: only the iterator's end says that the file is whole.
    pub fn messages<M: Message>(self) -> Messages<R, M> {
        Messages { reader: self, message: PhantomData }
    }

    /// The messages with all their findings, warnings included.
    pub fn outcomes<M: Message>(self) -> Outcomes<R, M> {
        Outcomes { reader: self, message: PhantomData }
    }

    /// Every segment after UNB, checked for its characters alone. To have counts and references
    /// checked too, read [`UntypedMessage`](crate::UntypedMessage)s.
    pub fn segments(self) -> Segments<R> {
        Segments { reader: self }
    }

    fn cursor(&mut self) -> &mut Cursor<'_> {
        &mut self.parser
    }

    #[inline]
    fn step<M: Message>(&mut self) -> Option<Step<M>> {
        self.progress.step(&mut self.parser)
    }

    #[inline]
    fn next_message<M: Message>(&mut self) -> Option<Result<M>> {
        loop {
            // Not by `step`: each wrapper around a message costs a copy of it.
            let is_at_message = self.progress.seek(&mut self.parser)?;
            let message = if is_at_message { self.cursor().read_message() } else { None };
            if self.cursor().has_news()
                && let Err(error) = self.take_error()
            {
                return Some(Err(error));
            }
            if let Some(message) = message {
                return Some(Ok(message));
            }
        }
    }

    #[cold]
    fn take_error(&mut self) -> Result<()> {
        Error::if_any(self.cursor().take_findings()?)
    }

    fn next_outcome<M: Message>(&mut self) -> Option<io::Result<Outcome<M>>> {
        if !self.warnings.is_empty() {
            let findings = std::mem::take(&mut self.warnings);
            return Some(Ok(Outcome { header: None, message: None, findings }));
        }
        let (header, message) = match self.step()? {
            Step::Message(message) => (Some(self.cursor().last_message_header()), message),
            Step::Envelope => (None, None),
        };
        Some(self.cursor().take_findings().map(|findings| {
            let is_readable =
                findings.iter().all(|it| !it.is_error() || it.kind() == FindingKind::Remark);
            Outcome { header, message: message.filter(|_| is_readable), findings }
        }))
    }

    pub(crate) fn only_message<M: Message>(mut self) -> Result<M> {
        let message = self.next_message().unwrap_or_else(|| {
            Err(Finding::new(Problem::no_message("file"), Default::default()).into())
        })?;
        self.cursor().resume();
        if self.cursor().tag() == Tag::UNH {
            let problem = Problem::new(FaultCode::NotAllowedHere, "there is a second message");
            self.cursor()
                .report_unread(problem.expected("one; Interchange and Reader read several"));
        }
        match self.next_message::<M>() {
            Some(Err(error)) => Err(error),
            Some(Ok(_)) => {
                let problem = Problem::new(FaultCode::NotAllowedHere, "there is a second group");
                Err(Finding::new(problem.expected("one message"), Default::default()).into())
            }
            None => Ok(message),
        }
    }
}

impl<R> fmt::Debug for Reader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("envelope", &self.progress.envelope).finish_non_exhaustive()
    }
}
