//! The `fastjet` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    fastjet_cli::run(std::env::args_os(), &fastjet::Registry::default()).into()
}
