//! Reads JSON as people save it, and names the place of a fault.

use std::fmt;

use edimig::__private::JSON_FORMAT;
use serde::de::{DeserializeOwned, Deserializer, IgnoredAny, MapAccess, Visitor};

/// How many characters of an error are kept at either end. It may quote a value of any length.
const KEPT_CHARACTERS: usize = 600;

/// The error names the keys that lead to the fault, its line and its column.
pub(crate) fn parse<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    let text = decode(bytes)?;
    let mut deserializer = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut deserializer)
        .map_err(|error| unknown_format(text).unwrap_or_else(|| shortened(error.to_string())))?;
    deserializer.end().map_err(|error| error.to_string())?;
    Ok(value)
}

/// In a later format, what stands before the key `format` may fail first, and hide the real cause.
fn unknown_format(text: &str) -> Option<String> {
    let format = serde_json::Deserializer::from_str(text).deserialize_map(FormatKey).ok()??;
    (format != JSON_FORMAT).then(|| {
        format!("format {format} is unknown; this release of edimig reads format {JSON_FORMAT}")
    })
}

struct FormatKey;

impl<'de> Visitor<'de> for FormatKey {
    type Value = Option<u64>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Option<u64>, A::Error> {
        let mut format = None;
        while let Some(key) = map.next_key::<String>()? {
            match key.as_str() {
                "format" => format = Some(map.next_value()?),
                _ => IgnoredAny = map.next_value()?,
            }
        }
        Ok(format)
    }
}

fn decode(bytes: &[u8]) -> Result<&str, String> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let cause = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [_, 0, 0, 0, ..] | [0, 0, ..] => "is saved as UTF-32",
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, ..] | [0, _, ..] => "is saved as UTF-16",
        [0x1F, 0x8B, ..] => "is packed with gzip",
        [b'U', b'N', b'A' | b'B' | b'H', ..] => "is EDIFACT",
        _ if bytes.trim_ascii().is_empty() => "is empty",
        _ => return str::from_utf8(bytes).map_err(|error| not_utf8(&bytes[..error.valid_up_to()])),
    };
    Err(format!("the file {cause}: expected JSON in UTF-8"))
}

fn not_utf8(before: &[u8]) -> String {
    let line = before.split(|byte| *byte == b'\n').count();
    format!("line {line} is not UTF-8, perhaps Latin-1 or Windows-1252: expected JSON in UTF-8")
}

fn shortened(text: String) -> String {
    let mut starts = text.char_indices().map(|(index, _)| index);
    match (starts.nth(KEPT_CHARACTERS), starts.nth_back(KEPT_CHARACTERS)) {
        (Some(head), Some(tail)) => format!("{}…{}", &text[..head], &text[tail..]),
        _ => text,
    }
}
