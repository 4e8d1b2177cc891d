use super::{RecursionChoice, SymmetryMeasure, nothing_passes};
use crate::error::{not_negative, positive, upper_limit};
use crate::jet::{WHOLE_JET, result_is_jet, whole_jet_by_angle};
use crate::{AnyJet, CompositeJet, Groom, Groomed, Reclustered, ToolError};
use fastjet_areas::Subtractor;
use fastjet_core::{PseudoJet, check_parameter};
use fastjet_strategies::EeGenKt;

/// Soft drop: undoes a jet's Cambridge/Aachen merges, and drops the softer side of each until one
/// has z > zcut·(ΔR/R₀)^β.
///
/// Larkoski, Marzani, Soyez and Thaler, JHEP 05 (2014) 146. The [crate's front page](crate) has an
/// example.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SoftDrop {
    beta: f64,
    zcut: f64,
    r0: f64,
    mu_cut: f64,
    measure: SymmetryMeasure,
    recursion: RecursionChoice,
    is_tagger: bool,
}

/// One merge of a jet, as [`SoftDrop`] saw it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Splitting {
    /// The value of the [`SymmetryMeasure`].
    pub z: f64,
    /// The angle between the two sides.
    pub delta_r: f64,
    /// The mass drop: the larger mass of the two sides over that of the pair. It is negative if
    /// both sides are spacelike, and −1 if the pair has no positive m².
    pub mu: f64,
}

/// What [`SoftDrop`] made of a jet.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SoftDropped {
    /// What is left, with the two prongs as its pieces. If no splitting passed, it is one particle
    /// in grooming mode and empty in tagging mode.
    pub jet: CompositeJet,
    /// The splitting that passed, if one did.
    pub splitting: Option<Splitting>,
    /// Those that failed before it, from the widest in.
    pub dropped: Vec<Splitting>,
}

result_is_jet!(SoftDropped);

impl SoftDropped {
    /// The z of the splitting that passed, or −1 as in fastjet-contrib.
    #[doc(alias = "symmetry")]
    pub fn zg(&self) -> f64 {
        self.splitting.map_or(-1.0, |splitting| splitting.z)
    }

    /// The angle of the splitting that passed, or −1.
    #[doc(alias = "delta_R")]
    pub fn rg(&self) -> f64 {
        self.splitting.map_or(-1.0, |splitting| splitting.delta_r)
    }

    /// The mass drop of the splitting that passed, or −1.
    pub fn mu(&self) -> f64 {
        self.splitting.map_or(-1.0, |splitting| splitting.mu)
    }

    fn into_groomed(self) -> Groomed {
        let values = vec![self.zg(), self.rg(), self.mu()];
        Groomed::new(self.jet, values)
    }
}

impl SoftDrop {
    /// Soft drop in grooming mode, with R₀ = 1, scalar z and no mass-drop cut.
    pub fn new(beta: f64, zcut: f64) -> Result<Self, ToolError> {
        Ok(Self {
            beta: check_parameter("beta", beta, true, "a finite number")?,
            zcut: not_negative("zcut", zcut)?,
            r0: 1.0,
            mu_cut: f64::INFINITY,
            measure: SymmetryMeasure::default(),
            recursion: RecursionChoice::default(),
            is_tagger: false,
        })
    }

    /// The modified mass-drop tagger, which is β = 0 in tagging mode.
    ///
    /// Dasgupta, Fregoso, Marzani and Salam, JHEP 09 (2013) 029.
    #[doc(alias = "ModifiedMassDropTagger", alias = "mMDT")]
    pub fn modified_mass_drop(zcut: f64) -> Result<Self, ToolError> {
        Ok(Self::new(0.0, zcut)?.with_tagging(true))
    }

    /// The same with angles measured in units of `r0`, usually the jet's radius.
    pub fn with_r0(self, r0: f64) -> Result<Self, ToolError> {
        Ok(Self { r0: positive("R0", r0)?, ..self })
    }

    /// The same, where a splitting must also have a mass drop of at most `mu`. Infinity lifts that.
    pub fn with_mu_cut(self, mu: f64) -> Result<Self, ToolError> {
        Ok(Self { mu_cut: upper_limit("mu", mu)?, ..self })
    }

    /// The same with another z. Those for e⁺e⁻ also recluster by the angle in space.
    #[must_use]
    pub fn with_symmetry_measure(self, measure: SymmetryMeasure) -> Self {
        Self { measure, ..self }
    }

    /// The same, keeping another side of a splitting that fails.
    #[must_use]
    pub fn with_recursion_choice(self, recursion: RecursionChoice) -> Self {
        Self { recursion, ..self }
    }

    /// Whether a jet in which no splitting passes becomes empty, and not its last particle.
    #[must_use]
    pub fn with_tagging(self, is_tagger: bool) -> Self {
        Self { is_tagger, ..self }
    }

    /// Grooms a jet. The result is empty if it meets a splitting whose z would divide by 0.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<SoftDropped, ToolError> {
        self.run(jet.into(), None)
    }

    /// The same, with the background taken out of each subjet before it is judged.
    pub fn apply_subtracted<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
        subtractor: &Subtractor,
    ) -> Result<SoftDropped, ToolError> {
        self.run(jet.into(), Some(subtractor))
    }

    fn run(
        &self,
        jet: AnyJet<'_>,
        subtractor: Option<&Subtractor>,
    ) -> Result<SoftDropped, ToolError> {
        let tree = if self.measure.is_spherical() {
            Reclustered::new(jet, &jet.definition_with(EeGenKt::new(WHOLE_JET, 0.0)?))?
        } else {
            whole_jet_by_angle(jet)?
        };
        let mut result = SoftDropped::default();
        let Some(mut branch) = tree.root() else { return Ok(result) };
        let mut momentum = tree.momentum(branch, subtractor)?;
        while let Some((first, second)) = branch.parents() {
            let sides = [tree.momentum(first, subtractor)?, tree.momentum(second, subtractor)?];
            let angle2 = tree
                .recorded_angle2(branch)
                .filter(|_| subtractor.is_none())
                .unwrap_or_else(|| self.measure.angle2(&sides[0], &sides[1]));
            let Some((splitting, passes)) = self.judge(&momentum, &sides, angle2) else {
                return Ok(result);
            };
            if passes {
                result.splitting = Some(splitting);
                break;
            }
            result.dropped.push(splitting);
            let keeps_first = self.recursion.size(&sides[0]) > self.recursion.size(&sides[1]);
            (branch, momentum) = if keeps_first { (first, sides[0]) } else { (second, sides[1]) };
        }
        if result.splitting.is_some() || !self.is_tagger {
            result.jet = tree.branch(branch);
        }
        if let Some(subtractor) = subtractor {
            result.jet = result.jet.subtracted(subtractor)?;
        }
        Ok(result)
    }

    /// A splitting and whether it passes, unless that is undefined.
    fn judge(
        &self,
        pair: &PseudoJet,
        sides: &[PseudoJet; 2],
        angle2: f64,
    ) -> Option<(Splitting, bool)> {
        let z = self.measure.z(pair, sides, angle2)?;
        let mu2 = match pair.m2() {
            m2 if m2 > 0.0 => sides[0].m2().max(sides[1].m2()) / m2,
            _ if self.mu_cut.is_finite() => return None,
            _ => -1.0,
        };
        let threshold = self.zcut * libm::pow(angle2 / (self.r0 * self.r0), 0.5 * self.beta);
        let passes = z > threshold && mu2 <= self.mu_cut * self.mu_cut;
        let mu = mu2.abs().sqrt().copysign(mu2);
        Some((Splitting { z, delta_r: angle2.sqrt(), mu }, passes))
    }
}

impl Groom for SoftDrop {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        self.run(jet, None).map(SoftDropped::into_groomed)
    }

    fn groom_subtracted(
        &self,
        jet: AnyJet<'_>,
        subtractor: &Subtractor,
    ) -> Result<Groomed, ToolError> {
        self.run(jet, Some(subtractor)).map(SoftDropped::into_groomed)
    }

    fn value_names(&self) -> &'static [&'static str] {
        &["zg", "rg", "mu"]
    }

    fn warning(&self) -> Option<String> {
        let Self { beta, zcut, .. } = *self;
        let is_share = !matches!(self.measure, SymmetryMeasure::VectorZ | SymmetryMeasure::Y);
        let largest = if is_share { 0.5 } else { 1.0 };
        if beta == 0.0 {
            return (zcut >= largest).then(|| nothing_passes("zcut", zcut, &largest.to_string()));
        }
        (zcut > 1.0).then(|| {
            format!("with zcut = {zcut} nothing can pass at angles near R0: it is a fraction")
        })
    }

    fn spec(&self) -> String {
        let Self { beta, zcut, r0, mu_cut, measure, recursion, is_tagger } = *self;
        let unusual = [
            (is_tagger, "mode=tag".into()),
            (mu_cut.is_finite(), format!("mu={mu_cut}")),
            (measure != SymmetryMeasure::default(), format!("symmetry={}", measure.name())),
            (recursion != RecursionChoice::default(), format!("recursion={}", recursion.name())),
        ];
        let unusual = unusual.into_iter().filter_map(|(is_set, key)| is_set.then_some(key));
        unusual.fold(format!("softdrop,beta={beta},zcut={zcut},R0={r0}"), |text, key| {
            text + "," + &key
        })
    }
}
