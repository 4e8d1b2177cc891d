//! The jobs for jet shapes. `cpp/observables.cc` has their twins.

use super::groomers::Chain;
use super::jets::{TOLERANCE, close, close_momenta, for_each_jet};
use crate::answer::Answer;
use crate::events::particles_of;
use crate::topic::Job;
use anyhow::{Result, bail};
use fastjet::prelude::*;
use fastjet::{AnyJet, parse_observable};

/// The relative tolerance where axes are iterated.
const ITERATED: f64 = 1e-6;

/// `observe JETS [ghosts] [GROOMER]... OBSERVABLE`
pub(super) fn observe(words: &[&str]) -> Result<Job> {
    let [_, groomers @ .., spec] = words else { bail!("'observe' needs jets and an observable") };
    let (chain, observable) = (Chain::parse(groomers)?, parse_observable(spec)?);
    let is_iterated = spec.contains("onepass") || spec.contains("tau") && !spec.contains("axes");
    let tolerance = if is_iterated { ITERATED } else { TOLERANCE };
    for_each_jet(words, move |jet, answer| {
        let value = chain.then(jet, |jet| Ok(observable.value(jet)?))?;
        answer.within("value", [(value, tolerance * value.abs())]);
        Ok(())
    })
}

/// `lund JETS [DEFINITION]`: every primary declustering.
pub(super) fn lund(words: &[&str]) -> Result<Job> {
    let definition = words.get(1).map(|text| parse_definition(text)).transpose()?;
    let generator = definition.map(LundGenerator::new).unwrap_or_default();
    for_each_jet(words, move |jet, answer| {
        for step in generator.apply(jet)? {
            let numbers = [step.delta, step.kt, step.z, step.kappa(), step.m];
            answer.within("splitting", numbers.map(close));
            answer.within("psi", [(step.psi, TOLERANCE)]);
        }
        Ok(())
    })
}

/// `correlator-ratios JETS`: those that have no name in text.
pub(super) fn correlator_ratios(words: &[&str]) -> Result<Job> {
    let correlators = [
        EnergyCorrelator::ratio(0, 1.0)?,
        EnergyCorrelator::ratio(2, 1.0)?,
        EnergyCorrelator::generalised_d2(1.0, 2.0)?,
        EnergyCorrelator::n(1, 0.7)?,
        EnergyCorrelator::m(1, 0.7)?,
    ];
    for_each_jet(words, move |jet, answer| {
        let values = correlators.iter().map(|correlator| correlator.value(jet).map(close));
        answer.within("ratios", values.collect::<Result<Vec<_>, _>>()?);
        Ok(())
    })
}

/// `subjettiness JETS AXES MEASURE`: τ₃ with its axes and subjets.
pub(super) fn subjettiness(words: &[&str]) -> Result<Job> {
    for_each_jet(words, components(words)?)
}

/// `jettiness AXES MEASURE`: the same for the whole event.
pub(super) fn jettiness(words: &[&str]) -> Result<Job> {
    let report = components(words)?;
    Ok(Box::new(move |event, answer| report((&particles_of(event)).into(), answer)))
}

fn components(words: &[&str]) -> Result<impl Fn(AnyJet<'_>, &mut Answer) -> Result<()> + use<>> {
    let &[.., axes, measure] = words else { bail!("axes and a measure are needed") };
    let (seeds, passes, tolerance) =
        axes.strip_prefix("onepass_").map_or((axes, 0, TOLERANCE), |seeds| (seeds, 1, ITERATED));
    let axes = match seeds {
        "kt" => TauAxes::Kt,
        "wta_kt" => TauAxes::WtaKt,
        "genkt" => TauAxes::GenKt(0.5),
        "wta_genkt" => TauAxes::WtaGenKt(0.5),
        "antikt" => TauAxes::AntiKt(0.1),
        _ => bail!("no axes are called '{seeds}'"),
    };
    let measure = match measure {
        "conical" => TauMeasure::unnormalised(1.0)?.with_cutoff(0.5)?,
        "geometric" => TauMeasure::geometric(0.7)?,
        _ => bail!("no measure is called '{measure}'"),
    };
    let tool = NSubjettiness::new(axes, measure)?.with_passes(passes)?;
    Ok(move |jet: AnyJet<'_>, answer: &mut Answer| {
        let found = tool.components(jet, 3)?;
        let part = |tau| (tau, tolerance * found.tau);
        answer.within("tau", [tool.tau(jet, 3)?, found.beam_tau].map(part));
        if found.tau == 0.0 {
            // contrib has no subjets for three particles or fewer.
            return Ok(());
        }
        for (axis, subjet) in found.subjets.iter().enumerate().filter(|(_, jet)| !jet.is_empty()) {
            answer.within("subjet tau", [part(found.subjet_taus[axis])]);
            answer.within("axis", close_momenta(&[found.axes[axis]], tolerance));
            answer.indices("constituents", subjet.constituent_indices());
        }
        Ok(())
    })
}
