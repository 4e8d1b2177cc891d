use super::power::raise;
use super::tau::Seeds;
use crate::columns::point_of;
use crate::error::{not_negative, positive};
use crate::jet::Ghosts;
use crate::{AnyJet, TauAxes, ToolError};

/// A generalised angularity: λ = Σ z^κ·(ΔR/R)^β, where z is a constituent's share of the scalar pt
/// and ΔR its distance from the axis.
///
/// Larkoski, Thaler and Waalewijn, JHEP 11 (2014) 129. With κ = 1, β = 0.5 is the Les Houches
/// angularity, 1 the width and 2 the thrust. (0, 0) is the multiplicity, and (2, 0) the square of pTD.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let width = fastjet_tools::Angularity::new(1.0, 1.0, 0.8)?.with_wta_axis(true);
/// assert!((width.value(&jet)? - 0.125).abs() < 1e-12);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Angularity {
    kappa: f64,
    beta: f64,
    radius: f64,
    has_wta_axis: bool,
}

impl Angularity {
    /// The angularity about the jet's own momentum.
    pub fn new(kappa: f64, beta: f64, radius: f64) -> Result<Self, ToolError> {
        let (kappa, beta) = (not_negative("kappa", kappa)?, not_negative("beta", beta)?);
        Ok(Self { kappa, beta, radius: positive("R", radius)?, has_wta_axis: false })
    }

    /// Whether the axis is that of Cambridge/Aachen with winner-takes-all recombination, which does
    /// not recoil against soft radiation.
    #[must_use]
    pub fn with_wta_axis(self, has_wta_axis: bool) -> Self {
        Self { has_wta_axis, ..self }
    }

    /// The angularity of a jet. Constituents without pt do not count.
    pub fn value<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<f64, ToolError> {
        let jet = jet.into();
        let particles = jet.members(Ghosts::Drop, |particle| particle.pt2() > 0.0)?.particles;
        let mut axis = jet.momentum();
        if self.has_wta_axis {
            let axes = Seeds::find(&TauAxes::WtaCambridgeAachen, &particles)?.take(1)?;
            axis = axes.first().copied().unwrap_or(axis);
        }
        let (axis, total) = (point_of(&axis), particles.iter().map(|p| p.pt()).sum::<f64>());
        let mut shares = Vec::from_iter(particles.iter().map(|particle| particle.pt() / total));
        let angle2 = |particle| point_of(particle).distance2(axis) / self.radius / self.radius;
        let mut angles = Vec::from_iter(particles.iter().map(angle2));
        raise(&mut shares, self.kappa);
        raise(&mut angles, 0.5 * self.beta);
        let sum = shares.iter().zip(angles).fold(0.0, |sum, (share, angle)| sum + share * angle);
        ToolError::unless_finite("the angularity", sum)
    }
}
