//! The error of reading and writing.

use std::{fmt, io};

use super::Finding;

/// The result of reading or writing.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Faults in the content, or an I/O error. `Display` gives the first fault on one line.
pub struct Error(Box<Cause>);

enum Cause {
    Findings(Vec<Finding>),
    Io(io::Error),
}

impl Error {
    /// An error of these findings, of which at least one is.
    pub(crate) fn of(findings: Vec<Finding>) -> Self {
        Self(Box::new(Cause::Findings(findings)))
    }

    /// An error if any of `findings` is one. It keeps the warnings too.
    pub(crate) fn if_any(findings: Vec<Finding>) -> Result<()> {
        if findings.iter().any(Finding::is_error) { Err(Self::of(findings)) } else { Ok(()) }
    }

    /// The first fault; `None` for an I/O error.
    pub fn finding(&self) -> Option<&Finding> {
        self.findings().iter().find(|finding| finding.is_error())
    }

    /// All that was found in the faulty message or envelope segment, warnings too.
    pub fn findings(&self) -> &[Finding] {
        match &*self.0 {
            Cause::Findings(findings) => findings,
            Cause::Io(_) => &[],
        }
    }

    /// The I/O error, if it is one.
    pub fn io_error(&self) -> Option<&io::Error> {
        match &*self.0 {
            Cause::Findings(_) => None,
            Cause::Io(error) => Some(error),
        }
    }
}

impl From<Finding> for Error {
    fn from(finding: Finding) -> Self {
        Self::of(vec![finding])
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self(Box::new(Cause::Io(error)))
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match *error.0 {
            Cause::Io(error) => error,
            cause => Self::new(io::ErrorKind::InvalidData, Error(Box::new(cause))),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(error) = self.io_error() {
            return error.fmt(f);
        }
        self.finding().or(self.findings().first()).iter().try_for_each(|it| it.fmt(f))?;
        match self.findings().iter().filter(|finding| finding.is_error()).count() {
            0 | 1 => Ok(()),
            count => write!(f, "; and {} more", count - 1),
        }
    }
}

/// Reads like `Display`, since `unwrap` and `main` show this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({self})")
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.io_error()?.source()
    }
}
