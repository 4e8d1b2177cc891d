//! `fastjet_rs._native`: the loops over events and jets. The interface that users see is in
//! `python/`, and `_native.pyi` there has the types of everything here.

#![cfg(feature = "extension")]
#![allow(
    unexpected_cfgs,
    reason = "the expansion of `pymethods` names systems that Rust may not know"
)]

mod analysis;
mod arrays;
mod classic;
mod definition;
mod failure;
mod parallel;
mod picture;
mod queries;
mod reader;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        analysis::{Plan, match_jets},
        arrays::{Coordinates, Sequences, Table},
        classic::{Area, Background, Grid, History, PyPseudoJet, Rule, Tool},
        definition::Definition,
        picture::draw,
        reader::{Reader, select},
    };

    /// Runs the program `fastjet`, and returns its exit status.
    #[pyfunction]
    fn run_program(py: Python<'_>, arguments: Vec<std::ffi::OsString>) -> u8 {
        py.detach(|| fastjet_cli::run(arguments, &fastjet::Registry::default()))
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        PyPseudoJet::add_aliases(module.py())?;
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
