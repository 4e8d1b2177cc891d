//! What every strategy shares: the distance measure, and the recording of steps.

use crate::weight::Weight;
use fastjet_core::{Error, PseudoJet, Recorder, Scheme, check_parameter};
use fastjet_geometry::{Point, SimdLevel};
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
    Point::new(pseudojet.rap(), pseudojet.phi())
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
        recorder.with_scratch(|recorder, FirstParticles(first_particles)| {
            first_particles.clear();
            if recorder.definition().scheme() != Some(Scheme::E) {
                first_particles.extend(0..recorder.particles().len());
            }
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

    /// Merges two pseudojets at this cost, and returns the index of the result.
    #[inline(always)]
    pub(crate) fn merge(&mut self, mut a: usize, mut b: usize, cost: f64) -> Result<usize, Error> {
        if !self.first_particles.is_empty() {
            // FastJet's recombiners get the parent with the later first particle as `a`.
            if self.first_particles[a] < self.first_particles[b] {
                (a, b) = (b, a);
            }
            self.first_particles.push(self.first_particles[b]);
        }
        self.recorder.merge(a, b, cost * self.measure.normalisation)
    }

    /// Makes a pseudojet a jet at this cost.
    #[inline(always)]
    pub(crate) fn merge_with_beam(&mut self, index: usize, cost: f64) -> Result<(), Error> {
        self.recorder.merge_with_beam(index, cost * self.measure.normalisation)
    }
}
