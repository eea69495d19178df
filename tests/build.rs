//! Compiles the descriptions that only the tests use.

use std::process::ExitCode;

#[path = "tests/release_0_1/programs/build.rs"]
mod release_0_1;
#[path = "tests/release_0_2/programs/build.rs"]
mod release_0_2;

fn main() -> ExitCode {
    let builders = [release_0_1::builder().dir("spec"), release_0_2::builder()];
    let statuses = builders.map(|builder| builder.run());
    statuses.into_iter().find(|it| *it != ExitCode::SUCCESS).unwrap_or(ExitCode::SUCCESS)
}
