//! Turns a standard message of a UN directory (UNTDID) into a description.
//!
//! Two of a directory's files say all that is needed: the message's segment table, and the
//! segment directory, which spells out every composite and format.

// archive or folder ─ files ─> texts ─ message, segments ─> tables ─ rows, template ─> model
mod files;
mod line;
mod message;
mod names;
mod rows;
mod segments;
mod template;

use std::path::Path;

use edimig_codegen::__private::{Diagnostic, check, load};

use self::files::{Collector, Files};
use self::line::TextFile;
use self::message::{Entry, Header};
use self::segments::Segments;
use crate::print::Printed;
use crate::report::{Error, Notices, Place, excerpt};
use crate::{Imported, Options};

/// Each row spells out its segment, so small files could make a huge model.
const MAX_VALUES: usize = 100_000;

/// One of the UN's directories of standard messages, such as D.96A.
///
/// Its files are told by their content, since their names differ from year to year.
///
/// ```no_run
/// use edimig_import::{Options, UnDirectory};
///
/// let directory = UnDirectory::read("d96a.zip", &std::fs::read("d96a.zip")?, &Options::new())?;
/// std::fs::write("spec/orders-96a.mig", directory.import("ORDERS")?.description)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct UnDirectory {
    place: Place,
    files: Files,
}

impl UnDirectory {
    /// Reads the zip archive that UNECE publishes, with the archives inside it.
    ///
    /// Of the options, only the unpack limit counts. It holds for all files together.
    ///
    /// # Errors
    ///
    /// If the file is no zip archive, passes a limit or holds no message.
    pub fn read(file_name: &str, bytes: &[u8], options: &Options) -> Result<Self, Error> {
        let place = Place::file(file_name);
        let files = Collector::new(&place, options.unpack_limit).archive(file_name, bytes)?;
        Self::new(place, files)
    }

    /// Reads the unpacked files in a folder and below it. Archives may still be among them.
    ///
    /// # Errors
    ///
    /// If the folder cannot be read, passes a limit or holds no message.
    pub fn read_folder(folder: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let place = Place::file(&folder.as_ref().to_string_lossy());
        let files = Collector::new(&place, options.unpack_limit).folder(folder.as_ref())?;
        Self::new(place, files)
    }

    fn new(place: Place, files: Files) -> Result<Self, Error> {
        let directory = Self { place, files };
        if directory.files.messages.is_empty() {
            return Err(directory.lacks("this is no UN directory: no file specifies a message"));
        }
        Ok(directory)
    }

    /// The types of its messages, such as `ORDERS`, in alphabetical order.
    pub fn message_types(&self) -> Vec<&str> {
        let types = self.files.messages.iter().map(|(header, _)| header.message_type.as_str());
        let mut types: Vec<_> = types.collect();
        types.sort_unstable();
        types.dedup();
        types
    }

    /// Makes the description of a message, such as `ORDERS`.
    ///
    /// # Errors
    ///
    /// If the directory lacks the message or one of its segments, if their tables cannot be read,
    /// or if the message has two rows that one segment would fit.
    pub fn import(&self, message: &str) -> Result<Imported, Error> {
        self.import_without(message, &[])
    }

    /// As [`import`](Self::import), without the segments and groups at these positions.
    ///
    /// # Errors
    ///
    /// Also if no row has such a position, or that row opens a group.
    pub fn import_without(&self, message: &str, positions: &[u32]) -> Result<Imported, Error> {
        let mut notices = Notices::default();
        let (header, file) = self.message(message, &mut notices)?;
        let mut entries = message::read_table(file)?;
        for position in positions {
            message::leave_out(&file.place, &mut entries, *position, &mut notices)?;
        }
        let segments = segments::read(&self.segment_directories(header)?, &entries, &mut notices)?;
        if count_values(&entries, &segments) > MAX_VALUES {
            return Err(file.place.error(format!("its rows have more than {MAX_VALUES} values")));
        }
        let guide = rows::guide(header, &entries, &segments);
        let description = Printed(&guide).to_string();
        load("description", description.as_bytes()).map_err(|faults| {
            check(&guide).iter().find_map(|fault| in_table(fault, &entries)).unwrap_or_else(|| {
                let cause = "the message gives a description that does not compile";
                Error::description(format_args!("{}\n\n{faults}", file.place.notice(cause)))
            })
        })?;
        Ok(Imported { description, warnings: notices.warnings, remarks: notices.remarks })
    }

    /// Of several releases, it takes the one that lies in the fewest archives.
    fn message(&self, name: &str, notices: &mut Notices) -> Result<&(Header, TextFile), Error> {
        let named = |it: &&(Header, TextFile)| it.0.message_type.eq_ignore_ascii_case(name);
        let found = self.files.messages.iter().filter(named);
        let chosen = found.clone().min_by_key(|(_, file)| file.archives).ok_or_else(|| {
            let (name, others) = (excerpt(name), self.message_types().join(", "));
            self.lacks(&format!("it has no message `{name}`, only {others}"))
        })?;
        for (header, file) in found.filter(|(header, _)| header.release != chosen.0.release) {
            let text = format!("this is {header}, and {} is {}", chosen.1.place, chosen.0);
            if file.archives == chosen.1.archives {
                return Err(file.place.error(text + ": keep each release in a folder of its own"));
            }
            notices.warn(&file.place, text + ", which is imported");
        }
        Ok(chosen)
    }

    /// Those that may be of the message's release, the likeliest first.
    fn segment_directories(&self, header: &Header) -> Result<Vec<&TextFile>, Error> {
        let fits = |file: &&TextFile| file.release.as_ref().is_none_or(|it| *it == header.release);
        let mut files: Vec<_> = self.files.segment_directories.iter().filter(fits).collect();
        files.sort_by_key(|file| (file.release.is_none(), file.archives));
        if files.is_empty() {
            let release = &header.release;
            let example = format!("such as EDSD.{release} or TRSD.{release}");
            return Err(self.lacks(&format!("it has no segment directory, {example}")));
        }
        Ok(files)
    }

    /// What is missing may lie in a file that could not be unpacked.
    fn lacks(&self, text: &str) -> Error {
        let unread = self.files.first_unread.as_ref().map(|it| format!("; see {it}"));
        self.place.error(format!("{text}{}", unread.unwrap_or_default()))
    }
}

fn count_values(entries: &[Entry], segments: &Segments) -> usize {
    let count = |entry: &Entry| match entry.group {
        Some(_) => count_values(&entry.entries, segments),
        None => segments[&entry.tag].iter().map(|element| element.values.len()).sum(),
    };
    entries.iter().map(count).sum()
}

/// Tells a fault that the compiler found in the terms of the segment table.
fn in_table(fault: &Diagnostic, entries: &[Entry]) -> Option<Error> {
    let entry = message::find(entries, fault.span)?;
    let rival = fault.related.as_ref().and_then(|(span, _)| message::find(entries, *span));
    Some(entry.place.error(match rival {
        Some(rival) => format!(
            "the standard lets one segment fit both this row and {}; leave out the one that your \
             partner does not use, with `--without {}` or `--without {}`",
            rival.title(),
            entry.position,
            rival.position,
        ),
        None => fault.message.clone(),
    }))
}
