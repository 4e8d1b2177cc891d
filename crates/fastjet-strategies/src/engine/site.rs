//! A pseudojet as the search for neighbours sees it.

use fastjet_geometry::Point;

/// A point that takes part in a search for neighbours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site<P = Point> {
    /// Where it is.
    pub(super) point: P,
    /// Its index in the history, so a lower id is an older site. That wins a tie for nearest.
    pub(super) id: u32,
    /// The factor between its neighbour's distance and its [`key`](Self::key).
    pub(super) weight: f64,
    /// What the last search found.
    pub(super) neighbour: Neighbour,
}

impl<P> Site<P> {
    /// The weighted distance to its neighbour.
    #[inline(always)]
    pub(super) fn key(&self) -> f64 {
        self.weight * self.neighbour.distance2
    }
}

impl Site {
    /// What a vacant slot holds. Its id is neither a site's nor nobody's.
    pub(super) const VACANT: Self = Self {
        point: Point { y: f64::INFINITY, phi: 0.0 },
        id: Neighbour::NOBODY - 1,
        weight: 0.0,
        neighbour: Neighbour::beyond(0.0),
    };

    /// Whether it stands for a vacant slot.
    #[inline(always)]
    pub(super) fn is_vacant(&self) -> bool {
        self.id == Self::VACANT.id
    }

    /// Whether a newcomer with a larger weight is nearer to it than its neighbour is.
    #[inline(always)]
    pub(super) fn is_disturbed_by(&self, newcomer: &Self) -> bool {
        (self.point.distance2(newcomer.point) < self.neighbour.distance2)
            & (self.weight < newcomer.weight)
    }
}

/// The outcome of a search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Neighbour {
    /// The id of the nearest site, or [`NOBODY`](Self::NOBODY).
    pub(super) id: u32,
    /// Where that site was. If another id is there now, it counts as gone.
    pub(super) slot: u32,
    /// The squared distance to that site, or the limit of a search that found nobody.
    pub(super) distance2: f64,
}

impl Neighbour {
    /// The id of no site.
    pub(super) const NOBODY: u32 = u32::MAX;

    /// Nobody up to this squared distance.
    #[inline(always)]
    pub(super) const fn beyond(distance2: f64) -> Self {
        Self { id: Self::NOBODY, slot: 0, distance2 }
    }
}
