use crate::formats::assert_reads_as_expected;
use crate::further::with_further;
use crate::{
    assert_contains, assert_refused, clean, doubted, events, first_error, momenta, outcomes, px,
    read_with, sample, with_columns,
};
use fastjet_core::{JetDefinition, PseudoJet};
use fastjet_io::{EventRecord, Format, JetRecord, Layout, ReadOptions, Writer};
use fastjet_strategies::Kt;
use parquet::file::reader::{FileReader, SerializedFileReader};
use serde_json::Value;

#[test]
fn files_of_pyarrow_pandas_and_awkward_array_are_read() {
    assert_reads_as_expected("pyarrow-lists.parquet", 0.0);
    assert_reads_as_expected("pandas-rows.parquet", 0.0);
    assert_reads_as_expected("awkward.parquet", 1e-14);
}

#[test]
fn columns_can_be_chosen() {
    let file = sample("pyarrow-lists.parquet");
    let [px, py, pz, e] = momenta(&events(&file)[0])[0];
    for columns in ["px=py,py=px,pz,E", "_,_,py,px,pz,E"] {
        let event = outcomes(&file, &with_columns(columns)).remove(0).unwrap();
        assert_eq!(momenta(&event)[0], [py, px, pz, e]);
    }
    assert_contains(&first_error(&file, &with_columns("px=event,py,pz,E")), "nested in different");
    assert_contains(&first_error(&file, &with_columns("_,_,_,_,px,py,pz,E")), "no column '8'");
}

#[test]
fn a_bad_row_spoils_only_its_event() {
    let read = outcomes(sample("bad-events.parquet"), &ReadOptions::default());
    let sizes = read.into_iter().map(|event| event.map(|event| event.particles.len()));
    let unequal = "file, event 1: one column has 2 particles, and another has 1";
    let null = "file, event 2: a number for E is missing";
    assert_eq!(Vec::from_iter(sizes), [Ok(1), Err(unequal.into()), Err(null.into()), Ok(0), Ok(1)]);
}

#[test]
fn a_huge_list_is_refused_before_it_is_decoded() {
    let message = first_error(sample("huge-event.parquet"), &ReadOptions::default());
    // An event that was decoded would be named.
    assert_eq!(message, "file: the limit of 5000000 particles in an event is exceeded");
}

#[test]
fn a_truncated_file_is_refused() {
    let message = first_error(&sample("awkward.parquet")[..3000], &ReadOptions::default());
    assert_contains(&message, "the Parquet file is truncated or damaged");
}

#[test]
fn jets_are_written_as_nested_lists_with_their_definition() {
    let mut layout = Layout::new(Format::Parquet, &JetDefinition::new(Kt::new(0.6).unwrap()));
    layout.event_columns.push("rho".into());
    layout.jet_columns.push("area".into());
    let mut writer = Writer::new(layout, tempfile::tempfile().unwrap()).unwrap();
    let jet = |constituents| {
        let mut jet = JetRecord::new(PseudoJet::new(3.0, 0.0, 0.0, 5.0), constituents);
        jet.values.push(0.5);
        jet
    };
    let [mut full, mut empty, mut large] = <[EventRecord; 3]>::default();
    (full.number, full.weights, full.values) = (Some(-4), vec![1.0, 2.0], vec![9.0]);
    full.jets = vec![jet(vec![0, 2]), jet(vec![]), jet(vec![1])];
    (empty.index, empty.values) = (1, vec![0.0]);
    large.jets = vec![jet((0..300_000).collect())];
    for event in [full.clone(), empty, large, full] {
        writer.write(event).unwrap();
    }
    assert_eq!(writer.events_written(), 0);
    writer.finish().unwrap();
    assert_eq!(writer.events_written(), 4);

    let file = SerializedFileReader::new(writer.into_inner()).unwrap();
    assert_eq!(file.num_row_groups(), 2);
    let rows = Vec::from_iter(
        file.get_row_iter(None).unwrap().map(|row| row.unwrap().to_string().replace("0E0", "0.0")),
    );
    let jet = "px: 3.0, py: 0.0, pz: 0.0, E: 5.0, pt: 3.0, rap: 0.0, phi: 0.0, m: 4.0, area: 0.5";
    let jets =
        ["[0, 2]", "[]", "[1]"].map(|it| format!("{{{jet}, constituents: {it}}}")).join(", ");
    let full =
        format!("{{event: 0, event_number: -4, weights: [1.0, 2.0], rho: 9.0, jets: [{jets}]}}");
    let empty = "{event: 1, event_number: null, weights: [], rho: 0.0, jets: []}";
    assert_eq!([&rows[0], &rows[1], &rows[3]], [&full, empty, &full]);

    let entries = file.metadata().file_metadata().key_value_metadata().unwrap();
    let metadata = Value::from_iter(entries.iter().map(|it| (&it.key, it.value.clone())));
    assert_eq!(metadata["fastjet.definition"], "kt,R=0.6");
    assert_eq!(metadata["fastjet.version"], env!("CARGO_PKG_VERSION"));
}

#[test]
fn pandas_index_gives_the_event_numbers() {
    let events = clean(sample("pandas-index.parquet"));
    assert_eq!(Vec::from_iter(events.iter().map(|it| it.number)), [10, 12, 14].map(Some));
}

#[test]
fn columns_that_cannot_be_read_are_named_with_their_type() {
    assert_refused(sample("fastparquet-lists.parquet"), "the column 'px' holds JSON text");
    let file = sample("odd-columns.parquet");
    let message = |columns| first_error(&file, &with_columns(columns));
    assert_contains(&message("px=text,py,pz,E"), "the column 'text' holds text");
    assert_contains(&message("event=large"), "the column 'large' holds an integer of 2^63");
}

#[test]
fn rows_are_divided_as_in_a_table() {
    let file = sample("odd-columns.parquet");
    assert_eq!(px(&doubted(&file, "'jet_id' could divide them")), [[1.0, 2.0, 3.0, 4.0]]);
    let divided = |columns| px(&read_with(&file, &with_columns(columns)).0);
    assert_eq!(divided("event=jet_id"), [[1.0, 2.0], [3.0, 4.0]]);
    assert_eq!(divided("event=jet_id,run=flag"), [&[1.0][..], &[2.0], &[3.0, 4.0]]);
}

#[test]
fn further_columns_are_read_or_refused_by_name() {
    let file = sample("odd-columns.parquet");
    let event = &read_with(&file, &with_further(&["Flag", "jet_id"])).0[0];
    assert_eq!(event.columns["Flag"], [1.0, 0.0, 0.0, 0.0]);
    assert_eq!(event.columns["jet_id"], [7.0, 7.0, 9.0, 9.0]);
    for (name, cause) in [
        ("text", "the column 'text' holds text"),
        ("large", "the column 'large' holds the integer 9223372036854775813"),
        ("absent", "there is no column 'absent'"),
    ] {
        assert_contains(&first_error(&file, &with_further(&[name])), cause);
    }

    let events = read_with(sample("pyarrow-lists.parquet"), &with_further(&["py", "event"])).0;
    for event in events {
        assert!(event.particles.iter().map(|it| it.momentum.py()).eq(event.columns["py"].clone()));
        assert_eq!(
            event.columns["event"],
            vec![event.number.unwrap() as f64; event.particles.len()]
        );
    }
}
