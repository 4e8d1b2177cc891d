//! The nearest-neighbour heuristic, which turns a distance into a jet algorithm.

mod block;
mod minimum;
mod table;

use fastjet_core::{Error, PseudoJet, Recorder};
use fastjet_geometry::{Kernel, SimdLevel};
use fearless_simd::Simd;
use minimum::Choice;
use table::Table;

/// Beyond this, one event takes many minutes.
const MAX_PARTICLES: usize = 250_000;

/// The distances of a sequential recombination algorithm. [`cluster_by`] does the rest.
///
/// ```
/// use fastjet_core::{Error, JetAlgorithm, JetDefinition, PseudoJet, Recorder};
/// use fastjet_strategies::{Metric, cluster_by};
///
/// /// Merges the lightest pair for as long as it is lighter than 10 GeV.
/// #[derive(Debug)]
/// struct LightestPair;
///
/// impl Metric<4> for LightestPair {
///     fn brief(&self, pseudojet: &PseudoJet) -> [f64; 4] {
///         pseudojet.four_mom()
///     }
///
///     fn distance(&self, a: [f64; 4], b: [f64; 4]) -> f64 {
///         (PseudoJet::from(a) + PseudoJet::from(b)).m2()
///     }
///
///     fn beam_distance(&self, _: [f64; 4]) -> f64 {
///         100.0
///     }
/// }
///
/// impl JetAlgorithm for LightestPair {
///     fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
///         cluster_by(self, recorder)
///     }
/// #   fn description(&self) -> String { "lightest pair first".into() }
/// #   fn radius(&self) -> f64 { 1.0 }
///     // ...
/// }
///
/// let particles = [[9.0, 0.0, 0.0, 9.0], [4.0, 3.0, 0.0, 5.0], [-9.0, 0.0, 0.0, 9.0]];
/// let sequence = JetDefinition::new(LightestPair).cluster(&particles.map(PseudoJet::from))?;
/// assert_eq!(sequence.inclusive_jets(0.0).len(), 2);
/// # Ok::<(), Error>(())
/// ```
#[doc(alias = "NNH", alias = "NNFJN2Plain")]
pub trait Metric<const N: usize> {
    /// The `N` numbers that the distances need to know of a pseudojet, worked out once.
    fn brief(&self, pseudojet: &PseudoJet) -> [f64; N];

    /// The distance between two pseudojets, which must be symmetric. NaN keeps them apart.
    ///
    /// This and [`weight`](Self::weight) are asked often. Plain arithmetic that is inlined runs in
    /// vectors.
    fn distance(&self, a: [f64; N], b: [f64; N]) -> f64;

    /// A pseudojet with no neighbour nearer than this becomes a jet when its turn comes.
    fn beam_distance(&self, _brief: [f64; N]) -> f64 {
        f64::MAX
    }

    /// A step costs its distance times the smallest weight involved. Moving a factor such as
    /// min(pt_i², pt_j²) here makes neighbours change less often, which is faster.
    fn weight(&self, _brief: [f64; N]) -> f64 {
        1.0
    }

    /// What happens to the cheapest pair. The `first` is the one that proposed it.
    fn pair_step(&self, _first: &PseudoJet, _second: &PseudoJet, cost: f64) -> PairStep {
        PairStep::Merge(cost)
    }

    /// The distance to record when a pseudojet without a neighbour becomes a jet.
    fn beam_step(&self, _jet: &PseudoJet, cost: f64) -> f64 {
        cost
    }
}

/// What a [`Metric`] does with the cheapest pair, and the distance to record for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PairStep {
    /// They merge.
    Merge(f64),
    /// The first becomes a jet, and the second carries on.
    FirstToBeam(f64),
    /// The second becomes a jet, and the first carries on.
    SecondToBeam(f64),
}

/// Takes the cheapest step of `metric` until every available pseudojet is in a jet.
///
/// Each pseudojet remembers its nearest neighbour, so this typically takes O(N²), and O(N³) at
/// worst. Exact ties go to the lowest slot, as in FastJet's plugins: slots start in input order, a
/// merged pseudojet takes the lower of its parents', and the last fills any gap.
///
/// [`Metric`] has an example.
///
/// # Errors
///
/// If the event has more than 250,000 particles, or if the recorder refuses a merge.
pub fn cluster_by<const N: usize>(
    metric: &impl Metric<N>,
    recorder: &mut Recorder<'_>,
) -> Result<(), Error> {
    let count = recorder.particles().len();
    if count > MAX_PARTICLES {
        let algorithm = "a search of all pairs";
        return Err(Error::TooManyParticles { count, limit: MAX_PARTICLES, algorithm });
    }
    let level = SimdLevel::current().map_err(|error| Error::Algorithm(error.into()))?;
    level.run(Clustering { metric, recorder })
}

struct Clustering<'r, 'a, M, const N: usize> {
    metric: &'r M,
    recorder: &'r mut Recorder<'a>,
}

impl<M: Metric<N>, const N: usize> Kernel for Clustering<'_, '_, M, N> {
    type Output = Result<(), Error>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self { metric, recorder } = self;
        recorder.with_scratch(
            #[inline(always)]
            |recorder, table: &mut Table<S, N>| {
                table.fill(simd, metric, recorder.pseudojets(), |i| recorder.is_available(i));
                let mut cheapest = table.cheapest(simd);
                while let Some(neighbour) = table.neighbour(cheapest.slot) {
                    cheapest = take_step(simd, metric, table, recorder, cheapest, neighbour)?;
                }
                Ok(())
            },
        )
    }
}

/// Takes the step that the slot `cheapest` proposes with its `neighbour`, and returns the next.
#[inline(always)]
fn take_step<S: Simd, const N: usize>(
    simd: S,
    metric: &impl Metric<N>,
    table: &mut Table<S, N>,
    recorder: &mut Recorder<'_>,
    cheapest: Choice,
    neighbour: usize,
) -> Result<Choice, Error> {
    let Choice { slot, value: cost } = cheapest;
    let (first, second) = (table.index(slot), table.index(neighbour));
    let pseudojets = recorder.pseudojets();
    let step = if slot == neighbour {
        PairStep::FirstToBeam(metric.beam_step(&pseudojets[first], cost))
    } else {
        metric.pair_step(&pseudojets[first], &pseudojets[second], cost)
    };
    let (jet, distance) = match step {
        PairStep::FirstToBeam(distance) => (slot, distance),
        PairStep::SecondToBeam(distance) => (neighbour, distance),
        PairStep::Merge(distance) => {
            let merged = recorder.merge_and_get(first, second, distance)?;
            return Ok(table.replace(simd, metric, [slot, neighbour], merged));
        }
    };
    recorder.merge_with_beam(table.index(jet), distance)?;
    Ok(table.remove(simd, metric, jet))
}
