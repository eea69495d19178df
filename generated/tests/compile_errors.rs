//! Pins what the compiler says of a wrong message. `TRYBUILD=overwrite` writes the files anew.

#[test]
fn each_mistake_fails_to_compile() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/*.rs");
}
