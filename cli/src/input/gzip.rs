//! Unpacks gzip, and tells a damaged file from one that cannot be read.

use std::io::{self, Read};
use std::{error, fmt};

use flate2::read::MultiGzDecoder;

const MAGIC: [u8; 2] = [0x1F, 0x8B];

/// A fault of the packed content. It travels inside an [`io::Error`].
#[derive(Debug)]
pub(crate) struct Damage(io::Error);

impl Damage {
    pub fn within(error: &io::Error) -> Option<&Self> {
        error.get_ref()?.downcast_ref()
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.kind() {
            io::ErrorKind::UnexpectedEof => f.write_str("the gzip file is cut off"),
            _ => write!(f, "the gzip file is damaged: {}", self.0),
        }
    }
}

impl error::Error for Damage {}

pub(super) fn unpack_if_packed(mut input: Box<dyn Read>) -> io::Result<Box<dyn Read>> {
    let mut head = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut head)?;
    let is_packed = head == MAGIC;
    let input = io::Cursor::new(head).chain(input);
    Ok(if is_packed {
        Box::new(Unpacker(MultiGzDecoder::new(Watched { input, has_failed: false })))
    } else {
        Box::new(input)
    })
}

struct Unpacker<R>(MultiGzDecoder<Watched<R>>);

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| {
            if self.0.get_ref().has_failed {
                error
            } else {
                io::Error::new(io::ErrorKind::InvalidData, Damage(error))
            }
        })
    }
}

/// Notes whether its last read failed, since the decoder passes such errors on among its own.
struct Watched<R> {
    input: R,
    has_failed: bool,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let result = self.input.read(buffer);
        self.has_failed = result.is_err();
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct BrokenDisk;

    impl Read for BrokenDisk {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken disk"))
        }
    }

    #[test]
    fn an_io_error_is_no_damage() {
        let error = |rest: Box<dyn Read>| {
            let mut content = unpack_if_packed(Box::new(MAGIC.as_slice().chain(rest))).unwrap();
            content.read_to_end(&mut Vec::new()).unwrap_err()
        };
        assert!(Damage::within(&error(Box::new(BrokenDisk))).is_none());
        assert!(Damage::within(&error(Box::new(io::empty()))).is_some());
    }
}
