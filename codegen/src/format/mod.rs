//! The one layout of descriptions and rules files.

mod cells;
mod description;

pub use self::description::format_description;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::load::decode;
use crate::model::Span;
use crate::read::MAX_BYTES;
use crate::rules::{is_rules_file, read_rules};
use crate::slips;

/// A description or rules file in its one layout. Lines end in CRLF if its first one does.
///
/// # Errors
///
/// If a line cannot be read. Other faults, such as an unknown name, do not hinder it.
pub fn format_file(file_name: &str, bytes: &[u8]) -> Result<String, Error> {
    let text = decode(file_name, bytes)?;
    let refuse = |faults| Error::in_file(file_name, text, faults);
    // Standard input has no name to go by.
    let is_rules = file_name.to_ascii_lowercase().ends_with(".ahb") || is_rules_file(bytes);
    let format = if is_rules { format_rules } else { format_description };
    let mut formatted = format(text).map_err(refuse)?;
    if text.split_once('\n').is_some_and(|(first, _)| first.ends_with('\r')) {
        formatted = formatted.replace('\n', "\r\n");
    }
    if formatted.len() > MAX_BYTES {
        let message = format!("the formatted file would pass the limit of {} MiB", MAX_BYTES >> 20);
        return Err(refuse(vec![Diagnostic::new(Span::default(), message)]));
    }
    Ok(formatted)
}

fn format_rules(text: &str) -> Result<String, Vec<Diagnostic>> {
    match read_rules(text) {
        (file, faults) if faults.is_empty() => Ok(file.to_string()),
        (_, faults) => Err(slips::diagnose(text, faults, &|text| read_rules(text).1)),
    }
}
