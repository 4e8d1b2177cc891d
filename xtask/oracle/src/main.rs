//! Holds the library to the real FastJet. `xtask/README.md` explains the parts.

#![allow(clippy::print_stdout, clippy::print_stderr, reason = "this is a command-line program")]

mod answer;
mod bench;
mod clustering;
mod compiler;
mod driver;
mod events;
mod fixtures;
mod options;
mod plot;
mod resources;
mod rounding;
mod shapes;
mod topic;
mod topics;
mod verify;

use anyhow::{Result, bail};
use options::{HELP, Options};
use std::process::ExitCode;

fn main() -> ExitCode {
    if let Err(error) = dispatch() {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn dispatch() -> Result<()> {
    let mut arguments = pico_args::Arguments::from_env();
    if arguments.contains(["-h", "--help"]) {
        println!("{HELP}");
        return Ok(());
    }
    let command = arguments.subcommand()?.unwrap_or_default();
    let options = Options::parse(arguments)?;
    match command.as_str() {
        "verify" => verify::run(&options),
        "bench" => bench::run(&options),
        "fixtures" => fixtures::regenerate(&options),
        resources::MEMORY_COMMAND => resources::run_and_print_peak_memory(&options),
        _ => bail!("unknown command '{command}'\n\n{HELP}"),
    }
}
