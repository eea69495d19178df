//! Files and standard input.

mod gzip;
pub(crate) mod json;

use std::ffi::OsString;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use edimig::{Message, Options, Report};
use edimig_syntax::Escaped;

pub(crate) use self::gzip::Damage;
use crate::outcome::Failure;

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

    fn open(&self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Self::Standard => Box::new(io::stdin()),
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

    /// The whole content, or one byte more than `limit` of it.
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

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard => f.write_str("<stdin>"),
            Self::File(path) => Escaped(&path.to_string_lossy()).fmt(f),
        }
    }
}
