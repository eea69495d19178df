//! JSON as people save it, kept where it can be read more than once.

use std::cell::RefCell;
use std::io::{self, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

/// More than this goes to a temporary file.
const BYTES_IN_MEMORY: usize = 8 << 20;
const CHUNK_BYTES: u64 = 64 << 10;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Why JSON gave no EDIFACT.
#[derive(Debug)]
pub(crate) enum Refusal {
    Content(String),
    Reading(io::Error),
    /// A temporary file failed.
    Keeping(io::Error),
}

impl From<edimig::Error> for Refusal {
    fn from(error: edimig::Error) -> Self {
        match error.io_error() {
            Some(_) => Self::Keeping(error.into()),
            None => Self::Content(error.to_string()),
        }
    }
}

/// A copy of the input that is known to be UTF-8, without a byte order mark.
#[derive(Debug)]
pub(crate) struct Text(RefCell<SpooledTempFile>);

impl Text {
    /// An empty file that stays in memory while it is small.
    pub fn spool() -> SpooledTempFile {
        SpooledTempFile::new(BYTES_IN_MEMORY)
    }

    pub fn copy(mut input: impl Read, max_bytes: Option<u64>) -> Result<Self, Refusal> {
        let (mut copy, mut chunk) = (Self::spool(), Vec::new());
        let (mut bytes, mut lines, mut is_blank) = (0, 1, true);
        loop {
            let read = input.by_ref().take(CHUNK_BYTES).read_to_end(&mut chunk);
            let read = read.map_err(Refusal::Reading)? as u64;
            if bytes == 0 {
                chunk = chunk.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&chunk).to_vec();
                refuse_other_content(&chunk)?;
            }
            bytes += read;
            if let Some(limit) = max_bytes.filter(|limit| bytes > *limit) {
                return Err(Refusal::Content(format!(
                    "reading stopped at the limit of {limit} bytes of JSON (--max-bytes)"
                )));
            }

            let error = str::from_utf8(&chunk).err();
            let valid = &chunk[..error.map_or(chunk.len(), |it| it.valid_up_to())];
            lines += valid.iter().filter(|byte| **byte == b'\n').count();
            is_blank &= valid.trim_ascii().is_empty();
            // The next chunk may complete the last character.
            if error.is_some_and(|it| it.error_len().is_some() || read == 0) {
                let cause = format!("line {lines} is not UTF-8, perhaps Latin-1 or Windows-1252");
                return Err(not_json(&cause));
            }
            copy.write_all(valid).map_err(Refusal::Keeping)?;
            chunk.drain(..valid.len());
            match read {
                0 if is_blank => return Err(not_json("the file is empty")),
                0 => return Ok(Self(RefCell::new(copy))),
                _ => {}
            }
        }
    }

    /// Reads from the start, whatever other readers do.
    pub(super) fn reader(&self) -> impl Read {
        Position { text: self, offset: 0 }
    }
}

fn refuse_other_content(start: &[u8]) -> Result<(), Refusal> {
    if let Some(encoding) = edimig_syntax::wide_encoding(start) {
        return Err(not_json(&format!("the file is saved as {encoding}")));
    }
    let cause = match start {
        [0x1F, 0x8B, ..] => "is packed with gzip",
        [b'U', b'N', b'A' | b'B' | b'H', ..] => "is EDIFACT",
        _ => return Ok(()),
    };
    Err(not_json(&format!("the file {cause}")))
}

fn not_json(cause: &str) -> Refusal {
    Refusal::Content(format!("{cause}: expected JSON in UTF-8"))
}

struct Position<'a> {
    text: &'a Text,
    offset: u64,
}

impl Read for Position<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.text.0.borrow_mut();
        file.seek(SeekFrom::Start(self.offset))?;
        let count = file.read(buffer)?;
        self.offset += count as u64;
        Ok(count)
    }
}
