//! The binary, as a user runs it.

mod acknowledge;
mod check;
mod contrl;
mod descriptions;
mod explain;
mod format;
mod json;
mod list;
mod manual;
mod process;
mod sample;
mod samples;
mod saved;
mod sent;
#[path = "../support/mod.rs"]
mod support;
mod use_cases;

const REQUEST: &str = "samples/cases/reqote.edi";
const TWO_FAULTS: &str = "samples/cases/reqote-two-faults.edi";

/// A request and an offer in the versions in force at [`AT`], which their handbooks allow.
const CURRENT_REQUEST: &str = "samples/use-cases/35001.edi";
const CURRENT_OFFER: &str = "samples/use-cases/15001.edi";
const AT: &str = "2026-12-01T12:00Z";

/// A report of faults at two locations, a transaction each. The second ID is too short.
fn two_transactions() -> String {
    let transaction = |number: &str, location: &str| {
        format!(
            "DOC+21+{number}'RFF+Z13:23001'NAD+MS+9900259000002::293'CTA+IC+:Team'\
            COM+team@example.org:EM'LIN+1'DTM+163:202611290900?+00:303'STS+Z06+Z12'NAD+DP'\
            LOC+172+{location}'"
        )
    };
    format!(
        "UNB+UNOC:3+9900259000002:500+9900357000004:500+261130:1000+R1'\
        UNH+1+INSRPT:D:10A:UN:1.1a'BGM+4+D1'DTM+137:202611301000?+00:303'\
        NAD+MR+9900357000004::293'NAD+MS+9900259000002::293'{}{}UNT+26+1'UNZ+1+R1'",
        transaction("T1", "DE00014545768S0000000000000003054"),
        transaction("T2", "DE0001"),
    )
}

fn text(path: &str) -> String {
    String::from_utf8(support::read(path)).unwrap()
}

/// The sample request, with an ASCII name.
fn request() -> String {
    String::from_utf8_lossy(&support::read(REQUEST)).replace('\u{FFFD}', "_")
}

/// Its message, from UNH to UNT.
fn message() -> String {
    let request = request();
    request[request.find("UNH").unwrap()..request.find("UNZ").unwrap()].to_owned()
}

/// The sample request with its message `count` times.
fn requests(count: usize) -> String {
    request()
        .replace(&message(), &message().repeat(count))
        .replace("UNZ+1", &format!("UNZ+{count}"))
}
