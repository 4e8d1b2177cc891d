use fastjet_core::{Jet, PseudoJet};
use std::fmt;
use std::ops::{Deref, Range};
use std::sync::Arc;

/// What SISCone reports besides the jets.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::{SisCone, SisConeExtras};
///
/// // Each particle is a stable cone by itself, and so is the pair.
/// let particles = [0.0, 1.0].map(|y| PseudoJet::from_pt_y_phi_m(10.0, y, 0.0, 0.0));
/// let sequence = JetDefinition::new(SisCone::new(0.7, 0.75)?).cluster(&particles)?;
/// let extras = sequence.extras::<SisConeExtras>().unwrap();
/// assert_eq!(extras.stable_cones().len(), 3);
/// assert_eq!(extras.pass(sequence.inclusive_jets(0.0)[0]), Some(0));
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SisConeExtras {
    pub(super) stable_cones: Arc<[StableCone]>,
    /// Each jet's index in the sequence and its pass, by index.
    pub(super) passes: Vec<(usize, usize)>,
    pub(super) most_ambiguous_split: Option<f64>,
}

impl SisConeExtras {
    /// Every stable cone, by pass, including those below the protojet cut. Progressive removal
    /// reports none.
    pub fn stable_cones(&self) -> &[StableCone] {
        &self.stable_cones
    }

    /// The pass, from 0, that found the particles of an inclusive jet of this sequence, or `None`
    /// for any other pseudojet of it. Progressive removal finds one jet in each pass.
    pub fn pass(&self, jet: Jet<'_>) -> Option<usize> {
        let position = self.passes.binary_search_by_key(&jet.index(), |&(index, _)| index).ok()?;
        Some(self.passes[position].1)
    }

    /// The smallest difference between a shared particle's distances to two axes, over all splits,
    /// or `None` if there was no split. A value at the level of rounding errors means that they
    /// may have decided the jets.
    pub fn most_ambiguous_split(&self) -> Option<f64> {
        self.most_ambiguous_split
    }
}

/// A set of particles that is exactly what lies within the radius of its own axis.
#[derive(Clone, Debug, PartialEq)]
pub struct StableCone {
    pub(super) momentum: PseudoJet,
    pub(super) pass: usize,
    pub(super) constituents: SharedSlice,
}

impl StableCone {
    /// The sum of its particles.
    pub fn momentum(&self) -> PseudoJet {
        self.momentum
    }

    /// The pass that found it, from 0.
    pub fn pass(&self) -> usize {
        self.pass
    }

    /// The positions of its particles in the input, ascending.
    pub fn constituent_indices(&self) -> &[usize] {
        &self.constituents
    }
}

/// Part of a list that the cones of a pass share, which saves an allocation for each.
#[derive(Clone)]
pub(super) struct SharedSlice {
    pub(super) list: Arc<Vec<usize>>,
    pub(super) range: Range<usize>,
}

impl Deref for SharedSlice {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.list[self.range.clone()]
    }
}

impl PartialEq for SharedSlice {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for SharedSlice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
