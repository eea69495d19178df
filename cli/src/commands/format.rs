//! `edimig fmt`

use std::io::{self, Write};
use std::path::Path;

use clap::Args;
use edimig_codegen::__private::{MAX_BYTES, format_file};
use tempfile::NamedTempFile;

use crate::input::{self, Input};
use crate::outcome::{Failure, Status};
use crate::output;

/// Bring descriptions and rules files into their one layout
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig fmt spec
  edimig fmt --check spec

Files are changed in place, and standard input goes to standard output.")]
pub(crate) struct Format {
    /// Files, or folders whose .mig and .ahb files are meant; `-` is standard input
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<Input>,
    /// Change nothing, but list the files that would change, and then exit with 1
    #[arg(long)]
    check: bool,
}

impl Format {
    pub fn run(&self) -> Result<Status, Failure> {
        let mut files = input::files(&self.paths, None)?;
        files.retain(|file| is_ours(file.path()) || self.paths.contains(file));
        if files.is_empty() {
            return Err(Failure::usage("the given folders have no .mig or .ahb file"));
        }
        let statuses = files.iter().map(|file| self.format(file).unwrap_or_else(Failure::report));
        Ok(statuses.fold(Status::Success, Status::max))
    }

    fn format(&self, file: &Input) -> Result<Status, Failure> {
        let old = file.read_past(MAX_BYTES)?;
        let new = format_file(&file.to_string(), &old)
            .map_err(|error| Failure::Error(Status::Faulty, error.to_string()))?;
        let differs = new.as_bytes() != old;
        match file {
            _ if self.check && differs => {
                // The verdict stands whether or not anybody reads the list.
                let listed = output::print(format!("{file}\n"));
                return Ok(listed
                    .map_or_else(Failure::report, |()| Status::Success)
                    .max(Status::Faulty));
            }
            Input::Standard if !self.check => output::print(new)?,
            Input::File(path) if differs => replace(path, &new).map_err(|error| {
                Failure::Error(Status::Trouble, format!("cannot write {file}: {error}"))
            })?,
            _ => {}
        }
        Ok(Status::Success)
    }
}

/// A folder is still in the list if it cannot be read, which must be reported.
fn is_ours(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["mig", "ahb"].iter().any(|ours| extension.eq_ignore_ascii_case(ours)) || path.is_dir()
}

/// Puts a whole new file in the place of the old, so that a full disk loses nothing.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or no plain file"));
    }
    let mut file = NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
    file.write_all(text.as_bytes())?;
    file.as_file().set_permissions(metadata.permissions())?;
    file.persist(path)?;
    Ok(())
}
