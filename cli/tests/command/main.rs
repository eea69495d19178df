//! The binary, as a user runs it.

mod acknowledge;
mod check;
mod contrl;
mod descriptions;
mod explain;
mod format;
mod json;
mod list;
mod process;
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
