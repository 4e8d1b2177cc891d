//! Commands that were written for 0.1.0 give what they gave then.

use crate::{cluster, fastjet, fixtures, json_lines, run};
use std::fs;

fn released(name: &str) -> String {
    fs::read_to_string(fixtures().join("released/0.1.0").join(name)).unwrap()
}

#[test]
fn every_flag_is_still_there() {
    let flags = released("flags.txt");
    let commands = Vec::from_iter(flags.lines().filter_map(|line| line.strip_prefix("fastjet ")));
    assert!(commands.len() > 2);
    for (command, flags) in commands.iter().filter_map(|line| line.split_once(' ')) {
        let (help, _) = run(&mut fastjet(&format!("{command} --help")), 0);
        let words = Vec::from_iter(help.split([' ', ',', '\n', '[', ']']));
        flags.split(' ').for_each(|flag| assert!(words.contains(&flag), "{command} {flag}"));
    }
}

#[test]
fn text_output_is_the_same_to_the_byte() {
    let folder = tempfile::tempdir().unwrap();
    let commands = released("commands.txt");
    let commands = commands.lines().map(|line| line.split_once(' ').unwrap());
    for (name, arguments) in commands.filter(|(name, _)| !name.ends_with(".parquet")) {
        let path = folder.path().join(name);
        run(fastjet(arguments).arg("-o").arg(&path), 0);
        assert_eq!(fs::read_to_string(path).unwrap(), released(name), "{name}");
    }
}

#[test]
fn the_jets_of_a_stored_parquet_file_can_be_read() {
    let energies = |events: Vec<serde_json::Value>| {
        let jets = events.iter().flat_map(|event| event["jets"].as_array().unwrap());
        Vec::from_iter(jets.map(|jet| jet["E"].as_f64().unwrap()))
    };
    let read = energies(cluster("released/0.1.0/plain.parquet -R 0.001", ""));
    assert!(!read.is_empty());
    assert_eq!(read, energies(json_lines(&released("plain.jsonl"))));
}
