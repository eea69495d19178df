//! `check` refuses 700 MB within 512 MiB of address space.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::support::{BINARY, Run, gzip, run};

const MEGABYTES: usize = 700;
const HEADER: &str = "UNA:+.? 'UNB+UNOC:3+A:500+B:500+260401:1315+R'";
const MESSAGE: &str = "UNH+1+REQOTE:D:10A:UN:1.1c'";
const UNKNOWN_MESSAGE: &str = "UNH+1+NOSUCH:D:10A:UN:1.0'";

/// A start, and a unit that fills the rest of the file.
struct Flood {
    name: &'static str,
    start: String,
    unit: String,
    limit: &'static str,
}

impl Flood {
    fn megabyte(&self) -> String {
        self.unit.repeat(1_000_000_usize.div_ceil(self.unit.len()))
    }

    /// A member for each megabyte, which spares packing all 700.
    fn packed(&self) -> Vec<u8> {
        [gzip(self.start.as_bytes()), gzip(self.megabyte().as_bytes()).repeat(MEGABYTES)].concat()
    }
}

fn floods() -> Vec<Flood> {
    let long_segment = format!("XYZ+{}'", "A".repeat(60_000));
    let rows = [
        ("one value", MESSAGE, "BGM+311+", "A", "--max-segment-bytes"),
        ("one value in UNH", "", "UNH+", "A", "--max-segment-bytes"),
        ("element separators", MESSAGE, "BGM", "+", "--max-segment-bytes"),
        ("component separators", MESSAGE, "BGM+", ":", "--max-segment-bytes"),
        ("release characters", MESSAGE, "BGM+", "?", "--max-segment-bytes"),
        ("line breaks", MESSAGE, "", "\n", "--max-segment-bytes"),
        ("terminators in a message", MESSAGE, "", "'", "--max-findings"),
        ("terminators outside one", "", "", "'", "--max-segments"),
        ("unknown segments in a message", MESSAGE, "", "XYZ+1'", "--max-findings"),
        ("unknown segments outside one", "", "", "XYZ+1'", "--max-segments"),
        ("segments of an unknown message", UNKNOWN_MESSAGE, "", "XYZ+1'", "--max-segments"),
        ("long unknown segments", MESSAGE, "", &long_segment, "--max-message-bytes"),
    ];
    let flood = |(name, message, lead, unit, limit): (_, &str, &str, &str, _)| Flood {
        name,
        start: [HEADER, message, lead].concat(),
        unit: unit.to_owned(),
        limit,
    };
    rows.map(flood).into()
}

fn capped_check() -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 524288 && exec "$@""#, "sh", BINARY, "check", "--json"]);
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The texts of the limits that stopped `check`.
fn limits(name: &str, check: impl FnOnce() -> Run) -> Vec<String> {
    let start = Instant::now();
    let run = check();
    println!("{:5.2} s  {name}", start.elapsed().as_secs_f64());
    // A run over many files ends with its totals.
    let complaint = run.stderr.lines().find(|line| !line.starts_with("total: "));
    assert_eq!((run.code, complaint), (1, None), "{name}");
    let stops = run.json_lines().into_iter().filter(|finding| finding["kind"] == "limit");
    stops.map(|finding| finding["text"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_named(limits: &[String], floods: &[&Flood]) {
    assert_eq!(limits.len(), floods.len(), "{}: {limits:?}", floods[0].name);
    for (text, flood) in limits.iter().zip(floods) {
        assert!(text.contains(flood.limit), "{}: {text}", flood.name);
    }
}

#[test]
#[ignore = "slow without --release"]
fn piped_floods_are_refused() {
    for flood in floods() {
        let megabyte = flood.megabyte();
        let feed = |stdin: &mut dyn Write| {
            stdin.write_all(flood.start.as_bytes())?;
            (0..MEGABYTES).try_for_each(|_| stdin.write_all(megabyte.as_bytes()))
        };
        assert_named(&limits(flood.name, || run(&mut capped_check(), feed)), &[&flood]);
    }
}

#[test]
#[ignore = "slow without --release"]
fn packed_floods_are_refused_alone_and_on_many_threads() {
    let (folder, floods) = (tempfile::tempdir().unwrap(), floods());
    let path = |flood: &Flood| folder.path().join(flood.name);
    for flood in &floods {
        fs::write(path(flood), flood.packed()).unwrap();
        let check = || run(capped_check().arg(path(flood)), |_| Ok(()));
        assert_named(&limits(&format!("gzip, {}", flood.name), check), &[flood]);
    }

    let many: Vec<_> = floods.iter().cycle().take(64).collect();
    let paths = many.iter().map(|flood| path(flood));
    let check = || run(capped_check().args(["--jobs", "64"]).args(paths), |_| Ok(()));
    assert_named(&limits("gzip, 64 files with --jobs 64", check), &many);
}
