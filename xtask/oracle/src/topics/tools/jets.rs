//! The jets that tools are tried on, and how their results are written down.

use crate::answer::{Answer, Bounded};
use crate::events::particles_of;
use crate::topic::Job;
use anyhow::{Context, Result};
use fastjet::prelude::*;
use fastjet::{AnyJet, AreaPipeline, Geometry, parse_area};

/// The relative tolerance for the tools' values.
pub(crate) const TOLERANCE: f64 = 1e-9;

const PTMIN: f64 = 100.0;

/// The job that reports on each jet above 100 GeV, or on two exclusive jets in e⁺e⁻. The first word
/// is their definition. If the second is `ghosts`, they have explicit ones.
pub(crate) fn for_each_jet(
    words: &[&str],
    mut report: impl FnMut(AnyJet<'_>, &mut Answer) -> Result<()> + 'static,
) -> Result<Job> {
    let definition = parse_definition(words.first().context("the jets need a definition")?)?;
    let ghosts = parse_area("explicit,maxrap=5,ghost_area=0.04,rng=fastjet")?;
    let area = (words.get(1) == Some(&"ghosts")).then_some(ghosts);
    let pipeline = AreaPipeline::new(definition.clone(), area, None, None)?;
    let mut next_number = 0;
    Ok(Box::new(move |event, answer| {
        let event = pipeline.run(&particles_of(event), next_number)?;
        next_number += 1;
        let jets = definition.hardest_first(match definition.algorithm().geometry() {
            Geometry::Sphere => event.measure(event.sequence().exclusive_jets(2)?)?,
            _ => event.inclusive_jets(PTMIN)?,
        });
        answer.indices("jets", [jets.len()]);
        jets.into_iter().try_for_each(|jet| report(jet.into(), answer))
    }))
}

pub(super) fn close(value: f64) -> Bounded {
    (value, TOLERANCE * value.abs())
}

/// Components are bounded relative to the energy.
pub(crate) fn close_momenta(
    jets: &[impl AsRef<PseudoJet>],
    tolerance: f64,
) -> impl Iterator<Item = Bounded> {
    let bounded = move |jet: &PseudoJet| jet.four_mom().map(|x| (x, tolerance * jet.e().abs()));
    jets.iter().flat_map(move |jet| bounded(jet.as_ref()))
}

pub(super) fn report_jet(jet: &CompositeJet, answer: &mut Answer) {
    answer.within("jet", close_momenta(&[jet], TOLERANCE));
    answer.indices("constituents", jet.constituent_indices());
    answer.within("pieces", close_momenta(&sorted_by_pt(jet.pieces()), TOLERANCE));
    answer.within("area", jet.area().map(close));
    if let Some(vector) = jet.area_4vector() {
        answer.within("area vector", close_momenta(&[vector], TOLERANCE));
    }
}
