//! From a rules file's bytes to a checked handbook, with faults drawn on its text.

use super::check::check_rules;
use super::read::read_rules;
use super::resolved::Handbook;
use super::syntax::RulesFile;
use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::load::decode;
use crate::model::{Guide, Resolved};
use crate::read::has_line;
use crate::slips;

/// Decodes and reads one rules file, and checks it against `guide`. Errors call it `file_name`.
pub fn load_rules(file_name: &str, bytes: &[u8], guide: &Guide) -> Result<RulesFile, Error> {
    load_handbook(file_name, bytes, &Resolved::new(guide)).map(|(file, _)| file)
}

/// As [`load_rules`], with the resolved form.
pub fn load_handbook(
    file_name: &str,
    bytes: &[u8],
    model: &Resolved<'_>,
) -> Result<(RulesFile, Handbook), Error> {
    let text = decode(file_name, bytes)?;
    let read_and_check = |text: &str| {
        let (file, mut faults) = read_rules(text);
        let (handbook, more) = check_rules(&file, model);
        faults.extend(more);
        ((file, handbook), faults)
    };
    let (loaded, faults) = read_and_check(text);
    let faults = slips::diagnose(text, faults, &|text| read_and_check(text).1);
    unless_faulty(loaded, file_name, text, faults)
}

/// Decodes and reads one rules file, without its guide.
pub fn parse_rules(file_name: &str, bytes: &[u8]) -> Result<RulesFile, Error> {
    let text = decode(file_name, bytes)?;
    let (file, diagnostics) = read_rules(text);
    unless_faulty(file, file_name, text, diagnostics)
}

/// Whether a file has the `handbook` line that tells a rules file from a description.
pub fn is_rules_file(bytes: &[u8]) -> bool {
    has_line(bytes, "handbook")
}

fn unless_faulty<T>(value: T, name: &str, text: &str, faults: Vec<Diagnostic>) -> Result<T, Error> {
    if faults.is_empty() { Ok(value) } else { Err(Error::in_file(name, text, faults)) }
}
