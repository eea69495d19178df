//! Times the contenders in turn, and prints what they achieve.

use std::collections::BTreeMap;
use std::hint::black_box;

use cpu_time::ThreadTime;
use edimig::{Message, Options};
use edimig_messages::{AnyMessage, quotes_1_3c, reqote_1_1c, reqote_1_3c};

use crate::derived::DerivedMessage;
use crate::inputs::{self, Input, Spelling};
use crate::{Result, agree, handbook_peer, ours, tokens, typed_peer};

const ROUNDS: usize = 15;
/// `edi-energy` takes at most 1,000 messages a file.
const PEER_SCALE: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Job {
    Read,
    ReadSlice,
    ReadDerived,
    ReadVersion,
    ReadUseCase,
    Check,
    CheckLines,
    CheckLoose,
    CheckWrapped,
    CheckUseCases,
    PeerRead,
    PeerReadByPosition,
    PeerCheckUseCases,
    Tokens,
    Terminators,
    Write,
    WriteDerived,
    CheckAndWriteVersion,
    WriteUseCase,
    PeerWrite,
}

/// A job's speed, or its ratio to that of another.
type Row = (&'static str, Job, Option<Job>);

const READING: &[Row] = &[
    ("Read, MB/s", Job::Read, None),
    ("Check, MB/s", Job::Check, None),
    ("Check with use cases, MB/s", Job::CheckUseCases, None),
    ("Read / `edifact-rs`", Job::Read, Some(Job::PeerRead)),
    ("Read as the version's type / `edifact-rs`", Job::ReadVersion, Some(Job::PeerRead)),
    ("Read a slice / `edifact-rs`", Job::ReadSlice, Some(Job::PeerRead)),
    ("Read / `edifact-rs`, a position at a time", Job::Read, Some(Job::PeerReadByPosition)),
    ("Read / `edifact-parser`'s tokens", Job::Read, Some(Job::Tokens)),
    ("Read / `memchr`", Job::Read, Some(Job::Terminators)),
    ("Read: derived / generated", Job::ReadDerived, Some(Job::Read)),
    ("Read: use-case type / version's", Job::ReadUseCase, Some(Job::ReadVersion)),
    ("Check with use cases / `edi-energy`", Job::CheckUseCases, Some(Job::PeerCheckUseCases)),
    ("Check: with use cases / without", Job::CheckUseCases, Some(Job::Check)),
    ("Check: line ends / clean", Job::CheckLines, Some(Job::Check)),
    ("Check: loose / clean", Job::CheckLoose, Some(Job::Check)),
    ("Check: wrapped / clean", Job::CheckWrapped, Some(Job::Check)),
];

const WRITING: &[Row] = &[
    ("Write, MB/s", Job::Write, None),
    ("Write / `edifact-rs`", Job::Write, Some(Job::PeerWrite)),
    ("Write: derived / generated", Job::WriteDerived, Some(Job::Write)),
    (
        "Write: use-case type / version's, both checked",
        Job::WriteUseCase,
        Some(Job::CheckAndWriteVersion),
    ),
];

/// Megabytes of input a second, in each round.
type Speeds = BTreeMap<Job, Vec<f64>>;

type Run<'a> = Box<dyn Fn() + 'a>;

/// The jobs on one input, each with the size of the file that it takes.
#[derive(Default)]
struct Contest<'a>(Vec<(Job, usize, Run<'a>)>);

impl<'a> Contest<'a> {
    fn add(&mut self, job: Job, file: &'a [u8], run: impl Fn(&'a [u8]) + 'a) {
        self.0.push((job, file.len(), Box::new(move || run(file))));
    }

    /// The type of the file's use case, and that of its version.
    fn add_types<UseCase: Message + 'a, Version: Message + 'a>(&mut self, file: &'a [u8]) {
        let (narrow, whole) = (ours::parse::<UseCase>(file), ours::parse::<Version>(file));
        self.add(Job::ReadUseCase, file, ours::read::<UseCase>);
        self.add(Job::ReadVersion, file, ours::read::<Version>);
        self.add(Job::WriteUseCase, file, move |_| ours::write(&narrow));
        self.add(Job::CheckAndWriteVersion, file, move |_| ours::check_and_write(&whole));
    }

    fn speeds(&self) -> Speeds {
        let runs: Vec<_> = self.0.iter().map(|(_, _, run)| run).collect();
        let speeds =
            |size: usize, times: Vec<f64>| times.iter().map(|it| size as f64 / 1e6 / it).collect();
        self.0
            .iter()
            .zip(times(&runs))
            .map(|((job, size, _), it)| (*job, speeds(*size, it)))
            .collect()
    }
}

pub fn print_comparison() -> Result<()> {
    let columns = Input::ALL.into_iter().map(measure).collect::<Result<Vec<_>>>()?;
    for (title, rows) in [("Reading", READING), ("Writing", WRITING)] {
        let names = Input::ALL.map(Input::name).join(" | ");
        println!("| {title} | {names} |\n|---|{}", "--:|".repeat(columns.len()));
        for (name, job, base) in rows {
            let cell = |speeds: &Speeds| match base {
                Some(base) => Some(format!("{:.2}", ratio(speeds.get(job)?, speeds.get(base)?))),
                None => {
                    Some(format!("{:.0}", speeds.get(job)?.iter().copied().fold(0.0, f64::max)))
                }
            };
            let cells: Vec<_> = columns.iter().map(|it| cell(it).unwrap_or_default()).collect();
            println!("| {name} | {} |", cells.join(" | "));
        }
        println!();
    }
    Ok(())
}

fn measure(input: Input) -> Result<Speeds> {
    let file = input.bytes(Spelling::Clean, 1.0)?;
    let (generated, wrapped) = (ours::parse::<AnyMessage>(&file), inputs::wrapped(&file));
    let (segments, derived, lines, loose, small);
    let check = |options: Options| move |file| ours::check::<AnyMessage>(file, &options);
    let mut contest = Contest::default();
    contest.add(Job::Read, &file, ours::read::<AnyMessage>);
    contest.add(Job::Check, &file, check(Options::new()));
    contest.add(Job::CheckWrapped, &wrapped, check(Options::new().with_join_lines(true)));
    contest.add(Job::Terminators, &file, tokens::visit_terminators);
    contest.add(Job::Write, &file, |_| ours::write(&generated));
    if let Input::OlderRequests | Input::OlderOffer = input {
        (derived, segments) = (ours::parse::<DerivedMessage>(&file), typed_peer::segments(&file));
        agree::assert_same_tokens(&file);
        contest.add(Job::ReadSlice, &file, ours::read_slice::<AnyMessage>);
        contest.add(Job::ReadDerived, &file, ours::read::<DerivedMessage>);
        contest.add(Job::WriteDerived, &file, |_| ours::write(&derived));
        contest.add(Job::PeerWrite, &file, |_| typed_peer::write(&segments));
        contest.add(Job::Tokens, &file, tokens::read);
    } else {
        contest.add(Job::CheckUseCases, &file, check(ours::with_use_cases()));
        small = input.bytes(Spelling::Clean, PEER_SCALE)?;
        if handbook_peer::accepts(&small) {
            contest
                .add(Job::PeerCheckUseCases, &small, |file| assert!(handbook_peer::accepts(file)));
        }
    }
    if let Input::Requests | Input::Offers | Input::Profiles = input {
        (lines, loose) = (input.bytes(Spelling::Lines, 1.0)?, input.bytes(Spelling::Loose, 1.0)?);
        contest.add(Job::CheckLines, &lines, check(Options::new()));
        contest.add(Job::CheckLoose, &loose, check(Options::new()));
    }
    match input {
        Input::OlderRequests => {
            let requests: Vec<_> = typed_peer::requests(&file).collect();
            agree::assert_same_values(&generated.messages, &requests);
            let read = |file| typed_peer::requests(file).for_each(|it| _ = black_box(&it));
            contest.add(Job::PeerRead, &file, read);
            contest.add(Job::ReadVersion, &file, ours::read::<reqote_1_1c::Reqote>);
        }
        Input::OlderOffer => {
            for (job, read) in [
                (Job::PeerRead, typed_peer::offer as fn(&[u8]) -> _),
                (Job::PeerReadByPosition, typed_peer::offer_by_position),
            ] {
                agree::assert_same_values(&generated.messages, &read(&file));
                contest.add(job, &file, move |file| _ = black_box(&read(file)));
            }
        }
        Input::Requests => {
            contest.add_types::<reqote_1_3c::use_case_35001::Reqote, reqote_1_3c::Reqote>(&file);
        }
        Input::Offers => {
            contest.add_types::<quotes_1_3c::use_case_15001::Quotes, quotes_1_3c::Quotes>(&file);
        }
        Input::Profiles | Input::MasterData => {}
    }
    Ok(contest.speeds())
}

/// Prints how much longer ten times the input takes.
pub fn print_growth() -> Result<()> {
    println!("| Time at scale 2.5 / 0.25 | Read | Check | Write |\n|---|--:|--:|--:|");
    for input in [Input::OlderRequests, Input::OlderOffer] {
        let files = [input.bytes(Spelling::Clean, 2.5)?, input.bytes(Spelling::Clean, 0.25)?];
        let interchanges = files.each_ref().map(|bytes| ours::parse::<AnyMessage>(bytes));
        let growth = |run: &dyn Fn(usize)| {
            let times = times(&[0, 1].map(|size| move || run(size)));
            ratio(&times[0], &times[1])
        };
        let read = growth(&|size| ours::read::<AnyMessage>(files[size].as_slice()));
        let check =
            growth(&|size| ours::check::<AnyMessage>(files[size].as_slice(), &Options::new()));
        let write = growth(&|size| ours::write(&interchanges[size]));
        println!("| {} | {read:.1} | {check:.1} | {write:.1} |", input.name());
    }
    Ok(())
}

/// The processor time of each in every round, in seconds.
fn times(runs: &[impl Fn()]) -> Vec<Vec<f64>> {
    let mut times = vec![Vec::new(); runs.len()];
    for _ in 0..ROUNDS {
        for (run, times) in runs.iter().zip(&mut times) {
            // The first run pays for the heap that the contender before it left.
            run();
            let start = ThreadTime::now();
            run();
            times.push(start.elapsed().as_secs_f64());
        }
    }
    times
}

/// The median of the rounds' ratios. A busy host slows both figures of a round alike.
fn ratio(figures: &[f64], bases: &[f64]) -> f64 {
    let mut ratios: Vec<_> = figures.iter().zip(bases).map(|(it, base)| it / base).collect();
    ratios.sort_by(f64::total_cmp);
    ratios[ratios.len() / 2]
}
