//! The measure of Stewart, Tackmann and Waalewijn, Phys. Rev. Lett. 105 (2010) 092002.

use super::measure::{ACCURACY, Landscape, MOST_ROUNDS};
use fastjet_core::PseudoJet;

pub(super) struct Geometric<'a> {
    pub(super) particles: &'a [PseudoJet],
    pub(super) radius: f64,
}

fn light_like(axis: &PseudoJet) -> PseudoJet {
    let [x, y, z] = axis.direction();
    PseudoJet::new(x, y, z, 1.0)
}

impl Landscape for Geometric<'_> {
    fn assign(&self, axes: &[PseudoJet]) -> Vec<(Option<usize>, f64)> {
        let axes = Vec::from_iter(axes.iter().map(light_like));
        let nearest = |particle: &PseudoJet| {
            let costs = axes.iter().map(|axis| axis.dot(particle) / (self.radius * self.radius));
            let beam = (None, particle.e() - particle.pz().abs());
            costs.enumerate().fold(
                beam,
                |best, (axis, cost)| {
                    if cost < best.1 { (Some(axis), cost) } else { best }
                },
            )
        };
        self.particles.iter().map(nearest).collect()
    }

    /// The best axis for a set of particles is their sum.
    fn descend(&self, axes: &[PseudoJet], _: usize) -> Vec<PseudoJet> {
        let (mut axes, mut previous) = (axes.to_vec(), f64::INFINITY);
        for _ in 0..MOST_ROUNDS {
            let (mut sums, mut total) = (vec![PseudoJet::ZERO; axes.len()], 0.0);
            for ((owner, cost), particle) in self.assign(&axes).into_iter().zip(self.particles) {
                total += cost;
                if let Some(owner) = owner {
                    sums[owner] += *particle;
                }
            }
            if (previous - total).abs() < ACCURACY {
                break;
            }
            (axes, previous) = (sums, total);
        }
        axes.iter().map(|axis| light_like(axis) * axis.e().abs()).collect()
    }
}
