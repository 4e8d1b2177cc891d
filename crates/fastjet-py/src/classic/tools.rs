//! The library's tools, applied to a `PseudoJet`.

use super::pseudojet::momentum_of;
use super::structure::{Structure, copies};
use super::{History, PyPseudoJet, Rule};
use crate::definition::Definition;
use crate::failure::Result;
use fastjet::{AnyJet, Boost, CompositeJet, Filter, Groomer, Pruner};
use pyo3::prelude::*;

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Tool(Groomer);

#[pymethods]
impl Tool {
    #[new]
    fn new(text: &str) -> Result<Self> {
        Ok(Self(fastjet::parse_groomer(text)?))
    }

    #[staticmethod]
    fn filter(subjets: &Definition, selector: &Rule) -> Self {
        Self(Groomer::Filter(Filter::new(subjets.0.clone(), selector.0.clone())))
    }

    #[staticmethod]
    fn pruner(definition: &Definition, zcut: f64, rfactor: f64) -> Result<Self> {
        Ok(Self(Groomer::Pruner(Pruner::new(zcut, rfactor)?.with_definition(definition.0.clone()))))
    }

    fn apply(&self, py: Python<'_>, jet: &PyPseudoJet) -> Result<PyPseudoJet> {
        let Ok((history, clustered)) = jet.clustered() else {
            let particles = copies(jet.constituents(py)?.as_any())?;
            let momenta: Vec<_> = particles.iter().map(|particle| particle.momentum).collect();
            let groomed = py.detach(|| self.0.apply(&momenta, None))?.jet;
            return rebuild(py, &groomed, &|index| particles.get(index).map(|it| it.__copy__(py)));
        };
        let whole: AnyJet<'_> = match history.get().areas() {
            Ok(areas) => areas.with_area(clustered)?.into(),
            Err(_) => clustered.into(),
        };
        let groomed = py.detach(|| self.0.apply(whole, None))?.jet;
        let particle = |index| clustered.sequence().jet(index);
        rebuild(py, &groomed, &|index| Some(History::wrap(history.bind(py), particle(index)?)))
    }
}

/// A result as `join` would make it, of the particles that `original` gives for each index.
fn rebuild(
    py: Python<'_>,
    jet: &CompositeJet,
    original: &dyn Fn(usize) -> Option<PyPseudoJet>,
) -> Result<PyPseudoJet> {
    let mut parts = Vec::new();
    for piece in jet.pieces() {
        parts.push(rebuild(py, &piece, original)?);
    }
    if parts.is_empty() {
        for constituent in jet.constituents() {
            parts.extend(original(constituent.index).map(|particle| match constituent.area() {
                Some(_) => particle,
                // The areas that hidden ghosts give to single particles do not add up.
                None => PyPseudoJet { structure: Structure::None, ..particle },
            }));
        }
    }
    Ok(PyPseudoJet { momentum: **jet, ..PyPseudoJet::joined(py, parts)? })
}

#[pymethods]
impl PyPseudoJet {
    /// Boosts it from the rest frame of `prest` to the laboratory, and returns it.
    fn boost<'py>(this: Bound<'py, Self>, prest: &Bound<'py, Self>) -> Result<Bound<'py, Self>> {
        transform(this, Boost::from_rest_frame_of(&momentum_of(prest)?)?)
    }

    /// Boosts it from the laboratory to the rest frame of `prest`, and returns it.
    fn unboost<'py>(this: Bound<'py, Self>, prest: &Bound<'py, Self>) -> Result<Bound<'py, Self>> {
        transform(this, Boost::to_rest_frame_of(&momentum_of(prest)?)?)
    }
}

fn transform(jet: Bound<'_, PyPseudoJet>, boost: Boost) -> Result<Bound<'_, PyPseudoJet>> {
    PyPseudoJet::set_momentum(&jet, boost.momentum(&momentum_of(&jet)?))?;
    Ok(jet)
}
