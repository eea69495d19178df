//! Writes results for programs, an object a line.

use std::borrow::Cow;
use std::io::{self, Write};

use edimig::use_case::Violation;
use edimig::{FaultCode, Finding, FindingKind, Severity};
use edimig_syntax::Escaped;
use serde::ser::{Serialize, SerializeMap, Serializer as _};
use serde_json::Serializer;
use serde_json::ser::Formatter;

use crate::gzip::Damage;
use crate::input::Input;

pub(crate) fn write(output: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *output, TerminalSafe))?;
    writeln!(output)
}

pub(crate) fn write_finding(
    output: &mut dyn Write,
    input: &Input,
    finding: &Finding,
) -> io::Result<()> {
    let kind = match finding.kind() {
        FindingKind::Syntax(_) => "syntax",
        FindingKind::Remark => "remark",
        FindingKind::Limit => "limit",
        FindingKind::Encoding => "encoding",
        FindingKind::Tolerated => "tolerated",
        FindingKind::UseCase => "use-case",
        FindingKind::Internal => "internal",
        _ => "other",
    };
    write_line(output, input, kind, &finding.text(), Some(finding))
}

pub(crate) fn write_damage(
    output: &mut dyn Write,
    input: &Input,
    damage: &Damage,
) -> io::Result<()> {
    write_line(output, input, "gzip", &damage.to_string(), None)
}

/// Every line has every key, with null for what does not apply.
fn write_line(
    output: &mut dyn Write,
    input: &Input,
    kind: &str,
    text: &str,
    finding: Option<&Finding>,
) -> io::Result<()> {
    let message = finding.and_then(Finding::message);
    let severity = finding.map_or(Severity::Error, Finding::severity);
    let mut serializer = Serializer::with_formatter(&mut *output, TerminalSafe);
    let mut map = serializer.serialize_map(None)?;
    map.serialize_entry("file", &input.path().to_string_lossy())?;
    map.serialize_entry("message", &message.map(|it| it.number))?;
    map.serialize_entry("segment", &finding.and_then(Finding::segment))?;
    map.serialize_entry("element", &finding.and_then(Finding::element))?;
    map.serialize_entry("component", &finding.and_then(Finding::component))?;
    map.serialize_entry("offset", &finding.and_then(Finding::offset))?;
    map.serialize_entry("code", &finding.and_then(Finding::code).map(FaultCode::number))?;
    map.serialize_entry("severity", &severity.to_string())?;
    map.serialize_entry("kind", kind)?;
    map.serialize_entry("text", text)?;
    map.serialize_entry("found", &finding.and_then(Finding::found))?;
    map.serialize_entry("expected", &finding.and_then(Finding::expected))?;
    map.serialize_entry("message_reference", &message.map(|it| shortened(&it.reference)))?;
    map.serialize_entry("message_identifier", &message.map(|it| shortened(&it.identifier)))?;
    map.serialize_entry("tag", &finding.and_then(Finding::tag))?;
    map.serialize_entry("segment_label", &finding.and_then(Finding::segment_label))?;
    map.serialize_entry("value_label", &finding.and_then(Finding::value_label))?;
    let violation = finding.and_then(Finding::violation);
    map.serialize_entry("aperak", &finding.and_then(Finding::aperak).map(|it| it.as_str()))?;
    map.serialize_entry("use_case", &violation.map(Violation::use_case))?;
    map.serialize_entry(
        "transaction",
        &violation.and_then(Violation::transaction).map(|it| it + 1),
    )?;
    map.serialize_entry("path", &violation.map(Violation::path))?;
    map.serialize_entry("conditions", &violation.map(Violation::conditions))?;
    map.end()?;
    writeln!(output)
}

/// A faulty UNH can be very long, and each of its message's findings repeats it.
fn shortened(text: &str) -> Cow<'_, str> {
    const KEPT_CHARACTERS: usize = 80;
    match text.char_indices().nth(KEPT_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// JSON needs only the first 32 control characters escaped, but a terminal obeys others too.
struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        output: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        let is_shown = |text: &str| !text.contains(Escaped::escapes);
        if is_shown(fragment) {
            return output.write_all(fragment.as_bytes());
        }
        fragment.split_inclusive(|_| true).try_for_each(|character| {
            if is_shown(character) {
                output.write_all(character.as_bytes())
            } else {
                character.encode_utf16().try_for_each(|unit| write!(output, "\\u{unit:04x}"))
            }
        })
    }
}
