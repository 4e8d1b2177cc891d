use crate::classic::PyPseudoJet;
use crate::failure::{Result, warn};
use fastjet::{ExclusiveJets, Geometry, JetCut, JetDefinition, Scheme};
use pyo3::prelude::*;

/// A jet definition that has been parsed.
#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Definition(pub(crate) JetDefinition);

#[pymethods]
impl Definition {
    #[new]
    fn new(text: &str) -> Result<Self> {
        Ok(Self(fastjet::parse_definition(text)?))
    }

    /// It parses back to the same definition.
    #[getter]
    fn text(&self) -> String {
        self.0.to_string()
    }

    /// The text without the scheme.
    #[getter]
    fn algorithm(&self) -> String {
        self.0.algorithm().spec()
    }

    #[getter]
    fn scheme(&self) -> &'static str {
        self.0.scheme().unwrap_or(Scheme::E).name()
    }

    #[getter]
    fn description(&self) -> String {
        self.0.description()
    }

    #[getter]
    fn radius(&self) -> f64 {
        self.0.radius()
    }

    #[getter]
    fn is_spherical(&self) -> bool {
        self.0.algorithm().geometry() == Geometry::Sphere
    }

    #[getter]
    pub(crate) fn is_made_for_exclusive_jets(&self) -> bool {
        self.0.algorithm().exclusive_jets() == ExclusiveJets::Meaningful
    }

    /// Its description with a recombiner that is described so.
    fn description_with(&self, recombiner: &str) -> String {
        self.0.algorithm().description_with(recombiner)
    }

    #[getter]
    fn scheme_description(&self) -> String {
        self.0.recombiner().description()
    }

    fn preprocess(&self, particle: &PyPseudoJet) -> PyPseudoJet {
        self.0.recombiner().preprocess(particle.momentum).into()
    }

    fn recombine(&self, a: &PyPseudoJet, b: &PyPseudoJet) -> PyPseudoJet {
        self.0.recombiner().recombine(&a.momentum, &b.momentum).into()
    }

    /// Warns if its exclusive jets mean little.
    fn check_exclusive_jets(&self, py: Python<'_>) -> Result<()> {
        Ok(warn(py, JetCut::Count(1).check(&self.0)?)?)
    }
}
