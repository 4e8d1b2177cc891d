//! Which jet each point of the plane belongs to, found by clustering a ghost in every cell.

use fastjet_core::{
    ClusterSequence, Error, ExclusiveJets, Geometry, Jet, JetDefinition, PseudoJet,
};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::f64::consts::TAU;

const GHOST_PT: f64 = 1e-100;
/// How far the ghosts reach beyond the picture, so that their edge does not shape the jets in it.
const MARGIN: f64 = 0.6;

/// Square cells, numbered row by row. A row has one azimuth.
pub(super) struct Grid {
    pub(super) columns: usize,
}

impl Grid {
    pub(super) const ROWS: usize = 128;
    const STEP: f64 = TAU / Self::ROWS as f64;

    pub(super) fn covering(rapmax: f64) -> Self {
        Self { columns: (2.0 * (rapmax + MARGIN) / Self::STEP).ceil() as usize }
    }

    /// The rapidity and azimuth of a point that is given in cells from the grid's corner.
    pub(super) fn point(&self, [column, row]: [f64; 2]) -> [f64; 2] {
        [(column - self.columns as f64 / 2.0) * Self::STEP, row * Self::STEP]
    }

    /// The scatter breaks ties, which would otherwise line up kt's merges with the grid.
    fn ghosts(&self) -> impl Iterator<Item = PseudoJet> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(0);
        (0..self.columns * Self::ROWS).map(move |cell| {
            let corner = [cell % self.columns, cell / self.columns];
            let [rap, phi] =
                self.point(corner.map(|at| at as f64 + random.random_range(0.45..0.55)));
            PseudoJet::from_pt_y_phi_m(GHOST_PT * random.random_range(0.95..1.05), rap, phi, 0.0)
        })
    }

    /// The jet of each cell, given the jet of each particle. An e⁺e⁻ algorithm has no areas.
    pub(super) fn catchments(
        &self,
        definition: &JetDefinition,
        particles: &[PseudoJet],
        owners: &[Option<usize>],
        select: impl Fn(&ClusterSequence) -> Result<Vec<Jet<'_>>, Error>,
    ) -> Result<Vec<Option<usize>>, Error> {
        let mut cells = vec![None; self.columns * Self::ROWS];
        let algorithm = definition.algorithm();
        if algorithm.geometry() != Geometry::Cylinder || owners.iter().all(Option::is_none) {
            return Ok(cells);
        }
        // Searching for the stable cones of so many ghosts would take minutes.
        let is_cone = algorithm.exclusive_jets() == ExclusiveJets::Undefined;
        let passive = algorithm.with_passive_ghosts(1e10 * GHOST_PT).filter(|_| is_cone);
        let passive = passive.map(|algorithm| definition.with_algorithm(algorithm));

        let event: Vec<_> = particles.iter().copied().chain(self.ghosts()).collect();
        let sequence = passive.as_ref().unwrap_or(definition).cluster(&event)?;
        for jet in select(&sequence)? {
            let (real, ghosts): (Vec<_>, _) =
                jet.constituents().partition(|particle| particle.index() < particles.len());
            // Ghosts can change the jets of an unsafe cone, so its leading particle names a jet.
            let leading = real.into_iter().max_by(|a, b| a.pt2().total_cmp(&b.pt2()));
            let owner = leading.and_then(|particle| owners[particle.index()]);
            ghosts.into_iter().for_each(|ghost| cells[ghost.index() - particles.len()] = owner);
        }
        Ok(cells)
    }
}
