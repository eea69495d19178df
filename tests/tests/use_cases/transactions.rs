//! A check reads transactions one at a time, and must find what a reader finds that keeps them all.

use edimig::{Finding, Options, Reader};

use crate::{incoming, message};

edimig::mig!("tests/use_cases/spec/changes.mig");

const SOUND: &str = "IDE+24+A'RFF+Z13:1'FTX+ACB+++X";
const LACKING: &str = "IDE+24+B'RFF+Z13:1";

fn changes(parts: &[&str]) -> String {
    message("UTILMD:D:11A:UN:turns", &format!("BGM+E01'{}", parts.join("'")))
}

/// `expected` has APERAK's or CONTRL's code of each finding, and its segment.
#[track_caller]
fn check(file: &str, expected: &[&str]) {
    let options = Options::new().with_use_cases(incoming());
    let found = edimig::check::<AnyMessage>(file.as_bytes(), &options).unwrap().findings;
    let say = |it: &Finding| {
        let code = it.aperak_code().map(|it| it.to_string());
        let code = code.or(it.code().map(|it| it.number().to_string()));
        format!("{}@{}", code.unwrap_or_default(), it.segment().unwrap())
    };
    assert_eq!(found.iter().map(say).collect::<Vec<_>>(), expected, "{file}");
    let outcomes =
        Reader::with_options(file.as_bytes(), &options).unwrap().outcomes::<AnyMessage>();
    assert_eq!(found, outcomes.flat_map(|it| it.unwrap().findings).collect::<Vec<_>>(), "{file}");
}

#[test]
fn each_transaction_is_judged_in_its_place() {
    check(&changes(&[SOUND]), &[]);
    check(&changes(&[SOUND, SOUND, SOUND]), &[]);
    check(&changes(&[LACKING, SOUND]), &["Z29@4"]);
    check(&changes(&[SOUND, LACKING, &SOUND.replace("+X", "+x")]), &["Z29@7", "Z35@10"]);
}

#[test]
fn the_head_meets_the_use_case_of_the_last_transaction() {
    check(&changes(&[SOUND, SOUND, "IDE+24+C'RFF+Z13:2"]), &["Z35@2"]);
}

#[test]
fn a_rule_may_ask_whether_there_is_any_transaction() {
    check(&changes(&["IDE+Z01+L", SOUND, SOUND]), &[]);
}

#[test]
fn another_variant_may_stand_between_transactions() {
    check(&changes(&[SOUND, "IDE+Z01+L", LACKING]), &["Z29@8"]);
    check(&changes(&[SOUND, LACKING, "IDE+Z01+L"]), &["Z29@7"]);
}

#[test]
fn a_late_fault_of_syntax_leaves_no_violation() {
    // The last transaction lacks a segment, so its parser gives up just before UNT.
    check(&changes(&[LACKING, SOUND, "IDE+24+C"]), &["13@8"]);
    check(&changes(&[LACKING, SOUND, SOUND, SOUND]), &["36@11"]);
    check(&changes(&[LACKING, SOUND]).replace("UNT+8", "UNT+5"), &["29@8"]);
}

#[test]
fn other_spellings_are_read_alike() {
    let file = changes(&[SOUND, LACKING]);
    check(&file.replace('\'', "'\r\n"), &["Z29@7"]);
    check(&format!("UNA:*.? ~{}", file.replace('+', "*").replace('\'', "~")), &["Z29@7"]);
}
