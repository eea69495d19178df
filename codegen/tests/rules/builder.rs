//! How a build pairs rules files with descriptions.

use std::fs;

use edimig_codegen::__private::in_place;
use edimig_codegen::Builder;

use crate::{GUIDE, RULES};

fn generate(files: &[(&str, &str)]) -> Result<String, String> {
    let builder =
        files.iter().fold(Builder::new(), |builder, (name, text)| builder.source(*name, *text));
    builder.generate().map_err(|error| error.to_string())
}

#[test]
fn a_rules_file_serves_every_edition() {
    let edition = GUIDE.replace("\"Notice\"\n", "\"Notice\"\nedition 2026-01-30\n");
    let code =
        generate(&[("a.1.ahb", RULES), ("a.mig", GUIDE), ("a-20260130.mig", &edition)]).unwrap();
    assert_eq!(code.matches("const HANDBOOK:").count(), 2);
}

#[test]
fn a_rules_file_needs_its_description() {
    assert!(generate(&[("a.ahb", RULES)]).unwrap_err().contains("no description of this build"));
    let faulty = GUIDE.replace("0020 M", "0020 X");
    let error = generate(&[("a.ahb", RULES), ("a.mig", &faulty)]).unwrap_err();
    assert!(error.contains("a.mig:") && !error.contains("a.ahb"), "{error}");
}

#[test]
fn two_handbooks_differ_in_version_and_first_day() {
    let second = |head: &str| {
        generate(&[
            ("a.mig", GUIDE),
            ("a.1.ahb", RULES),
            ("a.2.ahb", &RULES.replace("demo 1", head)),
        ])
    };
    assert!(second("demo 1 from 2027-04-01").unwrap_err().contains("the handbook"));
    assert!(second("demo 2").unwrap_err().contains("first day"));
    assert_eq!(second("demo 2 from 2027-04-01").unwrap().matches("const HANDBOOK:").count(), 2);
}

#[test]
fn a_folder_and_the_macro_find_the_rules_beside_a_description() {
    let folder = tempfile::tempdir().unwrap();
    let other = GUIDE.replace(":demo", ":demo2");
    for (name, text) in [("a-1.mig", &*other), ("a-1.1.mig", GUIDE), ("a-1.1.1.ahb", RULES)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    assert_eq!(
        Builder::new().dir(folder.path()).generate().unwrap().matches("const HANDBOOK:").count(),
        1
    );
    for (paths, count) in
        [(&["a-1.mig"][..], 0), (&["a-1.1.mig"], 1), (&["a-1.1.mig", "a-1.1.1.ahb"], 1)]
    {
        let paths: Vec<_> = paths.iter().map(|it| it.to_string()).collect();
        let code = in_place(folder.path(), &paths, false).unwrap().to_string();
        assert_eq!(code.matches("const HANDBOOK :").count(), count, "{paths:?}");
    }
}

#[test]
fn transactions_are_read_in_turn_unless_a_rule_needs_them_together() {
    let guide = include_str!("../../../tests/tests/use_cases/spec/changes.mig");
    let rules = include_str!("../../../tests/tests/use_cases/spec/changes.1.ahb");
    let pauses = |rules: &str| {
        generate(&[("a.mig", guide), ("a.ahb", rules)]).unwrap().contains("pause_if_allowed")
    };
    assert!(pauses(rules));
    for test in ["count IDE+24 > 1", "message FTX+ACB DE4440 = X"] {
        assert!(!pauses(&rules.replace("no IDE+24", test)), "{test}");
    }
    let counted = rules.replace("transactions must", "transactions must [2001]");
    assert!(!pauses(&format!("{counted}repetition 2001 at most 2\n")));
}
