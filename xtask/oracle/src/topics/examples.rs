//! What the crate's examples must print, from their twins in `cpp/examples.cc`.

use crate::compiler::Build;
use crate::fixtures::write;
use crate::topic::{Case, Topic};
use anyhow::Result;
use std::process::Command;
use xtask::{output_of, root};

/// Each example, and the events that it reads.
const EXAMPLES: [(&str, &[&str]); 8] = [
    ("01_quick_start", &[]),
    ("02_exclusive_jets", &["pp.txt"]),
    ("03_substructure", &["pp.txt"]),
    ("04_electron_positron", &["ee.txt"]),
    ("05_own_recombiner", &["pp.txt"]),
    ("06_many_events", &["pp.txt", "ee.txt"]),
    ("08_areas_and_subtraction", &["../../../../fixtures/events/pileup20.txt"]),
    ("09_w_tagging", &["boosted-w.txt", "boosted-qcd.txt"]),
];

pub(super) struct Examples;

impl Topic for Examples {
    fn name(&self) -> &'static str {
        "examples"
    }

    fn verified(&self) -> Vec<Case> {
        Vec::new()
    }

    fn stored(&self) -> Vec<Case> {
        Vec::new()
    }

    fn store_more(&self) -> Result<()> {
        let (twins, facade) =
            (Build::Pypi.program(&["examples.cc"])?, root().join("crates/fastjet"));
        EXAMPLES.iter().try_for_each(|&(name, files)| {
            let mut twin = Command::new(&twins);
            twin.current_dir(facade.join("examples/data")).arg(name).args(files);
            let expected = facade.join(format!("tests/facade/expected/{name}.txt"));
            write(expected, output_of(&mut twin)?.as_bytes())
        })
    }
}
