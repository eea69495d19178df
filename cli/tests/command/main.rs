//! The binary, as a user runs it.

mod check;
mod contrl;
mod descriptions;
mod explain;
mod format;
mod json;
mod process;
mod samples;
mod saved;
#[path = "../support/mod.rs"]
mod support;

const REQUEST: &str = "samples/cases/reqote.edi";
const TWO_FAULTS: &str = "samples/cases/reqote-two-faults.edi";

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
