//! Turns BDEW's application handbooks (AHB), as XML files, into rules files, and compares those.
//!
//! ```no_run
//! use edimig_import::Description;
//! use edimig_import::handbook::{Options, RulesFile, diff, import};
//!
//! let guide = Description::new("reqote-1.3c.mig", std::fs::read("spec/reqote-1.3c.mig")?);
//! let old = RulesFile::new("reqote-1.3c.1.1.ahb", std::fs::read("spec/reqote-1.3c.1.1.ahb")?);
//! let options = Options::new().with_like(old.clone()).with_first_day("2026-10-01")?;
//! let imported = import("handbook.xml", &std::fs::read("handbook.xml")?, &guide, &options)?;
//! for notice in imported.warnings.iter().chain(&imported.unread) {
//!     eprintln!("{notice}");
//! }
//! for change in diff(&old, &RulesFile::new("reqote-1.3c.1.2.ahb", imported.rules))? {
//!     println!("{change}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// file ─ source ─> cells ─ place ─> cells by row ─ parts, definitions ─> rules file
mod cell;
mod citations;
mod definitions;
mod diff;
mod find;
mod parts;
mod place;
mod sentence;
mod source;
mod use_cases;

use edimig_codegen::__private::rules::{
    self, Head, Meaning, check_rules, is_rules_file, load_rules, parse_rules, read_rules,
};
use edimig_codegen::__private::{Day, Diagnostic, Resolved, Word, has_line, load};

use self::citations::Citations;
use self::definitions::{Definitions, Origin};
use self::source::Handbook;
use crate::report::{Error, Notice, Notices, Place};
use crate::{Change, Description};

/// The text of a rules file (`.ahb`), with the name that errors call it by.
#[derive(Debug, Clone)]
pub struct RulesFile {
    file_name: String,
    text: Vec<u8>,
}

impl RulesFile {
    /// Takes the text as a string, or as the bytes of its file.
    pub fn new(file_name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self { file_name: file_name.into(), text: text.into() }
    }

    fn read(&self) -> Result<rules::RulesFile, Error> {
        // Each line of a description would be a fault of its own.
        if has_line(&self.text, "message") && !is_rules_file(&self.text) {
            return Err(
                Place::file(&self.file_name).error("this is a description, not a rules file")
            );
        }
        parse_rules(&self.file_name, &self.text).map_err(Error::description)
    }
}

/// How to [`import`] a handbook.
#[derive(Debug, Clone)]
pub struct Options {
    like: Option<RulesFile>,
    first_day: Option<Day>,
    unpack_limit: usize,
}

impl Options {
    /// No older rules file, no dates, and the default limit of guides.
    pub fn new() -> Self {
        Self { like: None, first_day: None, unpack_limit: crate::Options::DEFAULT_UNPACK_LIMIT }
    }

    /// Keeps the definitions of an older rules file for all sentences that are unchanged, whatever
    /// their new numbers. Its dates are not kept.
    #[must_use]
    pub fn with_like(self, older: RulesFile) -> Self {
        Self { like: Some(older), ..self }
    }

    /// Sets the first day on which the handbook is in force, such as `2026-10-01`.
    ///
    /// # Errors
    ///
    /// If the calendar has no such day.
    pub fn with_first_day(self, day: &str) -> Result<Self, Error> {
        Ok(Self { first_day: Some(crate::parse_day(day)?), ..self })
    }

    /// Refuses a file of more than this many bytes.
    #[must_use]
    pub fn with_unpack_limit(self, bytes: usize) -> Self {
        Self { unpack_limit: bytes, ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

/// The result of [`import`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Imported {
    /// The rules file. It has passed the compiler's checks.
    pub rules: String,
    /// Where the rules file departs from the handbook, or from the older rules file.
    pub warnings: Vec<Notice>,
    /// The sentences that the rules file marks as `unread`, each with its number. They reject
    /// nothing until someone makes them formal.
    pub unread: Vec<Notice>,
}

/// Makes a rules file from a handbook in BDEW's XML format and the description of its guide.
///
/// `file_name` only names the file in errors and notices.
///
/// # Errors
///
/// If the file is no handbook of that guide, passes a limit, or has a cell that cannot be read or
/// placed; or if the description or the older rules file is faulty.
pub fn import(
    file_name: &str,
    bytes: &[u8],
    guide: &Description,
    options: &Options,
) -> Result<Imported, Error> {
    let (place, mut notices) = (Place::file(file_name), Notices::default());
    let handbook = source::read(&place, bytes, options.unpack_limit)?;
    let guide = load(&guide.file_name, &guide.text).map_err(Error::description)?;
    let (model, older) =
        (Resolved::new(&guide), options.like.as_ref().map(RulesFile::read).transpose()?);
    if let Some(envelope) = handbook.use_cases.iter().find_map(|it| it.envelope.as_ref()) {
        notices.warn(envelope, "cells outside the message, such as those of UNB, are left out");
    }
    let cells = handbook.use_cases.iter().map(|it| place::place(&model, it, &mut notices));
    let cells = cells.collect::<Result<Vec<_>, _>>()?;
    let cited = Citations::of(&model, &handbook, &cells)?;
    let mut definitions = Definitions::new(&model, &handbook, &cited, older.as_ref());

    let use_cases = use_cases::declare(&model, &handbook.use_cases, &cells, older.as_ref())?;
    let (identifier, version) = (Word::new(&guide.identifier.text), Word::new(&handbook.version));
    let file = rules::RulesFile {
        head: Head { identifier, version, from: options.first_day, ..Head::default() },
        parts: parts::Tree { model: &model, use_cases: &use_cases, cells: &cells }.parts(),
        use_cases,
        ..rules::RulesFile::default()
    };
    let rules =
        checked(file, &model, &handbook, &mut definitions, &mut notices).map_err(|faults| {
            Error::description(format_args!(
                "{}\n\n{faults}",
                place.notice("the handbook gives rules that do not compile")
            ))
        })?;
    let unread = definitions.unread().map(|number| {
        let sentence = &handbook.sentences[&number];
        sentence.place.notice(format!("[{number}] {}", sentence.text))
    });
    Ok(Imported { rules, warnings: notices.warnings, unread: unread.collect() })
}

/// Prints the file with the best definitions that the compiler accepts.
fn checked(
    mut file: rules::RulesFile,
    model: &Resolved,
    handbook: &Handbook,
    definitions: &mut Definitions,
    notices: &mut Notices,
) -> Result<String, edimig_codegen::Error> {
    loop {
        file.definitions = definitions.best();
        let text = file.to_string();
        let (printed, mut faults) = read_rules(&text);
        faults.extend(check_rules(&printed, model).1);
        let mut blamed: Vec<_> = faults
            .iter()
            .filter_map(|fault| Some((blame(&text, &printed, fault)?, fault)))
            .collect();
        blamed.sort_by_key(|(number, _)| *number);
        blamed.dedup_by_key(|(number, _)| *number);
        let struck: Vec<_> = blamed
            .iter()
            .filter_map(|(number, fault)| Some((number, fault, definitions.strike_out(*number)?)))
            .collect();
        if struck.is_empty() {
            return load_rules("rules file", text.as_bytes(), model.guide).map(|_| text);
        }
        for (number, fault, _) in
            struck.into_iter().filter(|(.., origin)| *origin == Origin::OlderFile)
        {
            let text = format!("the older definition of [{number}] is not kept: {}", fault.message);
            notices.warn(&handbook.sentences[number].place, text);
        }
    }
}

/// The number whose definition a fault lies in or points to.
fn blame(text: &str, file: &rules::RulesFile, fault: &Diagnostic) -> Option<u16> {
    let spans = [Some(fault.span), fault.related.as_ref().map(|(span, _)| *span)];
    let numbered = file.definitions.iter().filter(|it| !matches!(it.meaning, Meaning::Package(_)));
    spans.into_iter().flatten().find_map(|span| {
        let line_start = text.get(..span.start)?.rfind('\n')? + 1;
        numbered.clone().find(|it| it.span.start == line_start).map(|it| it.number)
    })
}

/// What changed from one rules file to another: its head, use cases, cells and definitions.
///
/// Each change of a cell is told once, with the use cases that it concerns.
///
/// # Errors
///
/// If either file cannot be read.
pub fn diff(old: &RulesFile, new: &RulesFile) -> Result<Vec<Change>, Error> {
    Ok(diff::compare(&old.read()?, &new.read()?))
}
