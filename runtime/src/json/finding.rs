//! Findings as maps. Every one has every key, with null for what does not apply.

use std::borrow::Cow;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::finding::{FaultCode, Finding, FindingKind, Severity, Violation};

/// The keys are those of `edimig check --json`, without `file`.
impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        add_finding(&mut map, self)?;
        map.end()
    }
}

/// Adds the entries of a finding to a map that may have others.
pub fn add_finding<M: SerializeMap>(map: &mut M, finding: &Finding) -> Result<(), M::Error> {
    let kind = match finding.kind() {
        FindingKind::Syntax(_) => "syntax",
        FindingKind::Remark => "remark",
        FindingKind::Limit => "limit",
        FindingKind::Encoding => "encoding",
        FindingKind::Tolerated => "tolerated",
        FindingKind::UseCase => "use-case",
        FindingKind::Internal => "internal",
    };
    add_entries(map, kind, &finding.text(), Some(finding))
}

/// Adds the same keys for an error that has no place in the EDIFACT.
pub fn add_error<M: SerializeMap>(map: &mut M, kind: &str, text: &str) -> Result<(), M::Error> {
    add_entries(map, kind, text, None)
}

fn add_entries<M: SerializeMap>(
    map: &mut M,
    kind: &str,
    text: &str,
    finding: Option<&Finding>,
) -> Result<(), M::Error> {
    let message = finding.and_then(Finding::message);
    let severity = finding.map_or(Severity::Error, Finding::severity);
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
    map.serialize_entry("aperak", &finding.and_then(Finding::aperak_code).map(|it| it.as_str()))?;
    map.serialize_entry("use_case", &violation.and_then(Violation::use_case))?;
    map.serialize_entry(
        "transaction",
        &violation.and_then(Violation::transaction_index).map(|it| it + 1),
    )?;
    map.serialize_entry("path", &violation.map(Violation::path))?;
    map.serialize_entry("conditions", &violation.map(Violation::conditions))?;
    Ok(())
}

/// A faulty UNH can be very long, and each of its message's findings repeats it.
fn shortened(text: &str) -> Cow<'_, str> {
    const KEPT_CHARACTERS: usize = 80;
    match text.char_indices().nth(KEPT_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}
