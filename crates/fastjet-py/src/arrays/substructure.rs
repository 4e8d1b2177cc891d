//! The substructure methods of the array interface, which name their tools as fastjet-contrib does.

use super::{Sequences, Table};
use crate::failure::{Failure, Result};
use crate::queries::Query;
use fastjet::{EnergyCorrelator, Groomer, LundGenerator, NSubjettiness, TauAxes, TauMeasure};
use pyo3::prelude::*;

#[pymethods]
impl Sequences {
    /// For each jet: the constituents that are left, and m, pt, eta, phi, E, pz, the angle and z.
    fn soft_drop(&self, py: Python<'_>, query: Query, text: &str) -> Result<Table> {
        let Groomer::SoftDrop(soft_drop) = fastjet::parse_groomer(text)? else {
            return Err(Failure::new(format!("{text} is not soft drop")));
        };
        self.tabulate_jets(py, &query, |jet, rows| {
            let groomed = soft_drop.apply(jet)?;
            let jet = &groomed.jet;
            let count = rows.add_momenta(jet.constituents());
            rows.per_jet.push(count);
            rows.values.extend([jet.m(), jet.pt(), jet.eta(), jet.phi(), jet.e(), jet.pz()]);
            rows.values.extend([groomed.rg(), groomed.zg()]);
            Ok(())
        })
    }

    /// For each jet, a list with Δ and kt of each declustering.
    fn lund(&self, py: Python<'_>, query: Query) -> Result<Table> {
        self.tabulate_jets(py, &query, |jet, rows| {
            let plane = LundGenerator::default().apply(jet)?;
            rows.per_jet.push(plane.len());
            rows.values.extend(plane.iter().flat_map(|splitting| [splitting.delta, splitting.kt]));
            Ok(())
        })
    }

    fn correlators(&self, py: Python<'_>, query: Query, settings: Correlator) -> Result<Table> {
        let correlator = settings.build()?;
        self.tabulate_jets(py, &query, |jet, rows| {
            rows.values.push(correlator.value(jet)?);
            Ok(())
        })
    }

    fn njettiness(&self, py: Python<'_>, njets: Vec<usize>, settings: Jettiness) -> Result<Table> {
        let jettiness = settings.build()?;
        self.tabulate(py, |_, sequence, rows| {
            rows.values.extend(jettiness.taus(sequence.particles(), &njets)?);
            Ok(())
        })
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Correlator {
    func: String,
    npoint: i64,
    angles: i64,
    alpha: f64,
    beta: f64,
    normalized: bool,
}

impl Correlator {
    fn build(&self) -> Result<EnergyCorrelator> {
        let Self { ref func, npoint, angles, alpha, beta, normalized } = *self;
        let n = usize::try_from(npoint);
        let n = n.map_err(|_| Failure::new(format!("npoint = {npoint} is negative")))?;
        Ok(match func.to_lowercase().as_str() {
            "generic" if !normalized => EnergyCorrelator::plain(n, beta),
            "generalized" | "generic" if angles == -1 => EnergyCorrelator::normalised(n, beta),
            "generalized" | "generic" => {
                EnergyCorrelator::generalised(angles.max(0) as usize, n, beta)
            }
            "ratio" => EnergyCorrelator::ratio(n, beta),
            "doubleratio" | "cseries" => EnergyCorrelator::c(n, beta),
            "c1" => EnergyCorrelator::c(1, beta),
            "c2" => EnergyCorrelator::c(2, beta),
            "d2" => EnergyCorrelator::d2(beta),
            "generalizedd2" => EnergyCorrelator::generalised_d2(alpha, beta),
            "nseries" => EnergyCorrelator::n(n, beta),
            "n2" => EnergyCorrelator::n(2, beta),
            "n3" => EnergyCorrelator::n(3, beta),
            "mseries" => EnergyCorrelator::m(n, beta),
            "m2" => EnergyCorrelator::m(2, beta),
            "useries" => EnergyCorrelator::u(n, beta),
            "u1" => EnergyCorrelator::u(1, beta),
            "u2" => EnergyCorrelator::u(2, beta),
            "u3" => EnergyCorrelator::u(3, beta),
            _ => {
                let valid = "generalized, generic, ratio, doubleratio, cseries, c1, c2, d2, \
                    generalizedd2, nseries, n2, n3, mseries, m2, useries, u1, u2, u3";
                return Err(unknown("func", func, valid));
            }
        }?)
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Jettiness {
    measure: String,
    axes: String,
    beta: f64,
    r0: f64,
    cutoff: f64,
    passes: usize,
    antikt_radius: f64,
}

impl Jettiness {
    fn build(&self) -> Result<NSubjettiness> {
        let Self { beta, r0, cutoff, .. } = *self;
        let measure = match self.measure.as_str() {
            "NormalizedMeasure" => TauMeasure::normalised(beta, r0),
            "UnnormalizedMeasure" => TauMeasure::unnormalised(beta),
            "NormalizedCutoffMeasure" => TauMeasure::normalised(beta, r0)?.with_cutoff(cutoff),
            "UnnormalizedCutoffMeasure" => TauMeasure::unnormalised(beta)?.with_cutoff(cutoff),
            // `fastjet` passes β as its radius.
            "OriginalGeometricMeasure" => TauMeasure::geometric(beta),
            other => {
                let valid = "NormalizedMeasure, UnnormalizedMeasure, NormalizedCutoffMeasure, \
                    UnnormalizedCutoffMeasure, OriginalGeometricMeasure";
                return Err(unknown("measure_definition", other, valid));
            }
        }?;
        let one_pass = self.axes.strip_prefix("OnePass_");
        let mut passes = usize::from(one_pass.is_some());
        let axes = match one_pass.unwrap_or(&self.axes) {
            "KT_Axes" => TauAxes::Kt,
            "CA_Axes" => TauAxes::CambridgeAachen,
            "AntiKT_Axes" => TauAxes::AntiKt(self.antikt_radius),
            "WTA_KT_Axes" => TauAxes::WtaKt,
            "WTA_CA_Axes" => TauAxes::WtaCambridgeAachen,
            "MultiPass_Axes" if one_pass.is_none() => {
                passes = self.passes;
                TauAxes::Kt
            }
            _ => {
                let valid = "KT_Axes, CA_Axes, AntiKT_Axes, WTA_KT_Axes, WTA_CA_Axes, each also \
                    after OnePass_, and MultiPass_Axes";
                return Err(unknown("axes_definition", &self.axes, valid));
            }
        };
        Ok(NSubjettiness::new(axes, measure)?.with_passes(passes)?)
    }
}

fn unknown(argument: &str, given: &str, valid: &str) -> Failure {
    Failure::new(format!("unknown {argument} '{given}': the choices are {valid}"))
}
