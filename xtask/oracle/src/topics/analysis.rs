//! Several collections from one plan. `cpp/analysis.cc` does the same by hand.

use crate::answer::Answer;
use crate::bench::{best_times, seconds, source};
use crate::compiler::Build;
use crate::events::EventSet::{BoostedTop, Ee, Pileup, Pp, PpHard};
use crate::events::{Event, particles_of};
use crate::options::Options;
use crate::topic::{Case, Job, Topic};
use anyhow::{Result, bail};
use fastjet::event::{self, EventRecord, JetRecord, Particle};
use fastjet::{Plan, PseudoJet, Workspace};
use std::hint::black_box;

/// That of areas, from which ρ and the subtracted jets follow.
const AREA_TOLERANCE: f64 = 1e-6;
/// That of the tools. Sums of charges cancel, so it is not relative below 1.
const TOOL_TOLERANCE: f64 = 1e-9;

const STUDY: &str = r#"
    particles.ptmin = 0.5
    event.observables = ["d01,R=0.6", "d23,R=0.6"]

    [jets.small]
    ptmin = 20
    jet_etamax = 2.1
    area = "explicit,rng=fastjet,maxrap=2.6,ghost_area=0.04"
    rho = "kt,rapmax=2.1,exclude=2,ghosts=rho-first"
    subtract = true
    particles = "index"

    [jets.large]
    definition = "antikt,R=0.8"
    ptmin = 80
    observables = ["d2", "charge", "lund", "subjets,n=3"]
    particles = "index"
    groomed.sd = { groom = "softdrop", observables = "d2", particles = "index" }
    groomed.trimmed = { groom = "trim", particles = "index" }
    groomed.pruned = { groom = "prune", particles = "index" }

    [jets.cleaned]
    definition = "antikt,R=0.8"
    ptmin = 50
    pileup = "softkiller,rapmax=2.5"
    particles = "index"
"#;

/// Three groomed versions and five observables of the same jets.
const LARGE_JETS: &str = "[jets.large]\ndefinition = 'antikt,R=0.8'\nptmin = 100\n";
const GROOMERS: [&str; 3] = ["softdrop", "trim", "prune"];
const OBSERVABLES: [&str; 5] = ["tau21", "tau32", "d2", "c2", "lund"];

pub(super) struct Analysis;

impl Topic for Analysis {
    fn name(&self) -> &'static str {
        "analysis"
    }

    fn sources(&self) -> &'static [&'static str] {
        &["analysis.cc", "areas.cc"]
    }

    fn job(&self, name: &str, arguments: &[&str]) -> Result<Job> {
        let catching = |definition, cut| {
            format!("[collection]\ndefinition = '{definition}'\n{cut}\nghosts.b = 'given'")
        };
        let (settings, report): (_, fn(&EventRecord, &mut Answer)) = match (name, arguments) {
            ("study", []) => (STUDY.into(), report_study),
            ("catch", [definition]) => {
                (catching(definition, "ptmin = 5".to_owned()), report_ghosts)
            }
            ("catch", [definition, njets]) => {
                (catching(definition, format!("njets = {njets}")), report_ghosts)
            }
            _ => bail!("no job '{name}' takes {arguments:?}"),
        };
        let (plan, mut workspace) = (settings.parse::<Plan>()?, Workspace::new());
        let mut numbers = 0..;
        Ok(Box::new(move |event, answer| {
            let mut event = with_data(event);
            event.index = numbers.next().unwrap_or_default();
            report(&plan.run(&event, &mut workspace)?.record, answer);
            Ok(())
        }))
    }

    fn verified(&self) -> Vec<Case> {
        cases([1000, 500, 30])
    }

    fn stored(&self) -> Vec<Case> {
        cases([6, 3, 1])
    }

    fn timed(&self) -> Vec<Case> {
        vec![Case::new("study", Pp, 100).only(Build::Pypi)]
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        if !options.selects("sharing") {
            return Ok(0);
        }
        let versions = GROOMERS.map(|name| format!("groomed.{name}.groom = '{name}'\n"));
        let together = format!("{LARGE_JETS}observables = {OBSERVABLES:?}\n{}", versions.concat());
        let apart =
            OBSERVABLES.map(|name| format!("observables = '{name}'")).into_iter().chain(versions);
        let contenders =
            [vec![together], apart.map(|part| format!("{LARGE_JETS}{part}")).collect()];

        let events = Vec::from_iter(source(options)?.take(Pp, 0, 400)?.iter().map(with_data));
        let times = best_times(contenders.len(), options, |contender| {
            let plans = contenders[contender]
                .iter()
                .map(|text| text.parse())
                .collect::<Result<Vec<Plan>, _>>()?;
            let mut workspace = Workspace::new();
            let mut runs =
                plans.iter().flat_map(|plan| events.iter().map(move |event| (plan, event)));
            seconds(|| {
                runs.try_for_each(|(plan, event)| {
                    black_box(plan.run(event, &mut workspace)?);
                    Ok(())
                })
            })
        })?;
        let [together, apart] =
            [0, 1].map(|contender| 1e6 * times[contender] / events.len() as f64);
        println!("\nThree groomed versions and five observables, in microseconds for one pp event");
        println!(
            "together {together:.1}, one at a time {apart:.1}: a share of {:.2}",
            together / apart
        );
        Ok(1)
    }
}

/// The numbers of events are for small ones, whole collisions, and pile-up.
fn cases([small, whole, crowded]: [usize; 3]) -> Vec<Case> {
    let studies = [(BoostedTop, small), (Pp, whole), (Pileup(20), crowded)];
    let mut cases = Vec::from_iter(
        studies.map(|(set, count)| Case::new("study", set, count).only(Build::Pypi)),
    );
    for job in ["catch antikt,R=0.4", "catch kt,R=0.6", "catch ca,R=1", "catch kt,R=1 3"] {
        cases.extend([Case::new(job, PpHard, small), Case::new(job, Pp, whole)]);
    }
    cases.push(Case::new("catch eekt 2", Ee, small));
    cases
}

/// The event with made-up charges, and every third particle mirrored as an object to catch.
fn with_data(raw: &Event) -> event::Event {
    let particle =
        |(row, momentum)| Particle::new(momentum, None).with_charge(f64::from(row % 3 - 1));
    let mirrored = raw.iter().step_by(3).map(|&[px, py, pz, e]| PseudoJet::new(py, px, pz, e));
    let mut event = event::Event::default();
    event.particles = (0..).zip(particles_of(raw)).map(particle).collect();
    event.ghosts.insert("b".into(), mirrored.collect());
    event
}

fn report_ghosts(record: &EventRecord, answer: &mut Answer) {
    for jet in &record.jets {
        answer.indices("particles", jet.constituents.iter().copied());
        answer.indices("ghosts", jet.ghosts[0].iter().copied());
    }
    answer.indices("jets", [record.jets.len()]);
}

fn report_study(record: &EventRecord, answer: &mut Answer) {
    let close = |&value: &f64| (value, TOOL_TOLERANCE * value.abs().max(1.0));
    let [small, large, cleaned] = [0, 1, 2].map(|slot| &record.collections[slot]);
    answer.within("event", record.values.iter().map(close));
    answer.within("rho", [(small.values[0], AREA_TOLERANCE * small.values[0])]);
    small.jets.iter().for_each(|jet| report(jet, AREA_TOLERANCE, answer));

    for jet in &large.jets {
        report(jet, 0.0, answer);
        answer.within("values", jet.values.iter().map(close));
        answer.within("lund", jet.lists[0].chunks(5).flat_map(|row| &row[..4]).map(close));
        answer.exact("subjets", jet.lists[1].chunks(8).flat_map(|row| &row[..4]).copied());
        for (slot, version) in jet.groomed.iter().enumerate() {
            let Some(version) = version else { return answer.text("momentum", "missing") };
            report(version, 0.0, answer);
            if slot == 0 {
                answer.within("values", [&version.values[0], &version.values[3]].map(close));
            }
        }
    }
    cleaned.jets.iter().for_each(|jet| report(jet, 0.0, answer));
}

fn report(jet: &JetRecord, tolerance: f64, answer: &mut Answer) {
    answer.within("momentum", jet.momentum.four_mom().map(|it| (it, tolerance * jet.momentum.e())));
    answer.exact("particles", jet.lists.last().into_iter().flatten().copied());
}
