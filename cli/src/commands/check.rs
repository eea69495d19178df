//! `edimig check`

use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use clap::Args;
use edimig::{Message, Report};

use crate::flags::{Reading, UseCases};
use crate::gzip::Damage;
use crate::input::{self, Input};
use crate::outcome::{Failure, Status};
use crate::output::finding::Drawn;
use crate::output::{Pipe, json_lines};
use crate::parallel;
use crate::terminal::progress::Progress;
use crate::terminal::style::{ERROR, VALID};
use crate::terminal::{self, Counted};

/// Report every fault of EDIFACT files
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig check request.edi
  edimig check --use-cases --outgoing offer.edi
  edimig check --json inbox | jq -r .file | uniq

Exits with 0 if all files are valid, 1 if one is faulty, and 2 if one cannot be read.")]
pub(crate) struct Check {
    /// Files, or folders of them; `-` is standard input
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<Input>,
    /// Print only findings, as one JSON object a line
    #[arg(long)]
    json: bool,
    /// Check at most this many files at once [default: one for each core]
    #[arg(long, short, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    use_cases: UseCases,
    #[command(flatten)]
    reading: Reading,
}

impl Check {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        let files = input::files(&self.paths, None)?;
        let (options, pipe) = (self.use_cases.add_to(self.reading.options()), Pipe::default());
        let (mut output, mut progress) = (pipe.styled(), Progress::new(files.len()));
        let mut totals = Totals::default();
        let end = parallel::for_each_in_order(
            &files,
            // A reader holds a message's bytes, and may need twice as many to respell them.
            parallel::thread_count(self.jobs, options.max_message_bytes.saturating_mul(3)),
            |input| input.check::<M>(&options),
            |input, result| {
                totals.add(&result);
                match progress.advance(|| self.print(&mut output, input, &result)) {
                    Err(error) => ControlFlow::Break(Failure::writing(error)),
                    Ok(()) if pipe.is_closed() && totals.status() != Status::Success => {
                        ControlFlow::Break(Failure::ClosedPipe)
                    }
                    Ok(()) => ControlFlow::Continue(()),
                }
            },
        );
        drop(progress);
        if let ControlFlow::Break(failure) = end {
            return Ok(totals.status().max(failure.report()));
        }
        if !self.use_cases.use_cases && totals.contents.messages > 0 && io::stderr().is_terminal() {
            terminal::note(
                "use cases were not checked; a partner will check them, as --use-cases does",
            );
        }
        if files.len() > 1 && !pipe.is_closed() {
            terminal::tell(format_args!("{totals}\n"));
        }
        Ok(totals.status())
    }

    fn print(
        &self,
        output: &mut dyn Write,
        input: &Input,
        result: &io::Result<Report>,
    ) -> io::Result<()> {
        match result {
            Ok(report) if self.json => {
                for finding in &report.findings {
                    json_lines::write_finding(output, input, finding)?;
                }
            }
            Ok(report) => {
                for finding in &report.findings {
                    write!(output, "{}", Drawn(input, finding))?;
                }
                let verdict =
                    if report.is_valid() { VALID.paint("valid") } else { ERROR.paint("invalid") };
                writeln!(output, "{input}: {verdict}{}", Contents::of(report))?;
            }
            Err(error) => match Damage::within(error) {
                Some(damage) if self.json => json_lines::write_damage(output, input, damage)?,
                Some(damage) => {
                    writeln!(output, "{}: {damage}\n", ERROR.paint("error"))?;
                    writeln!(output, "{input}: {}, 1 error", ERROR.paint("invalid"))?;
                }
                None => _ = Failure::reading(input, error).report(),
            },
        }
        output.flush()
    }
}

/// What files hold. It prints each count that is not zero after a comma.
#[derive(Debug, Default)]
struct Contents {
    messages: u64,
    errors: u64,
    warnings: u64,
}

impl Contents {
    fn of(report: &Report) -> Self {
        let errors = report.findings.iter().filter(|finding| finding.is_error()).count() as u64;
        let warnings = report.findings.len() as u64 - errors;
        Self { messages: report.message_count, errors, warnings }
    }
}

impl Display for Contents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        [(self.messages, "message"), (self.errors, "error"), (self.warnings, "warning")]
            .into_iter()
            .filter(|(count, _)| *count > 0)
            .try_for_each(|(count, noun)| write!(f, ", {}", Counted(count, noun)))
    }
}

/// The sums over all files of a run.
#[derive(Debug, Default)]
struct Totals {
    valid: u64,
    invalid: u64,
    unreadable: u64,
    contents: Contents,
}

impl Totals {
    fn add(&mut self, result: &io::Result<Report>) {
        let contents = match result {
            Ok(report) => Contents::of(report),
            Err(error) if Damage::within(error).is_some() => {
                Contents { errors: 1, ..Contents::default() }
            }
            Err(_) => return self.unreadable += 1,
        };
        *(if contents.errors == 0 { &mut self.valid } else { &mut self.invalid }) += 1;
        self.contents.messages += contents.messages;
        self.contents.errors += contents.errors;
        self.contents.warnings += contents.warnings;
    }

    fn status(&self) -> Status {
        match (self.unreadable, self.invalid) {
            (0, 0) => Status::Success,
            (0, _) => Status::Faulty,
            _ => Status::Trouble,
        }
    }
}

impl Display for Totals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { valid, invalid, unreadable, contents } = self;
        let files = Counted(valid + invalid + unreadable, "file");
        write!(f, "total: {files} ({valid} valid, {invalid} invalid")?;
        if *unreadable > 0 {
            write!(f, ", {unreadable} unreadable")?;
        }
        write!(f, "){contents}")
    }
}
