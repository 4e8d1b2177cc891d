//! Files of settings, and the flags that came with them. The Python tests hold the numbers of the
//! example to those of other front ends, in every format.

use crate::{assert_contains, cluster, fastjet, fixtures, refusals, run};
use serde_json::json;
use std::fs;

const EXAMPLE: &str = "events/ttbar.hepmc3.gz --analysis ../docs/examples/top.toml";
const TABLE: &str =
    "px,py,pz,E,pdg_id,puppi,d0\n8,6,0,10,211,0.5,0.25\n1,0,0,1,22,0,0.5\n30,0,0,30,-11,1,0.75\n";

#[test]
fn collections_and_their_parts_nest_in_json() {
    let events = cluster(EXAMPLE, "");
    assert_eq!(events.len(), 5);
    let keys = |value: &serde_json::Value| {
        Vec::from_iter(value.as_object().unwrap().keys().cloned()).join(" ")
    };
    assert_contains(&keys(&events[0]), "large small thrust");
    assert_eq!(keys(&events[0]["small"]), "jets rho sigma");

    let jets = |name| events.iter().flat_map(move |event| event[name]["jets"].as_array().unwrap());
    // Each top quark gives a b quark.
    let b_jets = jets("small").filter(|jet| jet["ghosts"]["b"] != json!([])).count();
    assert!((6..=12).contains(&b_jets), "{b_jets}");
    let large = jets("large").next().unwrap();
    assert_eq!(keys(&large["sd"]), "E constituents d2 m mu phi pt px py pz rap rg zg");
    assert_eq!(keys(&large["particles"][0]), "eta pdg_id phi pt");
    assert_eq!(keys(&large["lund"][0]), "delta kt m psi z");
}

#[test]
fn flags_take_weights_and_report_the_columns_of_a_table() {
    let flags =
        "-R 1 --particle-weight puppi --particles index,px,d0,pdg_id --observable charge,kappa=0";
    let jet = &cluster(flags, TABLE)[0]["jets"][0];
    let particles = json!([
        {"index": 0, "px": 4.0, "d0": 0.25, "pdg_id": 211},
        {"index": 2, "px": 30.0, "d0": 0.75, "pdg_id": -11},
    ]);
    assert_eq!((&jet["particles"], &jet["constituents"]), (&particles, &json!([0, 1])));
    assert_eq!(jet["charge_kappa0"], 2.0);
}

#[test]
fn jets_that_exist_are_measured_whole() {
    let padded = "30 0 0 30\n0 0 0 0\n-10 0 0 10\n#END\n";
    let event =
        &cluster("--as-jets --observable multiplicity --event-observable thrust", padded)[0];
    let jet = &event["jets"][0];
    assert_eq!((&jet["px"], &jet["constituents"]), (&json!(20.0), &json!([0, 2])));
    assert_eq!([&jet["multiplicity"], &event["thrust"]], [2.0, 1.0]);
}

#[test]
fn the_table_has_a_block_for_each_collection() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("two.toml");
    fs::write(&path, "jets.all.groomed.tag.groom = 'mmdt'\njets.none.ptmin = 99").unwrap();
    let (table, _) = run(fastjet("cluster --analysis").arg(&path).write_stdin("3 0 0 5"), 0);
    let words = Vec::from_iter(table.split_once("\n\n").unwrap().1.split_whitespace()).join(" ");
    let expected = "event 0 all: 1 jet jet pt rap phi m E constituents tag.pt tag.m tag.zg tag.rg tag.mu \
        0 3.00000000 0.00000000 0.00000000 4.00000000 5.00000000 1 - - - - - none: no jets";
    assert_eq!(words, expected);
}

#[test]
fn bad_settings_are_bad_usage() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("bad.toml");
    fs::write(&path, "[jets.small]\nptmin = 20\narea = 'activ'\n").unwrap();
    let (_, message) = run(fastjet("cluster --analysis").arg(&path), 2);
    assert_contains(
        &message,
        "bad.toml, line 3, jets.small.area: unknown area 'activ': choose from active",
    );
    let messages = refusals(&[
        "-R 0.2,0.4",
        "-a kt -a ca",
        "--analysis missing.toml",
        "--analysis events/ttbar.hepmc3.gz",
        "--analysis ../docs/examples/top.toml --visible",
        "--particle-ptmin -1",
        "--as-jets -R 1",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn doubtful_settings_and_padding_give_one_warning_each() {
    let input = "30 0 0 30\n0 0 0 0\n#END\n".repeat(3);
    let (_, messages) =
        run(fastjet("cluster -a ca,R=1 --njets 2 --groom softdrop,zcut=10").write_stdin(input), 0);
    let [groomer, padding] = Vec::from_iter(messages.lines())[..] else { panic!("{messages}") };
    assert_contains(groomer, "nothing can pass");
    assert_contains(padding, "zero vectors");
}

#[test]
fn a_picture_shows_what_grooming_removed() {
    let jet = "px py pz E\n90 0 0 90\n29 9 0 31\n1 -0.6 0 1.2\n";
    let (svg, _) = run(fastjet("show -R 1 --groom softdrop").write_stdin(jet), 0);
    // One is the legend's.
    assert_eq!(
        svg.lines().filter(|line| line.starts_with("<circle") && line.contains("none")).count(),
        2
    );
    assert_contains(&svg, "119 of 120 GeV");
    let (svg, _) = run(&mut fastjet(&format!("show {EXAMPLE}")), 0);
    for caption in ["(small: subtracted)", "(large)", "(large.sd: softdrop)"] {
        assert_contains(&svg, caption);
    }
}

#[test]
fn the_manual_has_the_list_of_names() {
    let (list, _) = run(&mut fastjet("list"), 0);
    assert!(list.lines().all(|line| line.chars().count() <= 100));
    let path = fixtures().join("../docs/names.md");
    let page = fs::read_to_string(&path).unwrap();
    let current = format!("{}```text\n{list}```\n", page.split("```text").next().unwrap());
    if std::env::var_os("UPDATE_NAMES").is_some() {
        return fs::write(path, current).unwrap();
    }
    assert!(page == current, "stale page: run UPDATE_NAMES=1 cargo test -p fastjet-cli names");
}
