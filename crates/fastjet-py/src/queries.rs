//! The questions to a history that the array interface and the classic one share.
//!
//! Python asks by name, with one number: a cut or a count.

use crate::failure::{Failure, Result};
use fastjet::{ClusterSequence, Jet, JetDefinition, PseudoJet, Step, check_parameter};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

pub(crate) struct Query(PyBackedStr, f64);

// A derived conversion would name this type in its errors, which the user has never seen.
impl FromPyObject<'_, '_> for Query {
    type Error = PyErr;

    fn extract(pair: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        pair.extract().map(|(name, number)| Self(name, number))
    }
}

impl Query {
    /// The cut, if it asks for inclusive jets.
    pub(crate) fn ptmin(&self) -> Result<Option<f64>> {
        let ptmin = (&*self.0 == "inclusive").then(|| self.1.clamp(f64::MIN, f64::MAX));
        Ok(ptmin.map(|cut| check_parameter("the cut on pt", cut, true, "a number")).transpose()?)
    }

    pub(crate) fn jets<'a>(&self, sequence: &'a ClusterSequence) -> Result<Vec<Jet<'a>>> {
        if let Some(ptmin) = self.ptmin()? {
            return Ok(sequence.inclusive_jets(ptmin));
        }
        Ok(match &*self.0 {
            "exclusive" => sequence.exclusive_jets(self.count()?)?,
            "up_to" => sequence.exclusive_jets_up_to(self.count()?)?,
            "dcut" => sequence.exclusive_jets_dcut(self.1)?,
            "ycut" => sequence.exclusive_jets_ycut(self.1)?,
            "all" => (0..).map_while(|index| sequence.jet(index)).collect(),
            "unclustered" => sequence.unclustered_particles(),
            "childless" => sequence.childless_pseudojets(),
            _ => return Err(self.unknown()),
        })
    }

    pub(crate) fn number(&self, sequence: &ClusterSequence) -> Result<f64> {
        Ok(match &*self.0 {
            "Q" => sequence.q(),
            "n_particles" => sequence.particles().len() as f64,
            "n_dcut" => sequence.n_exclusive_jets_dcut(self.1)? as f64,
            "n_ycut" => sequence.n_exclusive_jets_ycut(self.1)? as f64,
            "dmerge" => sequence.exclusive_dmerge(self.count()?)?,
            "dmerge_max" => sequence.exclusive_dmerge_max(self.count()?)?,
            "ymerge" => sequence.exclusive_ymerge(self.count()?)?,
            "ymerge_max" => sequence.exclusive_ymerge_max(self.count()?)?,
            _ => return Err(self.unknown()),
        })
    }

    pub(crate) fn relatives<'a>(&self, jet: Jet<'a>) -> Result<Vec<Jet<'a>>> {
        Ok(match &*self.0 {
            "exclusive" => jet.exclusive_subjets(self.count()?)?,
            "up_to" => jet.exclusive_subjets_up_to(self.count()?),
            "dcut" => jet.exclusive_subjets_dcut(self.1)?,
            "parents" => jet.parents().map_or(Vec::new(), |parents| <[_; 2]>::from(parents).into()),
            "child" => Vec::from_iter(jet.child()),
            _ => return Err(self.unknown()),
        })
    }

    pub(crate) fn number_of_jet(&self, jet: Jet<'_>) -> Result<f64> {
        Ok(match &*self.0 {
            "dmerge" => jet.exclusive_subdmerge(self.count()?),
            "dmerge_max" => jet.exclusive_subdmerge_max(self.count()?),
            "scale" => scale(jet.sequence().definition(), &jet)?,
            _ => self.relatives(jet)?.len() as f64,
        })
    }

    fn count(&self) -> Result<usize> {
        count(self.1)
    }

    fn unknown(&self) -> Failure {
        Failure::new(format!("there is no query '{}'", self.0))
    }
}

pub(crate) fn count(number: f64) -> Result<usize> {
    let is_whole = number >= 0.0 && number.fract() == 0.0;
    let allowed = "a whole number, not negative";
    Ok(check_parameter("the number of jets", number, is_whole, allowed)? as usize)
}

/// The factor pt^2p in the distances of the kt family.
pub(crate) fn scale(definition: &JetDefinition, jet: &PseudoJet) -> Result<f64> {
    let p = definition.algorithm().exponent();
    let p = p.ok_or_else(|| Failure::new(format!("{definition} has no scale pt^2p")))?;
    Ok(if p == -1.0 { jet.pt2().recip() } else { jet.pt2().powf(p) }.min(1e300))
}

/// The place of a pseudojet in FastJet's history, which lists the particles and then the steps.
pub(crate) fn history_index(jet: Jet<'_>) -> usize {
    let sequence = jet.sequence();
    let made_it = |step: &Step| step.merged() == Some(jet.index());
    let step = jet.made_by().and_then(|_| sequence.steps().iter().position(made_it));
    step.map_or(jet.index(), |step| sequence.particles().len() + step)
}

/// FastJet's history in an order that does not depend on that of the steps: jet by jet, parents
/// before their child, and whatever holds the earlier particle first.
pub(crate) fn unique_history_order(sequence: &ClusterSequence) -> Vec<usize> {
    let n_particles = sequence.particles().len();
    // For each pseudojet: its place in the history, and its earliest particle.
    let mut entries = Vec::from_iter((0..n_particles).map(|particle| (particle, particle)));
    let mut parents = Vec::new();
    let mut finished = Vec::new();
    for (place, step) in (n_particles..).zip(sequence.steps()) {
        if let Some(second) = step.second() {
            let mut pair = [step.first(), second];
            pair.sort_by_key(|&parent| entries[parent].1);
            entries.push((place, entries[pair[0]].1));
            parents.push(pair);
        } else {
            finished.push((step.first(), Some(place)));
        }
    }
    finished.extend(sequence.childless_pseudojets().iter().map(|jet| (jet.index(), None)));
    finished.sort_by_key(|&(root, _)| entries[root].1);

    // Built backwards, which needs no second visit to a child.
    let mut order = Vec::with_capacity(n_particles + sequence.steps().len());
    for (root, beam_step) in finished.into_iter().rev() {
        order.extend(beam_step);
        let mut pending = vec![root];
        while let Some(index) = pending.pop() {
            order.push(entries[index].0);
            pending.extend(index.checked_sub(n_particles).iter().flat_map(|&merge| parents[merge]));
        }
    }
    order.reverse();
    order
}
