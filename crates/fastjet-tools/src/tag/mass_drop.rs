use crate::error::{not_negative, positive};
use crate::groom::nothing_passes;
use crate::jet::{result_is_jet, whole_jet_by_angle};
use crate::{AnyJet, CompositeJet, Groom, Groomed, ToolError};

/// The mass-drop tagger: undoes a jet's Cambridge/Aachen merges, following the heavier side, until
/// one has m₁ < μ·m and min(pt₁², pt₂²)·ΔR² > ycut·m².
///
/// Butterworth, Davison, Rubin and Salam, Phys. Rev. Lett. 100 (2008) 242001. The default has
/// μ = 0.67 and ycut = 0.09.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let massless = |pt, y, phi| PseudoJet::from_pt_y_phi_m(pt, y, phi, 0.0);
/// let jet = [massless(2.0, 0.6, 1.0), massless(300.0, 0.0, 1.0), massless(100.0, 0.0, 1.4)];
/// let tag = fastjet_tools::MassDropTagger::default().apply(&jet)?.unwrap();
/// assert_eq!(tag.jet.constituent_indices(), [1, 2]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MassDropTagger {
    mu: f64,
    ycut: f64,
}

/// The splitting that a [`MassDropTagger`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MassDropTag {
    /// The pair, with the two prongs as its pieces.
    pub jet: CompositeJet,
    /// The mass of the heavier prong over that of the pair.
    pub mu: f64,
    /// min(pt₁², pt₂²)·ΔR²/m².
    pub y: f64,
}

result_is_jet!(MassDropTag);

impl Default for MassDropTagger {
    fn default() -> Self {
        Self { mu: 0.67, ycut: 0.09 }
    }
}

impl MassDropTagger {
    /// The tagger with these cuts.
    pub fn new(mu: f64, ycut: f64) -> Result<Self, ToolError> {
        Ok(Self { mu: positive("mu", mu)?, ycut: not_negative("ycut", ycut)? })
    }

    /// The first splitting that passes. The search ends at a pair without a positive m².
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Option<MassDropTag>, ToolError> {
        let tree = whole_jet_by_angle(jet.into())?;
        let mut next = tree.root();
        while let Some(pair) = next.filter(|pair| pair.m2() > 0.0)
            && let Some((a, b)) = pair.parents()
        {
            let heavier = if a.m2() < b.m2() { b } else { a };
            let (kt2, m2) = (b.pt2() * a.delta_r2(&b), pair.m2());
            if heavier.m2() < self.mu * self.mu * m2 && kt2 > self.ycut * m2 {
                let (mu, y) = (heavier.m() / pair.m(), kt2 / m2);
                return Ok(Some(MassDropTag { jet: tree.branch(pair), mu, y }));
            }
            next = Some(heavier);
        }
        Ok(None)
    }
}

impl Groom for MassDropTagger {
    fn groom(&self, jet: AnyJet<'_>) -> Result<Groomed, ToolError> {
        let tagged = self.apply(jet)?.map(|tag| Groomed::new(tag.jet, vec![tag.mu, tag.y]));
        Ok(tagged.unwrap_or_else(|| Groomed::untagged(self)))
    }

    fn value_names(&self) -> &'static [&'static str] {
        &["mu", "y"]
    }

    fn warning(&self) -> Option<String> {
        (self.ycut > 1.0).then(|| nothing_passes("ycut", self.ycut, "1"))
    }

    fn spec(&self) -> String {
        format!("massdrop,mu={},ycut={}", self.mu, self.ycut)
    }
}
