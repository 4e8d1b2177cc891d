//! One event, from its particles to its history.

use super::extras::{SharedSlice, SisConeExtras, StableCone};
use super::protojet::Protojet;
use super::scale::Totals;
use super::search::Search;
use super::settings::Settings;
use super::split_merge::SplitMerge;
use super::surface::{Particle, Surface};
use crate::ConeError;
use crate::room::Room;
use fastjet_core::{Error, Geometry, PseudoJet, Recorder};
use fastjet_geometry::SimdLevel;
use std::sync::Arc;

/// Time and memory grow faster than the number of particles: beyond this, to minutes and gigabytes.
pub(super) const MAX_PARTICLES: usize = 250_000;

pub(super) fn cluster<S: Surface>(
    settings: &Settings<S>,
    recorder: &mut Recorder<'_>,
) -> Result<(), Error> {
    let count = recorder.particles().len();
    if count > MAX_PARTICLES {
        let algorithm = S::NAMES.title;
        return Err(Error::TooManyParticles { count, limit: MAX_PARTICLES, algorithm });
    }
    let simd = SimdLevel::current().map_err(|error| Error::Algorithm(error.into()))?;
    let simd = settings.simd_cap.map_or(simd, |cap| cap.min(simd));
    let event = Event { settings, particles: Particle::select(recorder.particles())?, simd };

    let (stable_cones, jets, most_ambiguous_split) = if settings.progressive_removal {
        (Arc::default(), event.remove_progressively()?, None)
    } else {
        let cones = if settings.caching { event.cached_cones(recorder) } else { event.cones() }?;
        let (jets, most_ambiguous_split) = event.split_merge(&cones, count);
        (cones, jets, most_ambiguous_split)
    };

    // Inclusive jets are read from the end of the history.
    let record = |jet: &Protojet| Ok((event.record(jet, recorder)?, jet.pass));
    let mut passes = jets.iter().rev().map(record).collect::<Result<Vec<_>, Error>>()?;
    passes.sort_unstable();
    recorder.set_extras(SisConeExtras { stable_cones, passes, most_ambiguous_split });
    Ok(())
}

/// All that the stable cones depend on.
#[derive(PartialEq)]
struct CacheKey {
    geometry: Geometry,
    radius: f64,
    max_passes: usize,
    ghost_scale: Option<f64>,
    momentum_bits: Vec<[u64; 4]>,
}

/// The last search in a workspace.
#[derive(Default)]
struct Cache(Option<(CacheKey, Arc<[StableCone]>)>);

struct Event<'a, S: Surface> {
    settings: &'a Settings<S>,
    particles: Vec<Particle<S>>,
    simd: SimdLevel,
}

impl<S: Surface> Event<'_, S> {
    fn search(&self) -> Search<S::Projection> {
        let ghosts = self.particles.iter().map(|p| self.settings.is_ghost(&p.momentum)).collect();
        Search::new(S::charts(&self.particles, self.settings.radius), ghosts, self.simd)
    }

    /// The cones of all passes. Each pass sees the particles that no earlier cone holds.
    fn cones(&self) -> Result<Arc<[StableCone]>, ConeError> {
        let (mut search, mut room) = (self.search(), Self::room());
        let mut cones = Vec::new();
        for pass in self.settings.passes() {
            let found = search.stable_cones(&mut room)?;
            if found.is_empty() {
                break;
            }
            let mut indices = Vec::with_capacity(found.iter().map(|members| members.len()).sum());
            let mut is_taken = vec![false; self.particles.len()];
            for members in &found {
                indices.extend(members.iter().map(|&member| {
                    is_taken[member as usize] = true;
                    self.particles[member as usize].index
                }));
            }
            let (indices, mut end) = (Arc::new(indices), 0);
            cones.extend(found.into_iter().map(|members| {
                let range = end..end + members.len();
                end = range.end;
                StableCone {
                    momentum: Totals::of(members, &self.particles).momentum,
                    pass,
                    constituents: SharedSlice { list: indices.clone(), range },
                }
            }));
            search
                .remove((0..).zip(is_taken).filter_map(|(member, taken)| taken.then_some(member)));
        }
        Ok(cones.into())
    }

    /// A member has a place in its stable cone, and one in the search or the split-merge.
    fn room() -> Room {
        Room::new(S::NAMES.title, size_of::<u64>() + size_of::<u32>())
    }

    fn cached_cones(&self, recorder: &mut Recorder<'_>) -> Result<Arc<[StableCone]>, ConeError> {
        let &Settings { radius, max_passes, ghost_scale, .. } = self.settings;
        let momentum_bits =
            recorder.particles().iter().map(|p| p.four_mom().map(f64::to_bits)).collect();
        let key =
            CacheKey { geometry: S::GEOMETRY, radius, max_passes, ghost_scale, momentum_bits };
        recorder.with_scratch(|_, Cache(last): &mut Cache| {
            last.take_if(|(last_key, _)| *last_key != key);
            match last {
                Some((_, cones)) => Ok(cones.clone()),
                None => Ok(last.insert((key, self.cones()?)).1.clone()),
            }
        })
    }

    /// The jets from the hardest down, and the closest call among the splits.
    fn split_merge(&self, cones: &[StableCone], n_inputs: usize) -> (Vec<Protojet>, Option<f64>) {
        let mut member_at = vec![0; n_inputs];
        for (member, particle) in (0..).zip(&self.particles) {
            member_at[particle.index] = member;
        }
        let protojets = cones.iter().map(|cone| {
            let members = cone.constituents.iter().map(|&index| member_at[index]).collect();
            Protojet::new(members, cone.pass, self.settings.scale, &self.particles)
        });
        let (mut jets, closest_call) =
            SplitMerge::run(self.settings, &self.particles, protojets.collect(), self.simd);
        jets.sort_by(|a, b| S::hardness2(&b.momentum).total_cmp(&S::hardness2(&a.momentum)));
        (jets, closest_call)
    }

    /// Takes the leading stable cone as a jet, again and again.
    fn remove_progressively(&self) -> Result<Vec<Protojet>, ConeError> {
        let (mut search, mut jets) = (self.search(), Vec::new());
        for pass in self.settings.passes() {
            let cones = search.stable_cones(&mut Self::room())?.into_iter().map(|members| {
                Protojet::new(members.to_vec(), pass, self.settings.scale, &self.particles)
            });
            let Some(jet) = self.leader(cones.filter(|cone| self.settings.keeps(cone))) else {
                break;
            };
            search.remove(jet.members.iter().copied());
            jets.push(jet);
        }
        Ok(jets)
    }

    fn leader(&self, cones: impl Iterator<Item = Protojet>) -> Option<Protojet> {
        let Some(user_scale) = &self.settings.user_scale else {
            return cones.reduce(|best, cone| {
                let is_ahead = cone.is_ahead_of(&best, self.settings.scale, &self.particles);
                if is_ahead { cone } else { best }
            });
        };
        let ranked = cones.map(|cone| {
            let constituents: Vec<PseudoJet> = self.members(&cone).map(|p| p.momentum).collect();
            (user_scale.scale(&cone.momentum, &constituents), cone)
        });
        let best = ranked.reduce(|best, cone| if cone.0 > best.0 { cone } else { best });
        best.map(|(_, cone)| cone)
    }

    fn members(&self, protojet: &Protojet) -> impl Iterator<Item = &Particle<S>> {
        protojet.members.iter().map(|&member| &self.particles[member as usize])
    }

    /// Adds the jet's particles one at a time, and returns the index of their sum.
    fn record(&self, jet: &Protojet, recorder: &mut Recorder<'_>) -> Result<usize, Error> {
        let mut sum = self.particles[jet.members[0] as usize].index;
        for particle in self.members(jet).skip(1) {
            sum = if self.settings.uses_recombiner {
                recorder.merge(sum, particle.index, 0.0)?
            } else {
                let merged = recorder.pseudojets()[sum] + particle.momentum;
                recorder.merge_into(sum, particle.index, 0.0, merged)?
            };
        }
        recorder.merge_with_beam(sum, recorder.pseudojets()[sum].pt2())?;
        Ok(sum)
    }
}
