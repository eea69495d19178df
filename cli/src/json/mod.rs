//! Turns JSON into EDIFACT with one message's structs in memory.
//!
//! A document's keys come in any order, so it is read twice: first for all but its messages, under
//! a [`Meter`], and then for the messages, each of which is written as soon as it is read.

mod meter;
mod seeds;
mod text;

use std::io::{BufReader, Write};

use edimig::__private::stored::{self, Stored};
use edimig::{Message, Writer};
use serde::Deserialize;
use serde::de::{DeserializeOwned, DeserializeSeed, IgnoredAny};
use serde_json::de::IoRead;
use serde_path_to_error::Track;

use self::meter::Meter;
use self::seeds::{CountMessages, WriteMessages};
pub(crate) use self::text::{Refusal, Text};
use crate::flags::Limits;

/// How many characters of an error are kept at either end. It may quote a very long value.
const KEPT_CHARACTERS: usize = 600;

type Parser<'a> = serde_json::Deserializer<IoRead<BufReader<Box<dyn std::io::Read + 'a>>>>;

fn parser<'a>(input: impl std::io::Read + 'a) -> Parser<'a> {
    serde_json::Deserializer::from_reader(BufReader::new(Box::new(input)))
}

/// Writes an interchange for each document of `text`. After an error, `output` holds a part.
pub(crate) fn convert<M: Message + DeserializeOwned>(
    text: &Text,
    limits: Limits,
    output: &mut dyn Write,
) -> Result<(), Refusal> {
    let metered = || parser(Meter::new(text.reader(), limits, M::CATALOG.longest_lists()));
    let (mut ahead, mut behind) = (metered(), parser(text.reader()));
    for index in 0.. {
        let name_document = |refusal: Refusal| match refusal {
            Refusal::Content(cause) if index > 0 => {
                Refusal::Content(format!("document {}: {cause}", index + 1))
            }
            refusal => refusal,
        };
        let outline = read(&mut ahead, CountMessages)
            .map_err(|refusal| unknown_format(metered(), index).unwrap_or(refusal))
            .map_err(name_document)?;
        let is_last = ahead.end().is_ok();
        if outline.envelope.is_none() && !(index == 0 && is_last) {
            // What follows a document may be no document at all, and is then the better cause.
            if index == 0 {
                read(&mut ahead, CountMessages)?;
            }
            let cause = "of several interchanges in a file, each needs an envelope";
            return Err(name_document(Refusal::Content(cause.to_owned())));
        }
        write::<M>(&outline, &mut behind, output).map_err(name_document)?;
        if is_last {
            break;
        }
    }
    Ok(())
}

fn write<M: Message + DeserializeOwned>(
    outline: &Stored<usize>,
    parser: &mut Parser<'_>,
    output: &mut dyn Write,
) -> Result<(), Refusal> {
    let counts = outline.groups.iter().map(|group| group.message_count);
    let (grouped, all) = (counts.fold(0, usize::saturating_add), outline.messages);
    if !outline.groups.is_empty() && grouped != all {
        let cause = format!("the groups count {grouped} messages, but there are {all}");
        return Err(Refusal::Content(cause));
    }
    let mut writer =
        Writer::with_header(output, outline.service_characters, outline.envelope.as_ref())?;
    let mut fault = None;
    let result = read(parser, WriteMessages::<M>::new(&mut writer, &outline.groups, &mut fault));
    // The parser's error then says only that it was stopped.
    fault.map_or(result, |fault| Err(fault.into()))?;
    writer.finish()?;
    Ok(())
}

/// The error names the keys that lead to the fault, its line and its column.
fn read<S: for<'de> DeserializeSeed<'de, Value = T>, T>(
    parser: &mut Parser<'_>,
    messages: S,
) -> Result<Stored<T>, Refusal> {
    let mut track = Track::new();
    let result = stored::read(serde_path_to_error::Deserializer::new(parser, &mut track), messages);
    result.map_err(|error| match error.io_error_kind() {
        Some(kind) if kind != meter::PASSED_LIMIT => Refusal::Reading(error.into()),
        _ => {
            let error = serde_path_to_error::Error::new(track.path(), error);
            Refusal::Content(shortened(error.to_string()))
        }
    })
}

fn unknown_format(mut parser: Parser<'_>, index: usize) -> Option<Refusal> {
    (0..index).try_for_each(|_| IgnoredAny::deserialize(&mut parser).map(drop)).ok()?;
    stored::unknown_format(&mut parser).map(Refusal::Content)
}

fn shortened(text: String) -> String {
    let mut starts = text.char_indices().map(|(index, _)| index);
    match (starts.nth(KEPT_CHARACTERS), starts.nth_back(KEPT_CHARACTERS)) {
        (Some(head), Some(tail)) => format!("{}…{}", &text[..head], &text[tail..]),
        _ => text,
    }
}
