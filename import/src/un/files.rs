//! Picks a directory's messages and segment directories from archives and folders.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use super::line::TextFile;
use super::message::Header;
use super::segments;
use crate::read::archive::{Archive, read_within, too_large};
use crate::report::{Error, Place, excerpt};

/// UNECE's archives hold archives of text files, and may come in one more.
const MAX_ARCHIVE_DEPTH: usize = 4;
const MAX_FOLDER_DEPTH: usize = 16;
const MAX_FILES: usize = 10_000;

#[derive(Debug, Clone, Default)]
pub(super) struct Files {
    pub messages: Vec<(Header, TextFile)>,
    pub segment_directories: Vec<TextFile>,
    /// A damaged file matters only if something is missing in the end.
    pub first_unread: Option<Error>,
}

pub(super) struct Collector<'a> {
    whole: &'a Place,
    limit: usize,
    bytes_left: usize,
    files_left: usize,
    files: Files,
}

impl<'a> Collector<'a> {
    pub fn new(whole: &'a Place, limit: usize) -> Self {
        Self { whole, limit, bytes_left: limit, files_left: MAX_FILES, files: Files::default() }
    }

    pub fn archive(mut self, name: &str, bytes: &[u8]) -> Result<Files, Error> {
        if bytes.len() > self.limit {
            let text = format!("the file is larger than the limit of {} bytes", self.limit);
            return Err(self.whole.error(text));
        } else if !is_archive(bytes) {
            let text = "this is no zip archive: give a UN directory's archive, or the folder of \
                its unpacked files";
            return Err(self.whole.error(text));
        }
        self.unpack(name, Archive::open(self.whole, bytes)?, 1)?;
        Ok(self.files)
    }

    pub fn folder(mut self, folder: &Path) -> Result<Files, Error> {
        self.walk(folder, 1)?;
        Ok(self.files)
    }

    fn walk(&mut self, folder: &Path, depth: usize) -> Result<(), Error> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, &error))? {
            self.count_file()?;
            entries.push(entry.map_err(|error| unreadable(folder, &error))?);
        }
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in entries {
            let path = entry.path();
            // A link to a folder is not followed, since it may lead in a circle.
            if entry.file_type().is_ok_and(|it| it.is_dir()) && depth < MAX_FOLDER_DEPTH {
                self.walk(&path, depth + 1)?;
            } else if path.is_file() {
                let content =
                    File::open(&path).and_then(|it| read_within(it, &mut self.bytes_left));
                self.add(&path.to_string_lossy(), content.map_err(|it| unreadable(&path, &it)), 0)?;
            }
        }
        Ok(())
    }

    fn unpack(&mut self, name: &str, mut archive: Archive, depth: usize) -> Result<(), Error> {
        if depth > MAX_ARCHIVE_DEPTH {
            let text = format!("archives lie inside each other more than {MAX_ARCHIVE_DEPTH} deep");
            return Err(Place::file(name).error(text));
        }
        let mut inner = Vec::new();
        for (index, inner_name) in archive.names() {
            self.count_file()?;
            inner.push((index, format!("{name}/{}", excerpt(&inner_name))));
        }
        for (index, name) in inner {
            let content = archive.unpack(index, &mut self.bytes_left);
            self.add(&name, content, depth)?;
        }
        Ok(())
    }

    /// `content` is `None` for a file that is longer than what is left of the limit.
    fn add(
        &mut self,
        name: &str,
        content: Result<Option<Vec<u8>>, Error>,
        archives: usize,
    ) -> Result<(), Error> {
        let bytes = match content {
            Ok(bytes) => bytes.ok_or_else(|| too_large(self.whole, self.limit))?,
            Err(error) => return self.pass_over(error),
        };
        if is_archive(&bytes) {
            return match Archive::open(&Place::file(name), &bytes) {
                Ok(archive) => self.unpack(name, archive, archives + 1),
                Err(error) => self.pass_over(error),
            };
        }
        let file = TextFile::new(name, &bytes, archives);
        if let Some(header) = Header::read(&file) {
            self.files.messages.push((header, file));
        } else if segments::is_directory(&file) {
            self.files.segment_directories.push(file);
        }
        Ok(())
    }

    fn pass_over(&mut self, error: Error) -> Result<(), Error> {
        self.files.first_unread.get_or_insert(error);
        Ok(())
    }

    fn count_file(&mut self) -> Result<(), Error> {
        let too_many = || self.whole.error(format!("it holds more than {MAX_FILES} files"));
        self.files_left = self.files_left.checked_sub(1).ok_or_else(too_many)?;
        Ok(())
    }
}

fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK")
}

fn unreadable(path: &Path, error: &io::Error) -> Error {
    Place::file(&path.to_string_lossy()).error(format!("it cannot be read: {error}"))
}
