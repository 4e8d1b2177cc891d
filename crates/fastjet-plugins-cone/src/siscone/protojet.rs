//! Sets of particles on their way to becoming jets.

use fastjet_core::PseudoJet;
use std::cmp::Ordering;

/// The bands of two coordinates that a set of particles occupies, a bit for each. Sets with a
/// particle in common share a band of each coordinate.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Footprint(pub(super) [u32; 2]);

impl Footprint {
    /// The footprint of one point. Bands are one unit wide, and repeat after 32.
    pub(super) fn at(coordinates: [f64; 2]) -> Self {
        Self(coordinates.map(|coordinate| 1 << (coordinate as i32 & 31)))
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

#[derive(Debug, Default)]
pub(super) struct Protojet {
    /// Positions among the particles that take part, ascending.
    pub(super) members: Vec<u32>,
    pub(super) pass: usize,
    pub(super) momentum: PseudoJet,
    pub(super) scale2: f64,
    pub(super) footprint: Footprint,
}

impl Protojet {
    /// Each member of either protojet in ascending order, with +1 if it belongs to this one
    /// alone, −1 if to `other` alone, and 0 if to both.
    pub(super) fn compare_members<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (usize, f64)> + 'a {
        let mut own = self.members.iter().peekable();
        let mut others = other.members.iter().peekable();
        std::iter::from_fn(move || {
            let order = match (own.peek(), others.peek()) {
                (Some(a), Some(b)) => a.cmp(b),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let (member, sign) = match order {
                Ordering::Less => (own.next(), 1.0),
                Ordering::Equal => (own.next().and(others.next()), 0.0),
                Ordering::Greater => (others.next(), -1.0),
            };
            member.map(|&member| (member as usize, sign))
        })
    }
}
