//! Exclusive subjets: a jet's own merges undone, the latest first.

use super::exclusive::{check_cut, require_count};
use super::{Jet, Step};
use crate::Error;
use std::collections::BinaryHeap;

/// Subjets come from the oldest to the youngest, as in FastJet. Finding m of them takes O(m ln m).
impl<'a> Jet<'a> {
    /// Exactly `nsub` subjets. It is an error if the jet has fewer constituents.
    pub fn exclusive_subjets(&self, nsub: usize) -> Result<Vec<Self>, Error> {
        require_count(self.exclusive_subjets_up_to(nsub), nsub)
    }

    /// `nsub` subjets, or every constituent if there are fewer.
    pub fn exclusive_subjets_up_to(&self, nsub: usize) -> Vec<Self> {
        if nsub == 0 {
            return Vec::new();
        }
        self.in_order(self.split_while(|count, _| count < nsub))
    }

    /// The subjets just before the event's first step with a distance above `dcut`.
    pub fn exclusive_subjets_dcut(&self, dcut: f64) -> Result<Vec<Self>, Error> {
        check_cut("dcut", dcut)?;
        Ok(self.in_order(self.split_while(|_, step| step.max_distance > dcut)))
    }

    /// The number of [`exclusive_subjets_dcut`](Self::exclusive_subjets_dcut).
    pub fn n_exclusive_subjets_dcut(&self, dcut: f64) -> Result<usize, Error> {
        Ok(self.exclusive_subjets_dcut(dcut)?.len())
    }

    /// The distance of the step from `nsub` + 1 to `nsub` subjets, or 0 if there is no such step.
    pub fn exclusive_subdmerge(&self, nsub: usize) -> f64 {
        self.step_to(nsub).map_or(0.0, Step::distance)
    }

    /// The largest distance in the whole event up to that step.
    pub fn exclusive_subdmerge_max(&self, nsub: usize) -> f64 {
        self.step_to(nsub).map_or(0.0, Step::max_distance)
    }

    fn step_to(&self, nsub: usize) -> Option<&'a Step> {
        self.exclusive_subjets_up_to(nsub).last()?.made_by()
    }

    /// Splits the youngest subjet for as long as `split(number of subjets, its step)` holds.
    fn split_while(&self, split: impl Fn(usize, &Step) -> bool) -> BinaryHeap<usize> {
        let mut subjets = BinaryHeap::from([self.index()]);
        while let Some(step) = subjets.peek().and_then(|&youngest| self.at(youngest).made_by())
            && split(subjets.len(), step)
        {
            subjets.pop();
            subjets.extend(step.parents());
        }
        subjets
    }

    fn in_order(&self, subjets: BinaryHeap<usize>) -> Vec<Self> {
        subjets.into_sorted_vec().into_iter().map(|index| self.at(index)).collect()
    }
}
