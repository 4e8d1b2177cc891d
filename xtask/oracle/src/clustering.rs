//! The jobs that take any definition, as in `history kt,R=0.4`. `cpp/clustering.cc` has their twins.

use crate::answer::{Answer, Bounded, TOLERANCE};
use crate::events::particles_of;
use crate::rounding::Rounding;
use crate::topic::Job;
use anyhow::{Result, bail};
use fastjet::{ClusterSequence, Jet, PseudoJet, Step, parse_definition};

pub(crate) fn job(name: &str, arguments: &[&str]) -> Result<Job> {
    let report = match name {
        "jets" => jets,
        "inclusive" => inclusive,
        "history" => |sequence: &_, answer: &mut _| History::of(sequence).steps_and_jets(answer),
        "exclusive" => |sequence: &_, answer: &mut _| History::of(sequence).exclusive(answer),
        _ => bail!("no job is called '{name}'"),
    };
    let [definition] = arguments else { bail!("'{name}' takes one definition") };
    let definition = parse_definition(definition)?;
    Ok(Box::new(move |event, answer| report(&definition.cluster(&particles_of(event))?, answer)))
}

/// A field with px, py, pz and E of each jet, to [`TOLERANCE`] of its energy.
pub(crate) fn momenta(answer: &mut Answer, name: &'static str, jets: &[impl AsRef<PseudoJet>]) {
    let bounded = |jet: &PseudoJet| jet.four_mom().map(|value| (value, TOLERANCE * jet.e().abs()));
    answer.within(name, jets.iter().flat_map(|jet| bounded(jet.as_ref())));
}

/// The work that benchmarks time: the jets above 5 GeV.
fn jets(sequence: &ClusterSequence, answer: &mut Answer) -> Result<()> {
    momenta(answer, "jets", &sequence.inclusive_jets(5.0));
    answer.in_any_order(4);
    Ok(())
}

/// The description, and all jets in order with their constituents, however they were assembled.
fn inclusive(sequence: &ClusterSequence, answer: &mut Answer) -> Result<()> {
    let jets = sequence.inclusive_jets(0.0);
    let mut owners = vec![-1.0; sequence.particles().len()];
    for (owner, jet) in jets.iter().enumerate() {
        jet.constituents().for_each(|particle| owners[particle.index()] = owner as f64);
    }
    answer.text("description", &sequence.definition().description());
    answer.exact("jet of each particle", owners);
    momenta(answer, "jets", &jets);
    Ok(())
}

/// A sequence that must match FastJet's step by step.
struct History<'a> {
    sequence: &'a ClusterSequence,
    rounding: Rounding<'a>,
    /// Whether jets are finished at equal distances, as all those of Cambridge/Aachen are.
    /// FastJet's strategies differ among themselves on the order of such steps.
    has_tied_jets: bool,
}

impl<'a> History<'a> {
    fn of(sequence: &'a ClusterSequence) -> Self {
        let has_tied_jets = sequence.steps().windows(2).any(|pair| {
            pair.iter().all(|step| step.second().is_none())
                && pair[0].distance() == pair[1].distance()
        });
        Self { sequence, rounding: Rounding::of(sequence), has_tied_jets }
    }

    fn jets(&self, answer: &mut Answer, name: &'static str, jets: &[Jet<'_>]) {
        indices(answer, name, jets);
        if self.has_tied_jets {
            answer.in_any_order(1);
        }
    }

    /// The job `history`: every step and its distance, and the jets with their constituents.
    fn steps_and_jets(&self, answer: &mut Answer) -> Result<()> {
        let Self { sequence, rounding, .. } = self;
        let parents = |step: &Step| match step.second() {
            Some(second) => [step.first() as f64, second as f64],
            // The list of inclusive jets tells which one it finishes.
            None => [-1.0; 2],
        };
        answer.text("description", &sequence.definition().description());
        answer.exact("steps", sequence.steps().iter().flat_map(parents));
        answer.within("distances", sequence.steps().iter().map(|step| rounding.distance(step)));

        let mut jets = sequence.inclusive_jets(0.0);
        self.jets(answer, "inclusive jets", &jets);
        self.jets(answer, "jets above 5 GeV", &sequence.inclusive_jets(5.0));
        jets.sort_by_key(Jet::index);
        answer.within("momenta", jets.iter().flat_map(|&jet| rounding.momentum(jet)));
        let constituents: Vec<_> = jets.iter().flat_map(Jet::constituents).collect();
        indices(answer, "constituents", &constituents);
        indices(answer, "unclustered particles", &sequence.unclustered_particles());
        Ok(())
    }

    /// The job `exclusive`: `history`, then exclusive jets, merging scales and subjets.
    fn exclusive(&self, answer: &mut Answer) -> Result<()> {
        self.steps_and_jets(answer)?;
        let sequence = self.sequence;
        let jets = sequence.inclusive_jets(0.0);
        for n in [2, 4, jets.len() + 3] {
            if self.has_tied_jets && n < jets.len() {
                answer.unspecified("jets by number");
            } else {
                self.jets(answer, "jets by number", &sequence.exclusive_jets_up_to(n)?);
            }
            let step = sequence.steps().iter().nth_back(n);
            let dmerge = [sequence.exclusive_dmerge(n)?, sequence.exclusive_dmerge_max(n)?];
            let ymerge = [sequence.exclusive_ymerge(n)?, sequence.exclusive_ymerge_max(n)?];
            answer.within("dmerge", self.scales(step, dmerge));
            answer.within("ymerge", self.scales(step, ymerge));
        }
        for dcut in [0.3, 30.0] {
            self.jets(answer, "jets by dcut", &sequence.exclusive_jets_dcut(dcut)?);
        }
        self.jets(answer, "jets by ycut", &sequence.exclusive_jets_ycut(1e-4)?);
        // Two massless jets that balance can have the very same energy.
        let hardest =
            jets.iter().max_by(|a, b| a.e().total_cmp(&b.e()).then(a.index().cmp(&b.index())));
        hardest.map_or(Ok(()), |&jet| self.subjets(jet, answer))
    }

    fn subjets(&self, jet: Jet<'_>, answer: &mut Answer) -> Result<()> {
        indices(answer, "parents", &jet.parents().map_or(Vec::new(), |(a, b)| vec![a, b]));
        for n in [2, 5] {
            let subjets = jet.exclusive_subjets_up_to(n);
            indices(answer, "subjets by number", &subjets);
            let scales = [jet.exclusive_subdmerge(n), jet.exclusive_subdmerge_max(n)];
            answer.within("subdmerge", self.scales(subjets.last().and_then(Jet::made_by), scales));
        }
        for dcut in [0.003, 0.3, 30.0] {
            indices(answer, "subjets by dcut", &jet.exclusive_subjets_dcut(dcut)?);
        }
        Ok(())
    }

    /// Bounds multiples of the distance of `step`, and of the largest distance up to it.
    fn scales(&self, step: Option<&Step>, [own, largest]: [f64; 2]) -> [Bounded; 2] {
        let record = step.and_then(|step| {
            self.sequence.steps().iter().find(|earlier| earlier.distance() == step.max_distance())
        });
        [(own, step), (largest, record)].map(|(value, step)| {
            (value, step.map_or(0.0, |step| value * self.rounding.relative_to_distance(step)))
        })
    }
}

fn indices(answer: &mut Answer, name: &'static str, jets: &[Jet<'_>]) {
    answer.indices(name, jets.iter().map(Jet::index));
}
