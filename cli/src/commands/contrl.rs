//! `edimig contrl`

use clap::Args;
use edimig::{Message, Timestamp};
use edimig_messages::contrl::{self, Unanswerable};

use crate::flags::{Reading, parse_moment};
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output;
use crate::output::finding::tell_all;

/// Write the CONTRL that acknowledges or rejects an EDIFACT file
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig contrl request.edi > contrl.edi
  edimig contrl --reference C0001 --at 2026-04-01T13:20 request.edi

Exits with 0 whenever it wrote a CONTRL, a rejection too, and with 1 where none can or may be sent.
Findings go to standard error.

This judges the syntax alone, and always answers. For what the market wants sent, see `acknowledge`.")]
pub(crate) struct Contrl {
    /// The file; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    /// The CONTRL's reference in UNB, of up to 14 characters [default: a random one]
    #[arg(long)]
    reference: Option<String>,
    /// The CONTRL's time in UNB, in UTC or with an offset: 2026-04-01T13:20 [default: now]
    #[arg(long, alias = "time", value_name = "TIME", value_parser = parse_moment)]
    at: Option<Timestamp>,
    #[command(flatten)]
    reading: Reading,
}

impl Contrl {
    pub fn run<M: Message>(self) -> Result<Status, Failure> {
        let input = &self.file;
        let report = input.check::<M>(&self.reading.options());
        let report = report.map_err(|error| Failure::reading(input, &error))?;
        tell_all(input, &report.findings);

        let created = self.at.unwrap_or_else(Timestamp::now_utc).date_time();
        let reference = self.reference.unwrap_or_else(contrl::random_reference);
        let answer = contrl::answer(&report, created, reference).map_err(|why| match why {
            Unanswerable::OwnEnvelope(_) => Failure::usage(format!("--reference or --at: {why}")),
            _ => Failure::content(input, why),
        })?;
        output::print(answer.to_vec().map_err(|error| Failure::content(input, error))?)?;
        Ok(Status::Success)
    }
}
