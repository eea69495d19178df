//! `edimig list`

use std::io::{self, Write};

use clap::Args;
use edimig::market::GermanTime;
use edimig::{AnyDate, Message, MessageHeader, Outcome};
use edimig_syntax::Escaped;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::flags::Reading;
use crate::input::{self, Input};
use crate::outcome::{Failure, Status};
use crate::output::{Pipe, json_lines};

/// Print a line for each message or transaction
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig list inbox | grep 41373559241
  edimig list --json inbox | jq -r .use_case | sort | uniq -c

The columns are: created (German time), type, version, use case, sender, receiver, location,
the number of the transaction or document, and the file.
A faulty file is listed as far as it can be read, and exits with 1.")]
pub(crate) struct List {
    /// Files, or folders of them; `-` is standard input
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<Input>,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

impl List {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        let pipe = Pipe::default();
        let (mut output, mut status) = (pipe.styled(), Status::Success);
        for input in input::files(&self.paths, None)? {
            let fault = self.list::<M>(&input, &mut output)?;
            output.flush().map_err(Failure::writing)?;
            status = status.max(fault.map_or(Status::Success, Failure::report));
            if pipe.is_closed() && status != Status::Success {
                break;
            }
        }
        Ok(status)
    }

    /// Gives the file's first fault. Only a failing output ends the run.
    fn list<M: Message>(
        &self,
        input: &Input,
        output: &mut impl Write,
    ) -> Result<Option<Failure>, Failure> {
        let mut fault = None;
        let outcomes = match input.outcomes::<M>(&self.reading.options()) {
            Ok(outcomes) => outcomes,
            Err(error) => return Ok(Some(Failure::reading(input, &error))),
        };
        for outcome in outcomes {
            let Outcome { header, message, findings, .. } = match outcome {
                Ok(outcome) => outcome,
                Err(error) => return Ok(Some(Failure::reading(input, &error))),
            };
            let error = findings.iter().find(|finding| finding.is_error());
            fault = fault.or_else(|| error.map(|error| Failure::content(input, error)));
            for line in header.iter().flat_map(|it| lines(input, it, message.as_ref())) {
                if self.json { json_lines::write(output, &line) } else { line.draw(output) }
                    .map_err(Failure::writing)?;
            }
        }
        Ok(fault)
    }
}

/// A message or transaction. Of a faulty message, only its header is known.
#[derive(Debug, Clone, Copy)]
struct Line<'a> {
    input: &'a Input,
    header: &'a MessageHeader,
    is_readable: bool,
    created: Option<AnyDate>,
    sender: Option<&'a str>,
    receiver: Option<&'a str>,
    document_number: Option<&'a str>,
    transaction_number: Option<&'a str>,
    use_case: Option<&'a str>,
    location_id: Option<&'a str>,
}

fn lines<'a, M: Message>(
    input: &'a Input,
    header: &'a MessageHeader,
    message: Option<&'a M>,
) -> Vec<Line<'a>> {
    let whole = Line {
        input,
        header,
        is_readable: message.is_some(),
        created: message.and_then(M::created),
        sender: message.and_then(M::sender).map(|party| party.id),
        receiver: message.and_then(M::receiver).map(|party| party.id),
        document_number: message.and_then(M::document_number),
        transaction_number: None,
        use_case: message.and_then(M::use_case),
        location_id: message.and_then(M::location_id),
    };
    let transactions = message.into_iter().flat_map(M::transactions).map(|it| Line {
        transaction_number: Some(it.number),
        use_case: it.use_case,
        location_id: it.location_id,
        ..whole
    });
    let lines: Vec<_> = transactions.collect();
    if lines.is_empty() { vec![whole] } else { lines }
}

impl Line<'_> {
    /// `None` for a time without an offset, whose zone the message does not give.
    fn german_time(&self) -> Option<GermanTime> {
        match self.created? {
            AnyDate::OffsetDateTime(time) => GermanTime::new(time).ok(),
            AnyDate::Timestamp(time) => GermanTime::new(time).ok(),
            _ => None,
        }
    }

    fn draw(&self, output: &mut impl Write) -> io::Result<()> {
        let time = match (self.german_time(), self.created) {
            (Some(time), _) => Some(time.to_string()),
            (None, Some(time)) => Some(time.to_string().replace('T', " ")),
            (None, None) => (!self.is_readable).then(|| "(faulty)".to_owned()),
        };
        let columns = [
            (time.as_deref(), 21),
            (Some(self.header.message_type()), 6),
            (Some(self.header.version()), 4),
            (self.use_case, 5),
            (self.sender, 13),
            (self.receiver, 13),
            (self.location_id, 33),
            (self.transaction_number.or(self.document_number), 14),
        ];
        for (text, width) in columns {
            let text = Escaped(text.filter(|it| !it.is_empty()).unwrap_or("-")).to_string();
            write!(output, "{text:width$}  ")?;
        }
        writeln!(output, "{}", self.input)
    }
}

impl Serialize for Line<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("file", &self.input.path().to_string_lossy())?;
        map.serialize_entry("message", &self.header.number)?;
        map.serialize_entry("message_reference", &self.header.reference)?;
        map.serialize_entry("readable", &self.is_readable)?;
        map.serialize_entry("type", self.header.message_type())?;
        map.serialize_entry("version", self.header.version())?;
        map.serialize_entry("use_case", &self.use_case)?;
        map.serialize_entry("sender", &self.sender)?;
        map.serialize_entry("receiver", &self.receiver)?;
        map.serialize_entry("location", &self.location_id)?;
        map.serialize_entry("document_number", &self.document_number)?;
        map.serialize_entry("transaction_number", &self.transaction_number)?;
        map.serialize_entry("created", &self.created)?;
        map.serialize_entry("german_time", &self.german_time().map(GermanTime::to_local))?;
        map.end()
    }
}
