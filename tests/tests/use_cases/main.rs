//! Messages against their use cases.

mod generated;
mod kinds;
mod language;
mod reading;
mod samples;
mod transactions;

use edimig::use_case::Context;
use edimig::{Finding, Message, OffsetDateTime, Options};

/// The moment for which the samples are labelled.
fn moment() -> OffsetDateTime {
    "2026-12-01T12:00Z".parse().unwrap()
}

fn incoming() -> Context {
    Context::incoming().at(moment())
}

fn sample(name: &str) -> String {
    let path = format!("{}/../samples/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read(&path).expect(&path).into_iter().map(char::from).collect()
}

fn findings<M: Message>(file: &str, context: Context) -> Vec<Finding> {
    let options = Options::new().with_use_cases(context);
    edimig::check::<M>(file.as_bytes(), &options).unwrap().findings
}

/// APERAK's code, `surplus`, or else the whole finding.
fn code(finding: &Finding) -> String {
    match (finding.aperak_code(), finding.violation()) {
        (Some(code), _) => code.to_string(),
        (None, Some(violation)) if violation.is_surplus() => "surplus".into(),
        _ => finding.to_string(),
    }
}

/// Such as `Z35@4`.
fn code_and_segment(finding: &Finding) -> String {
    format!("{}@{}", code(finding), finding.segment().unwrap())
}

/// A bare message of these segments, which follow UNH and are parted by apostrophes.
fn message(identifier: &str, segments: &str) -> String {
    format!("UNH+1+{identifier}'{segments}'UNT+{}+1'", segments.split('\'').count() + 2)
}
