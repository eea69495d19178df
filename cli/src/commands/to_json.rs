//! `edimig to-json`

use std::cell::RefCell;
use std::io::{self, BufWriter, Read, Write};

use clap::Args;
use edimig::__private::stored;
use edimig::{Finding, FunctionalGroup, Message, Outcomes};
use serde::ser::{self, Serialize, SerializeSeq, Serializer};

use crate::flags::Reading;
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output::Pipe;
use crate::output::finding::tell_all;

/// This much is held back, so that most faulty files print nothing at all.
const HELD_BYTES: usize = 1 << 20;

/// Print an EDIFACT file as JSON
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig to-json request.edi
  edimig to-json request.edi | jq '.messages[0]'

Findings go to standard error. For a faulty file the JSON is absent or unfinished.
Several interchanges give one document after another.")]
pub(crate) struct ToJson {
    /// The file; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    #[command(flatten)]
    reading: Reading,
}

impl ToJson {
    pub fn run<M: Message + Serialize>(&self) -> Result<Status, Failure> {
        let input = &self.file;
        let outcomes = input.outcomes::<M>(&self.reading.options());
        let outcomes = outcomes.map_err(|error| Failure::reading(input, &error))?;
        let source =
            Source { input, outcomes, next: None, groups: Vec::new(), end: Ok(Status::Success) };
        let messages = Streamed(RefCell::new(source));

        let mut output = BufWriter::with_capacity(HELD_BYTES, Pipe::default().plain());
        let written = write_documents(&messages, &mut output);
        // Dropping the writer would send what it holds.
        drop(output.into_parts());
        match messages.0.into_inner().end? {
            Status::Success => written.map(|()| Status::Success).map_err(Failure::writing),
            status => Ok(status),
        }
    }
}

/// Writes the stored form of each `Interchange`, though none is ever in memory as a whole.
fn write_documents<M: Message + Serialize>(
    messages: &Streamed<'_, M>,
    output: &mut impl Write,
) -> io::Result<()> {
    messages.0.borrow_mut().advance();
    let header = || {
        let source = messages.0.borrow();
        let reader = source.outcomes.reader();
        source.next.as_ref().map(|_| (reader.service_characters(), reader.envelope().cloned()))
    };
    while let Some((service_characters, envelope)) = header() {
        let mut serializer = serde_json::Serializer::pretty(&mut *output);
        let map = serializer.serialize_map(None)?;
        let groups = || std::mem::take(&mut messages.0.borrow_mut().groups);
        stored::write(map, service_characters, envelope.as_ref(), messages, groups)?;
        writeln!(output)?;
    }
    output.flush()
}

/// The messages of a file up to its first fault. It tells the user every finding.
struct Source<'a, M> {
    input: &'a Input,
    outcomes: Outcomes<Box<dyn Read>, M>,
    /// The message that the reader has just read.
    next: Option<M>,
    /// The groups of the messages that have been written into the current document.
    groups: Vec<FunctionalGroup>,
    end: Result<Status, Failure>,
}

impl<M: Message> Source<'_, M> {
    fn is_sound(&self) -> bool {
        matches!(self.end, Ok(Status::Success))
    }

    fn interchange_number(&self) -> u64 {
        self.outcomes.report().interchange_count
    }

    fn advance(&mut self) {
        self.next = None;
        while self.next.is_none() {
            match self.outcomes.next() {
                None => return,
                Some(Err(error)) => return self.end = Err(Failure::reading(self.input, &error)),
                Some(Ok(outcome)) => {
                    tell_all(self.input, &outcome.findings);
                    if outcome.findings.iter().any(Finding::is_error) {
                        self.end = Ok(Status::Faulty);
                    }
                    self.next = outcome.message.filter(|_| self.is_sound());
                }
            }
        }
    }

    fn count_in_group(&mut self) {
        match (self.outcomes.group(), self.groups.last_mut()) {
            (Some(group), Some(last)) if group.message_count > 1 => last.message_count += 1,
            (group, _) => self.groups.extend(group.cloned()),
        }
    }
}

/// One interchange's messages as an array that is read while it is written, and stays open after a
/// fault.
struct Streamed<'a, M>(RefCell<Source<'a, M>>);

impl<M: Message + Serialize> Serialize for Streamed<'_, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut source, mut array) = (self.0.borrow_mut(), serializer.serialize_seq(None)?);
        let number = source.interchange_number();
        while let Some(message) =
            source.next.as_ref().filter(|_| source.interchange_number() == number)
        {
            array.serialize_element(message)?;
            source.count_in_group();
            source.advance();
        }
        if source.is_sound() { array.end() } else { Err(ser::Error::custom("the file is faulty")) }
    }
}
