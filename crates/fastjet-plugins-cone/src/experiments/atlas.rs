use super::shared::{
    Axis, Memo, OpenDiscs, Overlap, Protojet, Queued, SpecText, SplitMergeRules, Sum, check,
    getters, record, sorts, split_merge,
};
use crate::room::Room;
use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, Recorder, SixDigits};

const MAX_PARTICLES: usize = 200_000;

/// Transverse energies closer than this count as equal.
const ET_TOLERANCE: f64 = 0.001;

/// Axes closer than this in both η and φ count as the same.
const AXIS_TOLERANCE: f64 = 0.05;

/// A cone is given up when it moves beyond this |η|, or has not settled in this many steps.
const MAX_ETA: f64 = 5.0;
const MAX_STEPS: usize = 9;

/// The iterative cone with split-merge that ATLAS used in preparing for the LHC.
///
/// It is infrared unsafe: a soft particle can change the jets of two hard ones. A seed threshold
/// makes it collinear unsafe too. Jets are four-vector sums, whatever the recombiner.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::AtlasCone;
///
/// let particles = [PseudoJet::new(30.0, 0.0, 0.0, 30.0), PseudoJet::new(-1.0, 0.0, 0.0, 1.0)];
/// let sequence = JetDefinition::new(AtlasCone::new(0.4)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 1); // The second is too soft to be a seed.
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "ATLASConePlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AtlasCone {
    radius: f64,
    seed_threshold: f64,
    overlap: f64,
}

impl AtlasCone {
    /// Cones of this radius in pseudorapidity and azimuth.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Ok(Self { radius: check::radius(radius)?, seed_threshold: 2.0, overlap: 0.5 })
    }

    /// Sets the Et that a particle must reach to be a seed. The default is 2.
    pub fn with_seed_threshold(self, et: f64) -> Result<Self, Error> {
        Ok(Self { seed_threshold: check::not_negative("seed", et)?, ..self })
    }

    /// Merges cones that share more than this fraction of the softer's pt. The default is 0.5.
    pub fn with_overlap(self, fraction: f64) -> Result<Self, Error> {
        Ok(Self { overlap: check::overlap(fraction)?, ..self })
    }

    /// The distinct cones that the first `n_seeds` particles lead to.
    fn protojets(
        &self,
        particles: &[Sum],
        n_seeds: usize,
        discs: &mut OpenDiscs,
    ) -> Result<Vec<Protojet<Sum>>, Error> {
        let (mut cones, mut room) =
            (Memo::new(n_seeds), Room::new("the ATLAS cone", size_of::<u32>()));
        let (mut protojets, mut directions) = (Vec::new(), Vec::new());
        for seed in 0..n_seeds {
            let mut axis = discs.positions[seed];
            for _ in 0..MAX_STEPS {
                let direction = cones.get_or([axis.u, axis.phi], || {
                    Sum::of(discs.members(axis, self.radius), particles).eta_phi()
                });
                if direction.u.abs() > MAX_ETA {
                    break;
                }
                if coincide(axis, direction) {
                    if !directions.iter().any(|&known| coincide(known, direction)) {
                        let members = room.store(discs.members(axis, self.radius))?;
                        protojets.push(Protojet { totals: Sum::of(&members, particles), members });
                        directions.push(direction);
                    }
                    break;
                }
                axis = direction;
            }
        }
        Ok(protojets)
    }
}

getters!(AtlasCone { seed_threshold: f64 = with_seed_threshold, overlap: f64 = with_overlap });

impl JetAlgorithm for AtlasCone {
    fn description(&self) -> String {
        let [radius, seed, overlap] =
            [self.radius, self.seed_threshold, self.overlap].map(SixDigits);
        format!(
            "ATLASCone plugin with R = {radius}, seed threshold = {seed}, \
             overlap threshold f = {overlap}"
        )
    }

    fn spec(&self) -> String {
        SpecText::new("atlascone", self.radius)
            .option("seed", self.seed_threshold, 2.0)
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
        let input = recorder.particles();
        check::event_size(input, MAX_PARTICLES, "the ATLAS cone")?;
        let mut order: Vec<_> = input.iter().map(|p| Sum::of_one(p).et()).zip(0u32..).collect();
        sorts::stable(&mut order, |a, b| Rules::before(&a.0, &b.0));
        // A particle just below the threshold can sort before one just above it, and hide it.
        let first_soft = order.iter().position(|&(et, _)| et < self.seed_threshold);

        let particles: Vec<_> =
            order.iter().map(|&(_, i)| Sum::of_one(&input[i as usize])).collect();
        let mut discs = OpenDiscs::new(particles.iter().map(Sum::eta_phi).collect());
        let protojets =
            self.protojets(&particles, first_soft.unwrap_or(order.len()), &mut discs)?;

        let mut rules =
            Rules { threshold: self.overlap, particles: &particles, positions: &discs.positions };
        split_merge(&mut rules, protojets, &discs.finder).iter().try_for_each(|jet| {
            record::summed(recorder, jet.members.iter().map(|&rank| order[rank as usize].1))
        })
    }
}

fn coincide(a: Axis, b: Axis) -> bool {
    (a.u - b.u).abs() < AXIS_TOLERANCE && a.delta_phi(b) < AXIS_TOLERANCE
}

/// Protojets are ordered by Et, but their overlap is measured in pt.
struct Rules<'a> {
    threshold: f64,
    particles: &'a [Sum],
    positions: &'a [Axis],
}

impl SplitMergeRules for Rules<'_> {
    type Totals = Sum;
    type Key = f64;

    fn key(&mut self, totals: &Sum) -> f64 {
        totals.et()
    }

    fn before(a: &f64, b: &f64) -> bool {
        a - b >= ET_TOLERANCE
    }

    fn sort(queue: &mut [Queued<f64>]) {
        sorts::stable(queue, |a, b| Self::before(&a.key, &b.key));
    }

    fn resolve(&self, hard: &mut Protojet<Sum>, soft: &mut Protojet<Sum>, overlap: &mut Overlap) {
        if Sum::of(overlap.shared(), self.particles).pt() / soft.totals.pt() > self.threshold {
            overlap.remove_from(&mut hard.members);
            hard.totals.subtract(overlap.shared(), self.particles);
            hard.members.append(&mut soft.members);
            hard.totals += soft.totals;
        } else {
            let axes = [hard.totals.eta_phi(), soft.totals.eta_phi()];
            let lost = overlap.split(&mut hard.members, &mut soft.members, |i| {
                let [to_hard, to_soft] = axes.map(|axis| self.positions[i].distance2(axis));
                to_hard <= to_soft
            });
            hard.totals.subtract(lost[0], self.particles);
            soft.totals.subtract(lost[1], self.particles);
        }
    }
}
