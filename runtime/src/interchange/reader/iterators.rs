//! The ways to go through a [`Reader`].

use std::io::{self, Read};
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::file::{File, Found, Purpose, SecondInterchange};
use super::message::is_readable;
use super::report::Report;
use super::stream::Reader;
use crate::codec::UntypedSegment;
use crate::diagnose::{Subject, check_characters, malformed};
use crate::finding::{Finding, MessageHeader, Result};
use crate::guide::Layout;
use crate::interchange::envelope::FunctionalGroup;
use crate::interchange::message::Message;
use crate::interchange::options::Options;
use crate::scan::Stop;

impl<R: Read> Reader<R> {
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
}

/// The iterator of [`Reader::messages`].
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Messages<R, M> {
    pub(in crate::interchange) reader: Reader<R>,
    message: PhantomData<fn() -> M>,
}

impl<R, M> Messages<R, M> {
    /// The group that holds the message just read, with the messages counted up to that one.
    pub fn group(&self) -> Option<&FunctionalGroup> {
        self.reader.file.interchange.group.as_ref()
    }
}

impl<R: Read, M: Message> Iterator for Messages<R, M> {
    type Item = Result<M>;

    #[inline]
    fn next(&mut self) -> Option<Result<M>> {
        self.reader.file.next_message(&mut self.reader.input)
    }
}

impl<R: Read, M: Message> FusedIterator for Messages<R, M> {}

/// A message with its findings, or findings in the envelope.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outcome<M> {
    /// What UNH says; `None` for findings in the envelope.
    pub header: Option<MessageHeader>,
    /// The message, if its findings are no more than warnings and broken remark or use-case
    /// rules. So all that a CONTRL accepts can be read.
    pub message: Option<M>,
    /// The errors and warnings.
    pub findings: Vec<Finding>,
}

/// The iterator of [`Reader::outcomes`]. Only I/O errors are its errors.
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Outcomes<R, M> {
    reader: Reader<R>,
    message: PhantomData<fn() -> M>,
}

/// As [`Reader::outcomes`], but a faulty UNA or UNB is an outcome too. Both are read at once.
pub fn outcomes<M: Message, R: Read>(
    mut input: R,
    options: &Options,
    second: SecondInterchange,
) -> Outcomes<R, M> {
    let mut file = File::new(options, Purpose::Messages, second);
    file.step(&mut input);
    Reader { file, warnings: Vec::new(), input }.outcomes()
}

impl<R, M> Outcomes<R, M> {
    /// The reader, which has the UNA and UNB of the current interchange.
    #[doc(hidden)]
    pub fn reader(&self) -> &Reader<R> {
        &self.reader
    }

    /// What [`check`](crate::check) would report so far, without its findings.
    #[doc(hidden)]
    pub fn report(&self) -> &Report {
        &self.reader.file.report
    }

    /// The group that holds the message just read, with the messages counted up to that one.
    pub fn group(&self) -> Option<&FunctionalGroup> {
        self.reader.file.interchange.group.as_ref()
    }
}

impl<R: Read, M: Message> Iterator for Outcomes<R, M> {
    type Item = io::Result<Outcome<M>>;

    fn next(&mut self) -> Option<Self::Item> {
        let Reader { file, warnings, input } = &mut self.reader;
        if !warnings.is_empty() {
            let findings = std::mem::take(warnings);
            return Some(Ok(Outcome { header: None, message: None, findings }));
        }
        let (found, message) = match file.read_ahead(|_, message| message.take()) {
            Some(message) => (Found::Message, Some(message)),
            None => match file.seek(input)? {
                Found::Message => (Found::Message, file.read()),
                Found::Envelope => (Found::Envelope, None),
            },
        };
        let header = (found == Found::Message).then(|| file.message.header.clone());
        let findings = file.findings.take();
        Some(findings.map(|findings| Outcome {
            header,
            message: message.filter(|_| is_readable(&findings)),
            findings,
        }))
    }
}

impl<R: Read, M: Message> FusedIterator for Outcomes<R, M> {}

/// The iterator of [`Reader::segments`].
#[derive(Debug)]
#[must_use = "nothing is read until it is iterated"]
pub struct Segments<R> {
    reader: Reader<R>,
}

impl<R: Read> Iterator for Segments<R> {
    type Item = Result<UntypedSegment>;

    fn next(&mut self) -> Option<Self::Item> {
        let Reader { file, input, .. } = &mut self.reader;
        if file.findings.has_stopped() {
            return None;
        }
        let mut untyped = None;
        match file.scanner.peek(input) {
            Ok(Ok(range)) => {
                let segment = file.scanner.window().segment(range.clone());
                let (report, subject) =
                    (&mut file.reporter(), Subject::new(&segment, None, Layout::UNKNOWN));
                malformed(&segment)
                    .into_iter()
                    .for_each(|problem| report.segment(problem, subject));
                check_characters(report, subject);
                file.scanner.pass(range.end);
                untyped = Some(UntypedSegment::from_segment(&segment));
            }
            Ok(Err((Stop::End, _))) => file.findings.stop(),
            Ok(Err((stop, index))) => file.reporter().stop(stop, index, None),
            Err(error) => file.findings.fail(error),
        }
        file.take_error().map(|()| untyped).transpose()
    }
}

impl<R: Read> FusedIterator for Segments<R> {}
