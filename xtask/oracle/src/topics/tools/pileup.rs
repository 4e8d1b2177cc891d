//! The jobs for particle-level pile-up removal. `cpp/pileup.cc` has their twins.

use super::jets::{TOLERANCE, close, close_momenta, for_each_jet};
use crate::events::particles_of;
use crate::topic::Job;
use anyhow::{Context, Result, bail};
use fastjet::{Background, PileupRemover, Selector, parse_pileup};
use std::cell::RefCell;
use std::rc::Rc;

fn remover(spec: Option<&&str>) -> Result<PileupRemover> {
    Ok(parse_pileup(spec.context("the job needs a pile-up remover")?)?)
}

/// `softkiller SPEC [photons]`: who survives. With that sifter, the threshold too.
pub(super) fn soft_killer(words: &[&str]) -> Result<Job> {
    let PileupRemover::SoftKiller(mut killer) = remover(words.first())? else {
        bail!("that is no SoftKiller");
    };
    let is_sifted = words.len() > 1;
    if is_sifted {
        killer = killer.with_sifter(Selector::mass(..=0.01));
    }
    Ok(Box::new(move |event, answer| {
        let particles = particles_of(event);
        if is_sifted {
            answer.within("threshold", [close(killer.threshold(&particles)?)]);
        }
        answer.indices("survivors", killer.apply(&particles)?.indices);
        Ok(())
    }))
}

/// `subtract-event SPEC`: what is left of each particle.
pub(super) fn subtract_event(words: &[&str]) -> Result<Job> {
    let remover = remover(words.first())?;
    Ok(Box::new(move |event, answer| {
        let cleaned = remover.apply(&particles_of(event))?;
        answer.indices("constituents", cleaned.indices);
        answer.within("particles", close_momenta(&cleaned.particles, TOLERANCE));
        Ok(())
    }))
}

/// `subtract-jets JETS ghosts SPEC`: what is left of each jet and of its particles.
pub(super) fn subtract_jets(words: &[&str]) -> Result<Job> {
    let PileupRemover::Constituent(subtractor, estimator) = remover(words.get(2))? else {
        bail!("that is no constituent subtraction");
    };
    let background = Rc::new(RefCell::new(Background::default()));
    let current = Rc::clone(&background);
    let mut report = for_each_jet(words, move |jet, answer| {
        let left = subtractor.subtract_jet(jet, &current.borrow())?;
        let mut particles = Vec::from_iter(left.constituents().iter().filter(|p| !p.is_ghost));
        particles.sort_by_key(|particle| particle.index);
        answer.within("jet", close_momenta(&[&left], TOLERANCE));
        answer.indices("constituents", left.constituent_indices());
        answer.within("particles", close_momenta(&particles, TOLERANCE));
        Ok(())
    })?;
    Ok(Box::new(move |event, answer| {
        background.replace(estimator.estimate(&particles_of(event))?);
        report(event, answer)
    }))
}
