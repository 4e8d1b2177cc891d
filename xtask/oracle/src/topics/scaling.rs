//! Time against the number of particles, and on awkward shapes.

use crate::bench::{print_table, source};
use crate::events::EventSet::{Shaped, Sized};
use crate::options::Options;
use crate::plot;
use crate::shapes::Shape::{Beams, Duplicates, Even, Grid, Jet, Narrow};
use crate::topic::{Case, Topic};
use anyhow::Result;
use std::fs;
use xtask::root;

const SIZES: [usize; 13] =
    [2, 4, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000];

pub(super) struct Scaling;

impl Topic for Scaling {
    fn name(&self) -> &'static str {
        "scaling"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn timed(&self) -> Vec<Case> {
        let shaped = |definition, shape, count| {
            let case = Case::new(format!("jets {definition}"), Shaped(shape), count);
            // A soft tower has up to four neighbours at the same distance, and kt picks one.
            Case { is_ambiguous: shape == Grid && definition == "kt,R=0.4", ..case }
        };
        let mut cases = vec![shaped("ca,R=1000", Jet, 1200), shaped("kt,R=1000", Jet, 1200)];
        for definition in ["antikt,R=0.4", "kt,R=0.4"] {
            cases.extend(
                [Even, Narrow, Grid, Duplicates, Beams].map(|each| shaped(definition, each, 2)),
            );
        }
        for definition in
            ["antikt,R=0.1", "antikt,R=1.5", "kt,R=0.1", "kt,R=1.5", "ca,R=0.1", "ca,R=1.5"]
        {
            cases.extend(sizes(definition).step_by(2).take(6));
        }
        cases
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let selected = |case: &Case| options.selects(&format!("plot {case}"));
        let cases: Vec<_> = sizes("antikt,R=0.4").filter(selected).collect();
        if !cases.is_empty() {
            let timings = print_table(self, &cases, options, &mut source(options)?)?;
            let path = root().join("target/scaling.svg");
            fs::write(&path, plot::time_against_size(&timings))?;
            println!("Wrote {}", path.display());
        }
        Ok(cases.len())
    }
}

fn sizes(definition: &str) -> impl Iterator<Item = Case> {
    let case = move |size| {
        Case::new(format!("jets {definition}"), Sized(size), (60_000 / size).clamp(1, 1200))
    };
    SIZES.into_iter().map(case)
}
