//! Compiles the guides that the reader is fuzzed with.

fn main() -> std::process::ExitCode {
    edimig_codegen::Builder::new()
        .file("../spec/quotes-1.0c.mig")
        .file("../spec/reqote-1.1c.mig")
        .file("../spec/reqote-1.3c.mig")
        .dir("../tests/spec")
        .run()
}
