//! `edimig check`

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;

use clap::Args;
use edimig::{Message, Report};

use crate::arguments::Reading;
use crate::input::{Damage, Input};
use crate::outcome::{Failure, Status};
use crate::output::finding::Drawn;
use crate::output::progress::Progress;
use crate::output::style::{ERROR, VALID};
use crate::output::{self, json_lines};
use crate::parallel;

/// Report every fault of EDIFACT files
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig check request.edi
  edimig check --json inbox/*.txt.gz | jq -r .file | uniq

Exits with 0 if all files are valid, 1 if one is faulty, and 2 if one cannot be read.")]
pub(crate) struct Check {
    /// The files; `-` is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    files: Vec<Input>,
    /// Print only findings, as one JSON object a line
    #[arg(long)]
    json: bool,
    /// Check at most this many files at once [default: one for each core]
    #[arg(long, short, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    reading: Reading,
}

impl Check {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        Input::ensure_readable_once(&self.files)?;
        let options = self.reading.options();
        let (mut output, mut progress) = (output::styled(), Progress::new(self.files.len()));
        let mut status = Status::Success;
        let end = parallel::for_each_in_order(
            &self.files,
            parallel::thread_count(self.jobs),
            |input| input.check::<M>(&options),
            |input, result| {
                status = status.max(status_of(&result));
                let printed = progress.advance(|| self.print(&mut output, input, &result));
                match printed.map_err(Failure::writing) {
                    Ok(()) => ControlFlow::Continue(()),
                    // Exit status 0 says that all files are valid, even if nobody reads on.
                    Err(Failure::ClosedPipe) if status == Status::Success => {
                        ControlFlow::Continue(())
                    }
                    Err(failure) => ControlFlow::Break(failure),
                }
            },
        );
        drop(progress);
        Ok(end.break_value().map_or(status, |failure| status.max(failure.report())))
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
            Ok(report) => draw_report(output, input, report)?,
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

fn status_of(result: &io::Result<Report>) -> Status {
    match result {
        Ok(report) if report.is_valid() => Status::Success,
        Err(error) if Damage::within(error).is_none() => Status::Trouble,
        _ => Status::Faulty,
    }
}

fn draw_report(output: &mut dyn Write, input: &Input, report: &Report) -> io::Result<()> {
    for finding in &report.findings {
        write!(output, "{}", Drawn(input, finding))?;
    }
    let verdict = if report.is_valid() { VALID.paint("valid") } else { ERROR.paint("invalid") };
    write!(output, "{input}: {verdict}")?;
    let errors = report.findings.iter().filter(|finding| finding.is_error()).count() as u64;
    let warnings = report.findings.len() as u64 - errors;
    for count in [(report.message_count, "message"), (errors, "error"), (warnings, "warning")] {
        match count {
            (0, _) => {}
            (1, noun) => write!(output, ", 1 {noun}")?,
            (count, noun) => write!(output, ", {count} {noun}s")?,
        }
    }
    writeln!(output)
}
