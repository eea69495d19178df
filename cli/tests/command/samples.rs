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
