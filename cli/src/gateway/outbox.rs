//! The folder that answers go to.

use std::path::{Path, PathBuf};
use std::{fs, io};

use edimig_messages::acknowledge::Answer;
use tempfile::NamedTempFile;

use crate::outcome::Failure;

#[derive(Debug)]
pub(crate) struct Outbox<'a>(&'a Path);

impl<'a> Outbox<'a> {
    pub fn open(folder: &'a Path) -> Result<Self, Failure> {
        fs::create_dir_all(folder).map_err(|error| Failure::file("create", folder, &error))?;
        Ok(Self(folder))
    }

    /// Writes all answers under hidden names, and only then gives each its own, unless that is
    /// taken. So whoever sends the folder's files never sees half of one.
    pub fn put<M>(&self, answers: &[Answer<'_, M>]) -> Result<Vec<PathBuf>, Failure> {
        let draft = |answer: &Answer<'_, M>| {
            let path = self.0.join(answer.file_name());
            let draft =
                self.draft(answer).map_err(|error| Failure::file("write", &path, &error))?;
            Ok((draft, path))
        };
        let drafts = answers.iter().map(draft).collect::<Result<Vec<_>, Failure>>()?;
        let publish = |(draft, path): (NamedTempFile, PathBuf)| match draft.persist_noclobber(&path)
        {
            Ok(_) => Ok(path),
            Err(error) => Err(Failure::file("write", &path, &error.error)),
        };
        drafts.into_iter().map(publish).collect()
    }

    fn draft<M>(&self, answer: &Answer<'_, M>) -> io::Result<NamedTempFile> {
        let mut builder = tempfile::Builder::new();
        // A temporary file is private by default, but another user may be the one who sends it.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut draft = builder.prefix(".").suffix(".part").tempfile_in(self.0)?;
        answer.write_to(&mut draft)?;
        draft.as_file().sync_all()?;
        Ok(draft)
    }
}
