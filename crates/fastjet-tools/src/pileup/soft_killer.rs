use super::CleanedEvent;
use crate::ToolError;
use crate::error::check_particles;
use fastjet_areas::{AreaWarning, TileGrid};
use fastjet_core::{PseudoJet, Selector};
use fastjet_strategies::locate;
use std::ops::RangeInclusive;

/// Lifts the cut on pt² just above the particle that sets it, as far as fastjet-contrib does.
const MARGIN: f64 = 1.0 + 1e-12;

/// With this many for each tile, an event's hardest particles nearly always fill half the tiles.
const HARD_PER_TILE: usize = 3;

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
    grid: TileGrid,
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
        Ok(Self { grid: TileGrid::new(rap, height, width)?, sifter: None })
    }

    /// Tiles of about `size` by `size`, from the lowest rapidity of each event's particles to the
    /// highest, but not beyond |y| = 5.
    pub fn within_acceptance(size: f64) -> Result<Self, ToolError> {
        Ok(Self { grid: TileGrid::within_acceptance(size)?, sifter: None })
    }

    /// The same for only the particles that pass `sifter`, such as the neutral ones. The others
    /// neither count nor are removed.
    #[must_use]
    pub fn with_sifter(self, sifter: Selector) -> Self {
        Self { sifter: Some(sifter), ..self }
    }

    /// The pt below which this event's particles are removed. It is 0 if most tiles are empty.
    pub fn threshold(&self, particles: &[PseudoJet]) -> Result<f64, ToolError> {
        Ok(self.cut(particles)?.least_pt2.sqrt())
    }

    /// Cleans an event.
    pub fn apply(&self, particles: &[PseudoJet]) -> Result<CleanedEvent, ToolError> {
        let Cut { least_pt2, pt2s, warning } = self.cut(particles)?;
        let survivors = positions_from(least_pt2, &pt2s).map(|index| (index, particles[index]));
        Ok(CleanedEvent { warnings: Vec::from_iter(warning), ..survivors.collect() })
    }

    pub(super) fn spec(&self) -> String {
        let sifter = self.sifter.iter().map(|sifter| format!(",sifter=[{sifter}]"));
        format!("softkiller{}{}", self.grid.keys(), String::from_iter(sifter))
    }

    fn cut(&self, particles: &[PseudoJet]) -> Result<Cut, ToolError> {
        // One pass over the particles, which do not fit the cache, serves the check and the cut.
        let mut are_valid = true;
        let mut pt2s = Vec::from_iter(particles.iter().map(|particle| {
            are_valid &= particle.is_valid();
            particle.pt2()
        }));
        if !are_valid {
            check_particles(particles)?;
        }
        let Some(sifter) = &self.sifter else {
            let (least_pt2, warning) = self.least_pt2(particles, &pt2s);
            return Ok(Cut { least_pt2, pt2s, warning });
        };
        let (mut sifted, mut sifted_pt2s) = (Vec::new(), Vec::new());
        for (particle, pt2) in particles.iter().zip(&mut pt2s) {
            if sifter.passes(particle)? {
                sifted.push(*particle);
                sifted_pt2s.push(*pt2);
            } else {
                *pt2 = f64::INFINITY;
            }
        }
        let (least_pt2, warning) = self.least_pt2(&sifted, &sifted_pt2s);
        Ok(Cut { least_pt2, pt2s, warning })
    }

    fn least_pt2(&self, particles: &[PseudoJet], pt2s: &[f64]) -> (f64, Option<AreaWarning>) {
        let grid = self.grid.fitted_to(particles);
        // Once half the tiles have a particle above some pt, no softer one can change the median.
        let floor2 = reached_by_about(HARD_PER_TILE * grid.n_tiles(), pt2s);
        let hard = Vec::from_iter(positions_from(floor2, pt2s).map(|index| particles[index]));
        let median2 = Some(median_of_hardest(&grid, &hard)).filter(|&median2| median2 >= floor2);
        let median2 = median2.unwrap_or_else(|| median_of_hardest(&grid, particles));
        (median2 * MARGIN, grid.check_reach(particles))
    }
}

struct Cut {
    least_pt2: f64,
    /// What each particle has, or infinity if the sifter spares it.
    pt2s: Vec<f64>,
    warning: Option<AreaWarning>,
}

/// The positions of the values that are at least `least`.
fn positions_from(least: f64, values: &[f64]) -> impl Iterator<Item = usize> {
    const CHUNK: usize = 256;
    let (mut positions, mut buffer) = (Vec::new(), [0; CHUNK]);
    for (first, chunk) in (0..).step_by(CHUNK).zip(values.chunks(CHUNK)) {
        // Writing each whether it is wanted or not spares a mispredicted branch.
        let mut count = 0;
        for (position, &value) in (first..).zip(chunk) {
            buffer[count % CHUNK] = position;
            count += usize::from(value >= least);
        }
        positions.extend_from_slice(&buffer[..count]);
    }
    positions.into_iter()
}

/// The median over the tiles of the largest pt² in each.
fn median_of_hardest(grid: &TileGrid, particles: &[PseudoJet]) -> f64 {
    let mut hardest = vec![0.0; grid.n_tiles()];
    for (particle, point) in particles.iter().zip(locate(particles)) {
        if let Some(tile) = grid.tile_of(point) {
            hardest[tile] = particle.pt2().max(hardest[tile]);
        }
    }
    let middle = hardest.len() / 2;
    *hardest.select_nth_unstable_by(middle, f64::total_cmp).1
}

/// What about `count` of the values reach, judged by one in 64.
fn reached_by_about(count: usize, values: &[f64]) -> f64 {
    const STRIDE: usize = 64;
    let mut sample = Vec::from_iter(values.iter().step_by(STRIDE).copied());
    let rank = sample.len().checked_sub(count / STRIDE + 1);
    rank.map_or(0.0, |rank| *sample.select_nth_unstable_by(rank, f64::total_cmp).1)
}
