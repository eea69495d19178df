//! How a subcommand ends.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use edimig_syntax::Escaped;

use crate::gzip::Damage;
use crate::terminal::{self, style};

/// The exit status. Of several, the greatest counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// Something is wrong with the content.
    Faulty = 1,
    /// Wrong usage, or an I/O error.
    Trouble = 2,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// What ends a subcommand early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The text is safe to print.
    Error(Status, String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Failure {
    pub fn usage(cause: impl Display) -> Self {
        Self::Error(Status::Trouble, Escaped(&cause.to_string()).to_string())
    }

    /// `input` must be safe to print, here and in [`reading`](Self::reading).
    pub fn content(input: &impl Display, cause: impl Display) -> Self {
        Self::Error(Status::Faulty, format!("{input}: {}", Escaped(&cause.to_string())))
    }

    pub fn reading(input: &impl Display, error: &io::Error) -> Self {
        match Damage::within(error) {
            Some(damage) => Self::content(input, damage),
            None => Self::Error(Status::Trouble, format!("cannot read {input}: {error}")),
        }
    }

    /// `verb` is what could not be done with a file or folder other than the input.
    #[cfg(feature = "acknowledge")]
    pub fn file(verb: &str, path: &std::path::Path, error: &io::Error) -> Self {
        Self::usage(format_args!("cannot {verb} {}: {error}", path.display()))
    }

    pub fn writing(error: impl Into<io::Error>) -> Self {
        match error.into() {
            error if error.kind() == io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            error => Self::Error(Status::Trouble, format!("cannot write the output: {error}")),
        }
    }

    /// Tells the user.
    pub fn report(self) -> Status {
        let Self::Error(status, text) = self else { return Status::Success };
        // The compiler's reports bring their own title.
        let text = text.strip_prefix("error: ").unwrap_or(&text);
        terminal::tell(format_args!("{}: {text}\n", style::ERROR.paint("error")));
        status
    }
}
