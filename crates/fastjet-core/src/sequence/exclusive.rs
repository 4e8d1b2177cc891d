//! Exclusive jets: the pseudojets that are alive when the history is stopped early.

use super::{ClusterSequence, Jet, NONE, Step};
use crate::{Error, ExclusiveJets};

/// Each of these fails with [`Error::NoExclusiveJets`] if the algorithm is a cone or has left
/// particles unclustered. Jets come in the order of the steps that later use them, as in FastJet.
impl ClusterSequence {
    /// Exactly `njets` exclusive jets. It is an error if there are fewer particles.
    pub fn exclusive_jets(&self, njets: usize) -> Result<Vec<Jet<'_>>, Error> {
        require_count(self.exclusive_jets_up_to(njets)?, njets)
    }

    /// `njets` exclusive jets, or every particle if there are fewer.
    pub fn exclusive_jets_up_to(&self, njets: usize) -> Result<Vec<Jet<'_>>, Error> {
        let steps = self.exclusive_steps()?;
        let taken = steps.len().saturating_sub(njets);
        let exists = |&index: &usize| {
            let made_by = self.lifetimes[index].made_by;
            made_by == NONE || (made_by as usize) < taken
        };
        let used_later = steps[taken..].iter().flat_map(Step::parents);
        Ok(used_later.filter(exists).map(|index| Jet::new(self, index)).collect())
    }

    /// The jets just before the first step with a distance above `dcut`.
    pub fn exclusive_jets_dcut(&self, dcut: f64) -> Result<Vec<Jet<'_>>, Error> {
        self.exclusive_jets(self.n_exclusive_jets_dcut(dcut)?)
    }

    /// The jets for dcut = `ycut`·Q².
    pub fn exclusive_jets_ycut(&self, ycut: f64) -> Result<Vec<Jet<'_>>, Error> {
        self.exclusive_jets(self.n_exclusive_jets_ycut(ycut)?)
    }

    /// The number of [`exclusive_jets_dcut`](Self::exclusive_jets_dcut).
    pub fn n_exclusive_jets_dcut(&self, dcut: f64) -> Result<usize, Error> {
        check_cut("dcut", dcut)?;
        let steps = self.exclusive_steps()?;
        Ok(steps.len() - steps.partition_point(|step| step.max_distance <= dcut))
    }

    /// The number of [`exclusive_jets_ycut`](Self::exclusive_jets_ycut).
    pub fn n_exclusive_jets_ycut(&self, ycut: f64) -> Result<usize, Error> {
        check_cut("ycut", ycut)?;
        // Capped so that an infinite cut on an event without energy is not NaN.
        self.n_exclusive_jets_dcut(ycut.min(f64::MAX) * self.q2())
    }

    /// The distance of the step from `njets` + 1 to `njets` jets, or 0 if there is no such step.
    pub fn exclusive_dmerge(&self, njets: usize) -> Result<f64, Error> {
        Ok(self.step_to(njets)?.map_or(0.0, Step::distance))
    }

    /// The largest distance of all steps down to `njets` jets.
    pub fn exclusive_dmerge_max(&self, njets: usize) -> Result<f64, Error> {
        Ok(self.step_to(njets)?.map_or(0.0, Step::max_distance))
    }

    /// [`exclusive_dmerge`](Self::exclusive_dmerge) over Q².
    pub fn exclusive_ymerge(&self, njets: usize) -> Result<f64, Error> {
        Ok(self.over_q2(self.exclusive_dmerge(njets)?))
    }

    /// [`exclusive_dmerge_max`](Self::exclusive_dmerge_max) over Q².
    pub fn exclusive_ymerge_max(&self, njets: usize) -> Result<f64, Error> {
        Ok(self.over_q2(self.exclusive_dmerge_max(njets)?))
    }

    fn q2(&self) -> f64 {
        let q = self.q();
        q * q
    }

    /// An empty event has 0, not 0/0.
    fn over_q2(&self, distance: f64) -> f64 {
        if distance == 0.0 { 0.0 } else { distance / self.q2() }
    }

    fn step_to(&self, njets: usize) -> Result<Option<&Step>, Error> {
        Ok(self.exclusive_steps()?.iter().nth_back(njets))
    }

    /// The steps, provided that they count the event down from all its particles to none.
    fn exclusive_steps(&self) -> Result<&[Step], Error> {
        let algorithm = self.definition.algorithm();
        let is_complete = self.steps.len() == self.n_particles;
        if is_complete && algorithm.exclusive_jets() != ExclusiveJets::Undefined {
            Ok(&self.steps)
        } else {
            Err(Error::NoExclusiveJets { algorithm: algorithm.spec() })
        }
    }
}

pub(super) fn require_count(jets: Vec<Jet<'_>>, requested: usize) -> Result<Vec<Jet<'_>>, Error> {
    let available = jets.len();
    if available < requested {
        Err(Error::TooFewParticles { requested, available })
    } else {
        Ok(jets)
    }
}

pub(super) fn check_cut(name: &'static str, value: f64) -> Result<(), Error> {
    if value >= 0.0 {
        Ok(())
    } else {
        Err(Error::InvalidParameter { name, value, allowed: "0 or more" })
    }
}
