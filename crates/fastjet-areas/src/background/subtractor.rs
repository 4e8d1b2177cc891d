use super::{Background, Rescaling};
use crate::{AreaError, AreaJet, AreaWarning};
use fastjet_core::{PseudoJet, Selector, check_parameter};

/// Takes a background out of jets: p − ρ·A, with A the area four-vector.
///
/// The [crate's front page](crate) has an example. For a local range, make one subtractor for each
/// jet from [`JetMedianEstimator::estimate_at`](crate::JetMedianEstimator::estimate_at).
#[derive(Clone, Debug)]
pub struct Subtractor {
    background: Background,
    uses_rho_m: bool,
    keeps_mass_safe: bool,
    /// The particles whose vertex is known, and those of them that come from the leading one.
    vertices: Option<[Selector; 2]>,
}

impl Subtractor {
    /// Subtracts the ρ of a measured background, rescaled to where each jet is.
    pub fn new(background: Background) -> Self {
        Self { background, uses_rho_m: false, keeps_mass_safe: false, vertices: None }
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

    /// The same for charged-hadron subtraction, where ρ is that of the other particles.
    ///
    /// The constituents that `known` selects have a known vertex. Those of them that `leading`
    /// selects are kept, and the rest are removed. A jet is never left with less pt than what is
    /// kept, nor with less mass if that is to be [safe](Self::with_safe_mass). Only whole jets can
    /// then be [subtracted](Self::subtract).
    #[doc(alias = "set_known_selectors")]
    #[must_use]
    pub fn with_known_vertices(self, known: Selector, leading: Selector) -> Self {
        Self { vertices: Some([known, leading]), ..self }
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
        let Some([known, leading]) = &self.vertices else {
            return self.subtract_area(&jet, &jet.area_4vector());
        };
        let (known, unknown) = known.sift(jet.constituents())?;
        let (kept, removed) = leading.sift(known)?;
        let kept = if kept.is_empty() { **jet * 0.0 } else { jet.with_momentum(kept.iter().sum()) };
        if unknown.is_empty() {
            return Ok(kept);
        }
        let amount = removed.iter().sum::<PseudoJet>() + self.amount(&jet, &jet.area_4vector())?;
        Ok(self.lessened(&jet, amount, kept))
    }

    /// Whether an inclusive jet is known, without its area, to be left with less than `ptmin`.
    pub(crate) fn leaves_less_than(&self, ptmin: f64, jet: AreaJet<'_>) -> Result<bool, AreaError> {
        // What is taken away has less pt than the jet. If it also points within 60° of it, the pt
        // cannot rise. The margin covers rounding.
        let [rho, _] = self.background.densities_at(|| **jet)?;
        let reach = jet.area_sequence().measured().reach(jet.index());
        let only_lowers =
            self.vertices.is_none() && rho >= 0.0 && reach.is_some_and(|reach| reach < 1.0);
        Ok(only_lowers && jet.pt2() * (1.0 + 1e-9) < ptmin * ptmin)
    }

    /// [Subtracts](Self::subtract) from any momentum with its area four-vector, such as a sum of
    /// subjets.
    pub fn subtract_area(&self, jet: &PseudoJet, area: &PseudoJet) -> Result<PseudoJet, AreaError> {
        if self.vertices.is_some() {
            let (step, needs) = ("subtraction with known vertices", "a whole jet");
            return Err(AreaError::MissingStep { step, needs });
        }
        Ok(self.lessened(jet, self.amount(jet, area)?, *jet * 0.0))
    }

    /// The background within an area.
    fn amount(&self, jet: &PseudoJet, area: &PseudoJet) -> Result<PseudoJet, AreaError> {
        let shape = Rescaling::factor(self.background.rescaling.as_ref(), jet)?;
        let mut amount = self.background.rho * shape * *area;
        if self.uses_rho_m {
            amount += self.background.rho_m * shape * PseudoJet::new(0.0, 0.0, area.pz(), area.e());
        }
        Ok(amount)
    }

    /// `jet` less `amount`, but no less than `floor`.
    fn lessened(&self, jet: &PseudoJet, amount: PseudoJet, floor: PseudoJet) -> PseudoJet {
        let mut left = *jet - amount;
        if amount.pt2() >= jet.pt2() || left.pt2() < floor.pt2() {
            return floor;
        }
        if self.keeps_mass_safe && left.m2() < floor.m2() && floor.rap().is_finite() {
            left = PseudoJet::from_pt_y_phi_m(left.pt(), floor.rap(), left.phi(), floor.m());
        }
        jet.with_momentum(left)
    }
}
