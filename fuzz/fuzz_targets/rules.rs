//! Compiles any text as a rules file for one description.

#![no_main]

use edimig_codegen::__private::rules::parse_rules;
use edimig_codegen::Builder;

const DESCRIPTION: &str = include_str!("../../tests/tests/use_cases/spec/notice.mig");

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let printed = match parse_rules("fuzz.ahb", file) {
        Ok(rules) => rules.to_string(),
        Err(error) => return assert!(error.to_string().contains("fuzz.ahb")),
    };
    assert_eq!(parse_rules("fuzz.ahb", printed.as_bytes()).unwrap().to_string(), printed);
    // Formatting parses the generated code.
    let builder = Builder::new().source("notice.mig", DESCRIPTION).source("fuzz.ahb", printed);
    if let Err(error) = builder.generate() {
        assert!(error.to_string().contains("fuzz.ahb"), "{error}");
    }
});
