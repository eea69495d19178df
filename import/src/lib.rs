//! Turns BDEW's message guides, as XML or Word files, and the UN's standard messages into edimig
//! descriptions, and compares descriptions in the guide's terms.
//!
//! ```no_run
//! use edimig_import::{Description, Options, diff, import};
//!
//! let old = Description::new("reqote-1.3b.mig", std::fs::read("spec/reqote-1.3b.mig")?);
//! let guide = std::fs::read("reqote-1.3c.xml")?;
//! let imported = import("reqote-1.3c.xml", &guide, &Options::new().with_like(old.clone()))?;
//! for notice in imported.warnings.iter().chain(&imported.remarks) {
//!     eprintln!("{notice}");
//! }
//! for change in diff(&old, &Description::new("reqote-1.3c.mig", imported.description))? {
//!     println!("{change}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// file ─ read ─> table ─ variants, like, name ─> table ─ lower ─> model ─ print ─> description
mod diff;
mod examples;
pub mod handbook;
mod like;
mod lower;
mod name;
mod print;
mod read;
mod refusal;
mod report;
mod table;
mod un;
mod variants;

use edimig_codegen::__private::{Day, Resolved, load};

pub use self::diff::{Change, ChangeKind};
pub use self::report::{Error, Notice, Place};
use self::report::{Notices, excerpt};
pub use self::un::UnDirectory;

/// The text of a description (`.mig`), with the name that errors call it by.
#[derive(Debug, Clone)]
pub struct Description {
    file_name: String,
    text: Vec<u8>,
}

impl Description {
    /// Takes the text as a string, or as the bytes of its file.
    pub fn new(file_name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self { file_name: file_name.into(), text: text.into() }
    }

    fn table(&self) -> Result<table::Table, Error> {
        let guide = load(&self.file_name, &self.text).map_err(Error::description)?;
        Ok(table::raise(&Place::file(&self.file_name), &Resolved::new(&guide)))
    }
}

/// How to [`import`] a guide.
#[derive(Debug, Clone)]
pub struct Options {
    like: Option<Description>,
    first_day: Option<Day>,
    unpack_limit: usize,
}

impl Options {
    /// The default of [`with_unpack_limit`](Self::with_unpack_limit): 128 MiB.
    pub const DEFAULT_UNPACK_LIMIT: usize = 128 << 20;

    /// Names from the guide's labels, no dates, and the default limit.
    pub fn new() -> Self {
        Self { like: None, first_day: None, unpack_limit: Self::DEFAULT_UNPACK_LIMIT }
    }

    /// Keeps the names, types and remark rules of an older description for all that the guide
    /// still has.
    #[must_use]
    pub fn with_like(self, older: Description) -> Self {
        Self { like: Some(older), ..self }
    }

    /// Sets the first day on which the guide is in force, such as `2026-10-01`. A message of a
    /// [`UnDirectory`] has none.
    ///
    /// # Errors
    ///
    /// If the calendar has no such day.
    pub fn with_first_day(self, day: &str) -> Result<Self, Error> {
        Ok(Self { first_day: Some(parse_day(day)?), ..self })
    }

    /// Refuses a file that is, or unpacks to, more than this many bytes.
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

fn parse_day(text: &str) -> Result<Day, Error> {
    Day::parse(text).ok_or_else(|| {
        let found = excerpt(text);
        Error::description(format_args!("expected a day such as 2026-10-01, found {found:?}"))
    })
}

/// The result of [`import`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Imported {
    /// The description. It has passed the compiler's checks.
    pub description: String,
    /// Where the description departs from the guide, or from the older description.
    pub warnings: Vec<Notice>,
    /// The guide's remarks that may hold a rule. The description does not check them.
    pub remarks: Vec<Notice>,
}

/// Makes a description from a guide in BDEW's XML or Word format.
///
/// The content tells the format; `file_name` only names the file in errors and notices.
///
/// # Errors
///
/// If the file is no guide, passes a limit or has a part that cannot be read, or if the older
/// description is faulty.
pub fn import(file_name: &str, bytes: &[u8], options: &Options) -> Result<Imported, Error> {
    let (file, mut notices) = (Place::file(file_name), Notices::default());
    let mut table = read::read(&file, bytes, options.unpack_limit, &mut notices)?;
    variants::settle(&mut table.rows, &mut notices);
    if let Some(older) = &options.like {
        like::carry_over(&Place::file(&older.file_name), &older.table()?, &mut table, &mut notices);
    }
    name::name(&mut table, &mut notices);
    let mut guide = lower::lower(&table);
    guide.in_force.from = options.first_day;
    examples::drop_invalid(&table, &mut guide, &mut notices);

    let description = print::Printed(&guide).to_string();
    load("description", description.as_bytes()).map_err(|faults| {
        refusal::in_guide(&table, guide).unwrap_or_else(|| {
            let cause = file.notice("the guide gives a description that does not compile");
            Error::description(format_args!("{cause}\n\n{faults}"))
        })
    })?;
    Ok(Imported { description, warnings: notices.warnings, remarks: notices.remarks })
}

/// What changed from one description to another, in the order of the guide.
///
/// How the two appear in Rust is no change: their names, what is flattened or `ordered`, or
/// whether a single code is a literal or a list.
///
/// # Errors
///
/// If either description is faulty.
pub fn diff(old: &Description, new: &Description) -> Result<Vec<Change>, Error> {
    Ok(diff::compare(&old.table()?, &new.table()?))
}
