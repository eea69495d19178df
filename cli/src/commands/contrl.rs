//! `edimig contrl`

use std::hash::{BuildHasher, RandomState};
use std::time::SystemTime;

use clap::Args;
use edimig::{DateTime, Message, OffsetDateTime, Timestamp, ValueError};
use edimig_messages::contrl::{self, Unanswerable};

use crate::flags::Reading;
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output;
use crate::output::finding::tell_all;

/// Write the CONTRL that acknowledges or rejects an EDIFACT file
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig contrl request.edi > contrl.edi
  edimig contrl --reference C0001 --time 2026-04-01T13:20 request.edi

Exits with 0 whenever it wrote a CONTRL, a rejection too, and with 1 where none can or may be sent.
Findings go to standard error.")]
pub(crate) struct Contrl {
    /// The file; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    /// The CONTRL's reference in UNB, of up to 14 characters [default: a random one]
    #[arg(long)]
    reference: Option<String>,
    /// The CONTRL's time in UNB, in UTC or with an offset: 2026-04-01T13:20 [default: now]
    #[arg(long, value_parser = parse_utc)]
    time: Option<DateTime>,
    #[command(flatten)]
    reading: Reading,
}

impl Contrl {
    pub fn run<M: Message>(self) -> Result<Status, Failure> {
        let input = &self.file;
        let report = input.check::<M>(&self.reading.options());
        let report = report.map_err(|error| Failure::reading(input, &error))?;
        tell_all(input, &report.findings);

        let created = self.time.unwrap_or_else(|| OffsetDateTime::now_utc().date_time());
        let reference = self.reference.unwrap_or_else(random_reference);
        let answer = contrl::answer(&report, created, reference).map_err(|why| match why {
            Unanswerable::OwnEnvelope(_) => Failure::usage(format!("--reference or --time: {why}")),
            _ => Failure::content(input, why),
        })?;
        output::print(answer.to_vec().map_err(|error| Failure::content(input, error))?)?;
        Ok(Status::Success)
    }
}

fn parse_utc(text: &str) -> Result<DateTime, ValueError> {
    let zoned = text.parse().or_else(|_| text.parse().map(Timestamp::without_seconds));
    zoned.map_or_else(|_| text.parse(), |it| it.to_utc().map(OffsetDateTime::date_time))
}

/// Fourteen digits and capitals, which also suit the file name that BDEW makes of a reference.
fn random_reference() -> String {
    const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    let (keys, now) = (RandomState::new(), SystemTime::now());
    let pick = |index| ALPHABET[keys.hash_one((now, index)) as usize % ALPHABET.len()];
    (0..14).map(pick).map(char::from).collect()
}
