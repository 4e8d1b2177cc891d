//! The background of one event, and its subtraction from a `PseudoJet`.

use super::structure::copies;
use super::{History, PyPseudoJet, Rule};
use crate::failure::{Result, warn};
use fastjet::{AreaMeasure, GridMedianEstimator, JetMedianEstimator, Subtractor};
use pyo3::prelude::*;

#[pyclass(frozen, get_all, module = "fastjet_rs._native")]
pub(crate) struct Background {
    rho: f64,
    sigma: f64,
    rho_m: f64,
    sigma_m: f64,
    mean_area: f64,
    n_used: usize,
    empty_area: f64,
    n_empty_jets: f64,
}

impl Background {
    fn report(py: Python<'_>, measured: fastjet::Background) -> Result<Self> {
        warn(py, &measured.warnings)?;
        let fastjet::Background {
            rho,
            sigma,
            rho_m,
            sigma_m,
            mean_area,
            n_used,
            empty_area,
            n_empty_jets,
            ..
        } = measured;
        Ok(Self { rho, sigma, rho_m, sigma_m, mean_area, n_used, empty_area, n_empty_jets })
    }
}

fn measure(four_vector: bool) -> AreaMeasure {
    if four_vector { AreaMeasure::FourVector } else { AreaMeasure::Scalar }
}

#[pymethods]
impl Background {
    #[staticmethod]
    fn of_jets(py: Python<'_>, history: &History, range: &Rule, four_vector: bool) -> Result<Self> {
        let estimator = JetMedianEstimator::new(range.0.clone()).with_measure(measure(four_vector));
        Self::report(py, estimator.estimate(history.areas()?)?)
    }

    /// As FastJet 2 defines it.
    #[staticmethod]
    fn of_sequence(
        py: Python<'_>,
        history: &History,
        range: &Rule,
        four_vector: bool,
    ) -> Result<Self> {
        Self::report(py, history.areas()?.median_rho(&range.0, measure(four_vector))?)
    }

    #[staticmethod]
    fn of_grid(particles: &Bound<'_, PyAny>, rapmax: f64, size: f64) -> Result<Self> {
        let momenta: Vec<_> = copies(particles)?.iter().map(|particle| particle.momentum).collect();
        Self::report(particles.py(), GridMedianEstimator::new(rapmax, size)?.estimate(&momenta)?)
    }

    #[staticmethod]
    fn describe_grid(rapmax: f64, size: f64) -> Result<String> {
        Ok(GridMedianEstimator::new(rapmax, size)?.description())
    }
}

#[pymethods]
impl PyPseudoJet {
    fn _subtracted(&self, py: Python<'_>, rho: f64, rho_m: f64, safe_mass: bool) -> Result<Self> {
        let subtractor = Subtractor::fixed(rho, rho_m)?.with_safe_mass(safe_mass);
        let left = subtractor.subtract_area(&self.momentum, &self.area_vector(py)?)?;
        Ok(self.with_momentum(py, left))
    }
}
