//! Jet flavour that a soft pair of quarks cannot change.
//!
//! Each algorithm is a [`Method`]: it may have its own way to cluster, and it reads the flavours of
//! jets off a finished history.

mod cmp;
mod counts;
mod ghs;
mod ifn;
mod measure;
mod sdf;
mod sweep;

pub use cmp::{CmpCorrection, CmpScale};
pub use counts::{Flavour, Quark};

use counts::Counting;
use fastjet_core::{
    ClusterSequence, Error, ExclusiveJets, Geometry, Jet, JetAlgorithm, JetDefinition, PseudoJet,
    Recorder, Scheme,
};
use fastjet_tools::{Annotate, ParticleData, ToolError};
use std::fmt::Debug;
use std::sync::Arc;

/// Beyond this, an event in which most particles have flavour takes many minutes.
const MOST_PARTICLES: usize = 100_000;

/// Jets with a [`Flavour`] that is infrared safe, from the particles' PDG codes.
///
/// There are four algorithms: [`ifn`](Self::ifn), [`cmp`](Self::cmp), [`ghs`](Self::ghs) and
/// [`sdf`](Self::sdf). By default they report the net number of each kind of quark. The
/// [crate's front page](crate) has an example.
#[derive(Clone, Debug)]
pub struct Flavoured {
    /// The jets that are labelled, or for CMP those that it would find without flavours.
    base: JetDefinition,
    method: Arc<dyn Method>,
    counting: Counting,
}

/// The flavours of an event's particles, and how they add up.
#[derive(Clone, Debug)]
struct Content {
    flavours: Vec<Flavour>,
    counting: Counting,
}

impl Content {
    /// Ghosts come after the particles, and have none.
    fn of(&self, particle: usize) -> Flavour {
        self.flavours.get(particle).copied().unwrap_or_default()
    }

    fn total(&self, particles: impl IntoIterator<Item = usize>) -> Flavour {
        particles
            .into_iter()
            .fold(Flavour::default(), |sum, index| self.counting.sum(sum, self.of(index)))
    }
}

trait Method: Debug + Send + Sync {
    /// Its name and keys as text, without those of the counting.
    fn spec(&self, base: &JetDefinition) -> String;

    /// What clusters an event.
    fn definition(&self, base: &JetDefinition, _content: Content) -> JetDefinition {
        base.clone()
    }

    /// The flavours of some jets of `history`.
    fn flavours(
        &self,
        history: &ClusterSequence,
        jets: &[Jet<'_>],
        content: &Content,
    ) -> Result<Vec<Option<Flavour>>, Error>;

    fn labels_exclusive_jets(&self) -> bool {
        true
    }

    fn warning(&self, _counting: Counting) -> Option<String> {
        None
    }
}

impl Flavoured {
    fn new(base: JetDefinition, method: impl Method + 'static) -> Result<Self, ToolError> {
        check_scheme(&base)?;
        Ok(Self { base, method: Arc::new(method), counting: Counting::default() })
    }

    /// Whether quarks and antiquarks count alike, modulo 2, as when their charge is not measured.
    #[must_use]
    pub fn with_modulo_2(mut self, is_modulo_2: bool) -> Self {
        self.counting.is_modulo_2 = is_modulo_2;
        self
    }

    /// The same, blind to all other kinds of quark. Studies of hadrons want this.
    #[must_use]
    pub fn only(mut self, quark: Quark) -> Self {
        self.counting.only = Some(quark);
        self
    }

    /// Clusters particles, of which each has a PDG code.
    pub fn cluster(
        &self,
        particles: &[PseudoJet],
        pdg_ids: &[i32],
    ) -> Result<ClusterSequence, ToolError> {
        check_count(pdg_ids, particles.len())?;
        Ok(self.method.definition(&self.base, self.content(pdg_ids)?).cluster(particles)?)
    }

    /// The flavours of some jets of one such history, given the same codes. GHS has none for a jet
    /// below its cut on pt.
    pub fn flavours(
        &self,
        jets: &[Jet<'_>],
        pdg_ids: &[i32],
    ) -> Result<Vec<Option<Flavour>>, ToolError> {
        let Some(history) = jets.first().map(Jet::sequence) else { return Ok(Vec::new()) };
        if !jets.iter().all(|jet| std::ptr::eq(jet.sequence(), history)) {
            return Err(ToolError::ForeignJet);
        }
        let is_real =
            |&index: &usize| history.jet(index).is_some_and(|particle| !particle.is_ghost());
        check_count(pdg_ids, (0..history.particles().len()).filter(is_real).count())?;
        Ok(self.method.flavours(history, jets, &self.content(pdg_ids)?)?)
    }

    fn content(&self, pdg_ids: &[i32]) -> Result<Content, ToolError> {
        let (count, counting) = (pdg_ids.len(), self.counting);
        if count > MOST_PARTICLES {
            let algorithm = "jet flavour";
            return Err(Error::TooManyParticles { count, limit: MOST_PARTICLES, algorithm }.into());
        }
        let flavour = |(index, &id): (usize, &i32)| {
            Flavour::from_pdg_id(id).map(|flavour| counting.of(flavour)).ok_or_else(|| {
                refusal(format!(
                    "particle {index} has the pdg_id {id}, which names no known quarks"
                ))
            })
        };
        let flavours = pdg_ids.iter().enumerate().map(flavour).collect::<Result<_, _>>()?;
        Ok(Content { flavours, counting })
    }
}

impl JetAlgorithm for Flavoured {
    fn description(&self) -> String {
        format!("Flavoured jets: {}", self.spec())
    }

    fn spec(&self) -> String {
        format!("{},{}", self.method.spec(&self.base), self.counting.keys())
    }

    fn radius(&self) -> f64 {
        self.base.radius()
    }

    /// This is an error, since momenta are not enough.
    fn cluster(&self, _: &mut Recorder<'_>) -> Result<(), Error> {
        Err(lacks_pdg_ids(self))
    }

    fn geometry(&self) -> Geometry {
        self.base.algorithm().geometry()
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        if self.method.labels_exclusive_jets() {
            self.base.algorithm().exclusive_jets()
        } else {
            ExclusiveJets::Undefined
        }
    }
}

impl Annotate for Flavoured {
    fn columns(&self) -> &'static [&'static str] {
        &["pdg_id"]
    }

    fn warning(&self) -> Option<String> {
        self.method.warning(self.counting)
    }

    fn for_event(
        &self,
        definition: &JetDefinition,
        _: &[PseudoJet],
        data: &ParticleData,
    ) -> Result<JetDefinition, ToolError> {
        check_scheme(definition)?;
        Ok(self.method.definition(&self.base, self.content(&pdg_ids(data)?)?))
    }

    fn label_name(&self) -> Option<&'static str> {
        Some("flavour")
    }

    fn labels(
        &self,
        jets: &[Jet<'_>],
        data: &ParticleData,
    ) -> Result<Vec<Option<Vec<i32>>>, ToolError> {
        let flavours = self.flavours(jets, &pdg_ids(data)?)?;
        Ok(flavours.into_iter().map(|flavour| Some(flavour?.counts().into())).collect())
    }
}

pub(crate) fn pdg_ids(data: &ParticleData) -> Result<Vec<i32>, ToolError> {
    let column = data.get("pdg_id").ok_or_else(|| ToolError::NoColumn { name: "pdg_id".into() })?;
    Ok(column.iter().map(|&id| id as i32).collect())
}

/// The error for an algorithm that is given bare momenta.
pub(crate) fn lacks_pdg_ids(algorithm: &dyn JetAlgorithm) -> Error {
    let advice = "run it in an analysis, of particles that have such a column";
    Error::Algorithm(format!("{} needs each particle's pdg_id: {advice}", algorithm.spec()).into())
}

fn refusal(cause: String) -> ToolError {
    ToolError::Other(cause.into())
}

fn check_count(pdg_ids: &[i32], particles: usize) -> Result<(), ToolError> {
    if pdg_ids.len() == particles {
        return Ok(());
    }
    Err(refusal(format!("pdg_id has {} codes for {particles} particles", pdg_ids.len())))
}

fn check_scheme(definition: &JetDefinition) -> Result<(), ToolError> {
    let is_plain = definition.scheme() == Some(Scheme::E);
    is_plain.then_some(()).ok_or_else(|| refusal("flavoured jets take only the E scheme".into()))
}

/// GHS and SDF measure pt and ΔR.
fn check_cylinder(name: &str, base: &JetDefinition) -> Result<(), ToolError> {
    let is_cylinder = base.algorithm().geometry() == Geometry::Cylinder;
    is_cylinder
        .then_some(())
        .ok_or_else(|| refusal(format!("{name} cannot label the e+e- jets of {base}")))
}
