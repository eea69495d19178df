//! Compiles any text as a description.

#![no_main]

use edimig_codegen::__private::load;
use edimig_codegen::Builder;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    match load("fuzz.mig", file) {
        Ok(_) => {
            // Formatting parses the generated code.
            let text = str::from_utf8(file).unwrap();
            Builder::new().serde(true).source("fuzz.mig", text).generate().unwrap();
        }
        Err(error) => assert!(error.to_string().contains("fuzz.mig")),
    }
});
