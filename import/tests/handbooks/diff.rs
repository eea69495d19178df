//! Comparing two rules files.

use edimig_import::handbook::{RulesFile, diff};

const OLD: &str = "\
handbook QUOTES:D:10A:UN:9.9 7.1
use case 1 \"Eins\"
use case 2
use case 3
kind
  code Y31 Y32
due must [1]
receiver must in 1..3
  place may in 1 2
package 1
condition 1 BGM+Y31 @00000001
";

fn changes(edits: &[(&str, &str)]) -> Vec<String> {
    let new = edits.iter().fold(OLD.to_owned(), |text, (old, new)| text.replace(old, new));
    assert_ne!(new, OLD);
    let changes = diff(&RulesFile::new("old.ahb", OLD), &RulesFile::new("new.ahb", new)).unwrap();
    changes.iter().map(|change| format!("{:?} {change}", change.kind())).collect()
}

#[test]
fn another_spelling_is_no_change() {
    let edits = [
        (" in 1..3", ""),
        ("code Y31 Y32", "code Y32\n  code Y31 in 3 2 1"),
        ("package", "# Why.\npackage"),
    ];
    assert_eq!(changes(&edits), [""; 0]);
}

#[test]
fn the_head_and_use_cases() {
    let edits = [
        ("7.1", "7.2 from 2031-04-01"),
        ("Eins", "Uno"),
        ("use case 3", "use case 4"),
        ("1..3", "1..4"),
    ];
    let expected = [
        "Version handbook: version 7.1 → 7.2",
        "Version handbook: first day none → 2031-04-01",
        "Rule use case 3: removed",
        "Label use case 1: label \"Eins\" → \"Uno\"",
        "Rule use case 4: added",
    ];
    assert_eq!(changes(&edits), expected);
}

#[test]
fn each_change_of_a_cell_is_told_once() {
    let edits = [
        ("Y32", "Y33 [1P0..1]"),
        ("due must [1]", "due must [1] in 2\ndue may in 1 3"),
        ("may in 1 2", "may in 2 3"),
    ];
    let expected = [
        "Rule kind, code Y31 in 1 2 3: must → must [1P0..1]",
        "Rule kind, code Y33 in 1 2 3: added (must [1P0..1])",
        "Rule due in 1 3: must [1] → may",
        "Rule receiver.place in 1: removed (may)",
        "Rule receiver.place in 3: added (may)",
        "Rule kind, code Y32 in 1 2 3: removed (must)",
    ];
    assert_eq!(changes(&edits), expected);
}

#[test]
fn definitions() {
    assert_eq!(
        changes(&[("BGM+Y31", "BGM+Y32")]),
        ["Rule [1]: condition 1 BGM+Y31 → condition 1 BGM+Y32"]
    );
    assert_eq!(
        changes(&[("package 1", "package 1 [1]")]),
        ["Rule [1P]: package 1 → package 1 [1]"]
    );
    assert_eq!(
        changes(&[("@00000001", "@00000002")]),
        ["Label [1]: the handbook's sentence changed"]
    );
}

#[test]
fn a_description_is_refused_in_one_line() {
    let description = RulesFile::new("offer.mig", include_str!("offer.mig"));
    let error = diff(&description, &RulesFile::new("new.ahb", OLD)).unwrap_err();
    assert_eq!(error.to_string(), "offer.mig: this is a description, not a rules file");
    assert!(edimig_codegen::__private::rules::is_rules_file(format!("\u{FEFF}{OLD}").as_bytes()));
}

#[test]
fn a_faulty_file_is_refused_with_its_place() {
    let error = diff(
        &RulesFile::new("old.ahb", OLD),
        &RulesFile::new("new.ahb", OLD.replace("must [1]", "must [1")),
    );
    assert!(error.unwrap_err().to_string().contains("new.ahb:7:"));
}
