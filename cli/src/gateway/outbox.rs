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

#[cfg(test)]
mod tests {
    use edimig::market::Sector;
    use edimig::{Timestamp, UntypedMessage};
    use edimig_messages::acknowledge::{NoRecords, Recipient};

    use super::*;

    #[test]
    fn a_name_that_is_taken_keeps_its_file_and_leaves_no_draft() {
        let (file, now) = (&b"UNB+UNOC:3+A:500+B:500+261130:1000+R'"[..], Timestamp::now_utc());
        let us = Recipient::new("B", Sector::Electricity);
        let inbound = us.receive::<UntypedMessage>(file, now, &NoRecords).unwrap();
        let answers = inbound.answers(now, || "OWN").unwrap();

        let folder = tempfile::tempdir().unwrap();
        let taken = folder.path().join(answers[0].file_name());
        fs::write(&taken, "earlier").unwrap();
        assert!(Outbox::open(folder.path()).unwrap().put(&answers).is_err());
        assert_eq!(fs::read_to_string(taken).unwrap(), "earlier");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
