use crate::numbers::{not_negative, positive};
use fastjet_tools::{AnyJet, LundDeclustering, LundGenerator, Observable, ToolError};

/// Which splitting of the primary Lund plane is the leading one. Of equals, it is the first.
///
/// Below, q = pt_harder·pt_softer·Δ², which is about the mass that a splitting adds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LeadingEmission {
    /// The first with z above this.
    #[doc(alias = "SecondaryLund_mMDT")]
    FirstAbove(f64),
    /// The one with the largest q, among those with z above this.
    #[doc(alias = "SecondaryLund_dotmMDT")]
    HeaviestAbove(f64),
    /// The one with the smallest |ln(q/m²)·ln(1/z)|, for this mass m.
    #[doc(alias = "SecondaryLund_Mass")]
    NearestToMass(f64),
}

/// The Lund plane of a jet's leading emission: that of the softer side of one primary splitting.
///
/// Dreyer, Salam and Soyez, arXiv:1807.04758.
#[doc(alias = "LundWithSecondary")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SecondaryLund(LeadingEmission);

impl SecondaryLund {
    /// The plane of the emission that this rule chooses.
    pub fn new(leading: LeadingEmission) -> Result<Self, ToolError> {
        use LeadingEmission::{FirstAbove, HeaviestAbove, NearestToMass};
        match leading {
            FirstAbove(zcut) | HeaviestAbove(zcut) => not_negative("zcut", zcut)?,
            NearestToMass(mass) => positive("mass", mass)?,
        };
        Ok(Self(leading))
    }

    /// The position of the leading emission in the primary plane, and its own plane, if there is one.
    pub fn apply<'a>(
        &self,
        jet: impl Into<AnyJet<'a>>,
    ) -> Result<Option<(usize, Vec<LundDeclustering>)>, ToolError> {
        let tree = LundGenerator::default().tree(jet)?;
        let Some(&root) = tree.jets().first() else { return Ok(None) };
        let Some(position) = self.leading(&LundDeclustering::below(root)) else { return Ok(None) };
        let splitting =
            std::iter::successors(root.parents(), |(harder, _)| harder.parents()).nth(position);
        Ok(splitting.map(|(_, softer)| (position, LundDeclustering::below(softer))))
    }

    fn leading(&self, primary: &[LundDeclustering]) -> Option<usize> {
        let badness = |it: &LundDeclustering| {
            let q = it.harder.pt() * it.softer.pt() * it.delta * it.delta;
            match self.0 {
                LeadingEmission::FirstAbove(zcut) => (it.z > zcut).then_some(0.0),
                LeadingEmission::HeaviestAbove(zcut) => (it.z > zcut && q > 0.0).then_some(-q),
                LeadingEmission::NearestToMass(mass) => {
                    let miss = libm::log(q / (mass * mass)) * libm::log(1.0 / it.z);
                    miss.is_finite().then_some(miss.abs())
                }
            }
        };
        let candidates =
            primary.iter().enumerate().filter_map(|(position, it)| Some((position, badness(it)?)));
        candidates.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(position, _)| position)
    }
}

/// The list `secondary`, with the fields of [`Observable::lund`]. Its companion `leading` is the
/// position of the emission, or −1.
impl From<SecondaryLund> for Observable {
    fn from(lund: SecondaryLund) -> Self {
        let plane = Self::list("secondary", &LundDeclustering::FIELDS, move |jet| {
            Ok(lund
                .apply(jet)?
                .iter()
                .flat_map(|(_, plane)| plane)
                .map(LundDeclustering::row)
                .collect())
        });
        plane.with_companion(Self::new("leading", move |jet| {
            Ok(lund.apply(jet)?.map_or(-1.0, |(position, _)| position as f64))
        }))
    }
}
