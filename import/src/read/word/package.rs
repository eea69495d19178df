//! Finds the main part of a Word file, which holds its text.

use crate::read::archive::{Archive, too_large};
use crate::read::{decode, no_guide, parse};
use crate::report::{Error, Place};

/// Where Word and Word on the web put the main part, for a file that does not say.
const USUAL_NAMES: [&str; 2] = ["word/document.xml", "word/document2.xml"];

pub(super) fn main_part(file: &Place, bytes: &[u8], limit: usize) -> Result<Vec<u8>, Error> {
    let mut archive = Archive::open(file, bytes)?;
    let stated = stated_name(file, &mut archive, limit);
    let mut names = stated.as_deref().into_iter().chain(USUAL_NAMES);
    let index = names.find_map(|name| find(&archive, name)).ok_or_else(|| {
        let advice = "for a UN directory, name a message with `--message`";
        no_guide(file, &format!("it is a zip archive, but no Word file; {advice}"))
    })?;
    let mut left = limit;
    archive.unpack(index, &mut left)?.ok_or_else(|| too_large(file, limit))
}

/// The target of the package's relationship to its document.
fn stated_name(file: &Place, archive: &mut Archive, limit: usize) -> Option<String> {
    let mut left = limit;
    let bytes = archive.unpack(find(archive, "_rels/.rels")?, &mut left).ok()??;
    let text = decode(file, &bytes).ok()?;
    let relationships = parse(file, &text, limit).ok()?;
    // The transitional and the strict format differ in what stands before the last slash.
    let main = relationships.root_element().children().find(|relationship| {
        relationship.attribute("Type").is_some_and(|it| it.ends_with("/officeDocument"))
    })?;
    let steps = main.attribute("Target")?.split('/').filter(|step| !matches!(*step, "" | "."));
    Some(steps.collect::<Vec<_>>().join("/"))
}

/// Capitals do not count in a part's name.
fn find(archive: &Archive, name: &str) -> Option<usize> {
    archive.names().find(|(_, found)| found.eq_ignore_ascii_case(name)).map(|(index, _)| index)
}
