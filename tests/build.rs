//! Compiles the descriptions that only the tests use.

#[path = "tests/release_0_1/programs/build.rs"]
mod release_0_1;

fn main() -> std::process::ExitCode {
    release_0_1::builder().dir("spec").run()
}
