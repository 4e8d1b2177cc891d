//! The published search, for the particles that subdivision cannot tell apart.
//!
//! Circles of radius R around the particles cut the surface into cells, and all the axes in one
//! cell give the same cone. Every cell borders on one of those circles. So rolling a cone around
//! each particle in turn, with that particle counted in and out, meets every cone. Particles that
//! enter together need no care: the order among them only adds cells of no size.

use super::chart::{Offset, Projection, Site, Terms, add};
use std::f64::consts::TAU;

/// Particles as close as this to the pivot enter and leave with it.
const COINCIDENT: f64 = 1e-13;

/// Calls `visit` with the sum and the membership of every subset of `sites` that a cone can hold,
/// some of them many times. It takes O(n² log n) steps.
pub(super) fn roll<P: Projection>(
    projection: &P,
    sites: &[Site<P>],
    mut visit: impl FnMut(Terms, &dyn Fn(usize) -> bool),
) {
    for (position, pivot) in sites.iter().enumerate() {
        if sites[..position].iter().any(|site| site.point == pivot.point) {
            continue;
        }
        let mut inside = Subset::empty(sites.len());
        let mut with_pivot = Subset::empty(sites.len());
        let mut crossings = Vec::new();
        for (other, site) in sites.iter().enumerate() {
            let Offset { offset: [x, y], bar } = projection.offset(pivot.point, site.point);
            let distance = (x * x + y * y).sqrt();
            if distance < COINCIDENT && bar < 0.5 * COINCIDENT {
                with_pivot.toggle(other, site.terms);
            } else if bar < distance {
                let (bearing, half_arc) = (libm::atan2(y, x), libm::acos(bar / distance));
                let [entry, exit] = [-half_arc, half_arc].map(|a| (bearing + a).rem_euclid(TAU));
                crossings.extend([(entry, other), (exit, other)]);
                if exit < entry {
                    inside.toggle(other, site.terms);
                }
            }
        }
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut visit_both_sides = |inside: &Subset| {
            visit(inside.sum(), &|i| inside.holds[i]);
            visit(add(inside.sum(), with_pivot.sum()), &|i| inside.holds[i] | with_pivot.holds[i]);
        };
        visit_both_sides(&inside);
        for (_, other) in crossings {
            inside.toggle(other, sites[other].terms);
            visit_both_sides(&inside);
        }
    }
}

/// A subset and its sum. A tree of partial sums avoids subtraction, after which nothing would be
/// left of the ghosts that a hard particle leaves behind.
struct Subset {
    holds: Vec<bool>,
    /// Node i is the sum of nodes 2i and 2i + 1. The second half are the leaves.
    sums: Vec<Terms>,
}

impl Subset {
    fn empty(size: usize) -> Self {
        Self { holds: vec![false; size], sums: vec![[0.0; 4]; 2 * size] }
    }

    fn toggle(&mut self, element: usize, terms: Terms) {
        self.holds[element] ^= true;
        let mut node = self.holds.len() + element;
        self.sums[node] = if self.holds[element] { terms } else { [0.0; 4] };
        while node > 1 {
            node /= 2;
            self.sums[node] = add(self.sums[2 * node], self.sums[2 * node + 1]);
        }
    }

    fn sum(&self) -> Terms {
        self.sums[1]
    }
}
