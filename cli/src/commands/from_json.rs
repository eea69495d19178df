//! `edimig from-json`

use std::io::{self, BufWriter, Read, Seek, Write};

use clap::Args;
use edimig::{FindingKind, Message};
use serde::de::DeserializeOwned;

use crate::flags::Limits;
use crate::input::Input;
use crate::json::{self, Refusal, Text};
use crate::outcome::{Failure, Status};

/// Write the EDIFACT file that JSON from `to-json` describes
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig from-json offer.json > offer.edi
  edimig to-json request.edi | jq '.envelope.reference = \"R2\"' | edimig from-json

Unknown keys are errors. Nothing is written unless the whole file is valid.")]
pub(crate) struct FromJson {
    /// The file, in UTF-8; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    /// Refuse a longer file [default: no limit]
    #[arg(long, value_name = "BYTES")]
    max_bytes: Option<u64>,
    #[command(flatten)]
    limits: Limits,
}

impl FromJson {
    pub fn run<M: Message + DeserializeOwned>(&self) -> Result<Status, Failure> {
        let mut edifact = self.convert::<M>().map_err(|refusal| match refusal {
            Refusal::Content(cause) => Failure::content(&self.file, cause),
            Refusal::Reading(error) => Failure::reading(&self.file, &error),
            Refusal::Keeping(error) => {
                Failure::Error(Status::Trouble, format!("cannot use a temporary file: {error}"))
            }
        })?;
        let mut output = io::stdout().lock();
        io::copy(&mut edifact, &mut output)
            .and_then(|_| output.flush())
            .map_err(Failure::writing)?;
        Ok(Status::Success)
    }

    /// All of the EDIFACT, which is held back until the last message has proved valid.
    fn convert<M: Message + DeserializeOwned>(&self) -> Result<impl Read + use<M>, Refusal> {
        let text = Text::copy(self.file.open().map_err(Refusal::Reading)?, self.max_bytes)?;
        let mut edifact = BufWriter::new(Text::spool());
        json::convert::<M>(&text, self.limits, &mut edifact)?;
        let mut edifact = edifact.into_inner().map_err(|it| Refusal::Keeping(it.into_error()))?;
        edifact.rewind().map_err(Refusal::Keeping)?;
        // JSON gives only lower bounds for the sizes, so reading has the last word on the limits.
        let report = edimig::check::<M>(&mut edifact, &self.limits.options());
        let findings = report.map_err(Refusal::Keeping)?.findings;
        if let Some(limit) = findings.iter().find(|it| it.kind() == FindingKind::Limit) {
            return Err(Refusal::Content(limit.to_string()));
        }
        edifact.rewind().map_err(Refusal::Keeping)?;
        Ok(edifact)
    }
}
