//! A zip archive in memory, whose files unpack within a limit.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::report::{Error, Place};

pub(crate) struct Archive<'a> {
    place: &'a Place,
    zip: ZipArchive<Cursor<&'a [u8]>>,
}

impl<'a> Archive<'a> {
    pub fn open(place: &'a Place, bytes: &'a [u8]) -> Result<Self, Error> {
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| damaged(place, error))?;
        Ok(Self { place, zip })
    }

    /// The name of each file and folder, with the index that unpacks it.
    pub fn names(&self) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
        (0..self.zip.len()).filter_map(|index| Some((index, self.zip.name_for_index(index)?.ok()?)))
    }

    /// As [`read_within`], for one of its files.
    pub fn unpack(&mut self, index: usize, left: &mut usize) -> Result<Option<Vec<u8>>, Error> {
        let file = self.zip.by_index(index).map_err(|error| match error {
            ZipError::UnsupportedArchive(cause) => {
                self.place.error(format!("cannot unpack it: {cause}"))
            }
            error => damaged(self.place, error),
        })?;
        // The size that the archive states may be a lie.
        read_within(file, left).map_err(|error| damaged(self.place, error))
    }
}

/// The whole content, or `None` if it has more bytes than are `left`. What is read is taken from
/// those, even if reading then fails.
pub(crate) fn read_within(file: impl Read, left: &mut usize) -> io::Result<Option<Vec<u8>>> {
    let (mut content, limit) = (Vec::new(), *left);
    let read = file.take((limit as u64).saturating_add(1)).read_to_end(&mut content);
    *left = limit.saturating_sub(content.len());
    Ok((read? <= limit).then_some(content))
}

pub(crate) fn too_large(place: &Place, limit: usize) -> Error {
    place.error(format!("the file unpacks to more than the limit of {limit} bytes"))
}

fn damaged(place: &Place, cause: impl Display) -> Error {
    place.error(format!("the zip archive is damaged or cut off: {cause}"))
}
