//! From a file's bytes to a checked guide.

use edimig_syntax::wide_encoding;

use crate::check::check;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::model::Guide;
use crate::read::{MAX_BYTES, read, too_large};
use crate::slips;

/// Decodes, reads and checks one description. `file_name` is what errors call it.
pub fn load(file_name: &str, bytes: &[u8]) -> Result<Guide, Error> {
    let text = decode(file_name, bytes)?;
    let (guide, faults) = read_and_check(text);
    if faults.is_empty() {
        return Ok(guide);
    }
    let faults = slips::diagnose(text, faults, &|text| read_and_check(text).1);
    Err(Error::in_file(file_name, text, faults))
}

fn read_and_check(text: &str) -> (Guide, Vec<Diagnostic>) {
    let (guide, mut faults) = read(text);
    faults.extend(check(&guide));
    (guide, faults)
}

pub(crate) fn decode<'a>(file_name: &str, bytes: &'a [u8]) -> Result<&'a str, Error> {
    const HELP: &str = "save it as UTF-8";
    let refuse = |text: &str, diagnostic| Error::in_file(file_name, text, vec![diagnostic]);
    if bytes.len() > MAX_BYTES {
        return Err(refuse("", too_large()));
    }
    if let Some(encoding) = wide_encoding(bytes) {
        let message = format!("the description is {encoding}, not UTF-8");
        return Err(refuse("", Diagnostic::new((0..0).into(), message).help(HELP)));
    }
    str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        let message = format!(
            "the description is not UTF-8: byte 0x{:02X} looks like Latin-1 or Windows-1252",
            bytes[at]
        );
        let span = at..at + char::REPLACEMENT_CHARACTER.len_utf8();
        refuse(&String::from_utf8_lossy(bytes), Diagnostic::new(span.into(), message).help(HELP))
    })
}
