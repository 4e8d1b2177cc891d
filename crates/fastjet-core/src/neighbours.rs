//! The nearest-neighbour heuristic, which turns a distance into a jet algorithm.

use crate::{Error, PseudoJet, Recorder};
use std::hint::select_unpredictable as select;

/// The distances of a sequential recombination algorithm. [`cluster_by`](Recorder::cluster_by)
/// does the rest.
///
/// ```
/// use fastjet_core::{Error, JetAlgorithm, JetDefinition, Metric, PseudoJet, Recorder};
///
/// /// Merges the lightest pair for as long as it is lighter than 10 GeV.
/// #[derive(Debug)]
/// struct LightestPair;
///
/// impl Metric for LightestPair {
///     type Brief = PseudoJet;
///
///     fn brief(&self, pseudojet: &PseudoJet) -> PseudoJet {
///         *pseudojet
///     }
///
///     fn distance(&self, a: &PseudoJet, b: &PseudoJet) -> f64 {
///         (*a + *b).m2()
///     }
///
///     fn beam_distance(&self, _: &PseudoJet) -> f64 {
///         100.0
///     }
/// }
///
/// impl JetAlgorithm for LightestPair {
///     fn cluster(&self, recorder: &mut Recorder<'_>) -> Result<(), Error> {
///         recorder.cluster_by(self)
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
pub trait Metric {
    /// What the distances need to know of a pseudojet, worked out once.
    type Brief: Copy + Send + Sync + 'static;

    /// Summarises a pseudojet.
    fn brief(&self, pseudojet: &PseudoJet) -> Self::Brief;

    /// The distance between two pseudojets, which must be symmetric. NaN keeps them apart.
    fn distance(&self, a: &Self::Brief, b: &Self::Brief) -> f64;

    /// A pseudojet with no neighbour nearer than this becomes a jet when its turn comes.
    fn beam_distance(&self, _brief: &Self::Brief) -> f64 {
        f64::MAX
    }

    /// A step costs its distance times the smallest weight involved. Moving a factor such as
    /// min(pt_i², pt_j²) here makes neighbours change less often, which is faster.
    fn weight(&self, _brief: &Self::Brief) -> f64 {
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

impl Recorder<'_> {
    /// Takes the cheapest step of `metric` until every available pseudojet is in a jet.
    ///
    /// Each pseudojet remembers its nearest neighbour, so this typically takes O(N²), and O(N³) at
    /// worst. Exact ties go to the lowest slot, as in FastJet's plugins: slots start in input
    /// order, a merged pseudojet takes the lower of its parents', and the last fills any gap.
    pub fn cluster_by<M: Metric>(&mut self, metric: &M) -> Result<(), Error> {
        self.with_scratch(|recorder, Memory::<M::Brief>(slots)| {
            slots.clear();
            slots.reserve(recorder.pseudojets().len());
            let mut table = Table { metric, slots };
            for (index, pseudojet) in recorder.pseudojets().iter().enumerate() {
                if recorder.is_available(index) {
                    table.push(index, pseudojet);
                }
            }
            while let Some((slot, cost)) = table.cheapest() {
                table.take_step(recorder, slot, cost)?;
            }
            Ok(())
        })
    }
}

struct Memory<B>(Vec<Slot<B>>);

impl<B> Default for Memory<B> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

#[derive(Clone, Copy)]
struct Slot<B> {
    brief: B,
    /// The pseudojet's index in the recorder.
    index: usize,
    nearest: Nearest,
}

#[derive(Clone, Copy)]
struct Nearest {
    distance: f64,
    /// The neighbour's slot, or the pseudojet's own for the beam.
    slot: usize,
}

impl Nearest {
    #[inline(always)]
    fn consider(&mut self, distance: f64, slot: usize) {
        self.slot = select(distance < self.distance, slot, self.slot);
        self.distance = if distance < self.distance { distance } else { self.distance };
    }
}

/// The pseudojets that are left, each with its nearest neighbour.
struct Table<'a, M: Metric> {
    metric: &'a M,
    slots: &'a mut Vec<Slot<M::Brief>>,
}

impl<M: Metric> Table<'_, M> {
    fn take_step(&mut self, recorder: &mut Recorder<'_>, a: usize, cost: f64) -> Result<(), Error> {
        let b = self.slots[a].nearest.slot;
        let [first, second] = [a, b].map(|slot| self.slots[slot].index);
        let pseudojets = recorder.pseudojets();
        let step = if a == b {
            PairStep::FirstToBeam(self.metric.beam_step(&pseudojets[first], cost))
        } else {
            self.metric.pair_step(&pseudojets[first], &pseudojets[second], cost)
        };
        let (jet, distance) = match step {
            PairStep::FirstToBeam(distance) => (a, distance),
            PairStep::SecondToBeam(distance) => (b, distance),
            PairStep::Merge(distance) => {
                let merged = recorder.merge(first, second, distance)?;
                self.replace(a.min(b), a.max(b), merged, &recorder.pseudojets()[merged]);
                return Ok(());
            }
        };
        recorder.merge_with_beam(self.slots[jet].index, distance)?;
        self.vacate(jet, jet);
        Ok(())
    }

    fn cheapest(&self) -> Option<(usize, f64)> {
        let cost = |slot: &Slot<M::Brief>| {
            let own = self.metric.weight(&slot.brief);
            let other = self.metric.weight(&self.slots[slot.nearest.slot].brief);
            slot.nearest.distance * if other < own { other } else { own }
        };
        let mut cheapest = Nearest { distance: cost(self.slots.first()?), slot: 0 };
        for (position, slot) in self.slots.iter().enumerate().skip(1) {
            cheapest.consider(cost(slot), position);
        }
        Some((cheapest.slot, cheapest.distance))
    }

    fn push(&mut self, index: usize, pseudojet: &PseudoJet) {
        let position = self.slots.len();
        self.slots.push(self.alone(position, index, pseudojet));
        self.introduce(position);
    }

    /// Puts a merged pseudojet in the `lower` of its parents' slots.
    fn replace(&mut self, lower: usize, upper: usize, index: usize, merged: &PseudoJet) {
        self.slots[lower] = self.alone(lower, index, merged);
        self.vacate(upper, lower);
        self.introduce(lower);
    }

    fn alone(&self, slot: usize, index: usize, pseudojet: &PseudoJet) -> Slot<M::Brief> {
        let brief = self.metric.brief(pseudojet);
        Slot {
            brief,
            index,
            nearest: Nearest { distance: self.metric.beam_distance(&brief), slot },
        }
    }

    /// Finds the neighbour of a newcomer, and lets it become the neighbour of others.
    fn introduce(&mut self, position: usize) {
        let Slot { brief, mut nearest, .. } = self.slots[position];
        for (other, slot) in self.slots.iter_mut().enumerate() {
            if other != position {
                let distance = self.metric.distance(&brief, &slot.brief);
                nearest.consider(distance, other);
                slot.nearest.consider(distance, position);
            }
        }
        self.slots[position].nearest = nearest;
    }

    /// Fills the `gap` from the last slot, and finds new neighbours for those that had theirs in
    /// the gap or in the `replaced` slot.
    fn vacate(&mut self, gap: usize, replaced: usize) {
        self.slots.swap_remove(gap);
        let last = self.slots.len();
        for position in 0..last {
            let neighbour = self.slots[position].nearest.slot;
            if neighbour == gap || (neighbour == replaced && position != replaced) {
                self.slots[position].nearest = self.search(position);
            } else {
                self.slots[position].nearest.slot = select(neighbour == last, gap, neighbour);
            }
        }
    }

    fn search(&self, position: usize) -> Nearest {
        let brief = &self.slots[position].brief;
        let mut nearest = Nearest { distance: self.metric.beam_distance(brief), slot: position };
        for (other, slot) in self.slots.iter().enumerate() {
            let distance = self.metric.distance(brief, &slot.brief);
            nearest.consider(select(other == position, f64::INFINITY, distance), other);
        }
        nearest
    }
}
