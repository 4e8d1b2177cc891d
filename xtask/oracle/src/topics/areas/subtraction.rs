//! The job `subtract DEFINITION AREA RHO`, which is what the front ends run.

use super::jobs::{close, close_vector};
use crate::events::{Event, particles_of};
use crate::topic::Job;
use anyhow::{Context, Result, bail};
use fastjet::prelude::*;
use fastjet::{AreaPipeline, Subtraction, parse_area, parse_rho};

/// An event's background, and the jets that keep 5 GeV after its subtraction, hardest first.
pub(super) struct Subtracted {
    pub(super) rho: f64,
    pub(super) sigma: f64,
    pub(super) jets: Vec<PseudoJet>,
    pub(super) areas: Vec<f64>,
}

impl Subtracted {
    /// Reads FastJet's answer to the job.
    pub(super) fn parse(answer: &str) -> Result<Self> {
        let numbers = |line: &str| -> Result<Vec<f64>> {
            let (_, numbers) = line.split_once(':').context("a field has no name")?;
            Ok(numbers.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
        };
        let fields: Vec<_> = answer.lines().map(numbers).collect::<Result<_>>()?;
        let [densities, jets, areas] = &fields[..] else { bail!("a field is missing") };
        let &[rho, sigma] = &densities[..] else { bail!("a density is missing") };
        let jets = jets.as_chunks::<4>().0.iter().copied().map(PseudoJet::from).collect();
        Ok(Self { rho, sigma, jets, areas: areas.clone() })
    }
}

/// Subtracts one event after another.
pub(super) fn subtractor(
    arguments: &[&str],
) -> Result<impl FnMut(&Event) -> Result<Subtracted> + use<>> {
    let [definition, area, rho] = arguments else { bail!("'subtract' takes three definitions") };
    let (area, rho) = (Some(parse_area(area)?), Some(parse_rho(rho)?));
    let pipeline =
        AreaPipeline::new(parse_definition(definition)?, area, rho, Some(Subtraction::Rho))?;
    let mut next_number = 0;
    Ok(move |event: &Event| {
        let event = pipeline.run(&particles_of(event), next_number)?;
        next_number += 1;
        let background = event.background().context("no background was measured")?;
        let jets = sorted_by_pt(event.inclusive_jets(5.0)?);
        Ok(Subtracted {
            rho: background.rho,
            sigma: background.sigma,
            areas: jets.iter().filter_map(|jet| Some(jet.with_area?.area())).collect(),
            jets: jets.iter().map(|jet| jet.momentum).collect(),
        })
    })
}

pub(super) fn job(arguments: &[&str]) -> Result<Job> {
    let mut subtract = subtractor(arguments)?;
    Ok(Box::new(move |event, answer| {
        let Subtracted { rho, sigma, jets, areas } = subtract(event)?;
        answer.within("rho and sigma", [rho, sigma].map(close));
        answer.within("jets", jets.into_iter().flat_map(close_vector));
        answer.within("areas", areas.into_iter().map(close));
        Ok(())
    }))
}
