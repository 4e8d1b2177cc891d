//! What an analysis hands to a picture.

use fastjet_core::{ClusterSequence, Error, Jet, JetDefinition, PseudoJet};
use std::fmt;

/// Picks jets from a history.
pub type Select<'a> = dyn Fn(&ClusterSequence) -> Result<Vec<Jet<'_>>, Error> + 'a;

/// One collection, or one groomed version of it, in one event.
pub struct Scene<'a> {
    /// Its name and the tools that made it, in a few words.
    pub caption: String,
    /// What found the jets. Jets that existed already have none.
    pub definition: Option<JetDefinition>,
    /// Picks at least these jets, so that ghosts can trace their areas.
    pub select: Box<Select<'a>>,
    /// For each particle that passed the cuts, what pile-up removal left of it.
    pub particles: Vec<Option<PseudoJet>>,
    /// The jets, from the hardest down.
    pub jets: Vec<SceneJet>,
}

/// A jet before and after subtraction and grooming.
#[derive(Clone, Debug)]
pub struct SceneJet {
    /// Its momentum as it was clustered.
    pub before: PseudoJet,
    /// Its momentum as it is reported.
    pub after: PseudoJet,
    /// The positions of its particles as it was clustered.
    pub constituents: Vec<usize>,
    /// Those that grooming left, ascending.
    pub kept: Vec<usize>,
}

impl AsRef<PseudoJet> for SceneJet {
    fn as_ref(&self) -> &PseudoJet {
        &self.after
    }
}

impl fmt::Debug for Scene<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scene").field("caption", &self.caption).finish_non_exhaustive()
    }
}
