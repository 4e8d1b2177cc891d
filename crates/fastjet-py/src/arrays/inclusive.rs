//! The inclusive jets of an event without its history, in an eighth of the memory.

use super::Rows;
use fastjet::ClusterSequence;

/// The owner of a particle that is masked, or in no jet.
const NO_JET: u32 = u32::MAX;

pub(super) struct InclusiveJets {
    /// The last to be finished first.
    jets: Vec<InclusiveJet>,
    /// For each position in the event, the jet that has that particle.
    owners: Vec<u32>,
}

struct InclusiveJet {
    momentum: [f64; 4],
    /// What [`ClusterSequence::inclusive_jets`] compares with the square of its cut.
    pt2: f64,
}

impl InclusiveJets {
    /// The user index of each particle must be its position.
    pub(super) fn of(sequence: &ClusterSequence) -> Self {
        let (particles, pseudojets) = (sequence.particles(), sequence.pseudojets());
        let cuts_on_distance = sequence.definition().algorithm().beam_distance_is_pt2();
        let mut jets =
            Vec::with_capacity(sequence.steps().len() + particles.len() - pseudojets.len());
        // Backwards, so that a pseudojet has its owner before its parents ask for it.
        let mut inherited = vec![NO_JET; pseudojets.len()];
        for step in sequence.steps().iter().rev() {
            if let Some((second, merged)) = step.second().zip(step.merged()) {
                (inherited[step.first()], inherited[second]) =
                    (inherited[merged], inherited[merged]);
            } else {
                let jet = &pseudojets[step.first()];
                let pt2 = if cuts_on_distance { step.distance() } else { jet.pt2() };
                inherited[step.first()] = jets.len() as u32;
                jets.push(InclusiveJet { momentum: jet.four_mom(), pt2 });
            }
        }
        let length = particles.last().map_or(0, |last| last.user_index() as usize + 1);
        let mut owners = vec![NO_JET; length];
        for (particle, owner) in particles.iter().zip(inherited) {
            owners[particle.user_index() as usize] = owner;
        }
        Self { jets, owners }
    }

    pub(super) fn add_momenta(&self, ptmin: f64, rows: &mut Rows) {
        let start = rows.momenta.len();
        rows.momenta.extend(self.above(ptmin).map(|(_, jet)| jet.momentum));
        rows.per_event.push(rows.momenta.len() - start);
    }

    /// A counting sort of the positions by jet.
    pub(super) fn add_constituents(&self, ptmin: f64, rows: &mut Rows) {
        let slot = |&owner: &u32| (owner as usize).min(self.jets.len());
        let mut sizes = vec![0; self.jets.len() + 1];
        self.owners.iter().for_each(|owner| sizes[slot(owner)] += 1);

        // The particles that are not wanted all land on one place beyond the end.
        let (mut places, mut end) = (vec![usize::MAX / 2; sizes.len()], rows.indices.len());
        let first_jet = rows.per_jet.len();
        for (rank, _) in self.above(ptmin) {
            places[rank] = end;
            end += sizes[rank];
            rows.per_jet.push(sizes[rank]);
        }
        rows.per_event.push(rows.per_jet.len() - first_jet);
        rows.indices.resize(end + 1, 0);
        for (position, owner) in (0..).zip(&self.owners) {
            let place = &mut places[slot(owner)];
            rows.indices[end.min(*place)] = position;
            *place += 1;
        }
        rows.indices.pop();
    }

    fn above(&self, ptmin: f64) -> impl Iterator<Item = (usize, &InclusiveJet)> {
        self.jets.iter().enumerate().filter(move |(_, jet)| jet.pt2 >= ptmin * ptmin)
    }
}
