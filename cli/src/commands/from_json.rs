//! `edimig from-json`

use clap::Args;
use edimig::{Interchange, Message};
use serde::de::DeserializeOwned;

use crate::input::{Input, json};
use crate::outcome::{Failure, Status};
use crate::output;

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
    /// Refuse a longer file
    #[arg(long, value_name = "BYTES", default_value_t = 200 << 20)]
    max_bytes: usize,
}

impl FromJson {
    pub fn run<M: Message + DeserializeOwned>(&self) -> Result<Status, Failure> {
        let bytes = self.read::<M>()?.to_vec();
        output::print(bytes.map_err(|error| Failure::content(&self.file, error))?)?;
        Ok(Status::Success)
    }

    /// The keys may come in any order, so nothing can be written before the last.
    fn read<M: DeserializeOwned>(&self) -> Result<Interchange<M>, Failure> {
        let (bytes, limit) = (self.file.read_past(self.max_bytes)?, self.max_bytes);
        let interchange = if bytes.len() > limit {
            Err(format!("reading stopped at the limit of {limit} bytes of JSON (--max-bytes)"))
        } else {
            json::parse(&bytes)
        };
        interchange.map_err(|cause| Failure::content(&self.file, cause))
    }
}
