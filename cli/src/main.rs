//! The `llano` command.

fn main() -> std::process::ExitCode {
    llano_cli::run()
}
