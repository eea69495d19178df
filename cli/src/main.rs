//! The `edimig` command, for all shipped versions.

fn main() -> std::process::ExitCode {
    edimig_cli::run::<edimig_messages::AnyMessage>()
}
