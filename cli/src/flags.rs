//! The flags that several subcommands share.
//!
//! The structs have no doc comments, since clap would take one for the summary of a subcommand.

use clap::Args;
use edimig::Options;

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// Read text only as UNB declares it, never as UTF-8 under UNOC
    #[arg(long)]
    strict: bool,
    /// Drop all line breaks, for files wrapped at a fixed width
    #[arg(long)]
    join_lines: bool,
    #[command(flatten)]
    limits: Limits,
    /// Stop at a file with more errors
    #[arg(long, value_name = "COUNT", default_value_t = Options::new().max_findings)]
    max_findings: usize,
}

impl Reading {
    pub fn options(&self) -> Options {
        (self.limits.options())
            .with_strict(self.strict)
            .with_join_lines(self.join_lines)
            .with_max_findings(self.max_findings)
    }
}

#[derive(Debug, Clone, Copy, Args)]
pub(crate) struct Limits {
    /// Stop at a longer segment
    #[arg(long, value_name = "BYTES", default_value_t = Options::new().max_segment_bytes)]
    pub max_segment_bytes: usize,
    /// Stop at a longer message
    #[arg(long, value_name = "BYTES", default_value_t = Options::new().max_message_bytes)]
    pub max_message_bytes: usize,
    /// Stop at a message with more segments
    #[arg(long, value_name = "COUNT", default_value_t = Options::new().max_segments)]
    pub max_segments: u32,
}

impl Limits {
    pub fn options(self) -> Options {
        Options::new()
            .with_max_segment_bytes(self.max_segment_bytes)
            .with_max_message_bytes(self.max_message_bytes)
            .with_max_segments(self.max_segments)
    }
}
