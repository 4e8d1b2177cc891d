//! Where a pseudojet would rather become a jet than merge: at R, or at a radius of its own.
//!
//! An own radius r caps the distance that a site remembers, so its key is w·min(ΔR², r²). That is
//! still the cost of a real step, and still at most that of any step that it has the smaller weight in.

use crate::clustering::Clustering;
use crate::engine::site::Neighbour;
use fastjet_core::PseudoJet;

/// The engine is compiled for each kind, so that the usual one costs nothing.
pub(crate) trait Radii: Copy {
    /// The squared radius of the pseudojet with this id. It is at most R².
    fn radius2(self, id: u32, clustering: &Clustering<'_, '_>) -> f64;

    /// What a search within R has found, as the pseudojet with this id sees it.
    fn cap(self, found: Neighbour, id: u32, clustering: &Clustering<'_, '_>) -> Neighbour;
}

#[derive(Clone, Copy)]
pub(crate) struct AllEqual;

impl Radii for AllEqual {
    #[inline(always)]
    fn radius2(self, _: u32, clustering: &Clustering<'_, '_>) -> f64 {
        clustering.measure.threshold
    }

    #[inline(always)]
    fn cap(self, found: Neighbour, _: u32, _: &Clustering<'_, '_>) -> Neighbour {
        found
    }
}

impl<F: Fn(&PseudoJet) -> f64> Radii for &F {
    #[inline(always)]
    fn radius2(self, id: u32, clustering: &Clustering<'_, '_>) -> f64 {
        let own = self(&clustering.recorder.pseudojets()[id as usize]);
        // The sum turns −0 into 0, as keys are compared by their bits.
        own.min(clustering.measure.threshold).max(0.0) + 0.0
    }

    #[inline(always)]
    fn cap(self, found: Neighbour, id: u32, clustering: &Clustering<'_, '_>) -> Neighbour {
        let radius2 = self.radius2(id, clustering);
        if found.distance2 < radius2 { found } else { Neighbour::beyond(radius2) }
    }
}
