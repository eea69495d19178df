// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! The command's subcommands, flags, output and exit status.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::{REJECTION, REQUEST, Result, faulty_request};

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> Result<(i32, String, String)> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_release-0-1-command"))
        .args(arguments.split_whitespace())
        .current_dir(crate::FOLDER)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    child.stdin.take().ok_or("no pipe")?.write_all(input.as_bytes())?;
    let output = child.wait_with_output()?;
    let status = output.status.code().ok_or("ended by a signal")?;
    Ok((status, String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?))
}

#[test]
fn every_subcommand_takes_its_flags() -> Result {
    let reading = "--strict --join-lines --max-segment-bytes 999 --max-message-bytes 9999 \
        --max-segments 99 --max-findings 9 -";
    for command in ["check --jobs 1", "check -j 1 --json", "to-json", "explain", "contrl"] {
        let (status, _, told) = run(&format!("{command} {reading}"), REQUEST)?;
        assert_eq!(status, 0, "{command}: {told}");
    }
    let shells = ["bash", "elvish", "fish", "powershell", "zsh"];
    let others = [
        "diff inline/notice.mig spec/every-construct.mig",
        "generate --serde --derive std::hash::Hash inline",
        "--help",
        "--version",
    ];
    for command in shells.map(|it| format!("completions {it}")).iter().map(|it| &**it).chain(others)
    {
        let (status, printed, told) = run(command, "")?;
        assert!(status == 0 && !printed.is_empty(), "{command}: {told}");
    }
    // The content is at fault here, and not the usage.
    assert_eq!(run("import --like inline/notice.mig --max-bytes 9999 -", "<no-guide/>")?.0, 1);
    assert_eq!(run("import --no-such-flag", "")?.0, 2);
    assert_eq!(run("check no-such-file.edi", "")?.0, 2);
    Ok(())
}

#[test]
fn a_file_comes_back_through_json() -> Result {
    let (_, json, _) = run("to-json", REQUEST)?;
    assert_eq!(run("from-json --max-bytes 9999 -", &json)?.1, REQUEST);
    Ok(())
}

#[test]
fn a_finding_keeps_its_keys() -> Result {
    let (status, printed, _) = run("check --json", &faulty_request())?;
    assert_eq!(status, 1);
    let finding: Value = serde_json::from_str(&printed)?;
    let expected = json!({
        "file": "-", "message": 1, "segment": 3, "element": 2, "component": 2,
        "offset": REQUEST.find("20261001"), "code": 12, "severity": "error", "kind": "syntax",
        "message_reference": "1", "message_identifier": "REQOTE:D:10A:UN:1.3c", "tag": "DTM",
    });
    for (key, value) in expected.as_object().ok_or("no object")? {
        assert_eq!(&finding[key], value, "{key}");
    }
    for key in ["text", "found", "expected", "segment_label", "value_label"] {
        assert!(finding[key].is_string(), "{key}");
    }
    Ok(())
}

#[test]
fn a_rejecting_contrl_is_a_success() -> Result {
    let (status, printed, _) =
        run("contrl --reference C1 --time 2026-10-02T09:30", &faulty_request())?;
    assert_eq!((status, &*printed), (0, REJECTION));
    Ok(())
}

#[test]
fn a_later_format_is_named_even_after_unknown_keys() -> Result {
    let (status, _, told) = run("from-json", r#"{"messages": [{"new": 1}], "format": 999}"#)?;
    assert!(status == 1 && told.contains("format 999"), "{told}");
    Ok(())
}
