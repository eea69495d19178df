//! `edimig import --guide`

use clap::Args;
use edimig_codegen::__private::MAX_BYTES;
use edimig_import::Description;
use edimig_import::handbook::{self, Options, RulesFile};

use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output;
use crate::terminal;
use crate::terminal::style::{LABEL, WARNING};

/// The flag that makes `import` read a handbook.
#[derive(Debug, Args)]
pub(super) struct Handbook {
    /// Import a handbook (AHB) of the guide with this description, as a rules file
    #[arg(long, value_name = "FILE.mig")]
    guide: Option<Input>,
}

impl Handbook {
    /// Imports `file`, if the flag says that it is a handbook.
    pub fn import(
        &self,
        file: &Input,
        like: Option<&Input>,
        from: Option<&str>,
        max_bytes: usize,
    ) -> Option<Result<Status, Failure>> {
        self.guide.as_ref().map(|guide| {
            Input::ensure_readable_once(like.into_iter().chain([file, guide]))?;
            let mut options = Options::new().with_unpack_limit(max_bytes);
            if let Some(day) = from {
                options = options.with_first_day(day).map_err(wrong_day)?;
            }
            if let Some(older) = like {
                options = options
                    .with_like(RulesFile::new(older.to_string(), older.read_past(MAX_BYTES)?));
            }
            let guide = Description::new(guide.to_string(), guide.read_past(MAX_BYTES)?);
            let imported =
                handbook::import(&file.to_string(), &file.read_past(max_bytes)?, &guide, &options)
                    .map_err(|error| Failure::Error(Status::Faulty, error.to_string()))?;
            for warning in &imported.warnings {
                terminal::tell(format_args!("{}: {warning}\n", WARNING.paint("warning")));
            }
            for sentence in &imported.unread {
                terminal::tell(format_args!("{}: {sentence}\n", LABEL.paint("unread")));
            }
            output::print(imported.rules)?;
            Ok(Status::Success)
        })
    }
}

pub(super) fn wrong_day(error: edimig_import::Error) -> Failure {
    Failure::usage(format!("--from: {error}"))
}
