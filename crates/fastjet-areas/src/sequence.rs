use crate::background::check_has_area;
use crate::measure::{Details, EmptyPatch, Measured, Source};
use crate::{AreaDefinition, AreaError, AreaJet, AreaType, AreaWarning, FastJetRandom, GhostGrid};
use fastjet_core::{ClusterSequence, Jet, PseudoJet, Selector};
use std::f64::consts::PI;
use std::ops::Deref;

/// The mean area of a pure-ghost kt or Cambridge/Aachen jet, in units of πR².
const EMPTY_JET_AREA: f64 = 0.55;

/// One event's history, with the area of every pseudojet in it.
///
/// It dereferences to its [`ClusterSequence`]; [`with_area`](Self::with_area) gives the area of any
/// jet found there.
///
/// ```
/// # use fastjet_areas::AreaDefinition;
/// # use fastjet_core::{JetDefinition, PseudoJet};
/// let definition = JetDefinition::new(fastjet_strategies::Kt::new(0.6)?);
/// let particles = [PseudoJet::new(50.0, 0.0, 0.0, 50.0), PseudoJet::new(30.0, 9.0, 0.0, 32.0)];
/// let sequence = AreaDefinition::default().cluster(&definition, &particles, 0)?;
/// let jet = sequence.inclusive_jets(20.0)[0];
/// for subjet in jet.exclusive_subjets(2)? {
///     assert!(sequence.with_area(subjet)?.area() <= jet.area());
/// }
/// # Ok::<(), fastjet_areas::AreaError>(())
/// ```
#[doc(alias = "ClusterSequenceArea")]
#[derive(Clone, Debug)]
pub struct AreaSequence {
    area_definition: AreaDefinition,
    event: u64,
    measured: Measured,
}

/// The part of a range that no jet of the history covers.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EmptySpace {
    pub(crate) area: f64,
    pub(crate) jets: f64,
}

impl AreaSequence {
    pub(crate) fn new(area_definition: AreaDefinition, event: u64, measured: Measured) -> Self {
        Self { area_definition, event, measured }
    }

    /// The definition of its areas.
    pub fn area_definition(&self) -> &AreaDefinition {
        &self.area_definition
    }

    /// Reasons to doubt the areas.
    pub fn warnings(&self) -> &[AreaWarning] {
        &self.measured.warnings
    }

    /// The jets with pt ≥ `ptmin`, as [`ClusterSequence::inclusive_jets`] orders them. With
    /// explicit ghosts and a `ptmin` of 0, the pure-ghost jets are among them.
    pub fn inclusive_jets(&self, ptmin: f64) -> Vec<AreaJet<'_>> {
        let jets = self.measured.sequence.inclusive_jets(ptmin);
        jets.into_iter().map(|jet| AreaJet::new(self, jet)).collect()
    }

    /// Any jet, subjet or particle of this history, with its area. A merged pseudojet has the area
    /// that it had when it next met a real one.
    pub fn with_area<'a>(&'a self, jet: Jet<'a>) -> Result<AreaJet<'a>, AreaError> {
        let is_own = std::ptr::eq(jet.sequence(), &self.measured.sequence);
        if is_own { Ok(AreaJet::new(self, jet)) } else { Err(AreaError::ForeignJet) }
    }

    /// The history that the algorithm itself wrote, which has its [extras](ClusterSequence::extras),
    /// such as stable cones. If ghosts were clustered and then hidden, it includes the first set.
    pub fn as_clustered(&self) -> &ClusterSequence {
        self.source().map_or(self, |source| &source.run)
    }

    pub(crate) fn source(&self) -> Option<&Source> {
        match &self.measured.details {
            Details::Hidden { source, .. } => source.as_deref(),
            _ => None,
        }
    }

    /// Whether the history includes its ghosts.
    pub fn has_explicit_ghosts(&self) -> bool {
        self.area_definition.area_type() == AreaType::ExplicitGhosts
    }

    /// The number of particles that are not ghosts. They come first.
    pub fn n_real_particles(&self) -> usize {
        match self.measured.details {
            Details::Explicit { n_real, .. } => n_real,
            _ => self.particles().len(),
        }
    }

    pub(crate) fn real_particles(&self) -> &[PseudoJet] {
        &self.particles()[..self.n_real_particles()]
    }

    /// The state in which this event leaves FastJet's generator, if its ghosts came from there.
    /// Starting event 0 from it continues the stream, whatever the next area definition.
    pub fn random_state(&self) -> Option<FastJetRandom> {
        self.ghost_grid()?.state_after(self.event, self.ghost_sets())
    }

    /// The area in `range` that is outside every jet of the history.
    ///
    /// With ghosts it is that of the hidden pure-ghost jets and of the ghosts in no jet. Without,
    /// it is the range's area less that of the jets in it, and may be negative.
    pub fn empty_area(&self, range: &Selector) -> Result<f64, AreaError> {
        Ok(self.empty_space(range)?.area)
    }

    /// The number of hidden pure-ghost jets in `range`. Only the active area counts them; the others
    /// divide the [empty area](Self::empty_area) by 0.55·πR².
    pub fn n_empty_jets(&self, range: &Selector) -> Result<f64, AreaError> {
        Ok(self.empty_space(range)?.jets)
    }

    pub(crate) fn empty_space(&self, range: &Selector) -> Result<EmptySpace, AreaError> {
        // Hidden ghosts are not in the list that a comparing selector would need.
        range.passes(&PseudoJet::ZERO)?;
        let EmptySpace { area, jets } = match &self.measured.details {
            Details::Hidden { empty, .. } => self.patches_in(empty, range)?,
            Details::Replayed(replay) => self.patches_in(replay.empty(self)?, range)?,
            Details::Explicit { .. } => {
                let strays = self.unclustered_particles().into_iter();
                let area = total_area(range.select(strays.map(|jet| AreaJet::new(self, jet)))?);
                EmptySpace { area, jets: 0.0 }
            }
            Details::Voronoi => {
                let covered = total_area(range.select(self.inclusive_jets(0.0))?);
                EmptySpace { area: check_has_area(range)? - covered, jets: 0.0 }
            }
        };
        let radius = self.definition().radius();
        let jets = match self.area_definition.area_type() {
            AreaType::Active => jets,
            _ => area / (EMPTY_JET_AREA * PI * radius * radius),
        };
        Ok(EmptySpace { area, jets })
    }

    fn patches_in(
        &self,
        patches: &[EmptyPatch],
        range: &Selector,
    ) -> Result<EmptySpace, AreaError> {
        let (mut ghosts, mut jets) = (0.0, 0.0);
        for patch in patches {
            if range.passes(&patch.axis)? {
                ghosts += f64::from(patch.ghosts);
                jets += f64::from(patch.is_jet);
            }
        }
        let (ghost_area, sets) = (self.ghost_area(), self.ghost_sets().max(1));
        Ok(EmptySpace { area: ghosts * ghost_area / sets as f64, jets: jets / sets as f64 })
    }

    /// The ghosts that were in fact used.
    pub(crate) fn ghost_grid(&self) -> Option<&GhostGrid> {
        let has_ghosts = !matches!(self.measured.details, Details::Voronoi);
        self.area_definition.ghost_grid().filter(|_| has_ghosts)
    }

    pub(crate) fn ghost_area(&self) -> f64 {
        self.ghost_grid().map_or(0.0, GhostGrid::ghost_area)
    }

    fn ghost_sets(&self) -> usize {
        let repeated = self.ghost_grid().filter(|_| !self.has_explicit_ghosts());
        repeated.map_or(1, |grid| grid.spec().repeat)
    }

    pub(crate) fn measured(&self) -> &Measured {
        &self.measured
    }
}

pub(crate) fn total_area<'a>(jets: impl IntoIterator<Item = AreaJet<'a>>) -> f64 {
    jets.into_iter().fold(0.0, |total, jet| total + jet.area())
}

impl Deref for AreaSequence {
    type Target = ClusterSequence;

    fn deref(&self) -> &ClusterSequence {
        &self.measured.sequence
    }
}
