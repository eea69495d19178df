//! `--use-cases`, `--outgoing` and `--at`

use serde_json::json;

use crate::support::{edimig, list, piped};
use crate::{AT, CURRENT_REQUEST, REQUEST, text};

#[test]
fn each_sample_has_its_handbooks_verdict() {
    let table = text("samples/use-cases.tsv");
    assert_eq!(table.lines().count(), list("samples/use-cases").len());
    for (name, verdict) in table.lines().map(|row| row.split_once('\t').unwrap()) {
        let path = &format!("samples/use-cases/{name}");
        let check = |flags: &[&str]| {
            edimig(&[&["check", "--json", "--use-cases", "--at", AT, path], flags].concat())
        };
        edimig(&["check", "--json", path]).exits(0).prints_nothing();
        match verdict {
            "ok" => _ = check(&["--outgoing"]).exits(0).prints_nothing(),
            "surplus@5" => {
                let (received, sent) =
                    (check(&[]).exits(0).json(), check(&["--outgoing"]).exits(1).json());
                assert_eq!([&received["severity"], &sent["severity"]], ["warning", "error"]);
                assert_eq!(sent["segment"], 5);
                assert_eq!([&sent["kind"], &sent["aperak"]], [&json!("use-case"), &json!(null)]);
            }
            faults => {
                let findings = check(&[]).exits(1).json_lines();
                assert!(findings.iter().all(|it| it["kind"] == "use-case" && it["code"].is_null()));
                let places: Vec<_> = (findings.iter())
                    .map(|it| format!("{}@{}", it["aperak"].as_str().unwrap_or("-"), it["segment"]))
                    .collect();
                for fault in faults.split(' ') {
                    let fits = |it: &String| it == fault || it.starts_with(&format!("{fault}@"));
                    assert!(places.iter().any(fits), "{name}: {places:?}");
                }
            }
        }
    }
}

#[test]
fn a_violation_names_its_rule() {
    let path = "samples/use-cases/15001-no-build-year.edi";
    let finding = &edimig(&["check", "--json", "--use-cases", "--at", AT, path]).json_lines()[0];
    assert_eq!([&finding["use_case"], &finding["conditions"]], [&json!("15001"), &json!(["2"])]);
    assert!(finding["path"].as_str().unwrap().ends_with("build_year"));
    for subcommand in ["check", "explain"] {
        edimig(&[subcommand, "--use-cases", "--at", AT, path]).exits(1).prints("error[Z29]: ");
        edimig(&[subcommand, path]).exits(0);
    }
}

#[test]
fn the_moment_decides_what_lies_in_the_future_and_what_is_in_force() {
    let check = |at, path| edimig(&["check", "--use-cases", "--at", at, path]);
    for at in ["2026-11-30T10:00Z", "2026-11-30T10:00", "2026-11-30T11:00:30+01:00"] {
        check(at, CURRENT_REQUEST).exits(0);
    }
    check("2026-11-30T09:59Z", CURRENT_REQUEST).exits(1).prints("error[Z41]");
    check("2020-01-01T00:00Z", REQUEST).exits(0);
    check(AT, REQUEST)
        .exits(1)
        .prints("error[12]: the version is not in force")
        .prints("expected 1.3c");
    check("yesterday", REQUEST).exits(2).tells("--at");
}

#[test]
fn its_flags_are_wrong_usage_without_it() {
    for flags in [&["check", "--outgoing"][..], &["check", "--at", AT]] {
        piped(flags, text(CURRENT_REQUEST)).exits(2).tells("--use-cases");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn only_a_terminal_is_told_that_use_cases_were_not_checked() {
    use std::io::Read;

    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let told = |arguments: &[&str]| {
        let screen =
            openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
        grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
        let path = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
        let terminal = std::fs::File::options().write(true).open(path).unwrap();
        assert!(
            crate::support::command(arguments).stderr(terminal).output().unwrap().status.success()
        );
        // Reading ends with an error once the terminal is closed.
        let mut shown = Vec::new();
        drop(std::fs::File::from(screen).read_to_end(&mut shown));
        String::from_utf8(shown).unwrap()
    };
    assert!(told(&["check", CURRENT_REQUEST]).contains("use cases were not checked"));
    assert_eq!(told(&["check", "--use-cases", "--at", AT, CURRENT_REQUEST]), "");
    assert_eq!(edimig(&["check", CURRENT_REQUEST]).stderr, "");
}
