//! SISCone in rapidity and azimuth.

use super::protojet::{Footprint, Protojet};
use super::scale::Totals;
use super::search::{Chart, CylinderTile};
use super::surface::{Names, Particle, Surface};
use fastjet_core::{Error, Geometry, PseudoJet};
use std::f64::consts::{PI, TAU};

/// The scale by which [`SisCone`](super::SisCone) orders protojets and measures their overlap.
///
/// All but the default exist for comparison with older work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SisConeScale {
    /// The scalar sum of the particles' pt.
    #[default]
    PtTilde,
    /// The pt of their sum. It is infrared unsafe in events that conserve momentum.
    Pt,
    /// The transverse mass of their sum. It is infrared unsafe for the decay of two identical
    /// heavy particles.
    Mt,
    /// The transverse energy of their sum. It is not boost invariant.
    Et,
}

impl SisConeScale {
    /// Every scale.
    pub const ALL: &[Self] = &[Self::PtTilde, Self::Pt, Self::Mt, Self::Et];

    /// The scale's name in a definition's text.
    pub const fn name(self) -> &'static str {
        match self {
            Self::PtTilde => "pttilde",
            Self::Pt => "pt",
            Self::Mt => "mt",
            Self::Et => "Et",
        }
    }
}

impl Surface for SisConeScale {
    /// The rapidity, and the azimuth in [−π, π].
    type Point = [f64; 2];
    type Projection = CylinderTile;

    const GEOMETRY: Geometry = Geometry::Cylinder;
    const NAMES: Names =
        Names { name: "siscone", title: "SISCone", hardness: "pt", protojet_cut: "protojet_ptmin" };

    fn takes_part(_index: usize, particle: &PseudoJet) -> Result<bool, Error> {
        Ok(particle.pz().abs() < particle.e())
    }

    /// Unlike [`PseudoJet::rap`], this takes a spacelike momentum as it is.
    fn point(momentum: &PseudoJet) -> [f64; 2] {
        let [px, py, pz, e] = momentum.four_mom();
        [0.5 * libm::log((e + pz) / (e - pz)), libm::atan2(py, px)]
    }

    fn footprint([y, phi]: [f64; 2]) -> Footprint {
        Footprint::at([(y + 20.0) * 5.0, (phi + PI) * 5.0])
    }

    fn separation(a: [f64; 2], b: [f64; 2]) -> f64 {
        let (dy, dphi) = (a[0] - b[0], (a[1] - b[1]).abs());
        let dphi = if dphi > PI { TAU - dphi } else { dphi };
        dy * dy + dphi * dphi
    }

    fn hardness2(momentum: &PseudoJet) -> f64 {
        momentum.pt2()
    }

    fn charts(particles: &[Particle<Self>], radius: f64) -> Vec<Chart<CylinderTile>> {
        CylinderTile::charts(particles.iter().map(|p| (p.point, &p.momentum)), radius)
    }

    fn description(self) -> &'static str {
        match self {
            Self::PtTilde => "pttilde (scalar sum of pt's)",
            Self::Pt => "pt (IR unsafe)",
            Self::Mt => "mt (IR safe except for pairs of identical decayed heavy particles)",
            Self::Et => "Et (boost dep.)",
        }
    }

    fn keyword(self) -> &'static str {
        self.name()
    }

    fn scale2(self, totals: &Totals, _: &[u32], _: &[Particle<Self>]) -> f64 {
        match self {
            Self::PtTilde => totals.pt * totals.pt,
            Self::Pt => totals.momentum.pt2(),
            Self::Mt => totals.momentum.mt2(),
            Self::Et => totals.momentum.et2(),
        }
    }

    fn for_overlaps(self) -> Self {
        self
    }

    fn lead(self, a: &Protojet, b: &Protojet, particles: &[Particle<Self>]) -> f64 {
        let (mut excess, mut excess_pt) = (PseudoJet::ZERO, 0.0);
        for (member, sign) in a.compare_members(b).filter(|&(_, sign)| sign != 0.0) {
            let Particle { momentum, pt, .. } = particles[member];
            excess = if sign > 0.0 { excess + momentum } else { excess - momentum };
            excess_pt += sign * pt;
        }
        // The differences of the squared components, as (a + b)(a − b).
        let (a, b) = (a.momentum, b.momentum);
        let (sum, excess) = ((a + b).four_mom(), excess.four_mom());
        let [px2, py2, pz2, e2] = [0, 1, 2, 3].map(|i| sum[i] * excess[i]);
        match self {
            Self::PtTilde => excess_pt,
            Self::Pt => px2 + py2,
            Self::Mt => e2 - pz2,
            Self::Et => {
                let from_angle = (px2 + py2) * (a.pz() * a.pz()) - a.pt2() * pz2;
                a.e() * a.e() * from_angle + e2 * a.modp2() * b.pt2()
            }
        }
    }
}
