//! Compiles the descriptions and rules files named on the command line, and prints their faults.
//!
//! `cargo run -q -p edimig-codegen --example compile -- spec/quotes-1.3c*`

use std::process::ExitCode;

use edimig_codegen::__private::tokens;
use edimig_codegen::Builder;

fn main() -> ExitCode {
    match tokens(&std::env::args_os().skip(1).fold(Builder::new(), Builder::file)) {
        Ok(_) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
