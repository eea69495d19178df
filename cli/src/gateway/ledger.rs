//! The known partners, and the files seen so far.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use edimig::market::MarketPartnerId;
use edimig::{FaultCode, Report};
use edimig_messages::acknowledge::Records;
use edimig_syntax::Escaped;

use crate::outcome::Failure;

#[derive(Debug)]
pub(crate) struct Ledger {
    /// `None` if every sender is known.
    partners: Option<HashSet<String>>,
    /// The lines of the file of `--seen`, and those of this run.
    seen: HashSet<String>,
    file: Option<(PathBuf, File)>,
}

impl Ledger {
    pub fn open(partners: Option<&Path>, seen: Option<&Path>) -> Result<Self, Failure> {
        let partners = partners.map(read_partners).transpose()?;
        let Some(path) = seen else {
            return Ok(Self { partners, seen: HashSet::new(), file: None });
        };
        let mut text = String::new();
        let mut open = || {
            let mut file = File::options().read(true).append(true).create(true).open(path)?;
            // A second run waits here, so that it sees all files of the first.
            file.lock()?;
            file.read_to_string(&mut text)?;
            if !text.is_empty() && !text.ends_with('\n') {
                writeln!(file)?;
            }
            Ok(file)
        };
        let file = open().map_err(|error| Failure::file("use", path, &error))?;
        let seen = lines(&text).map(str::to_owned).collect();
        Ok(Self { partners, seen, file: Some((path.to_owned(), file)) })
    }

    /// Notes a file that got what it is due. One for another receiver may rightly come again.
    pub fn add(&mut self, report: &Report) -> Result<(), Failure> {
        let Some((sender, reference)) = report.sender.as_ref().zip(report.reference.as_ref())
        else {
            return Ok(());
        };
        let is_ours = report.findings.iter().all(|it| it.code() != Some(FaultCode::WrongReceiver));
        let line = line(&sender.id, reference);
        match (is_ours && self.seen.insert(line.clone()), &mut self.file) {
            (true, Some((path, file))) => (file.write_all(format!("{line}\n").as_bytes()))
                .map_err(|error| Failure::file("write", path, &error)),
            _ => Ok(()),
        }
    }
}

impl Records for Ledger {
    fn knows_partner(&self, sender: &str) -> bool {
        self.partners.as_ref().is_none_or(|partners| partners.contains(sender))
    }

    fn has_received(&self, sender: &str, reference: &str) -> bool {
        self.seen.contains(&line(sender, reference))
    }
}

/// Escaping keeps a tab or line break in a value from making another entry.
fn line(sender: &str, reference: &str) -> String {
    format!("{}\t{}", Escaped(sender), Escaped(reference))
}

fn lines(text: &str) -> std::str::Lines<'_> {
    text.trim_start_matches('\u{FEFF}').lines()
}

/// A mistyped ID would have a partner's files rejected, so it is an error.
fn read_partners(path: &Path) -> Result<HashSet<String>, Failure> {
    let text = fs::read_to_string(path).map_err(|error| Failure::file("read", path, &error))?;
    let ids = lines(&text).map(|line| line.split('#').next().unwrap_or_default().trim());
    let partner = |(number, id): (usize, &str)| match id.parse::<MarketPartnerId>() {
        Ok(_) => Ok(id.to_owned()),
        Err(error) => Err(Failure::usage(format!("{}, line {number}: {error}", path.display()))),
    };
    (1..).zip(ids).filter(|(_, id)| !id.is_empty()).map(partner).collect()
}
