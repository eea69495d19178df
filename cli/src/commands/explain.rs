//! `edimig explain`

use std::io::{self, Write};

use clap::Args;
use edimig::{Explained, Message, Options};

use crate::flags::{Reading, UseCases};
use crate::input::Input;
use crate::outcome::{Failure, Status};
use crate::output::finding::Drawn;
use crate::output::{Pipe, segment};
use crate::sent::{Answer, DrawnComplaint, Overlay};
use crate::terminal::{self, Counted};

/// Show each segment beside the guide's names and the meaning of its codes
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig explain --use-cases request.edi | less
  edimig explain aperak.edi --sent offer.edi

Findings stand after their segment. A faulty or rejected file is explained too, and exits with 1.")]
pub(crate) struct Explain {
    /// The file; `-` is standard input
    #[arg(default_value = "-")]
    file: Input,
    /// Show this file of ours instead, and mark in it what the CONTRL or APERAK in FILE rejects
    #[arg(long, value_name = "SENT")]
    sent: Option<Input>,
    #[command(flatten)]
    use_cases: UseCases,
    #[command(flatten)]
    reading: Reading,
}

impl Explain {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        Input::ensure_readable_once(self.sent.iter().chain([&self.file]))?;
        let answer = self.sent.as_ref().map(|_| self.read_answer::<M>()).transpose()?;
        let input = self.sent.as_ref().unwrap_or(&self.file);
        let mut items = items::<M>(input, &self.use_cases.add_to(self.reading.options()))?;
        // The overlay needs UNB, which warnings about the file's start may come before.
        let mut start = Vec::new();
        while !matches!(start.last(), Some(Explained::Segment(_)))
            && let Some(item) = items.next()
        {
            start.push(item?);
        }
        let overlay = answer.map(|answer| match start.last() {
            Some(Explained::Segment(first)) => Overlay::new(answer, Some(first)),
            _ => Overlay::new(answer, None),
        });
        let overlay = overlay.transpose().map_err(|cause| Failure::content(&self.file, cause))?;

        let pipe = Pipe::default();
        let is_rejected = overlay.as_ref().is_some_and(|it| it.count() > 0);
        let mut status = if is_rejected { Status::Faulty } else { Status::Success };
        let mut page = Page { input, output: pipe.styled(), overlay };
        let drawn = start.into_iter().map(Ok).chain(items).try_for_each(|item| {
            let item = item?;
            if matches!(&item, Explained::Finding(finding) if finding.is_error()) {
                status = Status::Faulty;
            }
            match (pipe.is_closed(), status) {
                (false, _) => page.draw(&item).map_err(Failure::writing),
                (true, Status::Success) => Ok(()),
                (true, _) => Err(Failure::ClosedPipe),
            }
        });
        let drawn = drawn.and_then(|()| page.finish(&self.file).map_err(Failure::writing));
        let flushed = page.output.flush().map_err(Failure::writing);
        Ok(drawn.and(flushed).map_or_else(|failure| status.max(failure.report()), |()| status))
    }

    fn read_answer<M: Message>(&self) -> Result<Answer, Failure> {
        let (mut answer, options) = (Answer::default(), self.reading.options());
        let mut is_faulty = false;
        for item in items::<M>(&self.file, &options)? {
            match item? {
                Explained::Segment(segment) => answer.add(&segment),
                Explained::Finding(finding) if finding.is_error() && !is_faulty => {
                    is_faulty = true;
                    terminal::note(format_args!("{} is faulty itself: {finding}", self.file));
                }
                _ => {}
            }
            if answer.size() > options.max_findings {
                let limit = options.max_findings;
                let cause =
                    format!("reading stopped at the limit of {limit} reports (--max-findings)");
                return Err(Failure::content(&self.file, cause));
            }
        }
        Ok(answer)
    }
}

fn items<'a, M: Message>(
    input: &'a Input,
    options: &Options,
) -> Result<impl Iterator<Item = Result<Explained, Failure>> + use<'a, M>, Failure> {
    let unreadable = move |error| Failure::reading(input, &error);
    let content = input.unpacked().map_err(unreadable)?;
    Ok(edimig::explain::<M, _>(content, options).map(move |item| item.map_err(unreadable)))
}

/// The explained file, with what a partner has said about it.
struct Page<'a, W> {
    input: &'a Input,
    output: W,
    overlay: Option<Overlay>,
}

impl<W: Write> Page<'_, W> {
    fn draw(&mut self, item: &Explained) -> io::Result<()> {
        match item {
            Explained::Segment(it) => {
                segment::draw(&mut self.output, it)?;
                for complaint in self.overlay.iter_mut().flat_map(|overlay| overlay.at(it)) {
                    write!(self.output, "{}", DrawnComplaint(&complaint, Some(it)))?;
                }
                Ok(())
            }
            Explained::Finding(it) => write!(self.output, "{}", Drawn(self.input, it)),
            _ => Ok(()),
        }
    }

    fn finish(&mut self, answer: &Input) -> io::Result<()> {
        let Some(overlay) = &mut self.overlay else { return Ok(()) };
        for complaint in overlay.rest() {
            write!(self.output, "{}", DrawnComplaint(&complaint, None))?;
        }
        let faults = Counted(overlay.count() as u64, "fault");
        writeln!(self.output, "{answer} reports {faults} in {}", self.input)
    }
}
