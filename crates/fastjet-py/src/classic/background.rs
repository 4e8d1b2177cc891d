//! The background of one event, and its subtraction from a `PseudoJet`.

use super::callback::Callback;
use super::structure::copies;
use super::{History, PyPseudoJet, Rule};
use crate::failure::{Failure, Result, warn};
use fastjet::{
    AreaError, AreaMeasure, GridMedianEstimator, JetMedianEstimator, QuantileRule, Rescaling,
    Subtractor,
};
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

fn quantile_rule(as_in_fastjet2: bool) -> QuantileRule {
    if as_in_fastjet2 { QuantileRule::FastJet2 } else { QuantileRule::FastJet3 }
}

/// Estimates the background, with any `shape` of it that is written in Python.
fn rescaled(
    py: Python<'_>,
    shape: Option<Py<PyAny>>,
    estimate: impl FnOnce(Option<Rescaling>) -> Result<fastjet::Background, AreaError>,
) -> Result<Background> {
    let shape = shape.map(Callback::new);
    let measured = estimate(shape.clone().map(Callback::rescaling));
    shape.map_or(Ok(()), |shape| shape.raise_any_exception())?;
    Background::report(py, measured?)
}

#[pymethods]
impl Background {
    #[staticmethod]
    fn of_jets(
        history: &Bound<'_, History>,
        jets: &Bound<'_, PyAny>,
        range: &Rule,
        four_vector: bool,
        as_in_fastjet2: bool,
        shape: Option<Py<PyAny>>,
    ) -> Result<Self> {
        let (areas, jets) = (history.get().areas()?, copies(jets)?);
        let with_area = |jet| match PyPseudoJet::clustered(jet)? {
            (own, jet) if own.is(history) => Ok(areas.with_area(jet)?),
            _ => Err(Failure::new("the jets must all come from one ClusterSequenceArea")),
        };
        let jets: Vec<_> = jets.iter().map(with_area).collect::<Result<_>>()?;
        let estimator = JetMedianEstimator::new(range.0.clone())
            .with_measure(measure(four_vector))
            .with_quantile_rule(quantile_rule(as_in_fastjet2));
        rescaled(history.py(), shape, |shape| {
            shape
                .into_iter()
                .fold(estimator, JetMedianEstimator::with_rescaling)
                .estimate_from(areas, &jets)
        })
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

    /// The coefficients of a + b y².
    #[staticmethod]
    fn parabola(
        py: Python<'_>,
        history: &History,
        range: &Rule,
        exclude_above: f64,
        four_vector: bool,
    ) -> Result<(f64, f64)> {
        let areas = history.areas()?;
        let fit = areas.parabolic_rho(&range.0, Some(exclude_above), measure(four_vector))?;
        warn(py, &fit.warnings)?;
        Ok((fit.a, fit.b))
    }

    /// The median of any densities, and its height above the quantile one sigma below it.
    #[staticmethod]
    fn median_and_spread(values: Vec<f64>, n_empty: f64, as_in_fastjet2: bool) -> (f64, f64) {
        quantile_rule(as_in_fastjet2).median_and_spread(values, n_empty)
    }
}

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Grid(GridMedianEstimator);

#[pymethods]
impl Grid {
    #[new]
    fn new(layout: [f64; 4], tiles: Option<&Rule>) -> Result<Self> {
        let [min, max, height, width] = layout;
        let grid = GridMedianEstimator::rectangular(min..=max, height, width)?;
        Ok(Self(tiles.into_iter().try_fold(grid, |grid, rule| grid.with_tile_selector(&rule.0))?))
    }

    fn description(&self) -> String {
        self.0.description()
    }

    fn tile_size(&self) -> (f64, f64) {
        self.0.tile_size()
    }

    fn n_tiles(&self) -> usize {
        self.0.grid().n_tiles()
    }

    fn tile_of(&self, particle: &PyPseudoJet) -> Option<usize> {
        self.0.grid().tile_of(*fastjet::locate(&[particle.momentum]).first()?)
    }

    fn background(
        &self,
        particles: &Bound<'_, PyAny>,
        shape: Option<Py<PyAny>>,
    ) -> Result<Background> {
        let momenta: Vec<_> = copies(particles)?.iter().map(|particle| particle.momentum).collect();
        rescaled(particles.py(), shape, |shape| {
            shape
                .into_iter()
                .fold(self.0.clone(), GridMedianEstimator::with_rescaling)
                .estimate(&momenta)
        })
    }
}

#[pymethods]
impl PyPseudoJet {
    fn _subtracted(&self, py: Python<'_>, rho: f64, rho_m: f64, safe_mass: bool) -> Result<Self> {
        let subtractor = Subtractor::fixed(rho, rho_m)?.with_safe_mass(safe_mass);
        let left = subtractor.subtract_area(&self.momentum, &self.jet_area(py)?.vector)?;
        Ok(self.with_momentum(py, left))
    }
}
