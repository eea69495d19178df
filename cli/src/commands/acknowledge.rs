//! `edimig acknowledge`

use std::collections::HashSet;
use std::fs;
use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use edimig::market::{MarketPartnerId, Sector};
use edimig::{Message, Text, Timestamp};
use edimig_messages::acknowledge::{
    Answer, AnswerKind, Inbound, Recipient, Unanswerable, random_reference,
};
use edimig_syntax::Escaped;

use crate::flags::{Reading, parse_moment};
use crate::gateway::{Ledger, Outbox};
use crate::input::{self, Input};
use crate::outcome::{Failure, Status};
use crate::output::Pipe;
use crate::output::finding::tell_all;
use crate::terminal;

/// Write the CONTRL and APERAK files that inbound files are due
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  edimig acknowledge --out outbox --id 9900357000004 inbox
  edimig acknowledge --out outbox --id 4012345000023 --sector gas --seen seen.tsv request.txt

Exits with 0 if every file got what it is due, a rejection too, and with 1 if one cannot be answered.
Findings go to standard error.")]
pub(crate) struct Acknowledge {
    /// Files, or folders of them; `-` is standard input
    #[arg(value_name = "PATH", default_value = "-")]
    paths: Vec<Input>,
    /// Where the answers go, under BDEW's file names
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// The moment of receipt and of the answers, such as 2026-12-01T12:00Z [default: now]
    #[arg(long, value_name = "TIME", value_parser = parse_moment)]
    at: Option<Timestamp>,
    /// Our ID; may be repeated [default: each file's receiver]
    #[arg(long = "id", value_name = "ID")]
    ids: Vec<MarketPartnerId>,
    /// Our sector, `electricity` or `gas` [default: that of the agency that gave our ID]
    #[arg(long)]
    sector: Option<Sector>,
    /// Reject senders that this file does not list, an ID a line
    #[arg(long, value_name = "FILE")]
    partners: Option<PathBuf>,
    /// Keep each file's sender and reference here, and reject duplicates across runs
    #[arg(long, value_name = "FILE")]
    seen: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Acknowledge {
    pub fn run<M: Message>(&self) -> Result<Status, Failure> {
        let mut ledger = Ledger::open(self.partners.as_deref(), self.seen.as_deref())?;
        let outbox = Outbox::open(&self.out)?;
        let mut files = input::files(&self.paths, Some(&self.out))?;
        // A file that is named twice is no duplicate of the partner's, and ours are no input.
        let mut named: HashSet<_> =
            self.partners.iter().chain(&self.seen).flat_map(fs::canonicalize).collect();
        files.retain(|it| fs::canonicalize(it.path()).map_or(true, |path| named.insert(path)));

        let anyone = Recipient::whoever_is_addressed(self.sector);
        let us = self.ids.iter().fold(anyone, |us, id| us.with_id(id, self.sector));
        let us = us.with_options(self.reading.options());
        let (mut output, mut status) = (Pipe::default().plain(), Status::Success);
        let mut assumed = HashSet::new();
        for input in &files {
            let now = self.at.unwrap_or_else(Timestamp::now_utc);
            let inbound =
                input.unpacked().and_then(|it| us.receive_keeping::<M, _>(it, now, &ledger, drop));
            let answered = inbound.map_err(|it| Failure::reading(input, &it)).and_then(|inbound| {
                tell_all(input, inbound.findings());
                self.tell_assumed_id(&inbound, &mut assumed);
                answer(input, &inbound, now, &outbox).map(|lines| (inbound, lines))
            });
            let lines = match answered {
                Ok((inbound, lines)) => {
                    ledger.add(inbound.report())?;
                    lines
                }
                Err(failure) => {
                    status = status.max(failure.report());
                    vec!["not answered".to_owned()]
                }
            };
            for line in lines {
                writeln!(output, "{input}: {line}").map_err(Failure::writing)?;
            }
        }
        Ok(status)
    }

    fn tell_assumed_id(&self, inbound: &Inbound<()>, told: &mut HashSet<Text>) {
        if let Some(receiver) = &inbound.report().receiver
            && self.ids.is_empty()
            && told.insert(receiver.id.clone())
        {
            let sector = inbound.sector().map(|it| format!(" ({it})")).unwrap_or_default();
            terminal::note(format_args!(
                "without --id, the receiver in UNB is taken to be us: {}{sector}",
                Escaped(&receiver.id)
            ));
        }
    }
}

/// Writes what is due, and gives a line on each file, or on why there is none.
fn answer(
    input: &Input,
    inbound: &Inbound<()>,
    now: Timestamp,
    outbox: &Outbox,
) -> Result<Vec<String>, Failure> {
    let answers = inbound.answers(now, random_reference).map_err(|why| match why {
        Unanswerable::Sector => Failure::usage(format!("{input}: {why}; see --sector")),
        Unanswerable::OwnEnvelope(_) => Failure::usage(format!("--at: {why}")),
        _ => Failure::content(input, why),
    })?;
    if answers.is_empty() {
        let is_contrl = inbound.report().identifiers.iter().any(|it| it.starts_with("CONTRL:"));
        let why = if is_contrl {
            "a CONTRL is never answered"
        } else {
            "in the electricity sector, an APERAK with sound syntax is not answered"
        };
        return Ok(vec![format!("nothing is due: {why}")]);
    }
    let paths = outbox.put(&answers)?;
    let line =
        |(answer, path): (_, PathBuf)| format!("wrote {} ({})", Input::File(path), verdict(answer));
    Ok(answers.iter().zip(paths).map(line).collect())
}

fn verdict(answer: &Answer<'_, ()>) -> String {
    let (all, rejected) = (answer.message_count(), answer.rejection_count());
    match (answer.kind(), rejected) {
        (AnswerKind::Contrl, 0) => "the syntax is sound".to_owned(),
        (AnswerKind::Contrl, _) => "the file is rejected".to_owned(),
        (_, 0) => format!("{all} accepted"),
        _ if rejected == all => format!("{all} rejected"),
        _ => format!("{} accepted, {rejected} rejected", all - rejected),
    }
}
