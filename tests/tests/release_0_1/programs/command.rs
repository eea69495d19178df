// Pins release 0.1. Never edit this file: later releases must pass it unchanged.

//! The command, made from its library.

fn main() -> std::process::ExitCode {
    edimig_cli::run::<edimig_messages::AnyMessage>()
}
