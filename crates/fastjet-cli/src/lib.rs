//! The `fastjet` program, as a function. Give it a registry with your own algorithms and tools, and
//! they work in its flags, its files of settings, its help and its list.
//!
//! ```no_run
//! let registry = fastjet::Registry::default();
//! std::process::exit(fastjet_cli::run(std::env::args_os(), &registry).into());
//! ```

mod cluster;
mod failure;
mod input;
mod list;
mod output;
mod pipeline;
mod report;
mod show;
mod signals;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use failure::Failure;
use fastjet::Registry;
use fastjet::analysis::Flags;
use std::ffi::OsString;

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
    /// List the algorithms and tools, with their keys, defaults and safety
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

/// Runs the program on its arguments, of which the first is its name, and returns the exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>, registry: &Registry) -> u8 {
    let matches = command(registry).try_get_matches_from(arguments);
    match matches
        .and_then(|matches| Cli::from_arg_matches(&matches))
        .map(|cli| dispatch(cli.command, registry))
    {
        Ok(Ok(()) | Err(Failure::ClosedPipe)) => 0,
        Ok(Err(failure)) => {
            report::error(&failure);
            failure.exit_status()
        }
        // Help and the version come this way too.
        Err(usage) => {
            _ = usage.print();
            if usage.use_stderr() { 2 } else { 0 }
        }
    }
}

fn command(registry: &Registry) -> clap::Command {
    Cli::command().mut_subcommands(|command| match command.get_name() {
        "cluster" | "show" => Flags::list_names(command, registry),
        _ => command,
    })
}

fn dispatch(subcommand: Command, registry: &Registry) -> Result<(), Failure> {
    fastjet::SimdLevel::current().map_err(Failure::usage)?;
    match subcommand {
        Command::Cluster(args) => cluster::run(*args, registry),
        Command::List => list::run(registry),
        Command::Show(args) => show::run(*args, registry),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut command(registry), "fastjet", &mut script);
            output::write_all(None, &script)
        }
    }
}
