//! Usage, pipes and completions.

use std::io;

use crate::support::{Run, command, edimig, run};
use crate::{REQUEST, TWO_FAULTS, requests};

const READERS: [&str; 6] = ["check", "list", "to-json", "from-json", "explain", "contrl"];

/// Runs with a standard output that nobody reads.
fn unread(arguments: &[&str], input: &[u8]) -> Run {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    run(command(arguments).stdout(writer), |stdin| stdin.write_all(input))
}

#[test]
fn wrong_usage_exits_with_2() {
    let calls: [&[&str]; 6] = [
        &[],
        &["chekc"],
        &["check", "--jsno"],
        &["check", "--max-findings", "many"],
        &["check", "-", "-"],
        &["to-json", REQUEST, REQUEST],
    ];
    for arguments in calls {
        assert_ne!(edimig(arguments).exits(2).prints_nothing().stderr, "");
    }
}

#[test]
fn an_unreadable_file_exits_with_2() {
    for subcommand in READERS {
        edimig(&[subcommand, "absent.edi"]).exits(2).prints_nothing().tells("cannot read");
    }
    for subcommand in ["to-json", "from-json", "explain", "contrl"] {
        edimig(&[subcommand, "samples"]).exits(2).prints_nothing().tells("cannot read");
    }
}

#[test]
fn each_help_has_an_example() {
    for subcommand in READERS.into_iter().chain([
        "acknowledge",
        "sample",
        "versions",
        "import",
        "diff",
        "generate",
        "completions",
    ]) {
        edimig(&[subcommand, "--help"]).exits(0).prints(&format!("\n  edimig {subcommand} "));
    }
    edimig(&["--version"]).exits(0).prints(env!("CARGO_PKG_VERSION"));
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        edimig(&["completions", shell]).exits(0).prints("join-lines");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let file = requests(3000).into_bytes();
    let json = edimig(&["to-json", REQUEST]).stdout;
    for subcommand in READERS {
        let input = if subcommand == "from-json" { &json } else { &file };
        assert_eq!(unread(&[subcommand], input).exits(0).stderr, "", "{subcommand}");
    }
    for arguments in [&["--help"][..], &["completions", "bash"], &["generate", "spec"]] {
        assert_eq!(unread(arguments, b"").exits(0).stderr, "", "{arguments:?}");
    }
}

#[test]
fn a_closed_pipe_does_not_make_faulty_files_valid() {
    assert_eq!(unread(&["check", REQUEST, REQUEST, TWO_FAULTS, REQUEST], b"").exits(1).stderr, "");
    let late_fault = requests(3000).replace("UNZ+3000", "UNZ+1");
    for subcommand in ["to-json", "explain", "list"] {
        unread(&[subcommand], late_fault.as_bytes()).exits(1);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_exits_with_2() {
    let json = edimig(&["to-json", REQUEST]).stdout;
    for subcommand in READERS {
        let input = if subcommand == "from-json" { json.clone() } else { requests(1).into() };
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let run = run(command(&[subcommand]).stdout(full), |stdin| stdin.write_all(&input));
        run.exits(2).tells("cannot write the output");
    }
}
