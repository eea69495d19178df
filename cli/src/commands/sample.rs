//! `edimig sample`

use clap::Args;
use edimig::{Message, Timestamp};
use edimig_messages::sample;

use crate::flags::parse_moment;
use crate::outcome::{Failure, Status};
use crate::output;

/// Write a valid interchange with one message of a use case
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig sample 15001 > offer.edi
  edimig sample 55001 --at 2026-12-01T12:00Z | edimig to-json

The message has the version in force at that moment, and its dates lie around it. Its values are
invented. The use cases of APERAK are `acceptance` and `rejection`, and those of CONTRL are
`acknowledgement`, `interchange_fault` and `message_fault`.")]
pub(crate) struct Sample {
    /// The use case (Prüfidentifikator), such as 15001
    use_case: String,
    /// The moment of sending, such as 2026-12-01T12:00Z [default: now]
    #[arg(long, value_name = "TIME", value_parser = parse_moment)]
    at: Option<Timestamp>,
}

impl Sample {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        let moment = self.at.unwrap_or_else(Timestamp::now_utc);
        let file = sample::interchange::<M>(&self.use_case, moment).map_err(Failure::usage)?;
        output::print(file.to_vec().map_err(Failure::usage)?)?;
        Ok(Status::Success)
    }
}
