//! The order in which FastJet's wrapper returns jets.

use fastjet::{ClusterSequence, Geometry, PseudoJet, SisCone, Step};

/// Up to this many particles, FastJet always clusters with its strategy `N2Plain`.
const PLAIN_LIMIT: usize = 30;

/// All inclusive jets, from the hardest down. The memory is reused.
#[derive(Default)]
pub(super) struct SortedJets {
    /// The hardness and the index of each.
    jets: Vec<(f64, usize)>,
    slots: Vec<usize>,
}

impl SortedJets {
    /// Of jets that are equally hard, the last to be finished comes first.
    #[inline]
    pub(super) fn sort(&mut self, history: &ClusterSequence, hardness: impl Fn(&PseudoJet) -> f64) {
        let Self { jets, slots } = self;
        let entry = |index| (hardness(&history.pseudojets()[index]), index);
        let sort = |jets: &mut [(f64, usize)]| {
            jets.reverse();
            jets.sort_by(|a, b| b.0.total_cmp(&a.0));
        };
        jets.clear();
        jets.extend(history.steps().iter().filter(is_beam_step).map(|step| entry(step.first())));
        sort(jets);

        // Two jets that balance each other tie exactly, which is the rule in fixed-order programs.
        if !jets.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return;
        }
        if history.definition().algorithm_as::<SisCone>().is_some() {
            order_lone_particles_by_rapidity(history.particles(), jets);
        } else if history.particles().len() <= PLAIN_LIMIT {
            jets.clear();
            finish_as_fastjet_does(history, slots, |index| jets.push(entry(index)));
            sort(jets);
        }
    }

    #[inline]
    pub(super) fn indices(&self) -> impl ExactSizeIterator<Item = usize> {
        self.jets.iter().map(|&(_, index)| index)
    }

    pub(super) fn index(&self, rank: usize) -> usize {
        self.jets[rank].1
    }
}

fn is_beam_step(step: &&Step) -> bool {
    step.second().is_none()
}

/// Of equally hard jets of one particle each, FastJet's SISCone gives the lowest rapidity first.
fn order_lone_particles_by_rapidity(particles: &[PseudoJet], jets: &mut [(f64, usize)]) {
    let is_lone = |&(_, index): &(f64, usize)| index < particles.len();
    for tied in jets.chunk_by_mut(|a, b| a.0 == b.0 && is_lone(a) && is_lone(b)) {
        tied.sort_by(|a, b| particles[a.1].rap().total_cmp(&particles[b.1].rap()));
    }
}

/// Reports the jets in the order in which FastJet's `N2Plain` finishes them.
///
/// It behaves as a row of slots: of steps that tie, the one that the lowest slot proposes is taken; a merged
/// pseudojet gets the lower slot of its parents; and the last pseudojet moves into any gap.
fn finish_as_fastjet_does(
    history: &ClusterSequence,
    slots: &mut Vec<usize>,
    mut finish: impl FnMut(usize),
) {
    slots.clear();
    slots.extend(0..history.particles().len());
    while let Some((step, lower, upper)) = next_step(history, slots) {
        let gone = slots.swap_remove(upper);
        match step.merged() {
            Some(merged) => slots[lower] = merged,
            None => finish(gone),
        }
    }
}

/// The cheapest step whose parents are in `slots`, with the lower and the upper slot of those.
fn next_step<'h>(
    history: &'h ClusterSequence,
    slots: &[usize],
) -> Option<(&'h Step, usize, usize)> {
    let step_from = |(lower, &index): (usize, &usize)| {
        let step = history.jet(index)?.used_by()?;
        let partner = step.second().map_or(index, |second| step.first() + second - index);
        let upper = lower + slots[lower..].iter().position(|&other| other == partner)?;
        Some((step, lower, upper))
    };
    let steps = slots.iter().enumerate().filter_map(step_from);
    let proposer = |&(_, lower, upper): &(_, usize, usize)| proposer(history, slots, lower, upper);
    steps.min_by(|a, b| {
        a.0.distance().total_cmp(&b.0.distance()).then_with(|| proposer(a).cmp(&proposer(b)))
    })
}

/// The first of a step's two slots whose nearest neighbour is the other.
fn proposer(history: &ClusterSequence, slots: &[usize], lower: usize, upper: usize) -> usize {
    if lower == upper {
        return lower;
    }
    let at = |slot: usize| &history.pseudojets()[slots[slot]];
    let is_spherical = history.definition().algorithm().geometry() == Geometry::Sphere;
    let separation = |slot: usize| {
        if !is_spherical {
            return at(lower).delta_r2(at(slot));
        }
        let (own, other) = (at(lower).direction(), at(slot).direction());
        1.0 - own[0] * other[0] - own[1] * other[1] - own[2] * other[2]
    };
    let is_nearer = |slot| slot != lower && separation(slot) < separation(upper);
    if (0..slots.len()).any(is_nearer) { upper } else { lower }
}
