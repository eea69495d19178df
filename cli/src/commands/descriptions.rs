//! `edimig import`, `edimig diff` and `edimig generate`

use std::fmt::Display;
use std::fs;

use clap::Args;
use edimig_codegen::__private::MAX_BYTES;
use edimig_codegen::__private::rules::is_rules_file;
use edimig_codegen::Builder;
use edimig_import::handbook::{self, RulesFile};
use edimig_import::{Description, Options, UnDirectory};

use super::handbooks::{Handbook, wrong_day};
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output;
use crate::terminal;
use crate::terminal::style::{LABEL, WARNING};

/// Turn a guide or a UN standard message into a description, or a handbook into a rules file
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig import reqote-1.3c.xml --like spec/reqote-1.3b.mig --from 2025-10-01 > spec/reqote-1.3c.mig
  edimig import d96a.zip --message ORDERS > spec/orders-96a.mig
  edimig import handbook.xml --guide spec/reqote-1.3c.mig --from 2026-10-01 > spec/reqote-1.3c.1.2.ahb

Warnings, a guide's remarks that may hold a rule, and a handbook's unread sentences go to standard error.")]
pub(crate) struct Import {
    /// The guide (XML or Word), the handbook (XML), or a UN directory's archive or folder; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    /// Keep the names and remark rules of this older description, or the definitions of this rules file
    #[arg(long, value_name = "OLD")]
    like: Option<Input>,
    /// The first day on which the guide or handbook is in force, such as 2026-10-01
    #[arg(long, value_name = "DATE")]
    from: Option<String>,
    /// Import this standard message of a UN directory, such as ORDERS
    #[arg(long, value_name = "TYPE", conflicts_with_all = ["like", "from", "guide"])]
    message: Option<String>,
    /// Leave out the standard message's segments and groups at these positions
    #[arg(long, value_name = "POSITION", value_delimiter = ',', requires = "message")]
    without: Vec<u32>,
    /// Refuse a file that is longer, or unpacks to more
    #[arg(long, value_name = "BYTES", default_value_t = Options::DEFAULT_UNPACK_LIMIT)]
    max_bytes: usize,
    #[command(flatten)]
    handbook: Handbook,
}

impl Import {
    pub fn run(&self) -> Result<Status, Failure> {
        let (like, from) = (self.like.as_ref(), self.from.as_deref());
        if let Some(outcome) = self.handbook.import(&self.file, like, from, self.max_bytes) {
            return outcome;
        }
        Input::ensure_readable_once(self.like.iter().chain([&self.file]))?;
        let mut options = Options::new().with_unpack_limit(self.max_bytes);
        if let Some(day) = from {
            options = options.with_first_day(day).map_err(wrong_day)?;
        }
        if let Some(older) = like {
            options = options.with_like(description(older)?);
        }
        let imported = if let Some(message) = &self.message {
            self.directory(&options)?.import_without(message, &self.without)
        } else {
            let guide = self.file.read_past(self.max_bytes)?;
            edimig_import::import(&self.file.to_string(), &guide, &options)
        };
        let imported = imported.map_err(faulty)?;
        for warning in &imported.warnings {
            terminal::tell(format_args!("{}: {warning}\n", WARNING.paint("warning")));
        }
        for remark in &imported.remarks {
            terminal::tell(format_args!("{}: {remark}\n", LABEL.paint("remark")));
        }
        output::print(imported.description)?;
        Ok(Status::Success)
    }

    fn directory(&self, options: &Options) -> Result<UnDirectory, Failure> {
        let directory = match &self.file {
            Input::File(path) if path.is_dir() => UnDirectory::read_folder(path, options),
            file => UnDirectory::read(&file.to_string(), &file.read_past(self.max_bytes)?, options),
        };
        directory.map_err(faulty)
    }
}

/// List what changed between two descriptions, or two rules files
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig diff spec/reqote-1.3b.mig spec/reqote-1.3c.mig
  edimig diff spec/reqote-1.3c.1.1.ahb spec/reqote-1.3c.1.2.ahb

Prints a change a line, and exits with 0 whether or not there is one.")]
pub(crate) struct Diff {
    /// The older description or rules file
    #[arg(value_name = "OLD")]
    old: Input,
    /// The newer one
    #[arg(value_name = "NEW")]
    new: Input,
}

impl Diff {
    pub fn run(&self) -> Result<Status, Failure> {
        Input::ensure_readable_once([&self.old, &self.new])?;
        let [old_name, new_name] = [&self.old, &self.new].map(Input::to_string);
        let (old, new) = (self.old.read_past(MAX_BYTES)?, self.new.read_past(MAX_BYTES)?);
        let changes = if is_rules_file(&old) || is_rules_file(&new) {
            handbook::diff(&RulesFile::new(old_name, old), &RulesFile::new(new_name, new))
        } else {
            edimig_import::diff(&Description::new(old_name, old), &Description::new(new_name, new))
        };
        let changes = changes.map_err(faulty)?;
        output::print(changes.iter().map(|change| format!("{change}\n")).collect::<String>())?;
        Ok(Status::Success)
    }
}

/// Print the Rust code for descriptions, as `build.rs` would make it
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig generate spec > src/messages.rs
  edimig generate --serde --derive Hash spec/reqote-1.3c.mig")]
pub(crate) struct Generate {
    /// Descriptions, or folders of them; `-` is standard input
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<Input>,
    /// Implement serde's traits
    #[arg(long)]
    serde: bool,
    /// Add a derive to the types, by its full path; may be repeated
    #[arg(long = "derive", value_name = "PATH")]
    derives: Vec<String>,
}

impl Generate {
    pub fn run(&self) -> Result<Status, Failure> {
        Input::ensure_readable_once(&self.paths)?;
        let builder = self.derives.iter().fold(Builder::new().serde(self.serde), Builder::derive);
        // Without descriptions, only the flags can be at fault.
        builder.generate().map_err(|error| Failure::Error(Status::Trouble, error.to_string()))?;
        let builder = self.paths.iter().try_fold(builder, add_input)?;
        for warning in builder.warnings() {
            terminal::tell(format_args!("{}: {warning}\n", WARNING.paint("warning")));
        }
        output::print(builder.generate().map_err(faulty)?)?;
        Ok(Status::Success)
    }
}

/// Opens a path first, since the builder's error does not tell I/O from faulty content.
fn add_input(builder: Builder, input: &Input) -> Result<Builder, Failure> {
    let added = match input {
        Input::File(path) if path.is_dir() => fs::read_dir(path).map(|_| builder.dir(path)),
        Input::File(path) => fs::File::open(path).map(|_| builder.file(path)),
        Input::Standard => {
            let text = String::from_utf8(input.read_past(MAX_BYTES)?)
                .map_err(|error| Failure::content(input, format!("expected UTF-8: {error}")))?;
            Ok(builder.source(input.to_string(), text))
        }
    };
    added.map_err(|error| Failure::reading(input, &error))
}

/// The compiler refuses one that is too long.
fn description(input: &Input) -> Result<Description, Failure> {
    Ok(Description::new(input.to_string(), input.read_past(MAX_BYTES)?))
}

/// The compiler's and importer's errors name their file, and are safe to print.
fn faulty(error: impl Display) -> Failure {
    Failure::Error(Status::Faulty, error.to_string())
}
