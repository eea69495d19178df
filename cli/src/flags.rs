//! The flags that several subcommands share.
//!
//! The structs have no doc comments, since clap would take one for the summary of a subcommand.

use clap::Args;
use edimig::use_case::Context;
use edimig::{DateTime, OffsetDateTime, Options, Timestamp, ValueError};

#[derive(Debug, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// Read text only as UNB declares it, never as UTF-8 under UNOC
    #[arg(long)]
    strict: bool,
    /// Read what the standard forbids but partners send, with a warning
    #[arg(long)]
    lenient: bool,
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
            .with_lenient(self.lenient)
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

#[derive(Debug, Args)]
#[command(next_help_heading = "Use cases")]
pub(crate) struct UseCases {
    /// Also check the handbook's and the market's rules
    #[arg(long)]
    pub use_cases: bool,
    /// Check as the sender must: what a use case does not use is an error
    #[arg(long, requires = "use_cases")]
    outgoing: bool,
    /// The moment of receipt or sending, such as 2026-12-01T12:00Z [default: now]
    #[arg(long, value_name = "TIME", value_parser = parse_moment, requires = "use_cases")]
    at: Option<Timestamp>,
}

impl UseCases {
    pub fn add_to(&self, options: Options) -> Options {
        if !self.use_cases {
            return options;
        }
        let context = if self.outgoing { Context::outgoing() } else { Context::incoming() };
        options.with_use_cases(context.at(self.at.unwrap_or_else(Timestamp::now_utc)))
    }
}

/// A time to the minute or second, in UTC unless it has an offset. The result is in UTC.
pub(crate) fn parse_moment(text: &str) -> Result<Timestamp, ValueError> {
    let has_offset =
        text.ends_with('Z') || text.rfind(['+', '-']).is_some_and(|at| at > "YYYY-MM-DD".len());
    let time = match text.parse::<Timestamp>() {
        Ok(time) => time,
        Err(_) if has_offset => text.parse::<OffsetDateTime>()?.into(),
        Err(_) => text.parse::<DateTime>()?.assume_utc().into(),
    };
    time.to_utc()
}
