//! Reads and checks the descriptions named on the command line, and prints their faults.
//!
//! `cargo run -q -p edimig-codegen --example compile -- spec/*.mig`

use std::path::Path;
use std::process::ExitCode;

use edimig_codegen::__private::load;

fn main() -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in std::env::args_os().skip(1) {
        let name = Path::new(&path).display().to_string();
        let fault = match std::fs::read(&path) {
            Ok(bytes) => load(&name, &bytes).err().map(|error| error.to_string()),
            Err(error) => Some(format!("error: cannot read {name:?}: {error}")),
        };
        if let Some(fault) = fault {
            eprintln!("{fault}\n");
            status = ExitCode::FAILURE;
        }
    }
    status
}
