//! Measures edimig beside other EDIFACT libraries: `cargo run --release` prints the tables.
//!
//! `cargo run --release -- once FILE JOB` runs one of edimig's jobs once, for a profiler. The jobs
//! are `read`, `read-slice`, `check`, `use-cases`, `write`, `read-derived` and `write-derived`.

mod agree;
mod derived;
mod handbook_peer;
mod inputs;
mod master_data;
mod memory;
mod ours;
mod speed;
mod tokens;
mod typed_peer;

use std::path::Path;
use std::{env, fs};

use edimig::Options;
use edimig_messages::AnyMessage;

use self::derived::DerivedMessage;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => {
            speed::print_comparison()?;
            speed::print_growth()?;
            memory::print()
        }
        ["speed"] => speed::print_comparison(),
        ["once", file, job] => once(&fs::read(file)?, job),
        [memory::CHILD, file, job] => memory::run_child(Path::new(file), job),
        _ => Err("expected no arguments, `speed`, or `once FILE JOB`".into()),
    }
}

fn once(bytes: &[u8], job: &str) -> Result<()> {
    match job {
        "read" => ours::read::<AnyMessage>(bytes),
        "read-slice" => ours::read_slice::<AnyMessage>(bytes),
        "check" => ours::check::<AnyMessage>(bytes, &Options::new()),
        "use-cases" => ours::check::<AnyMessage>(bytes, &ours::with_use_cases()),
        "write" => ours::write(&ours::parse::<AnyMessage>(bytes)),
        "read-derived" => ours::read::<DerivedMessage>(bytes),
        "write-derived" => ours::write(&ours::parse::<DerivedMessage>(bytes)),
        _ => return Err(format!("there is no job `{job}`").into()),
    }
    Ok(())
}
