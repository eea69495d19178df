//! Files and standard input.

use std::ffi::OsString;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use edimig::__private::{SecondInterchange, outcomes};
use edimig::{Message, Options, Outcomes, Report};
use edimig_syntax::Escaped;

use crate::gzip;
use crate::outcome::Failure;
use crate::terminal;

/// A file that an argument names. It displays safely.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Input {
    Standard,
    File(PathBuf),
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        if argument == "-" { Self::Standard } else { Self::File(argument.into()) }
    }
}

impl Input {
    /// The argument as it was given.
    pub fn path(&self) -> &Path {
        match self {
            Self::Standard => Path::new("-"),
            Self::File(path) => path,
        }
    }

    pub fn open(&self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::Standard => Box::new(io::stdin()),
            Self::File(path) if path.is_dir() => {
                // Why a folder cannot be listed says more than that it is no file.
                fs::read_dir(path)?;
                return Err(io::ErrorKind::IsADirectory.into());
            }
            Self::File(path) => Box::new(File::open(path)?),
        })
    }

    /// The content as a stream, unpacked if it is gzip.
    pub fn unpacked(&self) -> io::Result<Box<dyn Read>> {
        gzip::unpack_if_packed(self.open()?)
    }

    pub fn check<M: Message>(&self, options: &Options) -> io::Result<Report> {
        edimig::check::<M>(self.unpacked()?, options)
    }

    /// The messages and findings of every interchange in it.
    pub fn outcomes<M: Message>(
        &self,
        options: &Options,
    ) -> io::Result<Outcomes<Box<dyn Read>, M>> {
        Ok(outcomes(self.unpacked()?, options, SecondInterchange::Read))
    }

    /// The whole content, or one byte more than `limit` of it.
    #[cfg(feature = "descriptions")]
    pub fn read_past(&self, limit: usize) -> Result<Vec<u8>, Failure> {
        let mut bytes = Vec::new();
        self.open()
            .and_then(|file| file.take((limit as u64).saturating_add(1)).read_to_end(&mut bytes))
            .map_err(|error| Failure::reading(self, &error))?;
        Ok(bytes)
    }

    /// Refuses a list that would read standard input twice.
    pub fn ensure_readable_once<'a>(
        inputs: impl IntoIterator<Item = &'a Self>,
    ) -> Result<(), Failure> {
        match inputs.into_iter().filter(|input| **input == Self::Standard).count() {
            0 | 1 => Ok(()),
            _ => Err(Failure::usage("standard input (`-`) can be read only once")),
        }
    }
}

/// The files that arguments name, with each folder replaced by the files in it and below it.
///
/// A folder's entries come in the order of their names. Hidden ones and `skipped` are left out, as
/// are pipes, devices and links to folders. A folder that cannot be listed stays in the list, where
/// reading it gives the error.
pub(crate) fn files(arguments: &[Input], skipped: Option<&Path>) -> Result<Vec<Input>, Failure> {
    Input::ensure_readable_once(arguments)?;
    let skipped = skipped.and_then(|path| path.canonicalize().ok());
    let (mut files, mut pending) = (Vec::new(), Vec::from_iter(arguments.iter().rev().cloned()));
    while let Some(input) = pending.pop() {
        match &input {
            Input::File(path) if path.is_dir() => match entries(path, skipped.as_deref()) {
                Ok(entries) => pending.extend(entries.into_iter().rev().map(Input::File)),
                Err(_) => files.push(input),
            },
            _ => files.push(input),
        }
    }
    if files.is_empty() {
        terminal::note("there is no file in the given folders");
    }
    Ok(files)
}

fn entries(folder: &Path, skipped: Option<&Path>) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let is_wanted = if entry.file_type()?.is_dir() {
            skipped.is_none_or(|skipped| !path.canonicalize().is_ok_and(|it| it == skipped))
        } else {
            // A broken link stays, so that it is reported.
            path.metadata().map_or(true, |it| it.is_file())
        };
        if is_wanted && !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard => f.write_str("<stdin>"),
            Self::File(path) => Escaped(&path.to_string_lossy()).fmt(f),
        }
    }
}
