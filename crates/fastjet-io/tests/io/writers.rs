use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_io::{AtomicFile, EventRecord, Format, JetRecord, Layout, Writer};
use fastjet_strategies::AntiKt;
use serde_json::{Value, json};
use std::fs;
use std::io::Write;

/// An event with one jet that has a value in the column `name`, and an event without jets.
fn written(format: Format, name: &str, value: f64) -> String {
    let mut layout = Layout::new(format, &JetDefinition::new(AntiKt::new(0.4).unwrap()));
    layout.jet_columns.push(name.into());
    let mut jet = JetRecord::new(PseudoJet::new(3.0, 0.0, 0.0, 5.0), vec![1, 4]);
    jet.values.push(value);
    let [mut first, mut second] = <[EventRecord; 2]>::default();
    (first.number, first.weights, first.jets) = (Some(17), vec![0.5, 2.0], vec![jet]);
    second.index = 1;

    let mut writer = Writer::new(layout, Vec::new()).unwrap();
    [first, second].into_iter().for_each(|event| writer.write(event).unwrap());
    writer.finish().unwrap();
    String::from_utf8(writer.into_inner()).unwrap()
}

#[test]
fn json_lines_read_back_to_the_same_bits() {
    let name = "a \"name\"\\\n";
    for value in [0.1 + 0.2, 5e-324, -f64::MAX, 1e21, f64::NAN] {
        let text = written(Format::JsonLines, name, value);
        let lines: Vec<Value> = text.lines().map(|line| line.parse().unwrap()).collect();
        let jet = json!({
            "px": 3.0, "py": 0.0, "pz": 0.0, "E": 5.0, "pt": 3.0, "rap": 0.0, "phi": 0.0, "m": 4.0,
            name: value, "constituents": [1, 4],
        });
        let first = json!({"event": 0, "event_number": 17, "weights": [0.5, 2.0], "jets": [jet]});
        assert_eq!(lines, [first, json!({"event": 1, "jets": []})]);
    }
}

#[test]
fn csv_has_a_row_for_each_jet_and_keeps_names_as_text() {
    assert_eq!(
        written(Format::Csv, "=a,\"b\"", 0.25),
        "event,jet,px,py,pz,E,pt,rap,phi,m,\"'=a,\"\"b\"\"\",event_number,weight,weights,constituents\n\
         0,0,3.0,0.0,0.0,5.0,3.0,0.0,0.0,4.0,0.25,17,0.5,\"[0.5,2.0]\",\"[1,4]\"\n"
    );
}

#[test]
fn tsv_has_the_same_cells_between_tabs() {
    let text = written(Format::Tsv, "a\tb", 0.25);
    assert_eq!(
        text.replace('\t', "|"),
        "event|jet|px|py|pz|E|pt|rap|phi|m|\"a|b\"|event_number|weight|weights|constituents\n\
         0|0|3.0|0.0|0.0|5.0|3.0|0.0|0.0|4.0|0.25|17|0.5|[0.5,2.0]|[1,4]\n"
    );
}

#[test]
fn the_table_lines_up() {
    let expected = "\
# Longitudinally invariant anti-kt algorithm with R = 0.4 and E scheme recombination

event 0 (number 17): 1 jet, weight = 0.5
  jet             pt            rap            phi              m              E           area constituents
    0     3.00000000     0.00000000     0.00000000     4.00000000     5.00000000     0.25000000            2

event 1: no jets
";
    assert_eq!(written(Format::Table, "area", 0.25), expected);
}

#[test]
fn an_existing_file_is_untouched_until_the_new_one_is_complete() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("jets.csv");
    fs::write(&path, "old").unwrap();
    let start = || {
        let mut file = AtomicFile::create(&path).unwrap();
        file.write_all(b"new").and_then(|()| file.flush()).unwrap();
        file.write_all(b"er").unwrap();
        file
    };

    drop(start());
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    let partial = start().keep_partial().unwrap().unwrap();
    assert_eq!([&path, &partial].map(|it| fs::read_to_string(it).unwrap()), ["old", "new"]);
    start().commit().unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "newer");
}
