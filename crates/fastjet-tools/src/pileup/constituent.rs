use super::CleanedEvent;
use super::matching::{Side, cancel};
use crate::error::{check_particles, positive, upper_limit};
use crate::jet::Ghosts;
use crate::{AnyJet, CompositeJet, Constituent, ToolError};
use fastjet_areas::{Background, GridMedianEstimator, TileGrid};
use fastjet_core::{PseudoJet, check_parameter};
use fastjet_geometry::Point;
use fastjet_strategies::locate;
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
    /// `None` if the ghosts follow each event's particles.
    max_eta: Option<f64>,
    ghost_area: f64,
}

/// α = 0 and no limit on distance; for a whole event, ghosts of area 0.01 within |η| < 4.
impl Default for ConstituentSubtractor {
    fn default() -> Self {
        let (max_distance, max_eta) = (f64::INFINITY, Some(4.0));
        Self { alpha: 0.0, max_distance, subtracts_mass: false, max_eta, ghost_area: 0.01 }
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
        Self { max_eta: Some(positive("etamax", max_eta)?), ..self }.checked()
    }

    /// The same for events whose ghosts reach from the lowest rapidity of their particles to the
    /// highest, but not beyond 5. Particles beyond |η| = 5 are removed.
    pub fn within_acceptance(self) -> Result<Self, ToolError> {
        Self { max_eta: None, ..self }.checked()
    }

    /// The same for events whose ghosts each have about this area.
    pub fn with_ghost_area(self, ghost_area: f64) -> Result<Self, ToolError> {
        let valid = ghost_area > 0.0 && ghost_area <= 10.0;
        let ghost_area = check_parameter("ghost_area", ghost_area, valid, "above 0, at most 10")?;
        Self { ghost_area, ..self }.checked()
    }

    /// The text for it and the estimator of its background, which there share one range.
    pub(super) fn spec(&self, estimator: &GridMedianEstimator) -> String {
        let Self { alpha, max_distance, subtracts_mass, max_eta, ghost_area } = *self;
        let mut spec = format!("constituent{},alpha={alpha}", estimator.keys());
        if max_distance.is_finite() {
            spec += &format!(",max_distance={max_distance}");
        }
        if let Some(max_eta) = max_eta.filter(|max| max != estimator.grid().rapidities().end()) {
            spec += &format!(",etamax={max_eta}");
        }
        spec + &format!(",ghost_area={ghost_area},mass={}", u8::from(subtracts_mass))
    }

    fn checked(self) -> Result<Self, ToolError> {
        self.ghost_grid().map(|_| self)
    }

    /// A whole event has a ghost at the centre of each of these tiles.
    fn ghost_grid(&self) -> Result<TileGrid, ToolError> {
        let size = self.ghost_area.sqrt();
        Ok(match self.max_eta {
            Some(max_eta) => TileGrid::new(-max_eta..=max_eta, size, size)?,
            None => TileGrid::within_acceptance(size)?,
        })
    }

    /// Corrects the particles of a whole event.
    pub fn subtract_event(
        &self,
        particles: &[PseudoJet],
        background: &Background,
    ) -> Result<CleanedEvent, ToolError> {
        self.subtract_chosen(particles, background, |_| true)
    }

    /// The same for the particles whose positions are chosen, such as the neutral ones. The others
    /// stay as they are, unless they lie beyond the ghosts.
    #[doc(alias = "set_particle_selector")]
    pub fn subtract_chosen(
        &self,
        particles: &[PseudoJet],
        background: &Background,
        is_chosen: impl Fn(usize) -> bool,
    ) -> Result<CleanedEvent, ToolError> {
        self.correct(particles, background, is_chosen, |chosen, mut ghosts| {
            self.subtract(particles, &chosen, &mut ghosts)
        })
    }

    /// Lays out the ghosts of a whole event, and has `subtract` take them out of the chosen particles.
    pub(super) fn correct(
        &self,
        particles: &[PseudoJet],
        background: &Background,
        is_chosen: impl Fn(usize) -> bool,
        subtract: impl FnOnce(
            Vec<(usize, Point)>,
            Vec<Patch>,
        ) -> Result<Vec<(usize, PseudoJet)>, ToolError>,
    ) -> Result<CleanedEvent, ToolError> {
        check_particles(particles)?;
        let widest = self.ghost_grid()?;
        let grid = widest.fitted_to(particles);
        let (height, width) = grid.tile_size();
        let area = height * (SHORT_TAU / (TAU / width).round());
        let ghosts = grid.centres(SHORT_TAU).map(|point| {
            let place = || PseudoJet::from_pt_y_phi_m(1.0, point.y, point.phi, 0.0);
            Patch::new(point, area, background.densities_at(place)?)
        });
        let ghosts = ghosts.collect::<Result<Vec<_>, _>>()?;

        let is_inside = eta_below(*widest.rapidities().end());
        let inside = particles.iter().zip(locate(particles)).enumerate();
        let inside = inside.filter(|(_, (particle, _))| is_inside(particle));
        let (chosen, others): (Vec<_>, Vec<_>) = inside
            .map(|(index, (_, point))| (index, point))
            .partition(|&(index, _)| is_chosen(index));
        let mut left = subtract(chosen, ghosts)?;
        left.extend(others.into_iter().map(|(index, _)| (index, particles[index])));
        left.sort_by_key(|&(index, _)| index);
        let mut cleaned = CleanedEvent::from_iter(left);
        cleaned.warnings.extend(background.warnings.iter().copied());
        let own = grid.check_reach(particles).filter(|own| !cleaned.warnings.contains(own));
        cleaned.warnings.extend(own);
        Ok(cleaned)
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
        let patches = ghosts.iter().map(|ghost @ Constituent { momentum, .. }| {
            let point = Point::clamped(momentum.rap(), momentum.phi());
            Patch::new(point, ghost.area().unwrap_or(0.0), background.densities_at(|| *momentum)?)
        });
        let mut patches = patches.collect::<Result<Vec<_>, _>>()?;
        let all = Vec::from_iter(locate(&particles).into_iter().enumerate());
        let left = self.subtract(&particles, &all, &mut patches)?.into_iter();
        let mut left =
            Vec::from_iter(left.map(|(index, momentum)| Constituent { momentum, ..real[index] }));
        if !left.is_empty() {
            left.extend(ghosts);
        }
        Ok(CompositeJet::of_constituents(left))
    }

    /// What is left of the `chosen` particles, which come with their points, and their positions.
    /// The `ghosts` keep what is left of them, and come to be sorted by rapidity.
    pub(super) fn subtract(
        &self,
        particles: &[PseudoJet],
        chosen: &[(usize, Point)],
        ghosts: &mut [Patch],
    ) -> Result<Vec<(usize, PseudoJet)>, ToolError> {
        ghosts.sort_by(|a, b| a.point.y.total_cmp(&b.point.y));
        let mut left_of = |amount: fn(&PseudoJet) -> f64, share: fn(&mut Patch) -> &mut f64| {
            let mut sides = Vec::from_iter(chosen.iter().map(|&(index, point)| {
                let particle = &particles[index];
                Side { point, amount: amount(particle), reluctance: self.reluctance(particle) }
            }));
            let side = |ghost: &mut Patch| Side {
                point: ghost.point,
                amount: *share(ghost),
                reluctance: 1.0,
            };
            let mut others = Vec::from_iter(ghosts.iter_mut().map(side));
            cancel(&mut sides, &mut others, self.max_distance)?;
            ghosts.iter_mut().zip(others).for_each(|(ghost, side)| *share(ghost) = side.amount);
            Ok::<_, ToolError>(sides)
        };
        let pts = left_of(PseudoJet::pt, |ghost| &mut ghost.pt)?;
        let excesses = match self.subtracts_mass {
            true => left_of(|particle| particle.mt() - particle.pt(), |ghost| &mut ghost.excess)?,
            false => Vec::new(),
        };
        Ok(Vec::from_iter(chosen.iter().enumerate().filter_map(|(place, &(index, _))| {
            let excess = excesses.get(place).map_or(0.0, |side| side.amount);
            Some((index, particles[index].with_momentum(remainder(pts[place], excess)?)))
        })))
    }

    fn reluctance(&self, particle: &PseudoJet) -> f64 {
        let power = match self.alpha {
            0.0 => 1.0,
            1.0 => particle.pt(),
            alpha => libm::pow(particle.pt(), alpha),
        };
        power.clamp(1e-100, 1e100)
    }
}

/// The background that one ghost carries.
#[derive(Clone)]
pub(super) struct Patch {
    point: Point,
    pub(super) pt: f64,
    /// Its mt − pt.
    pub(super) excess: f64,
}

impl Patch {
    fn new(point: Point, area: f64, [rho, rho_m]: [f64; 2]) -> Result<Self, ToolError> {
        let pt = check_parameter("rho", rho, true, "a finite number")? * area;
        let excess = check_parameter("rho_m", rho_m, true, "a finite number")? * area;
        Ok(Self { point, pt, excess })
    }
}

/// Whether a particle's |η| is below `max_eta`. Only one at the very edge needs its η worked out.
fn eta_below(max_eta: f64) -> impl Fn(&PseudoJet) -> bool {
    // The rounding of η grows towards the beam.
    let doubt = 1e-12 * libm::exp(max_eta);
    let [inner, outer] = [-doubt, doubt].map(|shift| libm::sinh((max_eta + shift).max(0.0)));
    move |particle| {
        let (pt, pz) = (particle.pt(), particle.pz().abs());
        pz < inner * pt || (!(pt > 0.0 && pz > outer * pt) && particle.eta().abs() < max_eta)
    }
}

/// The momentum with this pt and mt − pt, unless both are 0 or it has no finite rapidity.
fn remainder(side: Side, excess: f64) -> Option<PseudoJet> {
    let (pt, excess) = (side.amount, excess.max(0.0));
    let mass = (excess * (excess + 2.0 * pt)).sqrt();
    let left = || PseudoJet::from_pt_y_phi_m(pt, side.point.y, side.point.phi, mass);
    (pt + excess > 0.0).then(left).filter(PseudoJet::is_valid)
}
