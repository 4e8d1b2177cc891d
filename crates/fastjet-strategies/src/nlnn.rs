//! The strategies that keep the pseudojets in a [`DynamicSet`], and so take O(N ln N).

use crate::clustering::{Clustering, point_of};
use fastjet_core::Error;
use fastjet_geometry::{DynamicSet, MinTree, Nearest, Priority};

/// Clusters the event with neighbours from a `Set`.
///
/// A key in the queue need only be a lower bound on the cost: one whose neighbour is dead or
/// unknown is repaired on reaching the top. A new pseudojet lowers the keys of those that its
/// search meets. The set must meet all to which it is the nearest, unless weights are equal: then
/// the new pseudojet, being the younger, proposes any such pair first.
pub(crate) fn cluster<Set: DynamicSet>(mut clustering: Clustering<'_, '_>) -> Result<(), Error> {
    let measure = clustering.measure;
    let particles = clustering.recorder.particles();
    let count = particles.len();
    let mut set = Set::new(&Vec::from_iter(particles.iter().map(point_of)), measure.threshold);
    let mut weights = Vec::from_iter(particles.iter().map(|p| measure.weight.of(p.pt2())));
    let mut nearest = vec![Nearest::beyond(0.0); 2 * count];
    let mut queue = MinTree::default();
    let unsearched = |id| if id < count { Priority::new(0.0, id, id) } else { Priority::VACANT };
    queue.reset((0..2 * count).map(unsearched));

    while let Some(first) = queue.first() {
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
                set.insert(point_of(&merged));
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
