//! Pins what the compiler says of a wrong message. `TRYBUILD=overwrite` writes the files anew.

#[test]
#[ignore = "pins the wording of Rust 1.95"]
fn each_mistake_fails_to_compile() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
