//! The list of subcommands.

use std::env;

use clap::{Parser, Subcommand};
use edimig_syntax::Escaped;

use crate::outcome::Status;
use crate::{commands, terminal};

/// Checks, converts, explains and answers EDIFACT files.
#[derive(Debug, Parser)]
#[command(
    name = "edimig",
    version,
    after_help = "\
Examples:
  edimig check inbox
  edimig acknowledge --out outbox inbox
  edimig to-json request.edi | edimig from-json

Without a file, or for `-`, standard input is read. EDIFACT may be packed with gzip.

Exit status:
  0  success, perhaps with warnings
  1  something is wrong with the content
  2  wrong usage, or an I/O error"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Check(commands::Check),
    List(commands::List),
    ToJson(commands::ToJson),
    FromJson(commands::FromJson),
    Explain(commands::Explain),
    Versions(commands::Versions),
    #[cfg(feature = "sample")]
    Sample(commands::Sample),
    #[cfg(feature = "acknowledge")]
    Acknowledge(commands::Acknowledge),
    #[cfg(feature = "contrl")]
    Contrl(commands::Contrl),
    #[cfg(feature = "descriptions")]
    Import(commands::Import),
    #[cfg(feature = "descriptions")]
    Diff(commands::Diff),
    #[cfg(feature = "descriptions")]
    Generate(commands::Generate),
    #[cfg(feature = "descriptions")]
    Fmt(commands::Format),
    Completions(commands::Completions),
}

/// Shows wrong usage, or what `--help` or `--version` asks for.
pub(crate) fn show(notice: &clap::Error) -> Status {
    // An error quotes its argument, which may be a stranger's file name that begins with a dash.
    let has_controls = env::args_os().any(|it| it.to_string_lossy().contains(char::is_control));
    if has_controls && notice.use_stderr() {
        for line in notice.render().to_string().lines() {
            terminal::tell(format_args!("{}\n", Escaped(line)));
        }
    } else {
        let _ = notice.print();
    }
    if notice.use_stderr() { Status::Trouble } else { Status::Success }
}
