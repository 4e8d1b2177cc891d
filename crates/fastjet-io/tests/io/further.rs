//! What is read on request: further columns, heavy hadrons and taus.

use crate::{assert_contains, events, first_error, px, read_with, sample};
use fastjet_io::ReadOptions;
use serde_json::{Value, from_value};

const SPECIES: [&str; 3] = ["b-hadrons", "c-hadrons", "taus"];

fn texts(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}

pub(crate) fn with_further(names: &[&str]) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.particle_columns = texts(names);
    options
}

fn with_truth(ghosts: &[&str], undecayed: &[&str]) -> ReadOptions {
    let mut options = ReadOptions::default();
    (options.ghosts, options.undecayed) = (texts(ghosts), texts(undecayed));
    options
}

#[test]
fn a_tables_columns_keep_the_names_that_they_were_asked_for_under() {
    let file = "event,d0,part_px,part_py,part_pz,part_E,part_D0 [mm],is_lepton,weight\n\
                1,9,1,0,0,1,0.5,True,0.1\n1,9,,,,,7,True,0.2\n1,9,2,0,0,2,,false,0.3\n2,,,,,,,,\n";
    let (events, warnings) = read_with(file, &with_further(&["d0", "isLepton", "weight"]));
    let columns = r#"{"d0": [0.5, NaN], "isLepton": [1.0, 0.0], "weight": [0.1, 0.3]}"#;
    assert_eq!(format!("{:?}", events[0].columns), columns);
    assert_eq!(format!("{:?}", events[1].columns), r#"{"d0": [], "isLepton": [], "weight": []}"#);
    assert_eq!(warnings, [""; 0]);
}

#[test]
fn a_column_that_cannot_be_given_is_named() {
    for (file, cause) in [
        ("px,py,pz,E\n1,0,0,1", "there is no column 'k': the file has px, py, pz, E"),
        ("1 0 0 1 5", "there is no column 'k': the columns have no names"),
        ("px,py,pz,E,k\n1,0,0,1,pi", "line 2, event 0: the column 'k' holds 'pi'"),
        ("px,py,pz,E,k\n1,0,0,1,9007199254740993", "'k' holds the integer 9007199254740993"),
        ("HepMC::Version 3\n", "there is no column 'k': the file has mass, status"),
    ] {
        assert_contains(&first_error(file, &with_further(&["k"])), cause);
    }
}

#[test]
fn generators_formats_have_columns_too() {
    for name in ["z.hepmc3", "z-mev.hepmc2", "ttbar.lhe"] {
        for event in read_with(sample(name), &with_further(&["status", "mass"])).0 {
            assert_eq!(event.columns["status"], vec![1.0; event.particles.len()]);
            for (particle, mass) in event.particles.iter().zip(&event.columns["mass"]) {
                assert!((particle.momentum.m() - mass).abs() < 1e-2, "{name}");
            }
        }
    }
}

#[test]
fn ghosts_and_undecayed_hadrons_are_those_that_pyhepmc_finds() {
    let all: Value = serde_json::from_slice(&sample("expected.json")).unwrap();
    for name in
        ["z.hepmc3", "z-mev.hepmc3", "z.hepmc2", "z-mev.hepmc2", "../events/ttbar.hepmc3.gz"]
    {
        // The library renumbers the particles of HepMC2.
        let assert_same = |mut ours: Vec<f64>, theirs: &Value| {
            let mut theirs: Vec<f64> = from_value(theirs.clone()).unwrap();
            if name.ends_with("hepmc2") {
                [&mut ours, &mut theirs].into_iter().for_each(|it| it.sort_by(f64::total_cmp));
            }
            assert_eq!(ours, theirs, "{name}");
        };
        let (file, expected) = (sample(name), all["truth"][name].as_array().unwrap());
        let with_ghosts = read_with(&file, &with_truth(&SPECIES, &[])).0;
        assert_eq!((px(&with_ghosts), with_ghosts.len()), (px(&events(&file)), expected.len()));
        for (event, expected) in with_ghosts.iter().zip(expected) {
            for kind in SPECIES {
                assert_same(event.ghosts[kind].iter().map(|it| it.px()).collect(), &expected[kind]);
            }
        }
        if name.starts_with('z') {
            let undecayed = px(&read_with(&file, &with_truth(&[], &SPECIES[..2])).0);
            undecayed.into_iter().zip(expected).for_each(|(a, b)| assert_same(a, &b["undecayed"]));
        }
    }
}

#[test]
fn only_the_last_copy_with_open_flavour_counts() {
    // B* -> B0 (-> anti-B0 -> J/psi, D* -> D, tau -> tau) and a photon; a diquark and an Upsilon.
    let chain = [
        (0, 513, 2),
        (1, 511, 2),
        (1, 22, 1),
        (2, -511, 2),
        (4, 443, 2),
        (4, 413, 2),
        (6, 421, 2),
        (4, 15, 2),
        (8, 15, 2),
        (9, 16, 1),
        (7, 321, 1),
        (0, 5101, 2),
        (0, 553, 1),
    ];
    let lines = (1..).zip(chain).map(|(id, (parent, code, status))| {
        format!("P {id} {parent} {code} {id} 0 0 20 0 {status}\n")
    });
    let file = format!("E 1 7 13\n{}", String::from_iter(lines));
    let event = &read_with(&file, &with_truth(&SPECIES, &[])).0[0];
    let ghosts = SPECIES.map(|kind| Vec::from_iter(event.ghosts[kind].iter().map(|it| it.px())));
    assert_eq!(ghosts, [[4.0], [7.0], [9.0]]);
    let undecayed = |kinds| px(&read_with(&file, &with_truth(&[], kinds)).0);
    assert_eq!(undecayed(&SPECIES), [[3.0, 4.0, 13.0]]);
    assert_eq!(undecayed(&SPECIES[1..]), [[3.0, 7.0, 9.0, 13.0]]);
}

#[test]
fn only_hepmc_has_decay_chains() {
    for (name, format) in [("ttbar.lhe", "Les Houches"), ("pandas.csv", "a table")] {
        for options in [with_truth(&["taus"], &[]), with_truth(&[], &["taus"])] {
            let cause = format!("HepMC files only, and this is {format}");
            assert_contains(&first_error(sample(name), &options), &cause);
        }
    }
    let message = first_error(sample("z.hepmc3"), &with_truth(&["b"], &[]));
    assert_contains(&message, "HepMC has b-hadrons, c-hadrons and taus");
}
