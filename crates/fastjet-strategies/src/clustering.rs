//! What every strategy shares: the distance measure, and the recording of steps.

use crate::weight::Weight;
use fastjet_core::{Error, MomentumBatch, PseudoJet, Recorder, Scheme, check_parameter};
use fastjet_geometry::{Kernel, Point, SimdLevel};
use fearless_simd::Simd;
use std::any::Any;

/// The distance measure of a sequential recombination algorithm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Measure {
    pub(crate) weight: Weight,
    /// Pairs merge only below this squared angle: R², or its e⁺e⁻ counterpart.
    pub(crate) threshold: f64,
    /// The recorded distance of a step is its cost times this.
    pub(crate) normalisation: f64,
}

impl Measure {
    pub(crate) fn new(weight: Weight, threshold: f64) -> Self {
        Self { weight, threshold, normalisation: 1.0 / threshold }
    }
}

pub(crate) fn check_radius(radius: f64) -> Result<f64, Error> {
    check_parameter("R", radius, (1e-100..=1000.0).contains(&radius), "from 1e-100 to 1000")
}

pub(crate) fn check_power(p: f64) -> Result<f64, Error> {
    check_parameter("p", p, true, "a finite number")
}

/// The level to run at: the current one, lowered to `cap`.
#[inline]
pub(crate) fn simd_level(cap: Option<SimdLevel>) -> Result<SimdLevel, Error> {
    let current = SimdLevel::current().map_err(|error| Error::Algorithm(error.into()))?;
    Ok(cap.map_or(current, |cap| cap.min(current)))
}

/// Where a pseudojet lies on the cylinder.
#[inline(always)]
pub(crate) fn point_of(pseudojet: &PseudoJet) -> Point {
    Point::clamped(pseudojet.rap(), pseudojet.phi())
}

/// Visits each particle's index and point. The points are worked out eight at a time.
#[inline(always)]
pub(crate) fn points_of(particles: &[PseudoJet], mut visit: impl FnMut(usize, Point)) {
    // Filling several batches before reading any spares each a wait for its stores.
    let mut batches: [MomentumBatch; 4] = Default::default();
    for (first, chunk) in (0..).step_by(32).zip(particles.chunks(32)) {
        // Ghosts, for one, come with their coordinates.
        if chunk.iter().all(|particle| particle.stored_coordinates().is_some()) {
            for (index, [y, phi]) in
                (first..).zip(chunk.iter().flat_map(PseudoJet::stored_coordinates))
            {
                visit(index, Point::clamped(y, phi));
            }
            continue;
        }
        for (place, particle) in chunk.iter().enumerate() {
            batches[place / 8 % 4].set(place % 8, particle);
        }
        let (mut y, mut phi) = ([[0.0; 8]; 4], [[0.0; 8]; 4]);
        for batch in 0..chunk.len().div_ceil(8).min(4) {
            (y[batch], phi[batch]) = batches[batch].coordinates();
        }
        let points = y.as_flattened().iter().zip(phi.as_flattened());
        for (index, (particle, (&y, &phi))) in (first..).zip(chunk.iter().zip(points)) {
            visit(index, if y.is_nan() { unusual_point_of(particle) } else { Point { y, phi } });
        }
    }
}

/// Where each pseudojet lies: the same bits as from `rap` and `phi`, several times sooner.
#[doc(hidden)]
pub fn locate(pseudojets: &[PseudoJet]) -> Vec<Point> {
    struct Locate<'a>(&'a [PseudoJet]);

    impl Kernel for Locate<'_> {
        type Output = Vec<Point>;

        #[inline(always)]
        fn run<S: Simd>(self, _: S) -> Vec<Point> {
            let mut points = vec![Point::default(); self.0.len()];
            points_of(
                self.0,
                #[inline(always)]
                |index, point| points[index] = point,
            );
            points
        }
    }

    SimdLevel::current().unwrap_or(SimdLevel::Scalar).run(Locate(pseudojets))
}

#[inline(never)]
pub(crate) fn unusual_point_of(pseudojet: &PseudoJet) -> Point {
    point_of(pseudojet)
}

/// One event being clustered. A strategy decides on the steps and reports them here.
pub(crate) struct Clustering<'r, 'a> {
    pub(crate) recorder: &'r mut Recorder<'a>,
    pub(crate) measure: Measure,
    /// Each pseudojet's earliest particle. Empty for the E scheme, which treats both parents alike.
    first_particles: &'r mut Vec<usize>,
}

#[derive(Default)]
struct FirstParticles(Vec<usize>);

impl Clustering<'_, '_> {
    /// Hands the recorder's event to `strategy`.
    #[inline(always)]
    pub(crate) fn run(
        recorder: &mut Recorder<'_>,
        measure: Measure,
        strategy: impl FnOnce(Clustering<'_, '_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if recorder.definition().scheme() == Some(Scheme::E) {
            return strategy(Clustering { recorder, measure, first_particles: &mut Vec::new() });
        }
        recorder.with_scratch(|recorder, FirstParticles(first_particles)| {
            first_particles.clear();
            first_particles.extend(0..recorder.particles().len());
            strategy(Clustering { recorder, measure, first_particles })
        })
    }

    /// Lends `strategy` a `T` as working memory, which a workspace keeps for the next event.
    #[inline(always)]
    pub(crate) fn with_scratch<T: Any + Default + Send + Sync>(
        self,
        strategy: impl FnOnce(Clustering<'_, '_>, &mut T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Self { recorder, measure, first_particles } = self;
        recorder.with_scratch(
            #[inline(always)]
            |recorder, scratch| {
                strategy(Clustering { recorder, measure, first_particles }, scratch)
            },
        )
    }

    /// The number of pseudojets that have yet to take a step.
    #[inline(always)]
    pub(crate) fn alive(&self) -> usize {
        self.recorder.particles().len() - self.recorder.steps().len()
    }

    /// Those pseudojets, with their indices, from the oldest on.
    #[inline(always)]
    pub(crate) fn living(&self) -> impl Iterator<Item = (usize, &PseudoJet)> {
        let pseudojets = self.recorder.pseudojets().iter().enumerate();
        pseudojets.filter(|&(index, _)| self.recorder.is_available(index))
    }

    /// Where the merge of two pseudojets will land. Only the E scheme's is known beforehand.
    #[inline(always)]
    pub(crate) fn landing(&self, a: u32, b: u32) -> Option<Point> {
        if !self.first_particles.is_empty() {
            return None;
        }
        let pseudojets = self.recorder.pseudojets();
        Some(point_of(&(pseudojets[a as usize] + pseudojets[b as usize])))
    }

    /// Merges two pseudojets at this cost, and returns the result with its index.
    #[inline(always)]
    pub(crate) fn merge(
        &mut self,
        mut a: usize,
        mut b: usize,
        cost: f64,
    ) -> Result<(usize, PseudoJet), Error> {
        if !self.first_particles.is_empty() {
            // FastJet's recombiners get the parent with the later first particle as `a`.
            if self.first_particles[a] < self.first_particles[b] {
                (a, b) = (b, a);
            }
            self.first_particles.push(self.first_particles[b]);
        }
        self.recorder.merge_and_get(a, b, cost * self.measure.normalisation)
    }

    /// Makes a pseudojet a jet at this cost.
    #[inline(always)]
    pub(crate) fn merge_with_beam(&mut self, index: usize, cost: f64) -> Result<(), Error> {
        self.recorder.merge_with_beam(index, cost * self.measure.normalisation)
    }
}
