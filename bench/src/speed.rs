//! Times the contenders in turn, and prints what they achieve.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;
use edimig_messages::AnyMessage;

use crate::derived::DerivedMessage;
use crate::inputs::Input;
use crate::{Result, agree, ours, tokens, typed_peer};

const ROUNDS: usize = 15;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Job {
    Read,
    ReadDerived,
    Check,
    PeerRead,
    PeerReadByPosition,
    Tokens,
    Terminators,
    Write,
    WriteDerived,
    PeerWrite,
}

const JOBS: [(Job, &str); 10] = [
    (Job::Read, "Read: edimig"),
    (Job::ReadDerived, "Read: edimig, derived types"),
    (Job::Check, "Check: edimig"),
    (Job::PeerRead, "Read: edifact-rs"),
    (Job::PeerReadByPosition, "Read: edifact-rs, a position at a time"),
    (Job::Tokens, "Tokens: edifact-parser"),
    (Job::Terminators, "Terminators: memchr"),
    (Job::Write, "Write: edimig"),
    (Job::WriteDerived, "Write: edimig, derived types"),
    (Job::PeerWrite, "Write: edifact-rs"),
];

const RATIOS: [(Job, Job, &str); 5] = [
    (Job::Read, Job::PeerRead, "Read: edimig / edifact-rs"),
    (Job::Read, Job::PeerReadByPosition, "Read: edimig / edifact-rs, a position at a time"),
    (Job::Write, Job::PeerWrite, "Write: edimig / edifact-rs"),
    (Job::ReadDerived, Job::Read, "Read: derived / generated"),
    (Job::WriteDerived, Job::Write, "Write: derived / generated"),
];

/// Megabytes of EDIFACT a second.
type Speeds = BTreeMap<Job, f64>;

pub fn print_comparison() -> Result<()> {
    let columns = Input::ALL.into_iter().map(measure).collect::<Result<Vec<_>>>()?;
    let print_row = |name: &str, cell: &dyn Fn(&Speeds) -> Option<String>| {
        let cells: Vec<_> = columns.iter().map(|it| cell(it).unwrap_or_default()).collect();
        println!("| {name} | {} |", cells.join(" | "));
    };
    let names = Input::ALL.map(Input::name).join(" | ");
    println!("| MB/s | {names} |\n|---|--:|--:|--:|--:|");
    for (job, name) in JOBS {
        print_row(name, &|speeds| Some(format!("{:.0}", speeds.get(&job)?)));
    }
    println!("\n| Ratio | {names} |\n|---|--:|--:|--:|--:|");
    for (job, base, name) in RATIOS {
        print_row(name, &|speeds| Some(format!("{:.2}", speeds.get(&job)? / speeds.get(&base)?)));
    }
    Ok(())
}

fn measure(input: Input) -> Result<Speeds> {
    let file = input.bytes(1.0)?;
    let bytes = file.as_slice();
    let generated = &ours::parse::<AnyMessage>(bytes);
    let (segments, derived);
    let mut jobs: Vec<(Job, Box<dyn Fn()>)> = vec![
        (Job::Read, Box::new(|| ours::read::<AnyMessage>(bytes))),
        (Job::Check, Box::new(|| ours::check::<AnyMessage>(bytes))),
        (Job::Write, Box::new(|| ours::write(generated))),
    ];
    if let Input::Requests | Input::Offer = input {
        derived = ours::parse::<DerivedMessage>(bytes);
        jobs.push((Job::ReadDerived, Box::new(|| ours::read::<DerivedMessage>(bytes))));
        jobs.push((Job::WriteDerived, Box::new(|| ours::write(&derived))));
        agree::assert_same_tokens(bytes);
        segments = typed_peer::segments(bytes);
        jobs.push((Job::PeerWrite, Box::new(|| typed_peer::write(&segments))));
        jobs.push((Job::Tokens, Box::new(|| tokens::read(bytes))));
        jobs.push((Job::Terminators, Box::new(|| tokens::visit_terminators(bytes))));
    }
    if input == Input::Requests {
        let requests: Vec<_> = typed_peer::requests(bytes).collect();
        agree::assert_same_values(&generated.messages, &requests);
        let read = || typed_peer::requests(bytes).for_each(|request| _ = black_box(&request));
        jobs.push((Job::PeerRead, Box::new(read)));
    } else if input == Input::Offer {
        for (job, read) in [
            (Job::PeerRead, typed_peer::offer as fn(&[u8]) -> _),
            (Job::PeerReadByPosition, typed_peer::offer_by_position),
        ] {
            agree::assert_same_values(&generated.messages, &read(bytes));
            jobs.push((job, Box::new(move || _ = black_box(&read(bytes)))));
        }
    }
    let (jobs, runs): (Vec<_>, Vec<_>) = jobs.into_iter().unzip();
    let speed = |time: Duration| bytes.len() as f64 / 1e6 / time.as_secs_f64();
    Ok(jobs.into_iter().zip(best_times(&runs).into_iter().map(speed)).collect())
}

/// Prints how much longer ten times the input takes.
pub fn print_growth() -> Result<()> {
    println!("\n| Time at scale 2.5 / 0.25 | Read | Check | Write |\n|---|--:|--:|--:|");
    for input in [Input::Requests, Input::Offer] {
        let files = [input.bytes(2.5)?, input.bytes(0.25)?];
        let interchanges = files.each_ref().map(|bytes| ours::parse::<AnyMessage>(bytes));
        let growth = |run: &dyn Fn(usize)| {
            let times = best_times(&[0, 1].map(|size| move || run(size)));
            times[0].div_duration_f64(times[1])
        };
        let read = growth(&|size| ours::read::<AnyMessage>(files[size].as_slice()));
        let check = growth(&|size| ours::check::<AnyMessage>(files[size].as_slice()));
        let write = growth(&|size| ours::write(&interchanges[size]));
        println!("| {} | {read:.1} | {check:.1} | {write:.1} |", input.name());
    }
    Ok(())
}

/// The least processor time of each. Taking turns gives them all the same disturbances.
fn best_times(runs: &[impl Fn()]) -> Vec<Duration> {
    let mut best = vec![Duration::MAX; runs.len()];
    for _ in 0..ROUNDS {
        for (run, best) in runs.iter().zip(&mut best) {
            // The first run pays for the heap that the contender before it left.
            run();
            let start = ThreadTime::now();
            run();
            *best = start.elapsed().min(*best);
        }
    }
    best
}
