//! `NlnN` and `NlnNCam`, which keep the pseudojets in a [`DynamicSet`], and so take O(N ln N).
//!
//! **Invariant:** for every possible step, some key in the queue is at most its cost. A key whose
//! neighbour is dead or unknown is repaired on coming first. A newcomer lowers the keys of those
//! that its search meets. So the set must meet all to which it is the nearest, unless weights are
//! equal: then the newcomer, being the younger, proposes any such pair first.

mod tournament;

use crate::clustering::{Clustering, point_of};
use crate::priority::Priority;
use fastjet_core::Error;
use fastjet_geometry::{DynamicSet, GeometryError, Nearest};
use tournament::Tournament;

/// Clusters the event with neighbours from a `Set`.
pub(crate) fn cluster<Set: DynamicSet>(mut clustering: Clustering<'_, '_>) -> Result<(), Error> {
    let measure = clustering.measure;
    let particles = clustering.recorder.particles();
    let count = particles.len();
    let refused = |error: GeometryError| Error::Algorithm(error.into());
    // The root of R² is R again, to the bit.
    let (points, radius) =
        (Vec::from_iter(particles.iter().map(point_of)), measure.threshold.sqrt());
    let mut set = Set::new(&points, radius).map_err(refused)?;
    let mut weights = Vec::from_iter(particles.iter().map(|p| measure.weight.of(p.pt2())));
    let mut nearest = vec![Nearest::beyond(0.0); 2 * count];
    let mut queue = Tournament::default();
    let unsearched = |id| if id < count { Priority::new(0.0, id, id) } else { Priority::VACANT };
    queue.reset((0..2 * count).map(unsearched));

    while let Some(first) = queue.first() {
        #[cfg(test)]
        check(&clustering, &weights, &nearest);
        let mut id = first.id();
        let mut retire = |id| {
            set.remove(id);
            queue.set(id, Priority::VACANT);
        };
        match nearest[id].id {
            Some(partner) if clustering.recorder.is_available(partner) => {
                retire(id);
                retire(partner);
                let merged;
                (id, merged) = clustering.merge(id, partner, first.key())?;
                set.insert(point_of(&merged)).map_err(refused)?;
                weights.push(measure.weight.of(merged.pt2()));
            }
            None if nearest[id].distance2 == measure.threshold => {
                retire(id);
                clustering.merge_with_beam(id, first.key())?;
                continue;
            }
            _ => {}
        }

        let mut propose = |id, distance2: f64| {
            queue.set(id, Priority::new(weights[id] * distance2, id, id));
        };
        nearest[id] = set.search(id, nearest[id].distance2, |other, distance2| {
            if distance2 < nearest[other].distance2 {
                nearest[other] = Nearest { distance2, id: Some(id) };
                propose(other, distance2);
            }
        });
        propose(id, nearest[id].distance2);
    }
    Ok(())
}

/// Asserts the invariant, by brute force.
#[cfg(test)]
fn check(clustering: &Clustering<'_, '_>, weights: &[f64], nearest: &[Nearest]) {
    let alive = Vec::from_iter(clustering.living().map(|(id, jet)| (id, point_of(jet))));
    let key = |id: usize| weights[id] * nearest[id].distance2;
    for &(a, point) in &alive {
        let others = alive.iter().filter(|&&(b, _)| b != a);
        let distances2 = others.map(|&(b, other)| (point.distance2(other), b));
        let (distance2, b) = distances2.fold((clustering.measure.threshold, a), |best, next| {
            if next.0 < best.0 { next } else { best }
        });
        assert!(key(a).min(key(b)) <= weights[a] * distance2, "no key covers the step of {a}");
    }
}
