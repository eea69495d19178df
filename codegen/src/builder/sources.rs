//! Finds and reads the descriptions and rules files that a builder names.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::diagnostic::Diagnostic;
use crate::error::Error;
use crate::read::MAX_BYTES;

const DESCRIPTION: &str = "mig";
const RULES: &str = "ahb";

#[derive(Debug, Clone)]
pub enum Input {
    Dir(PathBuf),
    File(PathBuf),
    Text(Source),
}

#[derive(Debug, Clone)]
pub struct Source {
    /// What errors call it.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Source {
    pub fn read(name: String, path: &Path) -> Result<Self, Error> {
        match read(path) {
            Ok(bytes) => Ok(Self { name, bytes }),
            Err(error) => Err(Error::new(format!("cannot read {name}: {error}"))),
        }
    }

    pub fn is_rules(&self) -> bool {
        has_extension(Path::new(&self.name), RULES)
    }

    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    pub fn error(&self, fault: Diagnostic) -> Error {
        Error::in_file(&self.name, &self.text(), vec![fault])
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

/// The names of the rules files that lie beside a description and start as it does, such as
/// `quotes-1.3c.1.1a.ahb` for `quotes-1.3c.mig`.
pub fn rules_beside(description: &Path) -> Vec<OsString> {
    let stem = description.file_stem().filter(|_| has_extension(description, DESCRIPTION));
    let Some((folder, stem)) = description.parent().zip(stem) else { return Vec::new() };
    let paths = list(folder).unwrap_or_default();
    // `reqote-1.1.2.ahb` belongs to `reqote-1.1.mig`, even if there is a `reqote-1.mig`.
    let starts_with = |path: &Path, stem: &OsStr| {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        name.strip_prefix(stem.as_encoded_bytes()).is_some_and(|rest| rest.starts_with(b"."))
    };
    let stems =
        paths.iter().filter(|it| has_extension(it, DESCRIPTION)).filter_map(|it| it.file_stem());
    let is_own = |path: &&PathBuf| {
        let longest =
            stems.clone().filter(|stem| starts_with(path, stem)).max_by_key(|it| it.len());
        has_extension(path, RULES) && longest == Some(stem)
    };
    paths.iter().filter(is_own).filter_map(|path| path.file_name()).map(OsString::from).collect()
}

/// Reads every file. A file that is named twice, say with its folder, is read once.
pub fn gather(inputs: &[Input], errors: &mut Vec<Error>) -> Vec<Source> {
    let mut sources = Vec::new();
    let mut seen = HashSet::new();
    for input in inputs {
        if let Input::Text(source) = input {
            sources.push(source.clone());
        }
        for path in files(input).map_err(|error| errors.push(error)).unwrap_or_default() {
            if seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
                match Source::read(path.display().to_string(), &path) {
                    Ok(source) => sources.push(source),
                    Err(error) => errors.push(error),
                }
            }
        }
    }
    sources
}

/// The folders and files whose change calls for another run.
pub fn watched(inputs: &[Input]) -> Vec<String> {
    let mut paths = Vec::new();
    for input in inputs {
        if let Input::Dir(folder) = input {
            paths.push(folder.clone());
        }
        paths.extend(files(input).unwrap_or_default());
    }
    // Cargo reads a line for each path, so the rest of a name would be an instruction to it.
    // A file with such a name is still watched through its folder.
    let names = paths.iter().filter_map(|path| path.to_str());
    names.filter(|name| !name.contains(['\n', '\r'])).map(str::to_owned).collect()
}

fn files(input: &Input) -> Result<Vec<PathBuf>, Error> {
    match input {
        Input::Dir(folder) => match list(folder) {
            Ok(paths) if paths.is_empty() => {
                Err(Error::new(format!("the folder {} has no .mig files", folder.display())))
            }
            Ok(paths) => Ok(paths),
            Err(error) => {
                Err(Error::new(format!("cannot read the folder {}: {error}", folder.display())))
            }
        },
        Input::File(path) => Ok(vec![path.clone()]),
        Input::Text(_) => Ok(Vec::new()),
    }
}

fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        // Editors and macOS leave hidden files such as `.#a.mig` and `._a.mig`.
        let hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        if !hidden
            && (has_extension(&path, DESCRIPTION) || has_extension(&path, RULES))
            && !path.is_dir()
        {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

/// Reads no more than it takes to see that a file is too large.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cargo_watches_folders_their_files_and_what_is_still_missing() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["b.mig", "a.mig", "notes.txt"] {
            fs::write(folder.path().join(name), "").unwrap();
        }
        let inputs = [
            Input::Dir(folder.path().into()),
            Input::File("missing.mig".into()),
            Input::File("a\ncargo::warning=b.mig".into()),
        ];
        let expected = [
            folder.path().into(),
            folder.path().join("a.mig"),
            folder.path().join("b.mig"),
            "missing.mig".into(),
        ];
        assert_eq!(watched(&inputs), expected.map(|path: PathBuf| path.display().to_string()));
    }
}
