use crate::AreaSequence;
use crate::measure::Details;
use fastjet_core::{FourMomentum, Jet, PseudoJet};
use std::fmt;
use std::ops::Deref;

/// A [`Jet`] of an [`AreaSequence`], with its area. It dereferences to that jet.
#[derive(Clone, Copy)]
pub struct AreaJet<'a> {
    areas: &'a AreaSequence,
    jet: Jet<'a>,
}

impl<'a> AreaJet<'a> {
    pub(crate) fn new(areas: &'a AreaSequence, jet: Jet<'a>) -> Self {
        Self { areas, jet }
    }

    /// The sequence that it belongs to, which knows the areas of its subjets too.
    pub fn area_sequence(&self) -> &'a AreaSequence {
        self.areas
    }

    /// The same jet in the history [as it was clustered](AreaSequence::as_clustered).
    pub fn as_clustered(&self) -> Jet<'a> {
        let source = self.areas.source();
        source.and_then(|source| source.run.jet(source.indices[self.index()])).unwrap_or(self.jet)
    }

    /// The scalar area.
    pub fn area(&self) -> f64 {
        self.areas.measured().area(self.index())
    }

    /// The standard error of the area over repeats; 0 if there were none.
    pub fn area_error(&self) -> f64 {
        self.areas.measured().error(self.index())
    }

    /// The integral, over the jet's area, of the massless four-vector with pt = 1. For a Voronoi
    /// area it is the sum of the constituents, each scaled to a pt equal to its area.
    pub fn area_4vector(&self) -> PseudoJet {
        self.areas.measured().vector(self.index(), self.areas.ghost_area())
    }

    /// Whether it has no real particle. That takes explicit ghosts.
    pub fn is_pure_ghost(&self) -> bool {
        let details = &self.areas.measured().details;
        matches!(details, Details::Explicit { is_pure_ghost, .. } if is_pure_ghost[self.index()])
    }

    /// The two pseudojets that merged into it, with their areas, the one with the larger pt first.
    pub fn parents(&self) -> Option<(Self, Self)> {
        let (harder, softer) = self.jet.parents()?;
        Some((Self::new(self.areas, harder), Self::new(self.areas, softer)))
    }

    /// Its particles with their areas, explicit ghosts included.
    /// [`constituent_indices`](Jet::constituent_indices) leaves those out.
    pub fn constituents(&self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        let areas = self.areas;
        self.jet.constituents().map(move |particle| Self::new(areas, particle))
    }

    /// Its particles that are not ghosts.
    pub fn real_constituents(&self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        self.constituents().filter(|particle| !particle.is_pure_ghost())
    }

    /// Its explicit ghosts. There are none unless the area definition keeps them.
    pub fn ghosts(&self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        self.constituents().filter(Self::is_pure_ghost)
    }
}

impl<'a> Deref for AreaJet<'a> {
    type Target = Jet<'a>;

    fn deref(&self) -> &Jet<'a> {
        &self.jet
    }
}

impl AsRef<PseudoJet> for AreaJet<'_> {
    fn as_ref(&self) -> &PseudoJet {
        &self.jet
    }
}

impl FourMomentum for AreaJet<'_> {
    fn components(&self) -> [f64; 4] {
        self.four_mom()
    }

    fn to_pseudojet(&self) -> PseudoJet {
        *self.jet
    }
}

impl<'a> From<AreaJet<'a>> for Jet<'a> {
    fn from(jet: AreaJet<'a>) -> Self {
        jet.jet
    }
}

impl From<AreaJet<'_>> for PseudoJet {
    fn from(jet: AreaJet<'_>) -> Self {
        *jet.jet
    }
}

/// The same pseudojet of the same sequence.
impl PartialEq for AreaJet<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.jet == other.jet
    }
}

impl Eq for AreaJet<'_> {}

impl fmt::Debug for AreaJet<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AreaJet").field("jet", &self.jet).field("area", &self.area()).finish()
    }
}
