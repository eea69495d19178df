//! `edimig to-json`

use std::cell::RefCell;
use std::io::{self, BufWriter, Read, Write};

use clap::Args;
use edimig::__private::stored;
use edimig::{Finding, FunctionalGroup, Message, Outcomes, Reader};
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

Findings go to standard error. For a faulty file the JSON is absent or unfinished.")]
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
        let content = input.unpacked().map_err(|error| Failure::reading(input, &error))?;
        let reader = match Reader::with_options(content, &self.reading.options()) {
            Ok(reader) => reader,
            Err(error) => {
                tell_all(input, error.findings());
                let failure = error.io_error().map(|error| Failure::reading(input, error));
                return failure.map_or(Ok(Status::Faulty), Err);
            }
        };
        let mut output = BufWriter::with_capacity(HELD_BYTES, Pipe::default().plain());
        let result = convert::<M>(input, reader, &mut output);
        // Dropping the writer would send what it holds.
        drop(output.into_parts());
        result
    }
}

/// Writes the stored form of an `Interchange` that is never in memory as a whole.
fn convert<M: Message + Serialize>(
    input: &Input,
    reader: Reader<Box<dyn Read>>,
    output: &mut impl Write,
) -> Result<Status, Failure> {
    let (service_characters, envelope) = (reader.service_characters(), reader.envelope().cloned());
    let messages = Streamed(RefCell::new(Source::<M> {
        input,
        outcomes: reader.outcomes(),
        groups: Vec::new(),
        end: Ok(Status::Success),
    }));
    let mut write = || -> io::Result<()> {
        let mut serializer = serde_json::Serializer::pretty(&mut *output);
        let map = serializer.serialize_map(None)?;
        let groups = || std::mem::take(&mut messages.0.borrow_mut().groups);
        stored::write(map, service_characters, envelope.as_ref(), &messages, groups)?;
        writeln!(output)?;
        output.flush()
    };
    let written = write();
    match messages.0.into_inner().end? {
        Status::Success => written.map(|()| Status::Success).map_err(Failure::writing),
        status => Ok(status),
    }
}

/// The messages of a file up to its first fault. It tells the user every finding.
struct Source<'a, M> {
    input: &'a Input,
    outcomes: Outcomes<Box<dyn Read>, M>,
    groups: Vec<FunctionalGroup>,
    end: Result<Status, Failure>,
}

impl<M: Message> Source<'_, M> {
    fn is_sound(&self) -> bool {
        matches!(self.end, Ok(Status::Success))
    }

    fn next_message(&mut self) -> Option<M> {
        loop {
            let outcome = match self.outcomes.next()? {
                Ok(outcome) => outcome,
                Err(error) => {
                    self.end = Err(Failure::reading(self.input, &error));
                    return None;
                }
            };
            tell_all(self.input, &outcome.findings);
            if outcome.findings.iter().any(Finding::is_error) {
                self.end = Ok(Status::Faulty);
            }
            if self.is_sound() && outcome.message.is_some() {
                match (self.outcomes.group(), self.groups.last_mut()) {
                    (Some(group), Some(last)) if group.message_count > 1 => last.message_count += 1,
                    (group, _) => self.groups.extend(group.cloned()),
                }
                return outcome.message;
            }
        }
    }
}

/// An array that is read while it is written, and stays open after a fault.
struct Streamed<'a, M>(RefCell<Source<'a, M>>);

impl<M: Message + Serialize> Serialize for Streamed<'_, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut source, mut array) = (self.0.borrow_mut(), serializer.serialize_seq(None)?);
        while let Some(message) = source.next_message() {
            array.serialize_element(&message)?;
        }
        if source.is_sound() { array.end() } else { Err(ser::Error::custom("the file is faulty")) }
    }
}
