//! Input below the limits, which must cost memory in proportion.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::support::{BINARY, run};

const HEADER: &str = "UNA:+.? 'UNB+UNOC:3+9900259000002:500+9900357000004:500+261130:1000+IC1'";
const HEAD: &str = "BGM+310+A'DTM+137:202402291315?+00:303'RFF+Z13:15001'NAD+MS+1::293'\
    NAD+MR+2::293'NAD+DP'LOC+172+3'";
const LIN: &str = "LIN+1++1:Z01'";
const OFFER: &str = "QUOTES:D:10A:UN:1.3c";
const AT: &str = "2026-12-01T12:00Z";

fn message(body: &str, reference: &str, identifier: &str) -> String {
    let count = HEAD.matches('\'').count() + body.matches('\'').count() + 3;
    format!("UNH+{reference}+{identifier}'{HEAD}{body}UNS+S'UNT+{count}+{reference}'")
}

fn file(body: &str, reference: &str, identifier: &str) -> String {
    format!("{HEADER}{}UNZ+1+IC1'", message(body, reference, identifier))
}

fn large_valid() -> String {
    file(&(LIN.to_owned() + &"RFF+Z09:1'".repeat(4)).repeat(199_990), "1", OFFER)
}

/// Runs the command in `folder` with at most this much data, and gives what it told.
///
/// The cap counts all that is reserved, so the memory in use is smaller still.
#[track_caller]
fn assert_within(megabytes: u32, folder: &Path, arguments: &str, code: i32) -> String {
    let script =
        format!(r#"ulimit -d {} && exec "$0" {arguments}"#, megabytes * 1000 * 1000 / 1024);
    let mut command = Command::new("sh");
    command.args(["-c", &script, BINARY]).current_dir(folder);
    let start = Instant::now();
    let run = run(command.stdout(Stdio::null()).stderr(Stdio::piped()), |_| Ok(()));
    println!("{:5.2} s  {arguments}", start.elapsed().as_secs_f64());
    assert_eq!(run.code, code, "{arguments}: {:.2000}", run.stderr);
    run.stderr
}

#[test]
#[ignore = "slow without --release"]
fn odd_and_large_files_take_under_100_megabytes() {
    let wide_segment =
        |start: &str, unit: &str, count| format!("{start}{}'", unit.repeat(count)).repeat(200);
    // The exit status of reading it, and of answering it.
    let files = [
        ("long-reference", file(&"XXX'".repeat(9_999), &"R".repeat(60_000), OFFER), 1, 1),
        (
            "wide-misplaced",
            file(&(LIN.to_owned() + &wide_segment("BGM", "+", 64_000)), "1", OFFER),
            1,
            0,
        ),
        (
            "wide-unknown-type",
            file(&wide_segment("FTX", "+a", 32_000), "1", "FOOBAR:D:04B:UN"),
            1,
            1,
        ),
        ("large-valid", large_valid(), 0, 0),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (name, file, read, answered) in files {
        fs::write(folder.path().join(name), file).unwrap();
        for (subcommand, code) in [("check", read), ("explain", read), ("contrl", answered)] {
            assert_within(100, folder.path(), &format!("{subcommand} {name}"), code);
        }
        // These hold a message's structs, which for the large offer are several times its size.
        let megabytes = if read == 0 { 300 } else { 100 };
        let holding = [
            ("to-json".to_owned(), read),
            ("list".to_owned(), read),
            (format!("check --use-cases --at {AT}"), 1),
            (format!("explain --use-cases --at {AT}"), 1),
            (format!("acknowledge --out out --at {AT}"), answered),
        ];
        for (subcommand, code) in holding {
            assert_within(megabytes, folder.path(), &format!("{subcommand} {name}"), code);
        }
    }
}

#[test]
#[ignore = "slow without --release"]
fn from_json_holds_one_message() {
    let folder = tempfile::tempdir().unwrap();
    let (path, many) = (folder.path(), message(&LIN.repeat(1000), "1", OFFER).repeat(2000));
    for (megabytes, file) in [(100, format!("{HEADER}{many}UNZ+2000+IC1'")), (300, large_valid())] {
        fs::write(path.join("in.edi"), &file).unwrap();
        assert_within(megabytes, path, "to-json in.edi > in.json", 0);
        assert_within(megabytes, path, "from-json < in.json > out.edi", 0);
        assert!(fs::read_to_string(path.join("out.edi")).unwrap() == file);
    }
}

#[test]
#[ignore = "slow without --release"]
fn json_past_a_maximum_is_refused_within_300_megabytes() {
    let folder = tempfile::tempdir().unwrap();
    let article = r#"{"article":{"number":"1","article_id":"1","article_id_kind":"Z01"}}"#;
    let party = r#"{"id":"1","agency":"9"}"#;
    for (count, cause) in [(200_001, "repeats too often"), (3_000_000, "its guide allows")] {
        let positions = vec![article; count].join(",");
        let json = format!(
            r#"{{"messages":[{{"quotes-1.3c":{{"reference":"1","document_kind":"310",
            "document_number":"1","created":"2026-12-01T12:00Z","use_case":"15001",
            "sender":{party},"receiver":{party},"location_id":"1","positions":[{positions}]}}}}]}}"#
        );
        fs::write(folder.path().join("in.json"), json).unwrap();
        let told = assert_within(300, folder.path(), "from-json in.json", 1);
        assert!(told.contains(cause), "{told}");
    }
}

#[test]
#[ignore = "slow without --release"]
fn as_many_faulty_messages_as_unz_can_count_are_answered_within_a_gibibyte() {
    let folder = tempfile::tempdir().unwrap();
    let messages: String = (0..999_999).map(|it| message("", &it.to_string(), OFFER)).collect();
    fs::write(folder.path().join("in.edi"), format!("{HEADER}{messages}UNZ+999999+IC1'")).unwrap();
    assert_within(200, folder.path(), &format!("check --use-cases --at {AT} in.edi"), 1);
    assert_within(1000, folder.path(), &format!("acknowledge --out out --at {AT} in.edi"), 0);
}

#[cfg(feature = "descriptions")]
#[test]
#[ignore = "slow without --release"]
fn large_descriptions_take_memory_in_proportion() {
    let folder = tempfile::tempdir().unwrap();
    let within = |megabytes, arguments: &str, lines: Vec<String>| {
        let text = format!("message TEST:D:10A:UN:1\n{}\n", lines.join("\n"));
        fs::write(folder.path().join("test.mig"), text).unwrap();
        assert_within(megabytes, folder.path(), arguments, 0);
    };
    let rows = (1..=1000).map(|n| format!("{n:04} M v{n} ZZZ+{{_: an..9 Kind}}"));
    let codes = ["codes Kind".to_owned()].into_iter().chain((0..2000).map(|n| format!("  C{n}")));
    within(100, "diff test.mig test.mig", rows.chain(codes).collect());

    let scattered = |n: usize| {
        format!("0010 D v{n} ZZZ{}{}{{_: an..9}}", "+".repeat(n / 90 + 1), ":".repeat(n % 90))
    };
    within(100, "generate test.mig", (0..500).map(scattered).collect());

    let row = |p: u32, n| format!("{:04} D v{p}_{n} Z0{}+P{p}Q{n}:{{_: an..9}}", 10 * p, p % 10);
    let rows = (1..=10).flat_map(|p| (0..1000).map(move |n| row(p, n)));
    within(300, "generate test.mig", rows.collect());
}

#[cfg(all(feature = "descriptions", target_os = "linux"))]
#[test]
fn a_description_that_needs_more_memory_than_there_is_gets_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let rows = String::from_iter((1..=60_000).map(|n| format!("{n} D v{n} ZZZ+Q{n}\n")));
    fs::write(folder.path().join("test.mig"), format!("message TEST:D:10A:UN:1\n{rows}")).unwrap();
    let told = assert_within(1000, folder.path(), "generate test.mig", 1);
    assert!(told.contains("not enough memory for more rows"), "{told}");
}
