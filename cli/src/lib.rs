//! The `edimig` command as a function, so that a crate gets it for its own message types.
//!
//! ```no_run
//! # use edimig::UntypedMessage as AnyMessage;
//! fn main() -> std::process::ExitCode {
//!     edimig_cli::run::<AnyMessage>()
//! }
//! ```
//!
//! # Features
//!
//! All are defaults. With none, the command has `check`, `list`, `to-json`, `from-json`, `explain`,
//! `versions` and `completions`.
//!
//! | Feature | Gives |
//! |---|---|
//! | `acknowledge` | the subcommand `acknowledge` |
//! | `contrl` | the subcommand `contrl` |
//! | `descriptions` | the subcommands `import`, `diff`, `generate` and `fmt` |
//! | `messages` | the binary `edimig`, with all shipped versions |
//! | `sample` | the subcommand `sample` |

mod arguments;
mod commands;
mod flags;
#[cfg(feature = "acknowledge")]
mod gateway;
mod gzip;
mod input;
mod json;
mod outcome;
mod output;
mod parallel;
mod sent;
mod terminal;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use edimig::Message;
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::arguments::{Arguments, Command};
use self::outcome::{Failure, Status};

/// Runs the command that the process's arguments name, on messages of type `M`.
///
/// Return the result from `main`: 0 for success, 1 for faulty content, 2 for wrong usage or an
/// I/O error. Generated types need `Builder::serde(true)`.
#[must_use = "return it from `main`, or faulty files exit with 0"]
pub fn run<M: Message + Serialize + DeserializeOwned>() -> ExitCode {
    let status = match Arguments::try_parse() {
        Ok(arguments) => dispatch::<M>(arguments.command).unwrap_or_else(Failure::report),
        Err(notice) => arguments::show(&notice),
    };
    status.into()
}

fn dispatch<M: Message + Serialize + DeserializeOwned>(
    command: Command,
) -> Result<Status, Failure> {
    match command {
        Command::Check(command) => command.run::<M>(),
        Command::List(command) => command.run::<M>(),
        Command::ToJson(command) => command.run::<M>(),
        Command::FromJson(command) => command.run::<M>(),
        Command::Explain(command) => command.run::<M>(),
        Command::Versions(command) => command.run::<M>(),
        #[cfg(feature = "sample")]
        Command::Sample(command) => command.run::<M>(),
        #[cfg(feature = "acknowledge")]
        Command::Acknowledge(command) => command.run::<M>(),
        #[cfg(feature = "contrl")]
        Command::Contrl(command) => command.run::<M>(),
        #[cfg(feature = "descriptions")]
        Command::Import(command) => command.run(),
        #[cfg(feature = "descriptions")]
        Command::Diff(command) => command.run(),
        #[cfg(feature = "descriptions")]
        Command::Generate(command) => command.run(),
        #[cfg(feature = "descriptions")]
        Command::Fmt(command) => command.run(),
        Command::Completions(command) => command.run(Arguments::command()),
    }
}
