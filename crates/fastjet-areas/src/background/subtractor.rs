use super::{Background, Rescaling};
use crate::{AreaError, AreaJet, AreaWarning};
use fastjet_core::{PseudoJet, check_parameter};

/// Takes a background out of jets: p − ρ·A, with A the area four-vector.
///
/// The [crate's front page](crate) has an example. For a local range, make one subtractor for each
/// jet from [`JetMedianEstimator::estimate_at`](crate::JetMedianEstimator::estimate_at).
#[derive(Clone, Debug)]
pub struct Subtractor {
    background: Background,
    uses_rho_m: bool,
    keeps_mass_safe: bool,
}

impl Subtractor {
    /// Subtracts the ρ of a measured background, rescaled to where each jet is.
    pub fn new(background: Background) -> Self {
        Self { background, uses_rho_m: false, keeps_mass_safe: false }
    }

    /// Subtracts these densities everywhere. With a `rho_m` of 0, only ρ is subtracted.
    pub fn fixed(rho: f64, rho_m: f64) -> Result<Self, AreaError> {
        for (name, density) in [("rho", rho), ("rho_m", rho_m)] {
            let valid = (0.0..=PseudoJet::MAX_COMPONENT).contains(&density);
            check_parameter(name, density, valid, "from 0 to 1e140")?;
        }
        Ok(Self::new(Background { rho, rho_m, ..Background::default() }).with_rho_m(true))
    }

    /// Whether to subtract ρ_m·(0, 0, A_z, A_E) as well, which corrects the jet's mass for that of
    /// the background's particles.
    #[must_use]
    pub fn with_rho_m(self, uses_rho_m: bool) -> Self {
        Self { uses_rho_m, ..self }
    }

    /// Whether a result with m² < 0 becomes massless, at the rapidity of the unsubtracted jet.
    #[must_use]
    pub fn with_safe_mass(self, keeps_mass_safe: bool) -> Self {
        Self { keeps_mass_safe, ..self }
    }

    /// The background that it subtracts.
    pub fn background(&self) -> &Background {
        &self.background
    }

    /// Reasons to doubt its results, those of the background included.
    pub fn warnings(&self) -> Vec<AreaWarning> {
        let Background { rho, rho_m, ref warnings, .. } = self.background;
        let leaves_mass = !self.uses_rho_m && rho_m > 1e-5 * rho;
        warnings.iter().copied().chain(leaves_mass.then_some(AreaWarning::UnusedRhoM)).collect()
    }

    /// What is left of `jet`. If the background accounts for all its pt, that is a zero vector
    /// that still has the jet's rapidity and azimuth.
    pub fn subtract(&self, jet: AreaJet<'_>) -> Result<PseudoJet, AreaError> {
        self.subtract_area(&jet, &jet.area_4vector())
    }

    /// Whether an inclusive jet is known, without its area, to be left with less than `ptmin`.
    pub(crate) fn leaves_less_than(&self, ptmin: f64, jet: AreaJet<'_>) -> Result<bool, AreaError> {
        // What is taken away has less pt than the jet. If it also points within 60° of it, the pt
        // cannot rise. The margin covers rounding.
        let [rho, _] = self.background.densities_at(|| **jet)?;
        let reach = jet.area_sequence().measured().reach(jet.index());
        let only_lowers = rho >= 0.0 && reach.is_some_and(|reach| reach < 1.0);
        Ok(only_lowers && jet.pt2() * (1.0 + 1e-9) < ptmin * ptmin)
    }

    /// [Subtracts](Self::subtract) from any momentum with its area four-vector, such as a sum of
    /// subjets.
    pub fn subtract_area(&self, jet: &PseudoJet, area: &PseudoJet) -> Result<PseudoJet, AreaError> {
        let shape = Rescaling::factor(self.background.rescaling.as_ref(), jet)?;
        let mut amount = self.background.rho * shape * *area;
        if self.uses_rho_m {
            amount += self.background.rho_m * shape * PseudoJet::new(0.0, 0.0, area.pz(), area.e());
        }
        if amount.pt2() >= jet.pt2() {
            return Ok(*jet * 0.0);
        }
        let mut left = *jet - amount;
        if self.keeps_mass_safe && left.m2() < 0.0 && jet.rap().is_finite() {
            left = PseudoJet::from_pt_y_phi_m(left.pt(), jet.rap(), left.phi(), 0.0);
        }
        Ok(jet.with_momentum(left))
    }
}
