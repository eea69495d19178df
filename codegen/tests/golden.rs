//! The generated code of one guide, so that a change to the generator shows what it does.
//!
//! `BLESS=1 cargo test -p edimig-codegen --test golden` rewrites the file.

use std::{env, fs};

use edimig_codegen::Builder;

#[test]
fn reqote_1_1c_is_generated_as_recorded() {
    let golden = "tests/golden/reqote_1_1c.rs";
    let generated = Builder::new().file("../spec/reqote-1.1c.mig").serde(true).generate().unwrap();
    if env::var_os("BLESS").is_some() {
        fs::write(golden, &generated).unwrap();
    }
    let recorded = fs::read_to_string(golden).unwrap();
    let first_change = generated.lines().zip(recorded.lines()).position(|(new, old)| new != old);
    let line = first_change.map_or("its end".to_owned(), |index| format!("line {}", index + 1));
    assert!(generated == recorded, "{golden} differs from {line} on; BLESS=1 rewrites it");
}
