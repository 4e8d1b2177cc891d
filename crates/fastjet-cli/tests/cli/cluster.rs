use crate::{assert_contains, cluster, fastjet, fixtures, run};
use fastjet::io::{ReadOptions, Reader, Selection};
use serde_json::{Value, json};
use std::f64::consts::PI;

/// The example in FastJet's manual.
const THREE: &str = "99 0.1 0 100\n4 -0.1 0 5\n-99 0 0 99\n";

/// One field of each jet of an event.
fn of_jets(event: &Value, field: &str) -> Value {
    event["jets"].as_array().unwrap().iter().map(|jet| jet[field].clone()).collect()
}

fn constituents(arguments: &str, input: &str) -> Value {
    cluster(arguments, input).iter().map(|event| of_jets(event, "constituents")).collect()
}

#[test]
fn jets_come_hardest_first_and_empty_events_keep_their_line() {
    let events = cluster("-R 0.7", &format!("#END\n{THREE}#END\n#END\n"));
    assert_eq!(events[0], json!({"event": 0, "jets": []}));
    assert_eq!(of_jets(&events[1], "pt"), json!([103.0, 99.0]));
    assert_eq!(of_jets(&events[1], "E"), json!([105.0, 99.0]));
    assert_eq!(of_jets(&events[1], "constituents"), json!([[0, 1], [2]]));
    assert_eq!(events[2..], [json!({"event": 2, "jets": []})]);
    assert!(cluster("", "").is_empty());
}

#[test]
fn cuts_choose_the_jets() {
    assert_eq!(constituents("--ptmin 100", THREE), json!([[[0, 1]]]));
    assert_eq!(
        constituents("-a kt --njets 2", &format!("{THREE}#END\n1 0 0 1")),
        json!([[[0, 1], [2]], [[0]]])
    );
    // The first merge is at 16.01 × 0.026² / 0.4² = 0.0677 GeV², and the event has 204 GeV.
    assert_eq!(constituents("-a kt --dcut 0.06", THREE), json!([[[0], [2], [1]]]));
    assert_eq!(constituents("-a kt --dcut 0.07", THREE), json!([[[0, 1], [2]]]));
    assert_eq!(constituents("-a kt --ycut 1.7e-6", THREE), json!([[[0, 1], [2]]]));

    let forward = "5 0 0 5\n-3 0 40 41\n";
    assert_eq!(constituents("--jet-rapmax 2", forward), json!([[[0]]]));
    assert_eq!(constituents("-a durham --njets 2", forward), json!([[[1], [0]]]));
}

#[test]
fn constituents_count_only_the_clustered_particles() {
    let table = "px py pz E pid\n9 0 0 9 12\n0 8 0 8 22\n-7 0 24 25 211\n0 -1 0 1 -11\n";
    for (flags, pt) in [
        ("--visible", json!([8.0, 7.0, 1.0])),
        ("--charged", json!([7.0, 1.0])),
        ("--particle-ptmin 7.5", json!([9.0, 8.0])),
        ("--particle-rapmax 1", json!([9.0, 8.0, 1.0])),
        ("--particle-etamax 1 --visible", json!([8.0, 1.0])),
    ] {
        let event = &cluster(flags, table)[0];
        assert_eq!(of_jets(event, "pt"), pt, "{flags}");
        let positions = (0..pt.as_array().unwrap().len()).map(|position| json!([position]));
        assert_eq!(of_jets(event, "constituents"), Value::from_iter(positions), "{flags}");
    }
}

#[test]
fn the_bundled_events_give_the_jets_of_the_library_on_any_number_of_threads() {
    let file = "events/ttbar.hepmc3.gz";
    let events = cluster(&format!("{file} {file} -a ca,R=0.8 --threads 1"), "");
    assert_eq!(events.len(), 10);
    assert_eq!(cluster(&format!("{file} {file} -a ca,R=0.8 --threads 5"), ""), events);

    let definition = fastjet::parse_definition("ca,R=0.8").unwrap();
    let reader = Reader::open(fixtures().join(file), &ReadOptions::default()).unwrap();
    for (event, written) in reader.zip(&events) {
        let particles = Selection::default().apply(&event.unwrap()).unwrap();
        let sequence = definition.cluster(&particles).unwrap();
        let jets = fastjet::sorted_by_pt(sequence.inclusive_jets(0.0));
        assert_eq!(of_jets(written, "pz"), Value::from_iter(jets.iter().map(|jet| jet.pz())));
    }
}

#[test]
fn events_are_counted_across_files_and_keep_their_numbers_and_weights() {
    let files = "formats/z.hepmc2 - formats/pyarrow-lists.parquet";
    let events = cluster(&format!("{files} --skip 2 --max-events 4"), THREE);
    let labels = events.iter().map(|it| json!([it["event"], it["event_number"], it["weights"][0]]));
    let expected = json!([[2, 107, 2.5], [3, null, null], [4, 101, 0.5], [5, 102, 2.0]]);
    assert_eq!(Value::from_iter(labels), expected);
}

#[test]
fn doubtful_columns_get_a_warning_until_they_are_named() {
    let (_, messages) = run(fastjet("cluster").write_stdin("5 3 0 4\n"), 0);
    assert_contains(&messages, "warning: standard input: the columns are read as px, py, pz, E");
    assert_eq!(of_jets(&cluster("--columns E,px,py,pz", "5 3 0 4\n")[0], "E"), json!([5.0]));
}

#[test]
fn the_extension_of_the_output_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("a.csv", "event,"), ("a.JSONL", "{"), ("a.parquet", "PAR1"), ("a", "# ")]
    {
        let path = folder.path().join(name);
        assert_eq!(run(fastjet("cluster -o").arg(&path).write_stdin(THREE), 0).0, "");
        assert!(std::fs::read(path).unwrap().starts_with(start.as_bytes()), "{name}");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 4);
}

/// A jet of 100 GeV on a carpet of 10 GeV per unit area.
fn jet_on_carpet() -> String {
    let step = PI / 32.0;
    let mut table = String::from("pt y phi m\n100 0 3 0\n");
    for (row, column) in (0..64).flat_map(|row| (-32..32).map(move |column| (row, column))) {
        let [y, phi] = [column, row].map(|place| (f64::from(place) + 0.5) * step);
        table += &format!("{} {y} {phi} 0\n", 10.0 * step * step);
    }
    table
}

#[test]
fn subtraction_takes_a_uniform_background_out_before_the_cut() {
    let flags = format!("-R 1 --area active,maxrap=3 --rho grid,rapmax={PI},size={}", PI / 4.0);
    let raw = &cluster(&format!("{flags} --ptmin 110"), &jet_on_carpet())[0];
    let near = |value: &Value, expected: f64, by| (value.as_f64().unwrap() - expected).abs() < by;
    assert!(near(&raw["rho"], 10.0, 1e-9) && near(&raw["sigma"], 0.0, 1e-9), "{raw}");
    assert!(near(&raw["jets"][0]["area"], PI, 0.1), "{raw}");

    let subtracted = &cluster(&format!("{flags} --subtract --ptmin 20"), &jet_on_carpet())[0];
    assert!(near(&subtracted["jets"][0]["pt"], 100.0, 1.0), "{subtracted}");
    assert_eq!(of_jets(subtracted, "constituents"), of_jets(raw, "constituents"));
    assert_eq!(
        constituents(&format!("{flags} --subtract --ptmin 110"), &jet_on_carpet()),
        json!([[]])
    );
}

#[test]
fn ghosts_are_neither_jets_nor_constituents() {
    for area in ["active", "explicit", "passive", "voronoi"] {
        assert_eq!(
            constituents(&format!("--area {area}"), THREE),
            json!([[[0, 1], [2]]]),
            "{area}"
        );
    }
}

#[test]
fn an_events_ghosts_depend_on_neither_threads_nor_skipping() {
    let flags = "events/pp.txt --area active,maxrap=3 --rho same,rapmax=2 -a kt --format jsonl";
    let output = |more| run(&mut fastjet(&format!("cluster {flags} {more}")), 0).0;
    let all = output("--threads 1");
    assert_eq!(output("--threads 3"), all);
    assert!(output("--skip 8").lines().eq(all.lines().skip(8)));
}

#[test]
fn a_warning_about_every_event_is_given_once() {
    let mut command = fastjet("cluster events/pp-hard.txt --area explicit,maxrap=1,repeat=2");
    assert_eq!(
        run(&mut command, 0).1.matches("warning: explicit ghosts are placed once").count(),
        1
    );
}

#[test]
fn undecayed_hadrons_take_the_place_of_their_descendants() {
    let event = "E 1 1 3\nP 1 0 511 6 0 0 10 8 2\nP 2 1 22 3 4 0 5 0 1\nP 3 1 22 3 -4 0 5 0 1\n";
    assert_eq!(of_jets(&cluster("", event)[0], "E"), json!([5.0, 5.0]));
    assert_eq!(of_jets(&cluster("--undecayed b-hadrons,taus", event)[0], "E"), json!([10.0]));
}
