//! `edimig completions`

use std::env;
use std::path::PathBuf;

use clap::{Args, Command};
use clap_complete::Shell;

use crate::outcome::{Failure, Status};
use crate::output;

/// Print a shell's completion script
#[derive(Debug, Args)]
#[command(after_help = "\
Example:
  edimig completions bash > ~/.local/share/bash-completion/completions/edimig")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(&self, mut command: Command) -> Result<Status, Failure> {
        // Another crate's binary has another name.
        let program = env::args_os().next().map(PathBuf::from).unwrap_or_default();
        let name = program.file_stem().and_then(|it| it.to_str()).unwrap_or("edimig");
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut command, name, &mut script);
        output::print(script)?;
        Ok(Status::Success)
    }
}
