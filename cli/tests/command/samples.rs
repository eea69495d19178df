//! The files in `samples/`.

use serde_json::Value;

use crate::support::{edimig, list, piped, read};

#[track_caller]
fn assert_comes_back(path: &str) {
    edimig(&["check", "--json", path]).exits(0).prints_nothing();
    let json = edimig(&["to-json", path]).exits(0);
    assert_eq!(piped(&["from-json"], json.stdout).exits(0).stdout, read(path), "{path}");
}

fn messages(path: &str) -> Value {
    edimig(&["to-json", path]).exits(0).json()["messages"].take()
}

fn cause_of_refusal(name: &str) -> &'static str {
    match name {
        "quotes-ehz-detail-without-ehz.edi" => "only with EHZ",
        "reqote-channel-twice.edi" => "used twice",
        "reqote-cut-off.edi" => "cut off",
        "reqote-saved-as-utf16.edi" => "UTF-16",
        _ => panic!("{name} needs its cause here"),
    }
}

/// Whether `finding` is `code@segment:element:component`, as far as that is given.
fn is_fault(finding: &Value, fault: &str) -> bool {
    let numbers = fault.split(['@', ':']).map(|number| number.parse::<u64>().unwrap());
    numbers.zip(["code", "segment", "element", "component"]).all(|(it, key)| finding[key] == it)
}

#[test]
fn valid_samples_come_back_byte_for_byte() {
    let paths = list("samples/valid");
    assert!(paths.len() >= 10);
    paths.iter().for_each(|path| assert_comes_back(path));
}

#[test]
fn each_case_has_its_outcome() {
    let table = String::from_utf8(read("samples/cases.tsv")).unwrap();
    assert_eq!(table.lines().count(), list("samples/cases").len());
    for (name, outcome) in table.lines().map(|row| row.split_once('\t').unwrap()) {
        let path = &format!("samples/cases/{name}");
        match outcome {
            "ok" => assert_comes_back(path),
            "same" => {
                edimig(&["check", path]).exits(0);
                let clean = format!("samples/cases/{}.edi", name.split('-').next().unwrap());
                assert_eq!(messages(path), messages(&clean), "{name}");
            }
            "refused" => {
                edimig(&["check", path]).exits(1).prints(cause_of_refusal(name));
                edimig(&["to-json", path]).exits(1).tells(cause_of_refusal(name)).prints_nothing();
            }
            faults => {
                let findings = edimig(&["check", "--json", path]).exits(1).json_lines();
                for fault in faults.split(' ') {
                    assert!(findings.iter().any(|it| is_fault(it, fault)), "{name}: {findings:?}");
                }
                edimig(&["to-json", path]).exits(1).prints_nothing();
            }
        }
    }
}

#[test]
fn each_partners_file_has_its_outcome_by_default_and_when_lenient() {
    let table = String::from_utf8(read("samples/partners.tsv")).unwrap();
    assert_eq!(table.lines().count(), list("samples/partners").len());
    for row in table.lines() {
        let [name, by_default, when_lenient] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let path = &format!("samples/partners/{name}");
        for (outcome, flags) in [(by_default, &[][..]), (when_lenient, &["--lenient"])] {
            let run = |arguments: &[&str]| edimig(&[arguments, flags, &[path]].concat());
            let findings = run(&["check", "--json"]).json_lines();
            let has_error = findings.iter().any(|it| it["severity"] == "error");
            let is_right = match outcome {
                "ok" => piped(&["from-json"], run(&["to-json"]).stdout).stdout == read(path),
                "same" => {
                    let clean = format!("samples/cases/{}.edi", name.split('-').next().unwrap());
                    run(&["to-json"]).exits(0).json()["messages"] == messages(&clean)
                }
                "valid" => !has_error,
                "warned" => !has_error && !findings.is_empty(),
                "one" => has_error && findings.len() == 1,
                code => findings.iter().any(|it| is_fault(it, code)),
            };
            assert!(is_right, "{name} {flags:?} is not {outcome}: {findings:?}");
            for subcommand in ["check", "list", "to-json", "explain"] {
                run(&[subcommand]).exits(has_error.into());
            }
        }
    }
}
