use crate::numbers::{finite, not_negative, radius};
use fastjet_core::{Error, JetAlgorithm, Recorder, check_parameter};
use fastjet_strategies::GenKt;

/// Jets whose radius shrinks as ρ/pt, like the decay of a boosted particle.
///
/// With w = pt^2p, the distances are d_ij = min(w_i, w_j)·ΔR² and d_iB = w_i·r_i², where r = ρ/pt is
/// held between two radii.
///
/// Krohn, Thaler and Wang, arXiv:0903.0392.
///
/// ```
/// # use fastjet_core::{JetDefinition, PseudoJet};
/// let definition = JetDefinition::new(fastjet_contrib::VariableR::new(30.0, 0.02, 1.0, -1.0)?);
/// let pair = |pt| [0.0, 0.5].map(|y| PseudoJet::from_pt_y_phi_m(pt, y, 1.0, 0.0));
/// assert_eq!(definition.cluster(&pair(50.0))?.inclusive_jets(0.0).len(), 1);
/// assert_eq!(definition.cluster(&pair(100.0))?.inclusive_jets(0.0).len(), 2);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "VariableRPlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VariableR {
    rho: f64,
    min_radius: f64,
    max_radius: f64,
    p: f64,
}

impl VariableR {
    /// The algorithm with ρ in GeV. It is like anti-kt for `p` = −1, and like kt for 1.
    pub fn new(rho: f64, min_radius: f64, max_radius: f64, p: f64) -> Result<Self, Error> {
        let is_in_order = (0.0..=radius("Rmax", max_radius)?).contains(&min_radius);
        check_parameter("Rmin", min_radius, is_in_order, "from 0 to Rmax")?;
        Ok(Self { rho: not_negative("rho", rho)?, min_radius, max_radius, p: finite("p", p)? })
    }
}

impl JetAlgorithm for VariableR {
    fn description(&self) -> String {
        let Self { rho, min_radius, max_radius, p } = self;
        format!("Variable R with rho = {rho}, R from {min_radius} to {max_radius} and p = {p}")
    }

    fn spec(&self) -> String {
        let Self { rho, min_radius, max_radius, p } = self;
        format!("variabler,rho={rho},Rmin={min_radius},Rmax={max_radius},p={p}")
    }

    fn radius(&self) -> f64 {
        self.max_radius
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let Self { rho, min_radius, max_radius, p } = *self;
        GenKt::new(max_radius, p)?.cluster_with_radii(recorder, |pseudojet| {
            (rho * rho / pseudojet.pt2()).min(max_radius * max_radius).max(min_radius * min_radius)
        })
    }
}
