//! `fastjet cluster`: events in, jets out.

mod worker;

use crate::failure::Failure;
use crate::{input, output, pipeline, report};
use fastjet::Registry;
use fastjet::analysis::Flags;
use fastjet::io::Encoder;
use std::num::NonZeroUsize;
use worker::{Outcome, Task};

/// Beyond this, skipped events are only counted.
const MOST_WARNINGS: u64 = 10;
/// More threads than this are never useful, and the system may refuse them.
const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(512).unwrap();

const EXAMPLES: &str = "\
Examples:
  Anti-kt jets with R = 0.4, above 20 GeV:
    fastjet cluster events.hepmc.gz --visible --ptmin 20
  Large Cambridge/Aachen jets from several files, for pandas:
    fastjet cluster run1.lhe run2.lhe -a ca -R 1.0 --ptmin 200 -o jets.csv
  Two Durham jets in each event, as JSON Lines:
    fastjet cluster z.hepmc -a eekt --njets 2 --format jsonl
  Jets with the pile-up subtracted:
    fastjet cluster events.hepmc --area active --rho grid --subtract --ptmin 20
  Soft-dropped jets, with two columns that tell two prongs from one:
    fastjet cluster events.hepmc -R 0.8 --ptmin 200 --groom softdrop --observable tau21 --observable d2
  Several kinds of jet in one pass, with groomed versions, particles and b hadrons:
    fastjet cluster events.hepmc --analysis top.toml -o jets.parquet
  Particles from another program, as px py pz E, with #END after each event:
    printf '30 0 0 30\\n20 1 0 21\\n#END\\n' | fastjet cluster";

#[derive(Debug, clap::Args)]
#[group(skip)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(crate) struct Args {
    #[command(flatten)]
    files: input::Files,

    /// Pass over the first N events
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    skip: u64,

    /// Stop after N events
    #[arg(long, value_name = "N")]
    max_events: Option<u64>,

    /// Go on past a bad event, and report how many there were
    #[arg(long)]
    skip_bad: bool,

    #[command(flatten)]
    analysis: Flags,

    #[command(flatten)]
    output: output::Args,

    /// Work on N threads; the output is the same for any N [default: all cores]
    #[arg(long, value_name = "N", help_heading = None::<&str>)]
    threads: Option<NonZeroUsize>,
}

pub(crate) fn run(args: Args, registry: &Registry) -> Result<(), Failure> {
    let plan = args.analysis.plan(registry).map_err(Failure::Usage)?;
    plan.warnings().iter().for_each(report::warning_once);
    let encoder = Encoder::new(args.output.format(), plan.schema().clone());
    let output = args.output.open(encoder.clone(), args.files.paths())?;
    let threads = args.threads.or_else(|| std::thread::available_parallelism().ok());

    report::start_progress(args.files.size());
    let events = args.files.events(&plan, args.skip, args.max_events);
    let task = Task { plan, encoder, skip_bad: args.skip_bad };
    let mut tally = Tally::default();
    let run = pipeline::map_in_order(
        threads.unwrap_or(NonZeroUsize::MIN).min(MOST_THREADS),
        events.batches(),
        |batch| batch.as_ref().map_or(0, |batch| batch.size),
        move |memory, batch| batch.map(|batch| task.run(memory, batch)),
        |outcome| {
            let outcome = outcome?;
            tally.add(&outcome);
            output.write(outcome.encoded)?;
            outcome.failure.map_or(Ok(()), |message| Err(Failure::Run(message)))
        },
    );
    report::end_progress();

    if tally.skipped > 0 {
        let skipped = report::count(tally.skipped, "bad event");
        report::warning(format!("skipped {skipped} of {}", tally.events));
    }
    output.close(run)
}

#[derive(Default)]
struct Tally {
    events: u64,
    skipped: u64,
}

impl Tally {
    fn add(&mut self, outcome: &Outcome) {
        for message in &outcome.skipped {
            self.skipped += 1;
            if self.skipped <= MOST_WARNINGS {
                report::warning(format!("skipping {message}"));
            }
        }
        self.events += outcome.events;
        report::progress(outcome.bytes_read, self.events);
    }
}
