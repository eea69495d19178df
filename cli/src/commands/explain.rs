//! `edimig explain`

use std::io::{self, Write};

use clap::Args;
use edimig::{Explained, ExplainedSegment, ExplainedValue, Message};
use edimig_syntax::Escaped;

use crate::arguments::Reading;
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output;
use crate::output::finding::Drawn;
use crate::output::style::{FRAME, LABEL, STRONG};

/// The width of a segment's number, which has six digits at most.
const MARGIN: usize = 6;

/// Show each segment beside the guide's names and the meaning of its codes
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  edimig explain rejected.edi | less

Findings stand after their segment. A faulty file is explained too, and exits with 1.")]
pub(crate) struct Explain {
    /// The file; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    #[command(flatten)]
    reading: Reading,
}

impl Explain {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        let unreadable = |error| Failure::reading(&self.file, &error);
        let content = self.file.unpacked().map_err(unreadable)?;
        let (mut output, mut status) = (output::styled(), Status::Success);
        let mut items = edimig::explain::<M, _>(content, &self.reading.options());
        let drawn = items.try_for_each(|item| {
            match item.map_err(unreadable)? {
                Explained::Segment(segment) => draw_segment(&mut output, &segment),
                Explained::Finding(finding) => {
                    if finding.is_error() {
                        status = Status::Faulty;
                    }
                    write!(output, "{}", Drawn(&self.file, &finding))
                }
                _ => Ok(()),
            }
            .map_err(Failure::writing)
        });
        let flushed = output.flush().map_err(Failure::writing);
        Ok(drawn.and(flushed).map_or_else(|failure| status.max(failure.report()), |()| status))
    }
}

fn draw_segment(output: &mut impl Write, segment: &ExplainedSegment) -> io::Result<()> {
    let number = segment.number.map(|it| it.to_string()).unwrap_or_default();
    let indent = "  ".repeat(segment.depth + 1);
    let text = STRONG.paint(Escaped(&segment.text));
    write!(output, "{:>MARGIN$}{indent}{text}", FRAME.paint(number))?;
    if let Some(label) = segment.label {
        write!(output, "  {}", LABEL.paint(Escaped(label)))?;
    }
    writeln!(output)?;
    for value in segment.values.iter().filter(|it| it.label.is_some() || it.meaning.is_some()) {
        write!(output, "{:MARGIN$}{indent}{} ", "", FRAME.paint("|"))?;
        draw_value(output, value)?;
    }
    Ok(())
}

fn draw_value(output: &mut impl Write, value: &ExplainedValue) -> io::Result<()> {
    let component = value.component.map(|it| format!(":{it}")).unwrap_or_default();
    write!(output, "{:<5}", format!("{}{component}", value.element))?;
    if let Some(label) = value.label {
        write!(output, "{}: ", LABEL.paint(Escaped(label)))?;
    }
    write!(output, "{}", Escaped(&value.text))?;
    if let Some(meaning) = value.meaning {
        write!(output, " = {}", Escaped(meaning))?;
    }
    writeln!(output)
}
