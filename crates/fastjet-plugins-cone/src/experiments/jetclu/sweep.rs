//! JetClu's single pass over the overlaps of its cones.

use super::CdfJetClu;
use super::centroid::Centroid;
use super::event::{Event, Totals};
use crate::experiments::shared::{ConeFinder, Footprint, Protojet};

/// Confronts each protojet in turn with the survivors before it, and returns the final survivors.
pub(super) fn resolve_overlaps(
    settings: &CdfJetClu,
    event: &mut Event,
    finder: &ConeFinder,
    protojets: Vec<Protojet<Totals>>,
) -> Vec<Protojet<Totals>> {
    let mut survivors: Vec<(Footprint, Protojet<Totals>)> = Vec::new();
    let mut shared = Vec::new();
    for mut later in protojets {
        let mut footprint = finder.footprint(&later.members);
        for (earlier_footprint, earlier) in &mut survivors {
            if !footprint.meets(*earlier_footprint) {
                continue;
            }
            event.mark(&earlier.members);
            shared.clear();
            shared.extend(later.members.iter().filter(|&&member| event.is_marked(member)));
            if !shared.is_empty() {
                confront(settings, event, &mut later, earlier, &shared);
                footprint = finder.footprint(&later.members);
                *earlier_footprint = finder.footprint(&earlier.members);
            }
        }
        survivors.push((footprint, later));
    }
    survivors.into_iter().map(|(_, jet)| jet).filter(|jet| !jet.members.is_empty()).collect()
}

/// A protojet that does not survive is left empty.
fn confront(
    settings: &CdfJetClu,
    event: &mut Event,
    later: &mut Protojet<Totals>,
    earlier: &mut Protojet<Totals>,
    shared: &[u32],
) {
    if shared.len() == earlier.members.len() {
        return earlier.members.clear();
    }
    if shared.len() == later.members.len() {
        return later.members.clear();
    }
    let centroids = [later.totals.centroid, earlier.totals.centroid];
    let shared_et = shared.iter().fold(0.0, |et, &i| et + event.centroids[i as usize].et);
    if centroids.iter().any(|centroid| shared_et > settings.overlap * centroid.et) {
        event.mark(shared);
        for particle in earlier.members.drain(..).filter(|&member| !event.is_marked(member)) {
            event.append(later, particle);
        }
    } else {
        let lost = split(&event.centroids, centroids, shared, settings.max_iterations);
        event.delete(later, &lost[0]);
        event.delete(earlier, &lost[1]);
    }
}

/// The shared particles that each of two protojets loses. They go to the nearer axis, the axes
/// move accordingly, and so on until nothing changes. The second protojet wins ties.
fn split(
    particles: &[Centroid],
    whole: [Centroid; 2],
    shared: &[u32],
    max_iterations: u32,
) -> [Vec<u32>; 2] {
    let mut lost = [Vec::new(), Vec::new()];
    for _ in 0..=max_iterations {
        let [first, second] = [0, 1].map(|side| match lost[side].as_slice() {
            [] => whole[side].axis,
            gone => whole[side].minus(Centroid::of(gone, particles)).axis,
        });
        let (to_first, to_second) = shared.iter().partition(|&&particle| {
            let position = particles[particle as usize].axis;
            position.distance2(first) < position.distance2(second)
        });
        let previous = std::mem::replace(&mut lost, [to_second, to_first]);
        if previous == lost {
            break;
        }
    }
    lost
}
