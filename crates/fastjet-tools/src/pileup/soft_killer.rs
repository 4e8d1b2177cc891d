use super::CleanedEvent;
use crate::ToolError;
use crate::error::check_particles;
use fastjet_areas::GridMedianEstimator;
use fastjet_core::{PseudoJet, Selector};
use std::ops::RangeInclusive;

/// Lifts the cut on pt² just above the particle that sets it, as far as fastjet-contrib does.
const MARGIN: f64 = 1.0 + 1e-12;

/// SoftKiller: removes the particles below the lowest pt that empties half the tiles of a grid.
///
/// Cacciari, Salam and Soyez, Eur. Phys. J. C 75 (2015) 59. The cut applies outside the grid too.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let carpet = (-500..500).map(f64::from).map(|i| massless(0.5, i / 250.0, 2.39996 * i));
/// let event: Vec<_> = carpet.chain([massless(100.0, 0.0, 1.0)]).collect();
/// assert_eq!(fastjet_tools::SoftKiller::new(2.0, 0.4)?.apply(&event)?.indices, [1000]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SoftKiller {
    grid: GridMedianEstimator,
    sifter: Option<Selector>,
}

impl SoftKiller {
    /// Tiles of about `size` by `size`, over |y| < `max_rap`.
    pub fn new(max_rap: f64, size: f64) -> Result<Self, ToolError> {
        Self::rectangular(-max_rap..=max_rap, size, size)
    }

    /// Tiles of about `height` in rapidity by `width` in azimuth, over the rapidities `rap`.
    pub fn rectangular(
        rap: RangeInclusive<f64>,
        height: f64,
        width: f64,
    ) -> Result<Self, ToolError> {
        Ok(Self { grid: GridMedianEstimator::rectangular(rap, height, width)?, sifter: None })
    }

    /// The same for only the particles that pass `sifter`, such as the neutral ones. The others
    /// neither count nor are removed.
    #[must_use]
    pub fn with_sifter(self, sifter: Selector) -> Self {
        Self { sifter: Some(sifter), ..self }
    }

    /// The pt below which this event's particles are removed. It is 0 if most tiles are empty.
    pub fn threshold(&self, particles: &[PseudoJet]) -> Result<f64, ToolError> {
        Ok(self.least_pt2(particles)?.sqrt())
    }

    /// Cleans an event.
    pub fn apply(&self, particles: &[PseudoJet]) -> Result<CleanedEvent, ToolError> {
        let (least_pt2, mut survivors) = (self.least_pt2(particles)?, Vec::new());
        for (index, particle) in particles.iter().enumerate() {
            if particle.pt2() >= least_pt2 || !self.applies_to(particle)? {
                survivors.push((index, *particle));
            }
        }
        Ok(survivors.into_iter().collect())
    }

    fn applies_to(&self, particle: &PseudoJet) -> Result<bool, ToolError> {
        Ok(self.sifter.as_ref().map_or(Ok(true), |sifter| sifter.passes(particle))?)
    }

    fn least_pt2(&self, particles: &[PseudoJet]) -> Result<f64, ToolError> {
        check_particles(particles)?;
        let mut hardest = vec![0.0; self.grid.n_tiles()];
        for particle in particles {
            if self.applies_to(particle)?
                && let Some(tile) = self.grid.tile_of(particle)
            {
                hardest[tile] = particle.pt2().max(hardest[tile]);
            }
        }
        let middle = hardest.len() / 2;
        Ok(*hardest.select_nth_unstable_by(middle, f64::total_cmp).1 * MARGIN)
    }
}
