//! Pins the macros' errors. `TRYBUILD=overwrite` writes the expected files anew.

#[test]
#[ignore = "pins the wording of Rust 1.95"]
fn each_mistake_gives_one_error_at_its_token() {
    trybuild::TestCases::new().compile_fail("tests/errors/*.rs");
}
