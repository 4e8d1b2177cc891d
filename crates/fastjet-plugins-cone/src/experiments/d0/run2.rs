use super::run2_cones::{Cone, Particle, Search, Totals};
use crate::experiments::shared::{
    ConeFinder, Overlap, Protojet, Queued, SpecText, SplitMergeRules, check, getters, record,
    split_merge,
};
use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, Recorder, SixDigits};
use std::cmp::Reverse;

const MAX_PARTICLES: usize = 100_000;

/// D0's midpoint cone of Run II, the "improved legacy cone" ([hep-ex/0005012]).
///
/// Cones are iterated from every particle and then from between nearby cones, and their overlaps
/// are split or merged. It is infrared unsafe: a soft particle can change the jets of three hard
/// ones. The jets depend on the order of the input, and momenta must be in GeV.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::D0RunIICone;
///
/// let particles = [PseudoJet::new(4.0, 0.0, 0.0, 4.0), PseudoJet::new(-2.0, 0.0, 0.0, 2.0)];
/// let sequence = JetDefinition::new(D0RunIICone::new(0.7, 6.0)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 1); // Half of the 6 GeV is enough.
/// # Ok::<(), fastjet_core::Error>(())
/// ```
///
/// [hep-ex/0005012]: https://arxiv.org/abs/hep-ex/0005012
#[doc(alias = "D0RunIIConePlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct D0RunIICone {
    radius: f64,
    min_et: f64,
    overlap: f64,
}

impl D0RunIICone {
    /// Cones of this radius, which are given up below half of `min_et`. D0 used 8 GeV, and later 6.
    /// It is not a cut on the jets.
    pub fn new(radius: f64, min_et: f64) -> Result<Self, Error> {
        let (radius, min_et) = (check::radius(radius)?, check::not_negative("min_et", min_et)?);
        Ok(Self { radius, min_et, overlap: 0.5 })
    }

    /// Merges cones that share more than this fraction of the softer's pt. The default is 0.5.
    #[doc(alias = "split_ratio")]
    pub fn with_overlap(self, fraction: f64) -> Result<Self, Error> {
        Ok(Self { overlap: check::overlap(fraction)?, ..self })
    }
}

getters!(D0RunIICone { min_et: f64 = new, overlap: f64 = with_overlap });

impl JetAlgorithm for D0RunIICone {
    fn description(&self) -> String {
        let [radius, min_et, overlap] = [self.radius, self.min_et, self.overlap].map(SixDigits);
        format!(
            "D0 Run II Improved Legacy (midpoint) cone jet algorithm, with cone_radius = {radius}, \
             min_jet_Et = {min_et}, split_ratio = {overlap}"
        )
    }

    fn spec(&self) -> String {
        SpecText::new("d0run2", self.radius)
            .key("min_et", self.min_et)
            .option("overlap", self.overlap, 0.5)
            .finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        check::event_size(recorder.particles(), MAX_PARTICLES, "the D0 Run II cone")?;
        let (indices, particles): (Vec<u32>, Vec<_>) = (0..)
            .zip(recorder.particles())
            .filter_map(|(index, particle)| Some((index, Particle::new(particle)?)))
            .unzip();
        let mut finder = ConeFinder::new(particles.iter().map(|one| one.position.widened()));
        let cones = Search::run(self.radius as f32, self.min_et as f32, &particles, &mut finder)?;

        let mut rules =
            Rules { threshold: self.overlap as f32, particles: &particles, arrivals: 0 };
        split_merge(&mut rules, cones, &finder).iter().rev().try_for_each(|jet| {
            record::recombined(recorder, jet.members.iter().map(|&i| indices[i as usize]))
        })
    }
}

struct Rules<'a> {
    threshold: f32,
    particles: &'a [Particle],
    arrivals: u64,
}

impl SplitMergeRules for Rules<'_> {
    type Totals = Totals;
    /// Falling pt, then falling rank, then the order of arrival in the queue: there are no ties.
    type Key = (Reverse<[i32; 2]>, u64);

    fn key(&mut self, totals: &Totals) -> Self::Key {
        self.arrivals += 1;
        // As signed integers, the bits of positive numbers rise with them and top any negative's.
        (Reverse([totals.cone.pt, totals.rank].map(|x| x.to_bits().cast_signed())), self.arrivals)
    }

    fn before(a: &Self::Key, b: &Self::Key) -> bool {
        a < b
    }

    fn sort(queue: &mut [Queued<Self::Key>]) {
        queue.sort_unstable_by_key(|entry| entry.key);
    }

    fn resolve(
        &self,
        hard: &mut Protojet<Totals>,
        soft: &mut Protojet<Totals>,
        overlap: &mut Overlap,
    ) {
        let (hard_cone, soft_cone) = (hard.totals.cone, soft.totals.cone);
        let add_pt = |sum: f32, &i: &u32| (f64::from(sum) + self.particles[i as usize].pt) as f32;
        if overlap.shared().iter().fold(0.0, add_pt) > self.threshold * soft_cone.pt {
            overlap.remove_from(&mut soft.members);
            if hard_cone.pt != 0.0 || soft_cone.pt != 0.0 {
                hard.members.append(&mut soft.members);
            }
        } else {
            overlap.split(&mut hard.members, &mut soft.members, |i| {
                let position = self.particles[i].position;
                position.distance2(hard_cone.axis) < position.distance2(soft_cone.axis)
            });
        }
        for protojet in [hard, soft] {
            protojet.totals.cone = Cone::of(&protojet.members, self.particles);
        }
    }
}
