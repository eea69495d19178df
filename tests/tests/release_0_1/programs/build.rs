// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! The part of the package's build script that compiles this release's description.

pub fn builder() -> edimig_codegen::Builder {
    edimig_codegen::Builder::new().dir("tests/release_0_1/spec").serde(true)
}
