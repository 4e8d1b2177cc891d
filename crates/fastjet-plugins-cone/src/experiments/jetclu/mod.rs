mod centroid;
mod event;
mod preclusters;
mod sweep;

use super::shared::{OpenDiscs, Protojet, SpecText, check, getters, record, sorts};
use crate::room::Room;
use centroid::Centroid;
use event::{Event, Totals};
use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, Recorder, SixDigits};
use preclusters::Calorimeter;

const MAX_PARTICLES: usize = 1_000_000;

/// JetClu, CDF's main cone algorithm of Run I.
///
/// Cones are iterated from groups of calorimeter towers, which end at |η| = 3.64, and their
/// overlaps are split or merged. It is infrared unsafe: a soft particle can change the jets of two
/// hard ones.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::CdfJetClu;
///
/// let particles = [0.0, 4.0].map(|eta| PseudoJet::from_pt_eta_phi_m(50.0, eta, 1.0, 0.0));
/// let sequence = JetDefinition::new(CdfJetClu::new(0.7, 0.75)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 1); // The second misses the calorimeter.
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "CDFJetCluPlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CdfJetClu {
    radius: f64,
    overlap: f64,
    seed_threshold: f64,
    ratchet: bool,
    adjacency_cut: u32,
    max_iterations: u32,
    calorimeter: Calorimeter,
}

impl CdfJetClu {
    /// Cones of this radius in pseudorapidity and azimuth. Two merge if they share more than the
    /// fraction `overlap` of the Et of either.
    pub fn new(radius: f64, overlap: f64) -> Result<Self, Error> {
        Ok(Self {
            radius: check::radius(radius)?,
            overlap: check::overlap(overlap)?,
            seed_threshold: 1.0,
            ratchet: true,
            adjacency_cut: 2,
            max_iterations: 100,
            calorimeter: Calorimeter::new(),
        })
    }

    /// Sets the Et that a tower must exceed to be a seed. The default is 1.
    pub fn with_seed_threshold(self, et: f64) -> Result<Self, Error> {
        Ok(Self { seed_threshold: check::not_negative("seed", et)?, ..self })
    }

    /// Sets whether a cone keeps the particles of its seed towers wherever it moves, as it does by
    /// default.
    #[must_use]
    pub fn with_ratchet(self, ratchet: bool) -> Self {
        Self { ratchet, ..self }
    }

    /// Sets the squared distance, counted in towers, up to which seed towers are grouped. The
    /// default of 2 means the eight neighbours, and 0 means no grouping.
    #[must_use]
    pub fn with_adjacency_cut(self, adjacency_cut: u32) -> Self {
        Self { adjacency_cut, ..self }
    }

    /// Sets how often a cone, or the split of two, is iterated at most. The default is 100.
    pub fn with_max_iterations(self, count: u32) -> Result<Self, Error> {
        Ok(Self { max_iterations: check::iterations(count, 1, "from 1 to 100000")?, ..self })
    }

    /// The cone that settles from a precluster. An empty one moves on from η = φ = 0.
    fn settle(&self, seeds: &[u32], event: &mut Event, discs: &mut OpenDiscs) -> Protojet<Totals> {
        let mut centroid = Centroid::of(seeds, &event.centroids);
        let mut members = Vec::new();
        for _ in 0..self.max_iterations {
            let axis = centroid.axis;
            discs.members(axis, self.radius).clone_into(&mut members);
            if self.ratchet {
                event.mark(&members);
                members.extend(seeds.iter().filter(|&&seed| event.mark_also(seed)));
            }
            centroid = Centroid::of(&members, &event.centroids);
            if centroid.axis == axis {
                break;
            }
        }
        event.protojet(members, centroid)
    }
}

getters!(CdfJetClu {
    overlap: f64 = new,
    seed_threshold: f64 = with_seed_threshold,
    ratchet: bool = with_ratchet,
    adjacency_cut: u32 = with_adjacency_cut,
    max_iterations: u32 = with_max_iterations,
});

impl JetAlgorithm for CdfJetClu {
    fn description(&self) -> String {
        format!(
            "CDF JetClu jet algorithm with seed_threshold = {}, cone_radius = {}, \
             adjacency_cut = {}, max_iterations = {}, iratch = {}, overlap_threshold = {}",
            SixDigits(self.seed_threshold),
            SixDigits(self.radius),
            self.adjacency_cut,
            self.max_iterations,
            u8::from(self.ratchet),
            SixDigits(self.overlap),
        )
    }

    fn spec(&self) -> String {
        SpecText::new("jetclu", self.radius)
            .key("overlap", self.overlap)
            .option("seed", self.seed_threshold, 1.0)
            .option("ratchet", u8::from(self.ratchet), 1)
            .option("adjacency_cut", self.adjacency_cut, 2)
            .option("max_iterations", self.max_iterations, 100)
            .finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        check::event_size(recorder.particles(), MAX_PARTICLES, "CDF JetClu")?;
        let mut event = Event::new(recorder.particles());
        let mut discs = OpenDiscs::new(event.centroids.iter().map(|one| one.axis).collect());
        let preclusters = preclusters::find(self, &event.centroids);
        let mut room = Room::new("CDF JetClu", size_of::<u32>());
        let cones = preclusters.iter().map(|seeds| self.settle(seeds, &mut event, &mut discs));
        let cones = cones.map(|cone| room.take(cone.members.len()).map(|()| cone));
        let cones =
            sorts::falling(cones.collect::<Result<_, _>>()?, |cone| cone.totals.centroid.et);

        let jets = sweep::resolve_overlaps(self, &mut event, &discs.finder, cones);
        sorts::falling(jets, |jet| jet.totals.sum.et()).iter_mut().rev().try_for_each(|jet| {
            jet.members.sort_unstable();
            record::recombined(recorder, jet.members.iter().copied())
        })
    }
}
