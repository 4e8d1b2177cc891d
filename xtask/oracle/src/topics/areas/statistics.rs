//! What subtraction achieves on simulated pile-up: in FastJet, here with FastJet's ghosts, which
//! must give the same, and here with the default ghosts, which must agree within statistics.

use super::subtraction::{Subtracted, subtractor};
use crate::compiler::Build;
use crate::driver::Drivers;
use crate::events::EventSet::{Pileup, Pp};
use crate::events::{Event, EventSource, particles_of};
use crate::options::Options;
use crate::topic::{Case, Topic};
use anyhow::{Result, ensure};
use fastjet::prelude::*;

/// The number of collisions, of events, and the jets, area and estimate of ρ.
const STUDIES: [(usize, usize, [&str; 3]); 6] = [
    (20, 400, ["antikt,R=0.4", "active", "grid"]),
    (20, 400, ["antikt,R=0.4", "active", "kt"]),
    (200, 60, ["antikt,R=0.4", "active", "grid"]),
    (200, 60, ["antikt,R=0.4", "active", "kt"]),
    (20, 100, ["kt,R=0.6", "explicit", "same"]),
    (20, 100, ["ca,R=0.6", "passive", "same"]),
];
const QUANTITIES: [&str; 5] = ["rho", "sigma", "area", "pt offset", "pt offset squared"];
/// Chance exceeds this many standard errors less than once in ten thousand comparisons.
const MAX_PULL: f64 = 4.5;
/// With fewer events, a standard error is too uncertain to judge by.
const MIN_EVENTS: usize = 30;

/// One event's value of each of the [`QUANTITIES`].
type Sample = [f64; QUANTITIES.len()];

/// Runs the selected studies, prints their figures, and returns how many it compared.
pub(super) fn verify(topic: &dyn Topic, options: &Options) -> Result<usize> {
    let mut source = crate::bench::source(options)?;
    let mut drivers = Drivers::of(topic);
    let mut comparisons = 0;
    for (collisions, count, words) in STUDIES {
        let count = count.min(options.events.unwrap_or(count).max(MIN_EVENTS));
        let case = Case::new(format!("subtract {}", words.join(" ")), Pileup(collisions), count);
        if !options.selects(&format!("statistics {case}")) {
            continue;
        }
        let [theirs, same, default] = samples(&case, words, &mut source, &mut drivers)?;
        println!("\n{case}: means over the {} of {count} events with a matched jet", theirs.len());
        println!(
            "{:18} {:>20} {:>20} {:>20}  pull",
            "", "FastJet", "rng=fastjet", "default ghosts"
        );
        for (column, name) in QUANTITIES.into_iter().enumerate() {
            let shown = [&theirs, &same, &default].map(|samples| {
                let (mean, error) = mean_and_error(samples.iter().map(|sample| sample[column]));
                format!("{mean:>11.4} ± {error:<6.4}")
            });
            let shift = |ours: &[Sample]| {
                mean_and_error(ours.iter().zip(&theirs).map(|(a, b)| a[column] - b[column]))
            };
            // The floor is for what no ghost affects, such as ρ from a grid.
            let (by_default, error) = shift(&default);
            let pull = by_default / error.max(1e-9);
            println!("{name:18} {} {pull:>5.1}", shown.join(" "));
            ensure!(shift(&same).0.abs() < 1e-6, "{case}: the mean {name} is not FastJet's");
            ensure!(pull.abs() < MAX_PULL, "{case}: the default ghosts shift the mean {name}");
            comparisons += 2;
        }
    }
    Ok(comparisons)
}

/// The samples of FastJet, of FastJet's ghosts and of the default ones, for the same events.
fn samples(
    case: &Case,
    [jets, area, rho]: [&str; 3],
    source: &mut EventSource,
    drivers: &mut Drivers,
) -> Result<[Vec<Sample>; 3]> {
    let events = source.take(case.set, 0, case.count)?;
    let driver = drivers.get(Build::Debian)?;
    driver.load(&events)?;
    let mut theirs = driver.answers(&case.job)?;
    let mut same = subtractor(&[jets, &format!("{area},rng=fastjet"), rho])?;
    let mut default = subtractor(&[jets, area, rho])?;

    let definition = parse_definition(jets)?;
    let mut samples: [Vec<Sample>; 3] = Default::default();
    for (event, hard_collision) in events.iter().zip(source.take(Pp, 0, case.count)?) {
        let truth = pileup_free_jets(&definition, &hard_collision)?;
        let results = [Subtracted::parse(&theirs()?)?, same(event)?, default(event)?];
        let found = results.map(|result| sample(&result, &truth));
        ensure!(found[0].is_some() == found[1].is_some(), "{case}: different jets are matched");
        if found.iter().all(Option::is_some) {
            samples.iter_mut().zip(found).for_each(|(samples, found)| samples.extend(found));
        }
    }
    Ok(samples)
}

/// The two hardest jets, as far as they have pt > 50 GeV and |y| < 2.5.
fn pileup_free_jets(definition: &JetDefinition, hard_collision: &Event) -> Result<Vec<PseudoJet>> {
    let sequence = definition.cluster(&particles_of(hard_collision))?;
    let wanted = Selector::n_hardest(2) & Selector::abs_rap(..=2.5);
    Ok(wanted.select(sequence.inclusive_jets(50.0))?.into_iter().map(PseudoJet::from).collect())
}

/// Averages over the true jets, each matched to the hardest subtracted jet within ΔR = 0.3.
fn sample(event: &Subtracted, truth: &[PseudoJet]) -> Option<Sample> {
    let matches = truth.iter().filter_map(|true_jet| {
        let position = event.jets.iter().position(|jet| jet.delta_r(true_jet) < 0.3)?;
        let offset = event.jets[position].pt() - true_jet.pt();
        Some([event.rho, event.sigma, event.areas[position], offset, offset * offset])
    });
    let matches: Vec<Sample> = matches.collect();
    let mean =
        |column: usize| matches.iter().map(|row| row[column]).sum::<f64>() / matches.len() as f64;
    (!matches.is_empty()).then(|| std::array::from_fn(mean))
}

fn mean_and_error(values: impl Iterator<Item = f64> + Clone) -> (f64, f64) {
    let count = values.clone().count() as f64;
    let mean = values.clone().sum::<f64>() / count;
    let variance = values.map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0);
    (mean, (variance / count).sqrt())
}
