use super::CleanedEvent;
use super::matching::{Side, cancel};
use crate::error::{check_particles, positive, upper_limit};
use crate::jet::Ghosts;
use crate::{AnyJet, CompositeJet, Constituent, ToolError};
use fastjet_areas::{Background, GridMedianEstimator};
use fastjet_core::{PseudoJet, check_parameter};
use fastjet_geometry::Point;
use std::f64::consts::TAU;

/// fastjet-contrib spaces its ghosts with nine digits of π, which shows in soft remainders.
#[expect(clippy::approx_constant, reason = "the results are to be the same")]
const SHORT_TAU: f64 = 2.0 * 3.14159265;

/// Constituent subtraction: ghosts carry the background's pt, and each particle gives up pt to the
/// ghosts near it, the closest pair first.
///
/// Berta, Spousta, Miller and Leitner, JHEP 06 (2014) 092. What is left of a particle keeps its
/// rapidity and azimuth, and is massless unless [masses are subtracted](Self::with_mass) too.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let carpet = (-500..500).map(f64::from).map(|i| massless(0.5, i / 250.0, 2.39996 * i));
/// let event: Vec<_> = carpet.chain([massless(100.0, 0.0, 1.0)]).collect();
///
/// let background = fastjet_areas::GridMedianEstimator::new(2.0, 1.0)?.estimate(&event)?;
/// let subtractor = fastjet_tools::ConstituentSubtractor::default().with_max_eta(2.0)?;
/// let cleaned = subtractor.subtract_event(&event, &background)?;
/// let pt: f64 = cleaned.particles.iter().map(PseudoJet::pt).sum();
/// assert!((pt - 100.0).abs() < 10.0);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ConstituentSubtractor {
    alpha: f64,
    max_distance: f64,
    subtracts_mass: bool,
    max_eta: f64,
    ghost_area: f64,
}

/// α = 0 and no limit on distance; for a whole event, ghosts of area 0.01 within |η| < 4.
impl Default for ConstituentSubtractor {
    fn default() -> Self {
        let max_distance = f64::INFINITY;
        Self { alpha: 0.0, max_distance, subtracts_mass: false, max_eta: 4.0, ghost_area: 0.01 }
    }
}

impl ConstituentSubtractor {
    /// The same with pairs ordered by pt^α·ΔR², so that a positive α takes soft particles first.
    /// That is fastjet-contrib's α, which is twice the paper's.
    pub fn with_alpha(self, alpha: f64) -> Result<Self, ToolError> {
        let alpha = check_parameter("alpha", alpha, alpha.abs() <= 10.0, "from -10 to 10")?;
        Ok(Self { alpha, ..self })
    }

    /// The same with only the pairs within this ΔR. Infinity lifts that.
    pub fn with_max_distance(self, max_distance: f64) -> Result<Self, ToolError> {
        Ok(Self { max_distance: upper_limit("max_distance", max_distance)?, ..self })
    }

    /// Whether ρ_m is taken out of each particle's mt − pt in the same way.
    #[must_use]
    pub fn with_mass(self, subtracts_mass: bool) -> Self {
        Self { subtracts_mass, ..self }
    }

    /// The same for events whose ghosts reach this |η|. Particles beyond it are removed.
    pub fn with_max_eta(self, max_eta: f64) -> Result<Self, ToolError> {
        Self { max_eta: positive("etamax", max_eta)?, ..self }.checked()
    }

    /// The same for events whose ghosts each have about this area.
    pub fn with_ghost_area(self, ghost_area: f64) -> Result<Self, ToolError> {
        let valid = ghost_area > 0.0 && ghost_area <= 10.0;
        let ghost_area = check_parameter("ghost_area", ghost_area, valid, "above 0, at most 10")?;
        Self { ghost_area, ..self }.checked()
    }

    fn checked(self) -> Result<Self, ToolError> {
        self.ghost_grid().map(|_| self)
    }

    /// A whole event has a ghost at the centre of each of these tiles.
    fn ghost_grid(&self) -> Result<GridMedianEstimator, ToolError> {
        Ok(GridMedianEstimator::new(self.max_eta, self.ghost_area.sqrt())?)
    }

    /// Corrects the particles of a whole event.
    pub fn subtract_event(
        &self,
        particles: &[PseudoJet],
        background: &Background,
    ) -> Result<CleanedEvent, ToolError> {
        check_particles(particles)?;
        let grid = self.ghost_grid()?;
        let (height, width) = grid.tile_size();
        let columns = (TAU / width).round() as usize;
        let width = SHORT_TAU / columns as f64;
        let ghosts = (0..grid.n_tiles()).map(|tile| {
            let (row, column) = ((tile / columns) as f64, (tile % columns) as f64);
            let (y, phi) = (height * (row + 0.5) - self.max_eta, width * (column + 0.5));
            (PseudoJet::from_pt_y_phi_m(1.0, y, phi, 0.0), height * width)
        });
        let inside = particles.iter().copied().enumerate();
        let inside: CleanedEvent = inside.filter(|(_, p)| p.eta().abs() < self.max_eta).collect();
        let left = self.subtract(&inside.particles, ghosts, background)?;
        Ok(inside.indices.into_iter().zip(left).filter_map(|(i, p)| Some((i, p?))).collect())
    }

    /// Corrects the constituents of a jet with explicit ghosts. The ghosts stay, and so does the
    /// area, unless no particle is left: then the jet is empty.
    pub fn subtract_jet<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        background: &Background,
    ) -> Result<CompositeJet, ToolError> {
        let jet = jet.into();
        let members = jet.members(Ghosts::Keep, |_| true)?;
        let all = members.places.into_iter().zip(members.particles);
        let (ghosts, real): (Vec<_>, Vec<_>) =
            all.map(|(place, p)| jet.constituent(place, p)).partition(|p| p.is_ghost);
        // A jet beyond the ghosts has none, but its particles still have areas.
        if real.iter().any(|particle| particle.area() != Some(0.0)) {
            return Err(ToolError::NoGhosts);
        }
        let particles = Vec::from_iter(real.iter().map(|particle| particle.momentum));
        let patches = ghosts.iter().map(|ghost| (ghost.momentum, ghost.area().unwrap_or(0.0)));
        let left = self.subtract(&particles, patches, background)?.into_iter().zip(real);
        let mut left = Vec::from_iter(
            left.filter_map(|(left, particle)| Some(Constituent { momentum: left?, ..particle })),
        );
        if !left.is_empty() {
            left.extend(ghosts);
        }
        Ok(CompositeJet::of_constituents(left))
    }

    /// What is left of each particle, given where the ghosts are and their areas.
    fn subtract(
        &self,
        particles: &[PseudoJet],
        ghosts: impl Iterator<Item = (PseudoJet, f64)>,
        background: &Background,
    ) -> Result<Vec<Option<PseudoJet>>, ToolError> {
        let side = |p: &PseudoJet, amount, reluctance| Side {
            point: Point::new(p.rap(), p.phi()),
            amount,
            reluctance,
        };
        let (mut pt_ghosts, mut mass_ghosts) = (Vec::new(), Vec::new());
        for (ghost, area) in ghosts {
            let Background { rho, rho_m, .. } = background.at(&ghost)?;
            let [rho, rho_m] = [("rho", rho), ("rho_m", rho_m)]
                .map(|(name, density)| check_parameter(name, density, true, "a finite number"));
            let ghost = side(&ghost, rho? * area, 1.0);
            pt_ghosts.push(ghost);
            mass_ghosts.push(Side { amount: rho_m? * area, ..ghost });
        }

        let reluctance = |p: &PseudoJet| libm::pow(p.pt(), self.alpha).clamp(1e-100, 1e100);
        let mut pts = Vec::from_iter(particles.iter().map(|p| side(p, p.pt(), reluctance(p))));
        let excess = |p: &PseudoJet| if self.subtracts_mass { p.mt() - p.pt() } else { 0.0 };
        let with_excess = |(&side, p)| Side { amount: excess(p), ..side };
        let mut excesses = Vec::from_iter(pts.iter().zip(particles).map(with_excess));
        cancel(&mut pts, pt_ghosts, self.max_distance)?;
        if self.subtracts_mass {
            cancel(&mut excesses, mass_ghosts, self.max_distance)?;
        }
        let left = particles.iter().zip(pts).zip(excesses);
        Ok(left.map(|((particle, pt), excess)| remainder(particle, pt, excess.amount)).collect())
    }
}

/// The particle with this pt and mt − pt, unless both are 0 or it has no finite rapidity.
fn remainder(particle: &PseudoJet, side: Side, excess: f64) -> Option<PseudoJet> {
    let (pt, excess) = (side.amount, excess.max(0.0));
    let mass = (excess * (excess + 2.0 * pt)).sqrt();
    let left = PseudoJet::from_pt_y_phi_m(pt, side.point.y, side.point.phi, mass);
    (pt + excess > 0.0 && left.is_valid()).then(|| particle.with_momentum(left))
}
