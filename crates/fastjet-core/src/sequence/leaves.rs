use super::{ClusterSequence, Jet};

/// The particles of a history in depth-first order, in which those of each branch are adjacent.
/// Two passes over the steps cost less than one walk down a tree, whose turns cannot be predicted.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Leaves {
    order: Vec<usize>,
    /// The start and length of each pseudojet's run.
    runs: Vec<(u32, u32)>,
}

impl Leaves {
    /// The order of all the particles of `sequence`.
    pub fn of(sequence: &ClusterSequence) -> Self {
        let merges = sequence.steps().iter();
        let merges = merges.filter_map(|step| Some((step.first(), step.second()?, step.merged()?)));
        let mut runs = vec![(u32::MAX, 1); sequence.pseudojets().len()];
        for (first, second, merged) in merges.clone() {
            runs[merged].1 = runs[first].1 + runs[second].1;
        }
        let mut end = 0;
        // A branch that is part of no other starts after all before it.
        let mut start_of = |run: &mut (u32, u32)| {
            if run.0 == u32::MAX {
                (run.0, end) = (end, end + run.1);
            }
            run.0
        };
        for (first, second, merged) in merges.rev() {
            let start = start_of(&mut runs[merged]);
            (runs[first].0, runs[second].0) = (start, start + runs[first].1);
        }
        let mut order = vec![0; sequence.particles().len()];
        for (particle, run) in runs[..order.len()].iter_mut().enumerate() {
            order[start_of(run) as usize] = particle;
        }
        Self { order, runs }
    }

    /// The indices of the particles of `branch`.
    #[inline]
    pub fn below(&self, branch: Jet<'_>) -> &[usize] {
        let (start, length) = self.runs[branch.index()];
        &self.order[start as usize..][..length as usize]
    }
}
