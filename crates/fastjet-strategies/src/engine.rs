use crate::Strategy;
use crate::clustering::{Clustering, point_of};
use fastjet_core::{Error, PseudoJet};
use fastjet_geometry::{MinTree, Point, Priority, SimdLevel};

/// Below this, 2(1 − cos θ) has lost half of its digits, and the chord is used instead.
pub(crate) const SMALL_ANGLE2: f64 = 2.0 / (1 << 26) as f64;

pub(crate) fn cluster_on_cylinder(
    clustering: Clustering<'_, '_>,
    _strategy: Strategy,
    _simd: SimdLevel,
) -> Result<(), Error> {
    cluster(clustering, |p| (point_of(p), p.pt2()), Point::distance2)
}

pub(crate) fn cluster_on_sphere(
    clustering: Clustering<'_, '_>,
    _simd: SimdLevel,
) -> Result<(), Error> {
    cluster(
        clustering,
        |p| (p.direction(), p.e() * p.e()),
        |a, b| {
            let angle2 = 2.0 * (1.0 - a[0] * b[0] - a[1] * b[1] - a[2] * b[2]);
            if angle2 < SMALL_ANGLE2 {
                (0..3).map(|i| (a[i] - b[i]) * (a[i] - b[i])).sum()
            } else {
                angle2
            }
        },
    )
}

fn cluster<P: Copy>(
    mut clustering: Clustering<'_, '_>,
    locate: impl Fn(&PseudoJet) -> (P, f64),
    distance: impl Fn(P, P) -> f64,
) -> Result<(), Error> {
    let measure = clustering.measure;
    let mut sites: Vec<_> = clustering.recorder.particles().iter().map(&locate).collect();
    let mut alive: Vec<_> = (0..sites.len()).collect();
    let mut nearest = vec![(0.0, Some(usize::MAX)); 2 * sites.len()];
    let mut queue = MinTree::default();
    let start = |id| if id < sites.len() { Priority::new(0.0, id, id) } else { Priority::VACANT };
    queue.reset((0..2 * sites.len()).map(start));
    while let Some(first) = queue.first() {
        let mut id = first.id();
        match nearest[id].1 {
            None => {
                clustering.merge_with_beam(id, first.key())?;
                queue.set(id, Priority::VACANT);
                alive.retain(|&other| other != id);
                continue;
            }
            Some(partner) if clustering.recorder.is_available(partner) => {
                queue.set(id, Priority::VACANT);
                queue.set(partner, Priority::VACANT);
                alive.retain(|&other| other != id && other != partner);
                id = clustering.merge(id, partner, first.key())?;
                sites.push(locate(&clustering.recorder.pseudojets()[id]));
                alive.push(id);
            }
            Some(_) => {}
        }
        let priority =
            |id: usize, d: f64| Priority::new(measure.weight.of(sites[id].1) * d, id, id);
        nearest[id] = (measure.threshold, None);
        for &other in alive.iter().filter(|&&other| other != id) {
            let d = distance(sites[id].0, sites[other].0);
            if d < nearest[id].0 {
                nearest[id] = (d, Some(other));
            }
            if d < nearest[other].0 {
                nearest[other] = (d, Some(id));
                queue.set(other, priority(other, d));
            }
        }
        queue.set(id, priority(id, nearest[id].0));
    }
    Ok(())
}
