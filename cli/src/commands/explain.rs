//! `edimig explain`

use std::io::Write;

use clap::Args;
use edimig::{Explained, Message};

use crate::flags::Reading;
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output::finding::Drawn;
use crate::output::{Pipe, segment};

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
        let pipe = Pipe::default();
        let (mut output, mut status) = (pipe.styled(), Status::Success);
        let mut items = edimig::explain::<M, _>(content, &self.reading.options());
        let drawn = items.try_for_each(|item| {
            let item = item.map_err(unreadable)?;
            if matches!(&item, Explained::Finding(finding) if finding.is_error()) {
                status = Status::Faulty;
            }
            match item {
                _ if pipe.is_closed() && status == Status::Faulty => {
                    return Err(Failure::ClosedPipe);
                }
                _ if pipe.is_closed() => Ok(()),
                Explained::Segment(it) => segment::draw(&mut output, &it),
                Explained::Finding(it) => write!(output, "{}", Drawn(&self.file, &it)),
                _ => Ok(()),
            }
            .map_err(Failure::writing)
        });
        let flushed = output.flush().map_err(Failure::writing);
        Ok(drawn.and(flushed).map_or_else(|failure| status.max(failure.report()), |()| status))
    }
}
