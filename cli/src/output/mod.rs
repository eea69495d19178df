//! Standard output, where results go.

pub(crate) mod finding;
pub(crate) mod json_lines;
pub(crate) mod segment;

use std::cell::Cell;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::rc::Rc;

use anstream::{AutoStream, ColorChoice};

use crate::outcome::Failure;

const BUFFER_BYTES: usize = 64 << 10;

/// Writes a whole result as it is.
pub(crate) fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(bytes.as_ref()).and_then(|()| output.flush()).map_err(Failure::writing)
}

/// Whether the reader of standard output has gone away.
///
/// From then on writing succeeds and does nothing. A command reads on until it knows its exit
/// status, so that a script never takes a faulty file for a valid one.
#[derive(Debug, Clone, Default)]
pub(crate) struct Pipe {
    is_closed: Rc<Cell<bool>>,
}

impl Pipe {
    pub fn is_closed(&self) -> bool {
        self.is_closed.get()
    }

    /// Standard output for bytes as they are, with no buffer of its own.
    pub fn plain(&self) -> impl Write + use<> {
        Watched { output: io::stdout().lock(), pipe: self.clone() }
    }

    /// Buffered standard output for styled text, which keeps its colours only on a terminal.
    pub fn styled(&self) -> BufWriter<Box<dyn Write>> {
        let output: Box<dyn Write> = match AutoStream::choice(&io::stdout()) {
            // Stripping hands on the text in small pieces, which need a second buffer.
            ColorChoice::Never => {
                let buffered = BufWriter::with_capacity(BUFFER_BYTES, self.plain());
                Box::new(AutoStream::never(Box::new(buffered) as Box<dyn Write>))
            }
            choice => {
                let output = AutoStream::<StdoutLock<'_>>::new(io::stdout().lock(), choice);
                Box::new(Watched { output, pipe: self.clone() })
            }
        };
        BufWriter::with_capacity(BUFFER_BYTES, output)
    }
}

struct Watched<W> {
    output: W,
    pipe: Pipe,
}

impl<W> Watched<W> {
    fn unless_closed(&mut self, act: impl FnOnce(&mut W) -> io::Result<()>) -> io::Result<()> {
        if !self.pipe.is_closed() {
            match act(&mut self.output) {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                    self.pipe.is_closed.set(true);
                }
                result => return result,
            }
        }
        Ok(())
    }
}

impl<W: Write> Write for Watched<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|output| output.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(W::flush)
    }
}
