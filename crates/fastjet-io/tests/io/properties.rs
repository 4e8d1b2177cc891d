//! Seeded random tests of every reader. `cargo xtask fuzz` searches further.

use crate::invariants::{check_any_file, check_chunks_do_not_matter};
use crate::{events, momenta, sample};
use fastjet_io::Columns;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const PIECES: &[&str] = &[
    "",
    " ",
    "\n",
    "\r",
    "\t",
    ",",
    ";",
    "\"",
    "#",
    "#END\n",
    "-",
    ".",
    "0",
    "e999",
    "nan",
    "\0",
    "é",
    "99999999999999999999",
    "\nE ",
    "\nP ",
    "\nU MEV",
    "<event>\n",
    "</event>",
    "<wgt>",
    "px",
    "event",
    "<!--",
    "<![CDATA[",
    "\n<rwgt><wgt\nid='a'>1</wgt>",
    "\nW 0\n",
    "\n# event 101 end\n",
    "\n# E px py pz\n",
];

/// Places to change, how many bytes to remove there, and what to put in.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    vec((any::<Index>(), 0..12usize, select(PIECES)), 1..6)
}

fn edited(name: &str, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    let mut file = sample(name);
    file.truncate(3000);
    for (place, removed, inserted) in edits {
        let start = place.index(file.len());
        file.splice(start..file.len().min(start + removed), inserted.bytes());
    }
    file
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn damaged_event_files_give_events_or_errors(edits in edits(), chunk in 1..200usize) {
        for name in ["z.hepmc3", "z.hepmc2", "ttbar.lhe", "z.jetscape", "z.oscar"] {
            let announcement = &sample(name)[..90];
            let file = [announcement, &edited(name, &edits)[90..]].concat();
            check_any_file(&file, None);
            check_chunks_do_not_matter(&file, chunk);
        }
    }

    #[test]
    fn damaged_tables_give_events_or_errors(edits in edits(), pieces in vec(select(PIECES), 0..40)) {
        check_any_file(&edited("pandas.csv", &edits), None);
        check_any_file(pieces.concat().as_bytes(), None);
        check_any_file(pieces.concat().as_bytes(), "event,pt,y,phi".parse().ok());
    }

    #[test]
    fn damaged_binary_files_give_events_or_errors(changes in vec(any::<(Index, u8)>(), 1..4)) {
        for name in ["bad-events.parquet", "pandas-rows.parquet", "awkward.parquet", "z.hepmc3.zst"] {
            let mut file = sample(name);
            changes.iter().for_each(|(place, byte)| *place.get_mut(&mut file) = *byte);
            check_any_file(&file, None);
        }
    }

    #[test]
    fn any_list_of_columns_is_read_or_refused(list in "((px|py|pz|E|pt|y|phi|_|\\PC)[,,,= \\[]){0,6}") {
        check_any_file(b"px py pz E\n1 2 3 4\n", list.parse::<Columns>().ok());
    }

    #[test]
    fn printed_numbers_read_back_to_the_bit(
        rows in vec(prop::array::uniform4(-1e9..1e9f64), 1..20),
        (delimiter, mark) in select(&[(" ", "."), (",", "."), ("\t", ","), (";", ","), (";", ".")]),
    ) {
        let line = |row: &[f64; 4]| row.map(|x| x.to_string().replace('.', mark)).join(delimiter);
        let file = Vec::from_iter(rows.iter().map(line)).join("\n");
        prop_assert_eq!(momenta(&events(file)[0]), rows);
    }
}
