//! The order in which FastJet's wrapper returns jets.

use fastjet::{ClusterSequence, PseudoJet, Step};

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
        let has_tie = jets.windows(2).any(|pair| pair[0].0 == pair[1].0);
        if has_tie && history.particles().len() <= PLAIN_LIMIT {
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

/// Reports the jets in the order in which FastJet's `N2Plain` finishes them.
///
/// It behaves as a row of slots: of steps that tie, that of the lowest slot is taken; a merged
/// pseudojet gets the lower slot of its parents; and the last pseudojet moves into any gap.
fn finish_as_fastjet_does(
    history: &ClusterSequence,
    slots: &mut Vec<usize>,
    mut finish: impl FnMut(usize),
) {
    slots.clear();
    slots.extend(0..history.particles().len());
    let tie = |a: &Step, b: &Step| [a, b].iter().all(is_beam_step) && a.distance() == b.distance();
    for tied in history.steps().chunk_by(tie) {
        let takes_part = |&index: &usize| {
            tied.iter().any(|step| step.first() == index || step.second() == Some(index))
        };
        for step in tied {
            let lowest = slots.iter().position(takes_part).expect("a step has a live parent");
            if let Some(merged) = step.merged() {
                slots[lowest] = merged;
                let other = slots.iter().position(takes_part).expect("a merge has two parents");
                slots.swap_remove(other);
            } else {
                finish(slots.swap_remove(lowest));
            }
        }
    }
}
