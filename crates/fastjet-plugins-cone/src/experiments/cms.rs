use super::shared::{Axis, ConeFinder, SpecText, check, getters, record, sorts, wrap_at};
use fastjet_core::{Error, ExclusiveJets, JetAlgorithm, PseudoJet, Recorder, SixDigits};
use std::f64::consts::PI;

const MAX_PARTICLES: usize = 1_000_000;

/// A cone has settled when it moves less than this in both η and φ, or after this many steps.
const TOLERANCE: f64 = 0.001;
const MAX_STEPS: usize = 100;

/// The iterative cone with progressive removal that CMS used in preparing for the LHC.
///
/// A cone is iterated from the hardest particle left, and its members are removed as a jet. It is
/// collinear unsafe: splitting one of three hard particles can change the jets. Jets are
/// four-vector sums, whatever the recombiner.
///
/// ```
/// use fastjet_core::{JetDefinition, PseudoJet};
/// use fastjet_plugins_cone::CmsIterativeCone;
///
/// let particles = [PseudoJet::new(12.0, 0.0, 0.0, 12.0), PseudoJet::new(12.0, 0.0, 5.0, 13.0)];
/// let sequence = JetDefinition::new(CmsIterativeCone::new(0.5)?).cluster(&particles)?;
/// assert_eq!(sequence.inclusive_jets(0.0)[0].pt(), 24.0);
/// # Ok::<(), fastjet_core::Error>(())
/// ```
#[doc(alias = "CMSIterativeConePlugin")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CmsIterativeCone {
    radius: f64,
    seed_threshold: f64,
}

#[derive(Clone, Copy)]
struct Tower {
    et: f64,
    position: Axis,
}

impl CmsIterativeCone {
    /// Cones of this radius in pseudorapidity and azimuth.
    pub fn new(radius: f64) -> Result<Self, Error> {
        Ok(Self { radius: check::radius(radius)?, seed_threshold: 1.0 })
    }

    /// Sets the Et that a particle must exceed to be a seed. The default is 1.
    pub fn with_seed_threshold(self, et: f64) -> Result<Self, Error> {
        Ok(Self { seed_threshold: check::not_negative("seed", et)?, ..self })
    }

    /// Makes `jet` the cone that settles from `seed`. It is never empty, so the event shrinks.
    fn settle(&self, seed: usize, towers: &[Tower], finder: &mut ConeFinder, jet: &mut Vec<u32>) {
        jet.clear();
        jet.push(seed as u32);
        let mut axis = towers[seed].position;
        for _ in 0..MAX_STEPS {
            let members = finder.cone(axis, self.radius, |i| {
                let position = towers[i].position;
                let (delta_eta, delta_phi) = (axis.u - position.u, wrap(position.phi - axis.phi));
                delta_eta * delta_eta + delta_phi * delta_phi < self.radius * self.radius
            });
            if members.is_empty() {
                return;
            }
            members.clone_into(jet);

            let [mut et, mut eta, mut phi] = [0.0; 3];
            for tower in members.iter().map(|&i| towers[i as usize]) {
                et += tower.et;
                eta += tower.et * tower.position.u;
                phi += tower.et * wrap(tower.position.phi - axis.phi);
            }
            let moved = Axis { u: eta / et, phi: wrap(axis.phi + phi / et) };
            // This difference is not wrapped, so a seed beyond φ = π always takes a second step.
            if (moved.u - axis.u).abs() < TOLERANCE && (moved.phi - axis.phi).abs() < TOLERANCE {
                return;
            }
            axis = moved;
        }
    }
}

getters!(CmsIterativeCone { seed_threshold: f64 = with_seed_threshold });

impl JetAlgorithm for CmsIterativeCone {
    fn description(&self) -> String {
        let [radius, seed] = [self.radius, self.seed_threshold].map(SixDigits);
        format!("CMSIterativeCone plugin with R = {radius} and seed threshold = {seed}")
    }

    fn spec(&self) -> String {
        SpecText::new("cmscone", self.radius).option("seed", self.seed_threshold, 1.0).finish()
    }

    fn radius(&self) -> f64 {
        self.radius
    }

    fn exclusive_jets(&self) -> ExclusiveJets {
        ExclusiveJets::Undefined
    }

    fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
        let input = recorder.particles();
        check::event_size(input, MAX_PARTICLES, "the CMS iterative cone")?;
        let order = by_falling_et(input);
        let tower = |&(et, index): &(f64, u32)| {
            let particle = &input[index as usize];
            Tower { et, position: Axis { u: particle.eta(), phi: particle.phi() } }
        };
        let towers: Vec<_> = order.iter().map(tower).collect();
        let mut finder = ConeFinder::new(towers.iter().map(|tower| tower.position));

        let mut jet = Vec::new();
        for (seed, tower) in towers.iter().enumerate() {
            // A cone can drift off its seed, which then seeds again.
            while finder.is_remaining(seed) {
                if tower.et <= self.seed_threshold {
                    return Ok(());
                }
                self.settle(seed, &towers, &mut finder, &mut jet);
                jet.iter().for_each(|&rank| finder.remove(rank as usize));
                record::summed(recorder, jet.iter().map(|&rank| order[rank as usize].1))?;
            }
        }
        Ok(())
    }
}

/// The Et and index of each particle. Those that tie within rounding go by px, and then by pz.
fn by_falling_et(particles: &[PseudoJet]) -> Vec<(f64, u32)> {
    let differ = |a: f64, b: f64| (a - b).abs() > f64::EPSILON;
    let mut order: Vec<_> = particles.iter().map(PseudoJet::et).zip(0u32..).collect();
    sorts::bottom_up(&mut order, |&(et_a, a), &(et_b, b)| {
        if differ(et_a, et_b) {
            return et_a > et_b;
        }
        let (a, b) = (&particles[a as usize], &particles[b as usize]);
        if differ(a.px(), b.px()) { a.px() > b.px() } else { a.pz() > b.pz() }
    });
    order
}

fn wrap(phi: f64) -> f64 {
    wrap_at(phi, PI)
}
