//! PxCone's search for stable cones.

use super::PxCone;
use super::space::{Cone, Space};
use crate::experiments::shared::{ConeError, ConeFinder, Memo, check, exact_key};
use rustc_hash::FxHashSet;

pub(super) struct Search<'a, S, const N: usize> {
    max_iterations: u32,
    cones: Cones<'a, S>,
    /// The cone around each axis, and its number of members.
    steps: Memo<N, (Cone<N>, usize)>,
    /// A stable cone is filled from its own axis, so the axis identifies its members.
    axes_found: FxHashSet<[u64; N]>,
    pub(super) stable: Vec<Cone<N>>,
}

struct Cones<'a, S> {
    space: &'a S,
    finder: ConeFinder,
    radius: f64,
    edge: f64,
}

impl<S> Cones<'_, S> {
    fn members<const N: usize>(&mut self, axis: [f64; N]) -> &[u32]
    where
        S: Space<N>,
    {
        let (particles, edge) = (self.space.particles(), self.edge);
        self.finder
            .cone(S::chart(axis), self.radius, |i| S::closeness(axis, particles[i].axis) >= edge)
    }
}

impl<'a, S: Space<N>, const N: usize> Search<'a, S, N> {
    /// Finds the stable cones from every particle, and then from midpoints.
    pub(super) fn run(settings: &PxCone, space: &'a S) -> Result<Self, ConeError> {
        let PxCone { radius, max_iterations, .. } = *settings;
        let (particles, edge) = (space.particles(), S::edge(radius));
        let finder = ConeFinder::new(particles.iter().map(|particle| S::chart(particle.axis)));
        let mut search = Self {
            max_iterations,
            cones: Cones { space, finder, radius, edge },
            steps: Memo::new(particles.len()),
            axes_found: FxHashSet::default(),
            stable: Vec::new(),
        };
        particles.iter().try_for_each(|seed| search.settle(seed.axis))?;

        let window = S::midpoint_edge(radius)..=edge;
        let mut midpoints = 0;
        // Cones from earlier midpoints serve as the second of a pair, but never as the first.
        for first in 0..search.stable.len().saturating_sub(1) {
            for second in first + 1..search.stable.len() {
                let (a, b) = (search.stable[first].axis, search.stable[second].axis);
                if window.contains(&S::closeness(a, b)) {
                    search.settle(S::midpoint(a, b))?;
                    midpoints += 1;
                }
            }
            if midpoints > check::MAX_MIDPOINTS {
                return Err(check::too_many_midpoints("PxCone"));
            }
        }
        Ok(search)
    }

    pub(super) fn members(&mut self, cone: Cone<N>) -> &[u32] {
        self.cones.members(cone.axis)
    }

    fn settle(&mut self, mut axis: [f64; N]) -> Result<(), ConeError> {
        let mut previous = None;
        for _ in 0..self.max_iterations {
            let (cone, size) = self.steps.get_or(axis, || {
                let space = self.cones.space;
                let members = self.cones.members(axis);
                (space.cone(members), members.len())
            });
            if size == 0 {
                return Ok(());
            }
            if previous.replace((cone, size)) == Some((cone, size)) {
                if self.axes_found.insert(exact_key(cone.axis)) {
                    self.stable.push(cone);
                }
                return Ok(());
            }
            axis = cone.axis;
        }
        Err(ConeError::NotStable { iterations: self.max_iterations })
    }
}
