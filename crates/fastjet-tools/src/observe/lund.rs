use crate::columns::point_of;
use crate::jet::{Ghosts, WHOLE_JET, ratio, whole_jet_by_angle};
use crate::{AnyJet, Observable, Reclustered, ToolError};
use fastjet_core::{Jet, JetDefinition, PseudoJet};
use fastjet_strategies::CambridgeAachen;

/// The primary Lund plane: the splittings along a jet's harder branch, from the widest in.
///
/// Dreyer, Salam and Soyez, JHEP 12 (2018) 064. The default reclusters with Cambridge/Aachen.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(2.0, 0.6, 1.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let plane = fastjet_tools::LundGenerator::default().apply(&jet)?;
/// assert_eq!(plane.len(), 2);
/// assert!((plane[1].kt - 40.0).abs() < 1e-9);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct LundGenerator {
    definition: Option<JetDefinition>,
}

/// One splitting in the Lund plane.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LundDeclustering {
    /// The side with the larger pt.
    pub harder: PseudoJet,
    /// The other side.
    pub softer: PseudoJet,
    /// ΔR between them.
    pub delta: f64,
    /// The softer side's pt, times `delta`.
    pub kt: f64,
    /// The softer side's share of their scalar pt, or 0 if they have none.
    pub z: f64,
    /// The direction from the harder to the softer: atan2(Δy, Δφ).
    pub psi: f64,
    /// The mass of the pair.
    pub m: f64,
}

impl LundDeclustering {
    /// The names of the numbers in a [`row`](Self::row).
    pub const FIELDS: [&str; 5] = ["delta", "kt", "z", "psi", "m"];

    /// The plane of any branch of a [tree](LundGenerator::tree): the splittings along its harder side.
    pub fn below(branch: Jet<'_>) -> Vec<Self> {
        let (mut pair, mut plane) = (branch, Vec::new());
        while let Some((harder, softer)) = pair.parents() {
            plane.push(Self::new(&pair, *harder, *softer));
            pair = harder;
        }
        plane
    }

    /// Its numbers, as a list reports them.
    pub fn row(&self) -> [f64; 5] {
        [self.delta, self.kt, self.z, self.psi, self.m]
    }

    fn new(pair: &PseudoJet, harder: PseudoJet, softer: PseudoJet) -> Self {
        let (dy, dphi) = (point_of(&softer).y - point_of(&harder).y, harder.delta_phi_to(&softer));
        let (delta, pt) = ((dphi * dphi + dy * dy).sqrt(), softer.pt());
        let (kt, z, psi) = (pt * delta, ratio(pt, pt + harder.pt()), libm::atan2(dy, dphi));
        Self { harder, softer, delta, kt, z, psi, m: pair.m() }
    }

    /// z·Δ.
    pub fn kappa(&self) -> f64 {
        self.z * self.delta
    }
}

impl LundGenerator {
    /// The plane of the hardest jet that this definition finds among the constituents.
    pub fn new(definition: JetDefinition) -> Self {
        Self { definition: Some(definition) }
    }

    /// The declusterings of a jet. One with fewer than two constituents has none.
    pub fn apply<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
    ) -> Result<Vec<LundDeclustering>, ToolError> {
        Ok(self.tree(jet)?.root().map_or(Vec::new(), LundDeclustering::below))
    }

    /// The tree that it reads them from.
    pub fn tree<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Reclustered<'a>, ToolError> {
        let jet = jet.into();
        Ok(match &self.definition {
            Some(definition) => Reclustered::tree(jet, definition, Ghosts::Drop)?,
            // This is the tree that groomers use, so it may have been grown already.
            None if jet.recombination().is_none() && !jet.may_have_ghosts() => {
                whole_jet_by_angle(jet)?
            }
            None => Reclustered::tree(jet, &CambridgeAachen::new(WHOLE_JET)?.into(), Ghosts::Drop)?,
        })
    }
}

impl Observable {
    /// The [primary Lund plane](LundGenerator), with the fields `delta`, `kt`, `z`, `psi` and `m`.
    pub fn lund() -> Self {
        Self::list("lund", &LundDeclustering::FIELDS, |jet| {
            let plane = LundGenerator::default().apply(jet)?;
            Ok(plane.iter().map(LundDeclustering::row).collect())
        })
    }
}
