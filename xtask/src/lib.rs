//! What the project's commands share: running programs, a cache, tools from PyPI and the system, and
//! the packages for other languages.

#![allow(clippy::print_stderr, reason = "commands say what they are waiting for")]

mod cache;
mod comparisons;
mod dist;
mod package;
mod process;
mod python;
mod system;

pub use cache::{cached, fingerprint};
pub use comparisons::{AdapterComparison, FASTJET_LIBRARIES, FortranComparison};
pub use dist::Dist;
pub use package::PythonPackage;
pub use process::{cargo, output_of, root, run, target_directory};
pub use python::{Venv, sample_script};
pub use system::{is_installed, missing_packages};
