//! Unpacks gzip, and tells a damaged file from one that cannot be read.

use std::io::{self, BufRead, BufReader, Read};
use std::{error, fmt};

use flate2::bufread::GzDecoder;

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

pub(crate) fn unpack_if_packed(mut input: Box<dyn Read>) -> io::Result<Box<dyn Read>> {
    let mut head = Vec::new();
    input.by_ref().take(MAGIC.len() as u64).read_to_end(&mut head)?;
    let is_packed = head == MAGIC;
    let input = io::Cursor::new(head).chain(input);
    Ok(if is_packed {
        let packed = BufReader::new(Watched { input, has_failed: false });
        Box::new(Unpacker(Some(GzDecoder::new(packed))))
    } else {
        Box::new(input)
    })
}

/// The decoder of the current member; `None` after the last.
struct Unpacker<R>(Option<GzDecoder<BufReader<Watched<R>>>>);

impl<R: Read> Read for Unpacker<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            match member.read(buffer) {
                Ok(0) => {}
                Err(error) if !member.get_ref().get_ref().has_failed => {
                    return Err(io::Error::new(io::ErrorKind::InvalidData, Damage(error)));
                }
                result => return result,
            }
            let has_more = skip_padding(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_more).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}

/// Skips the NUL bytes with which some transports fill a block, and says whether more follows.
fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let rest = packed.fill_buf()?;
        match rest.iter().take_while(|byte| **byte == 0).count() {
            0 => return Ok(!rest.is_empty()),
            padding => packed.consume(padding),
        }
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
