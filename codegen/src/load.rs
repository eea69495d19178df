//! From a file's bytes to a checked guide.

use edimig_syntax::wide_encoding;

use crate::check::check;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::model::Guide;
use crate::read::{MAX_BYTES, read, too_large};

/// Decodes, reads and checks one description. `file_name` is what errors call it.
pub fn load(file_name: &str, bytes: &[u8]) -> Result<Guide, Error> {
    let text = decode(file_name, bytes)?;
    let (guide, mut diagnostics) = read(text);
    diagnostics.extend(check(&guide));
    if diagnostics.is_empty() {
        Ok(guide)
    } else {
        Err(Error::in_file(file_name, text, diagnostics))
    }
}

fn decode<'a>(file_name: &str, bytes: &'a [u8]) -> Result<&'a str, Error> {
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
