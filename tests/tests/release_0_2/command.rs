// Pins release 0.2. Never edit this file: later releases must pass it unchanged.

//! The command's new subcommands, flags, output and exit status.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use crate::{FOLDER, LOCATION, MOMENT, REQUEST, Result, THEM, US, faulty_request};

/// A new folder with `good.edi` and `faulty.edi`.
fn folder(name: &str) -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("release_0_2").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("good.edi"), REQUEST)?;
    fs::write(folder.join("faulty.edi"), faulty_request())?;
    Ok(folder)
}

/// Asserts the exit status, and gives standard output.
#[track_caller]
fn run(folder: impl AsRef<Path>, arguments: &str, status: i32) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_release-0-1-command"));
    let output = command.args(arguments.split_whitespace()).current_dir(folder).output().unwrap();
    let told = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{arguments}: {told}");
    output.stdout.into_iter().map(char::from).collect()
}

/// Asserts that one of the lines has these entries.
#[track_caller]
fn assert_line(printed: &str, entries: &Value) {
    let mut lines = printed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let entries = entries.as_object().unwrap();
    let fits = |line: Value| entries.iter().all(|(key, value)| line.get(key) == Some(value));
    assert!(lines.any(fits), "{printed}");
}

#[test]
fn check_and_explain_take_use_cases() -> Result {
    let folder = folder("check")?;
    run(&folder, "check --lenient .", 0);
    for command in ["check", "explain"] {
        run(&folder, &format!("{command} --use-cases --outgoing --at {MOMENT} good.edi"), 0);
        run(&folder, &format!("{command} --use-cases --at {MOMENT} faulty.edi"), 1);
    }
    let printed = run(&folder, &format!("check --json --use-cases --at {MOMENT} faulty.edi"), 1);
    let finding = json!({
        "file": "faulty.edi", "kind": "use-case", "aperak": "Z35", "use_case": "35001",
        "transaction": null, "path": "planned_start", "conditions": ["UB3"],
    });
    assert_line(&printed, &finding);
    Ok(())
}

#[test]
fn gzip_is_unpacked() -> Result {
    let folder = folder("gzip")?;
    assert!(run(FOLDER, "to-json stored/request.edi.gz", 0).contains(LOCATION));
    fs::write(folder.join("cut.gz"), &include_bytes!("stored/request.edi.gz")[..99])?;
    assert_line(&run(&folder, "check --json cut.gz", 1), &json!({ "kind": "gzip" }));
    Ok(())
}

#[test]
fn list_and_versions_keep_their_keys() -> Result {
    let folder = folder("list")?;
    assert!(run(&folder, "list --lenient .", 0).contains("35001"));
    let message = json!({
        "file": "good.edi", "message": 1, "message_reference": "1", "readable": true,
        "type": "REQOTE", "version": "1.3c", "use_case": "35001", "sender": THEM, "receiver": US,
        "location": LOCATION, "document_number": "A1", "transaction_number": null,
        "created": "2026-11-30T10:00+00:00", "german_time": "2026-11-30T11:00+01:00",
    });
    assert_line(&run(&folder, "list --json good.edi", 0), &message);

    assert!(run(&folder, &format!("versions --at {MOMENT}"), 0).contains("S2.2"));
    let printed = run(&folder, &format!("versions --all --json --at {MOMENT}"), 0);
    let version = json!({
        "identifier": "QUOTES:D:10A:UN:1.3b", "type": "QUOTES", "version": "1.3b",
        "edition": "2026-01-30", "from": "2025-10-01", "until": "2026-09-30", "handbook": "1.1",
        "in_force": false,
    });
    assert_line(&printed, &version);
    assert!(printed.contains("\"handbook_from\":") && printed.contains("\"handbook_until\":"));
    Ok(())
}

#[test]
fn a_sample_passes_the_check() -> Result {
    let folder = folder("sample")?;
    fs::write(folder.join("a.edi"), run(&folder, &format!("sample 35001 --at {MOMENT}"), 0))?;
    run(&folder, &format!("check --use-cases --outgoing --at {MOMENT} a.edi"), 0);
    run(&folder, &format!("sample 0 --at {MOMENT}"), 2);
    Ok(())
}

#[test]
fn files_are_acknowledged_once() -> Result {
    let folder = folder("acknowledge")?;
    fs::write(folder.join("partners.txt"), format!("# A supplier\n{THEM}\n"))?;
    let answer = |out: &str, seen: &str| -> Result<String> {
        let flags = format!("--id {US} --id 9900000000003 --sector electricity --at {MOMENT}");
        let records = format!("--partners partners.txt --seen {seen}");
        run(&folder, &format!("acknowledge --out {out} {flags} {records} faulty.edi"), 0);
        let entry = fs::read_dir(folder.join(out))?.next().ok_or("no answer")??;
        Ok(format!("{out}/{}", entry.file_name().display()))
    };
    let aperak = answer("first", "new.tsv")?;
    assert!(aperak.starts_with(&format!("first/APERAK__{US}_{THEM}_20261201_")), "{aperak}");
    assert!(run(&folder, &format!("explain {aperak} --sent faulty.edi"), 1).contains("Z35"));
    assert!(answer("second", "new.tsv")?.starts_with("second/CONTRL_"));

    // What an earlier run has kept.
    fs::write(folder.join("old.tsv"), format!("{THEM}\tR1\n"))?;
    assert!(answer("third", "old.tsv")?.starts_with("third/CONTRL_"));

    let contrl = run(&folder, "contrl --reference C1 --at 2026-12-01T13:00+01:00 good.edi", 0);
    assert!(contrl.contains("+261201:1200+C1'"), "{contrl}");
    Ok(())
}

#[test]
fn descriptions_and_rules_files_are_imported_compared_and_formatted() -> Result {
    for command in [
        "import guides/handbook.xml --guide spec/orders-r02.mig --like spec/orders-r02.1.ahb \
            --from 2027-04-01",
        "import guides/un-directory --message TRYOUT --without 90,130",
        "diff inline/notice.1.ahb inline/probe.1.ahb",
        "generate inline",
    ] {
        assert!(!run(FOLDER, command, 0).is_empty(), "{command}");
    }

    let folder = folder("fmt")?;
    fs::write(folder.join("a.mig"), "message   GENRAL:D:10A:UN\n0020   M   number BGM+8+{_}\n")?;
    assert!(run(&folder, "fmt --check .", 1).contains("a.mig"));
    run(&folder, "fmt a.mig", 0);
    run(&folder, "fmt --check .", 0);
    Ok(())
}
