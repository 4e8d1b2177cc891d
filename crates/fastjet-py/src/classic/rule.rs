//! The library's selectors, from which `_selectors.py` builds FastJet's.

use super::PyPseudoJet;
use super::structure::copies;
use crate::failure::{Failure, Result};
use fastjet::{PseudoJet, Selector};
use pyo3::prelude::*;
use std::collections::HashSet;
use std::ops::Bound::{Included, Unbounded};

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Rule(pub(super) Selector);

#[pymethods]
impl Rule {
    #[staticmethod]
    fn cut(quantity: &str, min: Option<f64>, max: Option<f64>) -> Result<Self> {
        let range = (min.map_or(Unbounded, Included), max.map_or(Unbounded, Included));
        Ok(Self(match quantity {
            "pt" => Selector::pt(range),
            "Et" => Selector::et(range),
            "E" => Selector::e(range),
            "mass" => Selector::mass(range),
            "rap" => Selector::rap(range),
            "abs_rap" => Selector::abs_rap(range),
            "eta" => Selector::eta(range),
            "abs_eta" => Selector::abs_eta(range),
            _ => return Err(Failure::new(format!("there is no cut on {quantity}"))),
        }))
    }

    #[staticmethod]
    #[pyo3(signature = (name, *parameters))]
    fn named(name: &str, parameters: Vec<f64>) -> Result<Self> {
        Ok(Self(match (name, &parameters[..]) {
            ("identity", []) => Selector::identity(),
            ("zero", []) => Selector::is_zero(),
            ("hardest", &[n]) => Selector::n_hardest(crate::queries::count(n)?),
            ("phi", &[min, max]) => Selector::phi(min..=max),
            ("rap_phi", &[a, b, c, d]) => Selector::rap_phi(a..=b, c..=d),
            ("circle", &[radius]) => Selector::circle(radius),
            ("doughnut", &[inner, outer]) => Selector::doughnut(inner, outer),
            ("strip", &[half_height]) => Selector::strip(half_height),
            ("rectangle", &[height, width]) => Selector::rectangle(height, width),
            ("pt_fraction", &[fraction]) => Selector::pt_fraction_min(fraction),
            _ => return Err(Failure::new(format!("there is no selector {name}{parameters:?}"))),
        }))
    }

    /// A verdict on each of the jets that `keeps` will be given, reached in Python.
    #[staticmethod]
    fn decided(description: String, verdicts: Vec<bool>) -> Self {
        Self(Selector::from_fn(description, move |jet| {
            verdicts.get(jet.user_index() as usize) == Some(&true)
        }))
    }

    /// The same where the library picks the jets, which are known by their momenta.
    #[staticmethod]
    fn among(description: String, passing: &Bound<'_, PyAny>) -> Result<Self> {
        let bits = |jet: &PseudoJet| jet.four_mom().map(f64::to_bits);
        let passing: HashSet<_> = copies(passing)?.iter().map(|jet| bits(&jet.momentum)).collect();
        Ok(Self(Selector::from_fn(description, move |jet| passing.contains(&bits(jet)))))
    }

    fn both(&self, other: &Self) -> Self {
        Self(self.0.clone() & other.0.clone())
    }

    fn either(&self, other: &Self) -> Self {
        Self(self.0.clone() | other.0.clone())
    }

    fn after(&self, first: &Self) -> Self {
        Self(first.0.clone().then(self.0.clone()))
    }

    fn negated(&self) -> Self {
        Self(!self.0.clone())
    }

    fn placed(&self, reference: &PyPseudoJet) -> Result<Self> {
        Ok(Self(self.0.with_reference(&reference.momentum)?))
    }

    /// The positions of the jets that pass.
    fn keeps(&self, jets: &Bound<'_, PyAny>) -> Result<Vec<i64>> {
        let jets = (0..).zip(copies(jets)?).map(|(index, jet)| jet.momentum.with_user_index(index));
        Ok(self.0.select(jets)?.iter().map(|jet| jet.user_index()).collect())
    }

    fn description(&self) -> String {
        self.0.description()
    }

    fn takes_reference(&self) -> bool {
        self.0.takes_reference()
    }

    fn applies_jet_by_jet(&self) -> bool {
        self.0.applies_jet_by_jet()
    }

    fn is_geometric(&self) -> bool {
        self.0.is_geometric()
    }

    fn has_finite_area(&self) -> bool {
        self.0.has_finite_area()
    }

    fn rapidity_extent(&self) -> Result<(f64, f64)> {
        Ok(self.0.rapidity_extent()?.into_inner())
    }

    fn area(&self) -> Result<f64> {
        Ok(self.0.area()?)
    }
}
