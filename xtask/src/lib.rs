//! What the project's commands share: running programs, a cache, and tools from PyPI.

#![allow(clippy::print_stderr, reason = "commands say what they are waiting for")]

mod cache;
mod process;
mod python;

pub use cache::{cached, fingerprint};
pub use process::{cargo, output_of, root, run};
pub use python::{Venv, sample_script};
