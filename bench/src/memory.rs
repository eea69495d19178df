//! Measures how far a job raises the peak resident memory of a process of its own.
//!
//! A counting allocator would slow the timed runs, and most those of the peers.

use std::env;
use std::fs::{self, File};
use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};

use edimig::Options;
use edimig_messages::AnyMessage;

use crate::inputs::{Input, Spelling};
use crate::{Result, ours, typed_peer};

/// The first argument of such a process.
pub const CHILD: &str = "peak-memory";

const CASES: [(&str, Input, f64, &str); 8] = [
    ("Older offer as structs: edimig", Input::OlderOffer, 1.0, "read"),
    ("Older offer as structs: `edifact-rs`", Input::OlderOffer, 1.0, "peer"),
    (
        "Older offer as structs: `edifact-rs`, a position at a time",
        Input::OlderOffer,
        1.0,
        "peer-by-position",
    ),
    ("Older offer checked: edimig", Input::OlderOffer, 1.0, "check"),
    ("Master data as structs: edimig", Input::MasterData, 1.0, "read"),
    ("Master data checked with use cases: edimig", Input::MasterData, 1.0, "use-cases"),
    ("Older requests streamed: edimig", Input::OlderRequests, 1.0, "read"),
    ("Ten times those requests streamed: edimig", Input::OlderRequests, 10.0, "read"),
];

pub fn print() -> Result<()> {
    if !cfg!(target_os = "linux") {
        println!("\nMemory is measured on Linux only.");
        return Ok(());
    }
    println!("\n| Memory | Input, MB | Peak, MB | Peak / input |\n|---|--:|--:|--:|");
    for (name, input, scale, job) in CASES {
        let file = input.path(Spelling::Clean, scale)?;
        let mut child = Command::new(env::current_exe()?);
        let output = child.arg(CHILD).arg(&file).arg(job).stderr(Stdio::inherit()).output()?;
        let peak = str::from_utf8(&output.stdout)?.trim().parse::<f64>()? / 1e6;
        let size = fs::metadata(&file)?.len() as f64 / 1e6;
        println!("| {name} | {size:.1} | {peak:.2} | {:.2} |", peak / size);
    }
    Ok(())
}

/// Prints the growth in bytes. The input of `edifact-rs`, which it borrows from, does not count.
pub fn run_child(file: &Path, job: &str) -> Result<()> {
    let bytes = if job.starts_with("peer") { fs::read(file)? } else { Vec::new() };
    let before = peak_bytes()?;
    match job {
        "read" => ours::read::<AnyMessage>(File::open(file)?),
        "check" => ours::check::<AnyMessage>(File::open(file)?, &Options::new()),
        "use-cases" => ours::check::<AnyMessage>(File::open(file)?, &ours::with_use_cases()),
        "peer" => _ = black_box(typed_peer::offer(&bytes)),
        "peer-by-position" => _ = black_box(typed_peer::offer_by_position(&bytes)),
        _ => return Err(format!("there is no job `{job}`").into()),
    }
    println!("{}", peak_bytes()? - before);
    Ok(())
}

fn peak_bytes() -> Result<u64> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no VmHWM")?;
    Ok(line.trim_end_matches("kB").trim().parse::<u64>()? * 1024)
}
