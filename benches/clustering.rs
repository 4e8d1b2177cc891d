//! Times one version of the library against another. `cargo xtask bench` times it against FastJet.

use criterion::{Criterion, Throughput};
use fastjet::io::{ReadOptions, Reader, Selection};
use fastjet::{PseudoJet, Strategy, parse_definition};
use std::error::Error;
use std::hint::black_box;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let mut criterion = Criterion::default().configure_from_args();
    let classic = ["antikt,R=0.4", "kt,R=0.4", "ca,R=0.8"];
    let strategies = Strategy::ALL.iter().map(|each| format!("ca,R=0.8,strategy={}", each.name()));

    time(&mut criterion, "ee", ["eekt", "jade"])?;
    time(&mut criterion, "pp-hard", classic)?;
    time(&mut criterion, "pp", classic.into_iter().chain(["siscone,R=0.7"]))?;
    time(&mut criterion, "pileup20", classic.map(String::from).into_iter().chain(strategies))?;
    criterion.final_summary();
    Ok(())
}

/// Times each definition on one set of stored events.
fn time(
    criterion: &mut Criterion,
    set: &str,
    definitions: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<()> {
    let events = stored_events(set)?;
    let mut group = criterion.benchmark_group(set);
    group.throughput(Throughput::Elements(events.iter().map(Vec::len).sum::<usize>() as u64));
    for text in definitions {
        let definition = parse_definition(text.as_ref())?;
        group.bench_function(text.as_ref(), |bencher| {
            bencher.iter(|| {
                for event in &events {
                    let sequence = definition.cluster(event).expect("the stored events are valid");
                    black_box(sequence.inclusive_jets(5.0));
                }
            });
        });
    }
    group.finish();
    Ok(())
}

fn stored_events(set: &str) -> Result<Vec<Vec<PseudoJet>>> {
    let path = format!("{}/../fixtures/events/{set}.txt", env!("CARGO_MANIFEST_DIR"));
    let events = Reader::open(path, &ReadOptions::default())?;
    events.map(|event| Ok(Selection::default().apply(&event?)?)).collect()
}
