//! The list of subcommands, and the flags that several share.

use std::env;

use clap::{Args, Parser, Subcommand};
use edimig::Options;
use edimig_syntax::Escaped;

use crate::outcome::Status;
use crate::{commands, output};

/// Checks, converts, explains and answers EDIFACT files.
#[derive(Debug, Parser)]
#[command(
    name = "edimig",
    version,
    after_help = "\
Examples:
  edimig check inbox/*.edi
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
    ToJson(commands::ToJson),
    FromJson(commands::FromJson),
    Explain(commands::Explain),
    #[cfg(feature = "contrl")]
    Contrl(commands::Contrl),
    #[cfg(feature = "descriptions")]
    Import(commands::Import),
    #[cfg(feature = "descriptions")]
    Diff(commands::Diff),
    #[cfg(feature = "descriptions")]
    Generate(commands::Generate),
    Completions(commands::Completions),
}

// No doc comment: clap would take it for the summary of each subcommand.
#[derive(Debug, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// Read text only as UNB declares it, never as UTF-8 under UNOC
    #[arg(long)]
    strict: bool,
    /// Drop all line breaks, for files wrapped at a fixed width
    #[arg(long)]
    join_lines: bool,
    /// Stop at a longer segment
    #[arg(long, value_name = "BYTES", default_value_t = Options::new().max_segment_bytes)]
    max_segment_bytes: usize,
    /// Stop at a longer message
    #[arg(long, value_name = "BYTES", default_value_t = Options::new().max_message_bytes)]
    max_message_bytes: usize,
    /// Stop at a message with more segments
    #[arg(long, value_name = "COUNT", default_value_t = Options::new().max_segments)]
    max_segments: u32,
    /// Stop at a file with more errors
    #[arg(long, value_name = "COUNT", default_value_t = Options::new().max_findings)]
    max_findings: usize,
}

impl Reading {
    pub fn options(&self) -> Options {
        Options::new()
            .with_strict(self.strict)
            .with_join_lines(self.join_lines)
            .with_max_segment_bytes(self.max_segment_bytes)
            .with_max_message_bytes(self.max_message_bytes)
            .with_max_segments(self.max_segments)
            .with_max_findings(self.max_findings)
    }
}

/// Shows wrong usage, or what `--help` or `--version` asks for.
pub(crate) fn show(notice: &clap::Error) -> Status {
    // An error quotes its argument, which may be a stranger's file name that begins with a dash.
    let has_controls = env::args_os().any(|it| it.to_string_lossy().contains(char::is_control));
    if has_controls && notice.use_stderr() {
        for line in notice.render().to_string().lines() {
            output::tell(format_args!("{}\n", Escaped(line)));
        }
    } else {
        let _ = notice.print();
    }
    if notice.use_stderr() { Status::Trouble } else { Status::Success }
}
