//! What a `JetFinder` runs.

use super::{Particles, Rows, Table};
use crate::failure::{Failure, Result, warn};
use crate::parallel::Threads;
use crate::queries::count;
use fastjet::{
    AnalysisSteps, AreaWarning, JetCut, PseudoJet, Subtraction, Workspace, check_parameter,
    parse_area, parse_definition, parse_groomer, parse_observable, parse_pileup, parse_rho,
};
use pyo3::prelude::*;
use std::collections::BTreeSet;

/// The attributes of a `JetFinder`.
#[derive(FromPyObject)]
struct Settings {
    definition: String,
    ptmin: Option<f64>,
    njets: Option<f64>,
    dcut: Option<f64>,
    ycut: Option<f64>,
    jet_rapmax: Option<f64>,
    area: Option<String>,
    rho: Option<String>,
    subtract: bool,
    subtract_mass: bool,
    pileup: Option<String>,
    groom: Vec<String>,
    observables: Vec<String>,
}

impl Settings {
    fn cut(&self) -> Result<JetCut> {
        Ok(match (self.ptmin, self.njets, self.dcut, self.ycut) {
            (ptmin, None, None, None) => {
                JetCut::Inclusive(not_negative("ptmin", ptmin.unwrap_or(0.0))?)
            }
            (None, Some(njets), None, None) => JetCut::Count(count(njets)?),
            (None, None, Some(dcut), None) => JetCut::Distance(not_negative("dcut", dcut)?),
            (None, None, None, Some(ycut)) => JetCut::ScaledDistance(not_negative("ycut", ycut)?),
            _ => return Err(Failure::new("give only one of ptmin, njets, dcut and ycut")),
        })
    }

    fn steps(&self) -> Result<AnalysisSteps> {
        let mut steps = AnalysisSteps::default();
        steps.pileup = self.pileup.as_deref().map(parse_pileup).transpose()?;
        steps.area = self.area.as_deref().map(parse_area).transpose()?;
        steps.rho = self.rho.as_deref().map(parse_rho).transpose()?;
        steps.subtraction = match (self.subtract, self.subtract_mass) {
            (false, false) => None,
            (true, false) => Some(Subtraction::Rho),
            (true, true) => Some(Subtraction::RhoAndMass),
            (false, true) => return Err(Failure::new("subtract_mass needs subtract")),
        };
        steps.cut = self.cut()?;
        steps.jet_rapmax = self.jet_rapmax.map(|y| not_negative("jet_rapmax", y)).transpose()?;
        for text in &self.groom {
            steps.groomers.push(parse_groomer(text)?);
        }
        for text in &self.observables {
            steps.observables.push(parse_observable(text)?);
        }
        Ok(steps)
    }
}

fn not_negative(name: &'static str, value: f64) -> Result<f64> {
    Ok(check_parameter(name, value, value >= 0.0, "0 or more")?)
}

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Analysis(fastjet::Analysis);

#[pymethods]
impl Analysis {
    #[new]
    fn new(py: Python<'_>, settings: Settings) -> Result<Self> {
        let (definition, steps) = (parse_definition(&settings.definition)?, settings.steps()?);
        warn(py, steps.cut.check(&definition)?)?;
        Ok(Self(fastjet::Analysis::new(definition, steps)?))
    }

    #[getter]
    fn jet_columns(&self) -> Vec<String> {
        self.0.jet_columns()
    }

    #[getter]
    fn event_columns(&self) -> Vec<String> {
        self.0.event_columns()
    }

    fn run(&self, py: Python<'_>, particles: Particles<'_>, threads: Threads) -> Result<Table> {
        let events = particles.events()?;
        let batches = events.in_batches(py, threads, |number, particles, workspace, batch| {
            self.add(number, particles, workspace, batch)
        })?;
        let (rows, warnings): (_, Vec<_>) = batches.into_iter().unzip();
        warn(py, BTreeSet::from_iter(warnings.into_iter().flatten()))?;
        Ok(Table::new(py, rows))
    }
}

impl Analysis {
    fn add(
        &self,
        number: u64,
        particles: &[PseudoJet],
        workspace: &mut Workspace,
        (rows, warnings): &mut (Rows, BTreeSet<AreaWarning>),
    ) -> Result<()> {
        let event = self.0.run(particles, number, workspace)?;
        rows.add_event(&event.jets);
        for jet in event.jets {
            rows.add_constituents(jet.constituents.iter().map(|&at| particles[at].user_index()));
            rows.values.extend(jet.values);
        }
        rows.event_values.extend(event.values);
        warnings.extend(event.warnings);
        Ok(())
    }
}
