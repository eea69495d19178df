//! Compiles the descriptions that only the tests use.

fn main() -> std::process::ExitCode {
    edimig_codegen::Builder::new().dir("spec").serde(true).run()
}
