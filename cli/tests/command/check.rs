//! `check`

use std::fs;

use serde_json::json;

use crate::support::{command, edimig, list, piped, read, run};
use crate::{REQUEST, TWO_FAULTS, request, requests};

#[test]
fn a_finding_is_drawn_under_its_value() {
    let file = request().replace("J_rgen Wei_", "Jürgen\x1B").replace("::293", "::305");
    piped(&["check"], file.replace("030123:TE", "Büro:XX"))
        .exits(1)
        .prints("error[12]: the code is not allowed: found \"305\", expected one of 9 (GS1), 293")
        .prints("--> <stdin>: message 1, segment 6 NAD (MP-ID Absender), element 3, component 3")
        .prints("\n 6 | NAD+MS+9900259000002::305'\n   |                       ^^^\n")
        .prints("\n 7 | CTA+IC+:Jürgen\\u{1b}'\n   |         ^^^^^^^^^^^^\n")
        .prints("\n 8 | COM+Büro:XX'\n   |          ^^\n")
        .prints("<stdin>: invalid, 1 message, 4 errors, 1 warning\n");
}

#[test]
fn a_json_line_has_every_key() {
    let file = request().replace("20200101", "20200230");
    let mut findings = piped(&["check", "--json"], &file).exits(1).json_lines();
    assert!(findings[0]["value_label"].take().as_str().unwrap().starts_with("Datum"));
    let expected = json!({
        "file": "-", "message": 1, "segment": 4, "element": 2, "component": 2,
        "offset": file.find("20200230"), "code": 12, "severity": "error", "kind": "syntax",
        "text": "there is no such date or time: found \"20200230\", expected CCYYMMDD (format 102)",
        "found": "20200230", "expected": "CCYYMMDD (format 102)",
        "message_reference": "1", "message_identifier": "REQOTE:D:10A:UN:1.1c", "tag": "DTM",
        "segment_label": "Datum zum geplanten Leistungsbeginn", "value_label": null,
        "aperak": null, "use_case": null, "transaction": null, "path": null, "conditions": null,
    });
    assert_eq!(findings, [expected]);
}

#[test]
fn an_empty_file_is_a_finding() {
    let finding = piped(&["check", "--json"], "").exits(1).json();
    assert_eq!(finding["text"], "the file is empty");
    assert_eq!(finding.get("segment"), Some(&json!(null)));
}

#[test]
fn warnings_pass_unless_reading_is_strict() {
    let file = "samples/cases/reqote-saved-as-utf8.edi";
    assert_eq!(edimig(&["check", "--json", file]).exits(0).json()["severity"], "warning");
    // As Latin-1, the second byte of "ß" is a control character.
    assert_eq!(edimig(&["check", "--json", "--strict", file]).exits(1).json()["code"], 21);
}

#[test]
fn each_limit_names_its_flag() {
    let limits = ["--max-segment-bytes", "--max-message-bytes", "--max-segments", "--max-findings"];
    for flag in limits {
        let findings = edimig(&["check", "--json", flag, "1", TWO_FAULTS]).exits(1).json_lines();
        let last = findings.last().unwrap();
        assert_eq!(last["kind"], "limit");
        assert!(last["text"].as_str().unwrap().ends_with(&format!("{flag})")), "{last}");
    }
}

#[test]
fn many_files_are_reported_in_order() {
    let paths = list("samples/cases");
    let expected: String = paths.iter().map(|path| edimig(&["check", path]).text()).collect();
    for jobs in ["1", "7"] {
        let arguments: Vec<_> =
            ["check", "--jobs", jobs].into_iter().chain(paths.iter().map(String::as_str)).collect();
        let run = edimig(&arguments).exits(1);
        assert_eq!(run.text(), expected);
    }
    assert_eq!(edimig(&["check", "samples/cases"]).exits(1).text(), expected);
}

#[test]
fn a_folder_is_checked_to_its_depths_and_summed_up() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("monday")).unwrap();
    fs::write(path("monday/a.txt"), requests(2)).unwrap();
    fs::write(path("monday/.a.txt.part"), "half").unwrap();
    fs::write(path("z.txt"), read(TWO_FAULTS)).unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path(), path("loop")).unwrap();

    let run = edimig(&["check", folder.path().to_str().unwrap()]).exits(1);
    assert_eq!(run.stderr, "total: 2 files (1 valid, 1 invalid), 3 messages, 2 errors\n");
    assert!(run.text().lines().next().unwrap().ends_with("a.txt: valid, 2 messages"));
    assert_eq!(edimig(&["check", REQUEST]).exits(0).stderr, "");
}

#[test]
fn an_unreadable_file_does_not_stop_the_others() {
    edimig(&["check", "absent.edi", TWO_FAULTS, REQUEST])
        .exits(2)
        .tells("cannot read absent.edi")
        .tells("3 files (1 valid, 1 invalid, 1 unreadable)")
        .prints("reqote-two-faults.edi: invalid")
        .prints("reqote.edi: valid");
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let has_colour = |variables: &[(&str, &str)]| {
        let mut check = command(&["check", TWO_FAULTS]);
        run(check.envs(variables.iter().copied()), |_| Ok(())).stdout.contains(&0x1B)
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

/// With colour on, nothing strips what slips through.
#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let controls = "\x1B]0;x\x07\u{9B}\u{202E}\r";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(controls);
    let file = request().replace("UNOC", "UNOW").replace("UNH+1", &format!("UNH+{controls}"));
    fs::write(&path, file).unwrap();
    let (path, absent, flag) = (path.to_str().unwrap(), controls, format!("--{controls}"));

    let subcommands = [
        "check",
        "list",
        "to-json",
        "from-json",
        "explain",
        "contrl",
        "import",
        "generate",
        "completions",
    ];
    let calls = subcommands.into_iter().flat_map(|it| [[it, path], [it, absent], [it, &flag]]);
    for arguments in calls.map(Vec::from).chain([vec!["check", "--json", path]]) {
        let run = run(command(&arguments).env("CLICOLOR_FORCE", "1"), |_| Ok(()));
        let shown = run.text() + &run.stderr;
        assert!(run.code != 0 && !shown.is_empty(), "{arguments:?}");
        assert!(!shown.contains(['\x07', '\u{9B}', '\u{202E}', '\r']), "{arguments:?}: {shown:?}");
        assert!(!shown.contains("\x1B]"), "{arguments:?}: {shown:?}");
    }
    let finding = &edimig(&["check", "--json", path]).json_lines()[0];
    assert_eq!((&finding["file"], &finding["found"]), (&json!(path), &json!(controls)));
}
