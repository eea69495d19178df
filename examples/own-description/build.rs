//! Compiles every description in `spec/`.

fn main() -> std::process::ExitCode {
    edimig_codegen::Builder::new().dir("spec").run()
}
