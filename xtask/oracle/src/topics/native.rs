//! The sequential recombination algorithms, with every scheme and strategy.

use crate::compiler::Build;
use crate::events::EventSet::{self, Ee, Pileup, Pp, PpHard};
use crate::options::Options;
use crate::resources::{print_peak_memory, print_thread_scaling};
use crate::topic::{Case, Topic};
use anyhow::Result;
use fastjet::{Scheme, Strategy};

const PP_ALGORITHMS: [&str; 6] = ["antikt", "kt", "ca", "genkt,p=0.5", "genkt,p=-0.7", "genkt,p=0"];
const EE_GENKT: [&str; 4] = ["eegenkt,p=1", "eegenkt,p=-1", "eegenkt,p=0", "eegenkt,p=0.5"];
const RADII: [f64; 7] = [0.1, 0.4, 0.7, 1.0, 1.6, 2.5, 4.0];

pub(super) struct Native;

impl Topic for Native {
    fn name(&self) -> &'static str {
        "native"
    }

    /// Every combination on small events, and on large ones each algorithm with each strategy that
    /// suits them, while radii and schemes take turns.
    fn verified(&self) -> Vec<Case> {
        let mut cases = Vec::new();
        for &scheme in Scheme::ALL {
            cases.push(case("eekt", scheme, Ee, 1200));
            for radius in RADII {
                for algorithm in EE_GENKT {
                    cases.push(case(&format!("{algorithm},R={radius}"), scheme, Ee, 40));
                }
                for (algorithm, strategy) in pp_methods() {
                    let case =
                        |set, count| pp_case(algorithm, radius, scheme, strategy, set, count);
                    cases.extend([case(PpHard, 12), case(Pp, 3)]);
                }
            }
        }
        let mut turns = RADII.iter().cycle().zip(Scheme::ALL.iter().cycle());
        for (algorithm, strategy) in pp_methods() {
            for (&radius, &scheme) in turns.by_ref().take(RADII.len()) {
                cases.push(pp_case(algorithm, radius, scheme, strategy, Pileup(20), 1));
            }
            let radii: &[f64] = match strategy {
                Strategy::Best => &[0.1, 0.4, 1.0, 4.0],
                Strategy::N2Plain => &[],
                _ => &[0.4],
            };
            for (&radius, (_, &scheme)) in radii.iter().zip(turns.by_ref()) {
                cases.push(pp_case(algorithm, radius, scheme, strategy, Pileup(200), 1));
            }
        }
        for algorithm in ["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8"] {
            let sets = [(Pp, 1200), (Pileup(20), 100), (Pileup(200), 20), (Pileup(1000), 1)];
            cases.extend(sets.map(|(set, count)| case(algorithm, Scheme::E, set, count)));
        }
        cases
    }

    fn stored(&self) -> Vec<Case> {
        let mut cases = vec![case("eekt", Scheme::E, Ee, 20)];
        let mut radii = RADII.into_iter().cycle();
        for &scheme in Scheme::ALL {
            cases.push(case("eekt", scheme, Ee, 2));
            for (algorithms, set) in [(&EE_GENKT[..], Ee), (&PP_ALGORITHMS, PpHard)] {
                for (algorithm, radius) in algorithms.iter().zip(radii.by_ref()) {
                    cases.push(case(&format!("{algorithm},R={radius}"), scheme, set, 2));
                }
            }
        }
        for ((algorithm, strategy), radius) in pp_methods().zip(radii) {
            cases.push(pp_case(algorithm, radius, Scheme::E, strategy, Pp, 1));
        }
        for algorithm in ["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8"] {
            let sets = [(PpHard, 20), (Pp, 5), (Pileup(20), 1)];
            cases.extend(sets.map(|(set, count)| case(algorithm, Scheme::E, set, count)));
        }
        cases
    }

    fn timed(&self) -> Vec<Case> {
        let cells: [(EventSet, usize, &[&str]); 6] = [
            (Ee, 1200, &["eekt"]),
            (PpHard, 1200, &["antikt,R=0.4"]),
            (Pp, 400, &["antikt,R=0.4", "antikt,R=1", "kt,R=0.4", "ca,R=0.8"]),
            (Pileup(20), 48, &["antikt,R=0.4", "kt,R=0.4"]),
            (Pileup(200), 4, &["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8"]),
            (Pileup(1000), 2, &["antikt,R=0.4"]),
        ];
        let cases = cells.into_iter().flat_map(|(set, count, definitions)| {
            definitions.iter().map(move |text| Case::new(format!("jets {text}"), set, count))
        });
        cases.collect()
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let [threads, memory] = ["threads", "memory"].map(|label| options.selects(label));
        if threads {
            print_thread_scaling(options)?;
        }
        if memory {
            print_peak_memory(options, Pileup(1000))?;
        }
        Ok(usize::from(threads) + usize::from(memory))
    }
}

/// Each algorithm for hadron colliders, with each strategy that can run it.
fn pp_methods() -> impl Iterator<Item = (&'static str, Strategy)> {
    let pairs = PP_ALGORITHMS
        .into_iter()
        .flat_map(|algorithm| Strategy::ALL.iter().map(move |&strategy| (algorithm, strategy)));
    pairs.filter(|&(algorithm, strategy)| strategy != Strategy::NlnNCam || algorithm == "ca")
}

fn case(algorithm: &str, scheme: Scheme, set: EventSet, count: usize) -> Case {
    Case::new(format!("exclusive {algorithm},scheme={}", scheme.name()), set, count)
}

fn pp_case(
    algorithm: &str,
    radius: f64,
    scheme: Scheme,
    strategy: Strategy,
    set: EventSet,
    count: usize,
) -> Case {
    let case =
        case(&format!("{algorithm},R={radius},strategy={}", strategy.name()), scheme, set, count);
    if strategy == Strategy::NlnN { case.only(Build::Pypi) } else { case }
}
