use crate::numbers::{cross, dot};
use fastjet_core::{Error, PseudoJet, check_parameter};

/// The frame of deep inelastic scattering in which the photon has no energy, and turns the struck
/// quark round. The proton goes along +z, the photon along −z, and the leptons have φ = 0.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let proton = PseudoJet::new(0.0, 0.0, 920.0, 920.0);
/// let lepton = PseudoJet::new(0.0, 0.0, -25.0, 25.0);
/// let scattered = PseudoJet::new(12.0, 0.0, -16.0, 20.0);
/// let frame = fastjet_contrib::BreitFrame::new(&proton, &lepton, &scattered)?;
///
/// let photon = frame.to_breit(&(lepton - scattered));
/// assert!(photon.e().abs() < 1e-9 && (photon.pz() + 200f64.sqrt()).abs() < 1e-9);
/// assert!((frame.to_lab(&photon).px() + 12.0).abs() < 1e-9);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BreitFrame {
    /// Its unit vectors along x, y, z and time, as the laboratory sees them.
    axes: [PseudoJet; 4],
}

impl BreitFrame {
    /// The frame for two beams and the scattered lepton, all as the laboratory sees them.
    pub fn new(
        proton: &PseudoJet,
        lepton: &PseudoJet,
        scattered: &PseudoJet,
    ) -> Result<Self, Error> {
        let photon = *lepton - *scattered;
        let q2 = -photon.m2();
        check_parameter("Q²", q2, q2 > 0.0, "above 0: the lepton must be scattered")?;
        let x = q2 / (2.0 * proton.dot(&photon));
        check_parameter("Bjorken's x", x, x > 0.0, "above 0: the lepton must lose E − pz")?;

        let time = photon + 2.0 * x * *proton;
        let time =
            time / check_parameter("m² of q + 2xP", time.m2(), time.m2() > 0.0, "above 0")?.sqrt();
        let z = photon / -q2.sqrt();
        // A lepton that is scattered straight back marks no azimuth, and then any will do.
        let across = |v: PseudoJet| {
            let rest = v - v.dot(&time) * time + v.dot(&z) * z;
            (-rest.m2() > 1e-12 * v.modp2()).then(|| rest / (-rest.m2()).sqrt())
        };
        let [lab_x, lab_y] = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0]].map(PseudoJet::from);
        let x = [*lepton, lab_x, lab_y].into_iter().find_map(across).unwrap_or(lab_x);
        Ok(Self { axes: [x, right_handed_y(&x, &z, &time), z, time] })
    }

    /// A momentum of the laboratory, as this frame sees it. It keeps its user index.
    #[inline]
    pub fn to_breit(&self, momentum: &PseudoJet) -> PseudoJet {
        let [x, y, z, time] = self.axes.map(|axis| momentum.dot(&axis));
        momentum.with_momentum(PseudoJet::new(-x, -y, -z, time))
    }

    /// The way back.
    pub fn to_lab(&self, momentum: &PseudoJet) -> PseudoJet {
        let parts = self.axes.iter().zip(momentum.four_mom());
        momentum.with_momentum(parts.map(|(&axis, component)| component * axis).sum())
    }
}

/// The fourth unit vector, which is the cross product of the other three.
fn right_handed_y(x: &PseudoJet, z: &PseudoJet, time: &PseudoJet) -> PseudoJet {
    let [a, b, c] = [z, x, time].map(|axis| [axis.px(), axis.py(), axis.pz()]);
    let (ab, bc, ca) = (cross(a, b), cross(b, c), cross(c, a));
    let [px, py, pz] = [0, 1, 2].map(|i| time.e() * ab[i] + z.e() * bc[i] + x.e() * ca[i]);
    PseudoJet::new(px, py, pz, dot(ab, c))
}
