//! Standard output for results, and standard error for all else.

pub(crate) mod finding;
pub(crate) mod json_lines;
pub(crate) mod progress;
pub(crate) mod style;

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::AutoStream;

use crate::outcome::Failure;

/// Standard output for styled text, which keeps its colours only on a terminal.
pub(crate) fn styled() -> BufWriter<AutoStream<StdoutLock<'static>>> {
    BufWriter::new(AutoStream::auto(io::stdout().lock()))
}

/// Writes a whole result as it is.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(bytes.as_ref()).and_then(|()| output.flush()).map_err(Failure::writing)
}

/// Writes styled text to standard error. If that fails, there is nobody left to tell.
pub(crate) fn tell(text: impl Display) {
    let _ = anstream::stderr().write_all(text.to_string().as_bytes());
}
