use super::{AnyJet, CompositeJet};
use crate::ToolError;
use crate::error::check_particles;
use fastjet_core::PseudoJet;

/// A Lorentz boost into or out of the rest frame of a momentum.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let moving = PseudoJet::new(0.0, 3.0, 0.0, 5.0);
/// let at_rest = fastjet_tools::Boost::to_rest_frame_of(&moving)?.momentum(&moving);
/// assert_eq!(at_rest.four_mom(), [0.0, 0.0, 0.0, 4.0]);
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Boost {
    /// What a momentum at rest turns into.
    frame: PseudoJet,
    mass: f64,
}

impl Boost {
    /// The boost from the rest frame of `frame` to the laboratory. It needs m² > 0 and E > 0.
    #[doc(alias = "boost")]
    pub fn from_rest_frame_of(frame: &PseudoJet) -> Result<Self, ToolError> {
        check_particles(&[*frame])?;
        let (m2, e) = (frame.m2(), frame.e());
        if m2 > 0.0 && e > 0.0 {
            Ok(Self { frame: *frame, mass: m2.sqrt() })
        } else {
            Err(ToolError::NoRestFrame { m2, e })
        }
    }

    /// The boost from the laboratory to the rest frame of `frame`. It needs m² > 0 and E > 0.
    #[doc(alias = "unboost", alias = "Unboost")]
    pub fn to_rest_frame_of(frame: &PseudoJet) -> Result<Self, ToolError> {
        let [px, py, pz, e] = frame.four_mom();
        Ok(Self { frame: PseudoJet::new(-px, -py, -pz, e), ..Self::from_rest_frame_of(frame)? })
    }

    /// One momentum, boosted. It keeps its user index.
    pub fn momentum(&self, momentum: &PseudoJet) -> PseudoJet {
        let ([px, py, pz, e], [fx, fy, fz, fe]) = (momentum.four_mom(), self.frame.four_mom());
        let energy = (px * fx + py * fy + pz * fz + e * fe) / self.mass;
        let shift = (energy + e) / (fe + self.mass);
        let boosted = PseudoJet::new(px + shift * fx, py + shift * fy, pz + shift * fz, energy);
        momentum.with_momentum(boosted)
    }

    /// A jet with its pieces and constituents, boosted. It has no area.
    pub fn apply<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<CompositeJet, ToolError> {
        let jet = jet.into();
        jet.members(super::Ghosts::Keep, |_| false)?;
        let boosted = CompositeJet::new(jet).transformed(|momentum| self.momentum(momentum));
        let is_valid = boosted.constituents().iter().all(|particle| particle.momentum.is_valid());
        if is_valid { Ok(boosted) } else { Err(ToolError::Overflow { what: "the boost" }) }
    }
}
