//! The `fastjet` program.

mod cluster;
mod failure;
mod input;
mod list;
mod numbers;
mod output;
mod pipeline;
mod report;
mod show;
mod signals;

use clap::{CommandFactory, Parser, Subcommand};
use failure::Failure;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  fastjet cluster events.hepmc.gz --ptmin 20
  fastjet show events.hepmc.gz -a antikt -a kt -o event.svg
  fastjet help cluster

Exit status: 0 done, 1 bad input or failed I/O, 2 bad usage.";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  fastjet completions bash > ~/.local/share/bash-completion/completions/fastjet
  fastjet completions fish > ~/.config/fish/completions/fastjet.fish";

/// Jet finding for particle physics
#[derive(Debug, Parser)]
#[command(name = "fastjet", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Cluster events into jets
    Cluster(Box<cluster::Args>),
    /// List the algorithms, with their keys, defaults and safety
    #[command(after_help = list::EXAMPLES)]
    List,
    /// Draw an event and its jets, as SVG
    Show(Box<show::Args>),
    /// Print the script that completes commands in a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell to write it for
        shell: clap_complete::Shell,
    },
}

fn run(command: Command) -> Result<(), Failure> {
    fastjet::SimdLevel::current().map_err(Failure::usage)?;
    match command {
        Command::Cluster(args) => cluster::run(*args),
        Command::List => list::run(),
        Command::Show(args) => show::run(*args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "fastjet", &mut script);
            output::write_all(None, &script)
        }
    }
}

fn main() -> ExitCode {
    match run(Cli::parse().command) {
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            report::error(&failure);
            failure.exit_code()
        }
    }
}
