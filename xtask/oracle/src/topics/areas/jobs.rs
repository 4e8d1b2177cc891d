//! The jobs that take a jet definition and an area definition, and two that take neither.

use crate::answer::{Answer, Bounded};
use crate::clustering::momenta;
use crate::events::particles_of;
use crate::topic::Job;
use anyhow::{Context, Result, bail};
use fastjet::AreaMeasure::{FourVector, Scalar};
use fastjet::prelude::*;
use fastjet::{Background, GhostGrid, GhostRandom, JetList, QuantileRule, Rescaling, parse_area};
use std::hint::black_box;

/// The relative tolerance for areas and for what follows from them.
const TOLERANCE: f64 = 1e-6;

pub(super) fn job(name: &str, arguments: &[&str]) -> Result<Job> {
    let report = match name {
        "jet-areas" => jet_areas,
        "all-areas" => all_areas,
        "classic" => classic,
        "estimators" => estimators,
        "grids" => return Ok(Box::new(|event, answer| grids(&particles_of(event), answer))),
        "selectors" => return Ok(Box::new(|event, answer| selectors(particles_of(event), answer))),
        _ => bail!("no job is called '{name}'"),
    };
    let [definition, area] = arguments else { bail!("'{name}' takes a definition and an area") };
    let (definition, area) = (parse_definition(definition)?, parse_area(area)?);
    let mut next_number = 0;
    Ok(Box::new(move |event, answer| {
        let sequence = area.cluster(&definition, &particles_of(event), next_number)?;
        next_number += 1;
        report(&sequence, answer)
    }))
}

pub(super) fn close(value: f64) -> Bounded {
    (value, TOLERANCE * value.abs())
}

/// Components are bounded relative to the energy.
pub(super) fn close_vector(vector: PseudoJet) -> [Bounded; 4] {
    vector.four_mom().map(|component| (component, TOLERANCE * vector.e().abs()))
}

fn hardest<T: AsRef<PseudoJet>>(jets: impl IntoIterator<Item = T>) -> Result<PseudoJet> {
    sorted_by_pt(jets).first().map(|jet| *jet.as_ref()).context("the event is empty")
}

fn shape() -> Rescaling {
    Rescaling::rapidity_polynomial([1.16, 0.01, -0.027, 0.0, 4.8e-4])
}

fn central() -> Selector {
    Selector::abs_rap(..=3.0)
}

fn fixed_ranges() -> [Selector; 4] {
    let patch = Selector::rap_phi(-2.0..=2.0, -1.0..=3.0);
    [central(), Selector::rap(-1.0..=2.5), Selector::abs_rap(1.0..=2.5), patch]
}

fn local_ranges() -> [Selector; 4] {
    let (circle, doughnut) = (Selector::circle(1.5), Selector::doughnut(0.5, 2.0));
    [circle, doughnut, Selector::strip(1.0), Selector::rectangle(1.0, 2.0)]
}

fn placed(selector: Selector, reference: &PseudoJet) -> Result<Selector> {
    Ok(if selector.takes_reference() { selector.with_reference(reference)? } else { selector })
}

/// The work that benchmarks time: the jets above 5 GeV and their areas.
fn jet_areas(sequence: &AreaSequence, answer: &mut Answer) -> Result<()> {
    let jets = sorted_by_pt(sequence.inclusive_jets(5.0));
    momenta(answer, "jets", &jets);
    let ghosts = sequence.area_definition().ghost_grid();
    if ghosts.is_some_and(|grid| matches!(grid.spec().random, GhostRandom::Xoshiro(_))) {
        // These are not FastJet's ghosts, so `statistics` compares their areas.
        black_box(jets.iter().map(AreaJet::area).sum::<f64>());
        answer.unspecified("areas");
    } else {
        answer.within("areas", jets.iter().map(|jet| close(jet.area())));
    }
    Ok(())
}

/// Everything about the area of every jet, and the empty space in each kind of range.
fn all_areas(sequence: &AreaSequence, answer: &mut Answer) -> Result<()> {
    let jets = sorted_by_pt(sequence.inclusive_jets(0.0));
    let ghosts = sequence.area_definition().ghost_grid().map(GhostGrid::rapidity_extent);
    if ghosts.is_some_and(|rap| -rap.start() != *rap.end()) {
        // FastJet describes such ghosts as if they were centred on y = 0.
        answer.unspecified("description");
    } else {
        answer.text("description", &sequence.area_definition().description());
    }
    if sequence.has_explicit_ghosts() {
        // The ghosts' own components come from different exponentials and sines.
        answer.within("jets", jets.iter().flat_map(|&jet| close_vector(jet.into())));
    } else {
        momenta(answer, "jets", &jets);
    }
    answer.within("areas", jets.iter().map(|jet| close(jet.area())));
    // FastJet's error is the root of a difference, whose rounding scales with the area.
    answer.within("errors", jets.iter().map(|jet| (jet.area_error(), 1e-7 * jet.area())));
    if sequence.definition().scheme() == Some(Scheme::WtaPt) && sequence.random_state().is_some() {
        // All ghosts are scaled to one pt, so the last bit decides which of them wins.
        answer.unspecified("area vectors");
    } else {
        answer.within("area vectors", jets.iter().flat_map(|jet| close_vector(jet.area_4vector())));
    }
    answer.within("their pt", jets.iter().map(|jet| close(jet.area_4vector().pt())));
    answer.indices("pure ghosts", jets.iter().map(|jet| jet.is_pure_ghost().into()));
    answer.indices("constituents", jets.iter().map(|jet| jet.constituents().count()));

    let leading = hardest(jets)?;
    for range in fixed_ranges().into_iter().chain(local_ranges()) {
        let range = placed(range, &leading)?;
        let empty = [sequence.empty_area(&range)?, sequence.n_empty_jets(&range)?];
        answer.within("empty", empty.map(close));
    }
    Ok(())
}

/// The medians, the fit and the subtractions of the 2.4 manual.
fn classic(sequence: &AreaSequence, answer: &mut Answer) -> Result<()> {
    let [all, hard] = [0.0, 5.0].map(|ptmin| sorted_by_pt(sequence.inclusive_jets(ptmin)));
    let softer = all.get(2..).context("the event has too few jets")?;
    let numbers = |found: Background| [found.rho, found.sigma, found.mean_area].map(close);
    for measure in [Scalar, FourVector] {
        for range in fixed_ranges() {
            answer.within("median", numbers(sequence.median_rho(&range, measure)?));
            for list in [JetList::Inclusive, JetList::Other] {
                let background = sequence.median_rho_of(softer, list, &range, measure)?;
                answer.within("median of a list", numbers(background));
            }
        }
        let parabola = sequence.parabolic_rho(&central(), Some(40.0), measure)?;
        answer.within("parabola", [parabola.a, parabola.b].map(close));
        answer.within("subtracted pt", hard.iter().map(|j| close(j.subtracted_pt(12.0, measure))));
    }
    let subtracted = sequence.subtracted_jets(12.0, 5.0).into_iter();
    answer.within("subtracted jets", subtracted.flat_map(|(_, left)| close_vector(left)));
    Ok(())
}

/// Massless particles and ghosts give a ρ_m that is the rounding error of their pt.
fn densities(answer: &mut Answer, background: &Background) {
    let &Background { rho, sigma, rho_m, sigma_m, .. } = background;
    let with_rounding = |density| (density, close(density).1 + 1e-10 * rho.abs());
    answer.within("densities", [rho, sigma, rho_m, sigma_m].map(with_rounding));
}

/// The jet-median estimator with each range and option, and the subtractor with each option.
fn estimators(sequence: &AreaSequence, answer: &mut Answer) -> Result<()> {
    let hard = sorted_by_pt(sequence.inclusive_jets(5.0));
    let leading = hardest(sequence.inclusive_jets(0.0))?;
    let comparing = sequence.has_explicit_ghosts().then(|| central().then(!Selector::n_hardest(2)));
    for range in fixed_ranges().into_iter().chain(local_ranges()).chain(comparing) {
        let plain = || JetMedianEstimator::new(range.clone());
        for estimator in [
            plain(),
            plain().with_measure(Scalar),
            plain().with_quantile_rule(QuantileRule::FastJet2),
            plain().with_rescaling(shape()),
        ] {
            let found = estimator.estimate_at(sequence, &leading)?;
            densities(answer, &found);
            let sample =
                [found.mean_area, found.n_used as f64, found.empty_area, found.n_empty_jets];
            answer.within("sample", sample.map(close));
        }
    }

    // With four-vector areas the median jet would lose exactly its pt, and rounding would decide
    // whether it becomes zero.
    let estimator = JetMedianEstimator::new(central()).with_measure(Scalar).with_rescaling(shape());
    let background = estimator.estimate(sequence)?;
    for subtractor in [Subtractor::new(background), Subtractor::fixed(12.0, 1.5)?] {
        for (rho_m, safe_mass) in [(false, false), (true, false), (false, true), (true, true)] {
            let subtractor = subtractor.clone().with_rho_m(rho_m).with_safe_mass(safe_mass);
            let left: Result<Vec<_>, _> = hard.iter().map(|&j| subtractor.subtract(j)).collect();
            answer.within("subtracted", left?.into_iter().flat_map(close_vector));
        }
    }
    Ok(())
}

/// The grid-median estimator with each option.
fn grids(particles: &[PseudoJet], answer: &mut Answer) -> Result<()> {
    let (leading, forward) = (hardest(particles)?, Selector::abs_rap(1.0..));
    for plain in [
        GridMedianEstimator::new(4.0, 0.55)?,
        GridMedianEstimator::rectangular(-1.0..=3.3, 0.9, 1.3)?,
        GridMedianEstimator::rectangular(-4.0..=4.0, 1.0, 0.7)?.with_tile_selector(&forward)?,
    ] {
        answer.text("description", &plain.description());
        for estimator in [plain.clone(), plain.with_rescaling(shape())] {
            densities(answer, &estimator.estimate(particles)?.at(&leading)?);
        }
    }
    Ok(())
}

/// The description of each kind of selector, and the particles that it keeps.
fn selectors(particles: Vec<PseudoJet>, answer: &mut Answer) -> Result<()> {
    let leading = hardest(&particles)?;
    let particles = Vec::from_iter(particles.iter().zip(0..).map(|(p, i)| p.with_user_index(i)));
    let (central, five) = (|| Selector::abs_rap(..=1.5), || Selector::n_hardest(5));
    let cuts = [
        Selector::identity(),
        Selector::is_zero(),
        Selector::pt(2.0..),
        Selector::et(..=1.5),
        Selector::e(2.0..=20.0),
        Selector::mass(0.2..=0.6),
        Selector::rap(-1.0..=2.5),
        Selector::abs_rap(1.0..=2.5),
        Selector::eta(-0.5..),
        Selector::abs_eta(..=2.0),
        Selector::phi(-1.0..=1.0),
        Selector::rap_phi(-1.0..=2.0, 5.0..=8.0),
        Selector::pt_fraction_min(0.1),
        central() & five(),
        central().then(five()),
        five().then(central()),
        central() | !five(),
        !(central() & Selector::circle(1.0)),
    ];
    for selector in cuts.into_iter().chain(local_ranges()) {
        let selector = placed(selector, &leading)?;
        answer.text("description", &selector.description());
        let selected = selector.select(&particles)?;
        answer.exact("selected", selected.iter().map(|particle| particle.user_index() as f64));
    }
    Ok(())
}
