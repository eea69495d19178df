//! What an inbound file is due. The expected segments follow BDEW's handbooks of APERAK and CONTRL.

mod aperak;
mod due;
mod files;
mod mutations;
mod outbound;
#[path = "../support/mod.rs"]
mod support;
#[cfg(feature = "utilmd-s2-2")]
mod transactions;

use edimig::market::Sector;
use edimig::use_case::Context;
use edimig::{OffsetDateTime, Options};
use edimig_messages::AnyMessage;
use edimig_messages::acknowledge::{Inbound, NoRecords, Recipient};
use support::edited;

const US: &str = "9900357000004";
const HEADER: &str = "UNA:+.? 'UNB+UNOC:3+9900259000002:500+9900357000004:500+261130:1000+R1'";
/// A request of use case 35001, from BGM to UNS.
const REQUEST: &str = "BGM+311+A1'DTM+137:202611301000?+00:303'DTM+76:202612312300?+00:303'\
    RFF+Z13:35001'NAD+MS+9900259000002::293'CTA+IC+:Team'COM+team@example.org:EM'\
    NAD+MR+9900357000004::293'NAD+DP'LOC+172+DE00014545768S0000000000000003054'LIN+1'UNS+S'";

fn now() -> OffsetDateTime {
    "2026-12-01T12:00Z".parse().unwrap()
}

fn message(reference: &str, identifier: &str, body: &str) -> String {
    let count = body.matches('\'').count() - body.matches("?'").count() + 2;
    format!("UNH+{reference}+{identifier}'{body}UNT+{count}+{reference}'")
}

fn request(reference: &str, edits: &[(&str, &str)]) -> String {
    message(reference, "REQOTE:D:10A:UN:1.3c", &edited(REQUEST, edits))
}

fn file(messages: &[String]) -> String {
    format!("{HEADER}{}UNZ+{}+R1'", messages.concat(), messages.len())
}

/// The same file between partners in the gas sector, whose day starts at 06:00.
fn for_gas(file: &str) -> String {
    let file = file.replace("+99", "+98").replace(":500", ":502").replace("::293", "::332");
    file.replace("202612312300", "202701010500")
}

fn us() -> Recipient {
    Recipient::new(US, Sector::Electricity).with_id("9800357000004", Sector::Gas)
}

fn receive(file: &str) -> Inbound<AnyMessage> {
    us().receive(file.as_bytes(), now(), &NoRecords).unwrap()
}

/// Strict, since quoted Latin-1 may look like UTF-8, which would be a warning.
fn outgoing() -> Options {
    Options::new().with_strict(true).with_use_cases(Context::outgoing().at(now()))
}

/// The files that are due, each of which must be fit to send.
#[track_caller]
fn answers<M>(inbound: &Inbound<M>) -> Vec<String> {
    let mut references = (1..).map(|number| format!("OWN{number}"));
    let answers = inbound.answers(now(), || references.next().unwrap()).unwrap();
    let mut files = Vec::new();
    for bytes in answers.iter().map(|answer| answer.to_vec().unwrap()) {
        let file: String = bytes.iter().copied().map(char::from).collect();
        let report = edimig::check::<AnyMessage>(&bytes[..], &outgoing()).unwrap();
        assert_eq!(report.findings, [], "{file}");
        files.push(file);
    }
    files
}

/// The one file that is due must hold each of `parts`.
#[track_caller]
fn assert_answer<M>(inbound: &Inbound<M>, parts: &[&str]) {
    let [answer] = &answers(inbound)[..] else { panic!("not one answer: {:?}", answers(inbound)) };
    for part in parts {
        assert!(answer.contains(part), "no {part} in {answer}");
    }
}
