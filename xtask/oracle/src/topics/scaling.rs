//! Time against the number of particles, and on awkward shapes.

use crate::bench::{print_table, source};
use crate::compiler::Build;
use crate::events::EventSet::{Shaped, Sized};
use crate::options::Options;
use crate::plot;
use crate::resources::print_peak_memory;
use crate::shapes::Shape::{Beams, Duplicates, Even, Grid, Jet, Narrow};
use crate::topic::{Case, Topic};
use anyhow::Result;

const SIZES: [usize; 13] =
    [2, 4, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000];

const LARGE: [usize; 2] = [100_000, 1_000_000];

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
            cases.extend(SIZES.into_iter().step_by(2).take(6).map(|size| sized(definition, size)));
        }
        for definition in ["kt,R=0.4", "ca,R=0.4"] {
            cases.extend(LARGE.map(|size| sized(definition, size)));
        }
        cases
    }

    fn bench_more(&self, options: &Options) -> Result<usize> {
        let selected = |case: &Case| options.selects(&format!("plot {case}"));
        let cases: Vec<_> =
            SIZES.map(|size| sized("antikt,R=0.4", size)).into_iter().filter(selected).collect();
        if !cases.is_empty() {
            let timings = print_table(self, &cases, options, &mut source(options)?)?;
            plot::write("scaling", &plot::time_against_size(&timings))?;
        }
        if !options.selects("memory") {
            return Ok(cases.len());
        }
        LARGE.into_iter().try_for_each(|size| print_peak_memory(options, Sized(size)))?;
        Ok(cases.len() + LARGE.len())
    }
}

fn sized(definition: &str, size: usize) -> Case {
    let count = (60_000 / size).clamp(1, 1200);
    let case = Case::new(format!("jets {definition}"), Sized(size), count);
    // Debian's build lacks the strategy NlnN, and so can take many minutes for such an event.
    if size >= LARGE[0] { case.only(Build::Pypi) } else { case }
}
