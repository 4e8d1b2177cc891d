//! Tests of the readers, the writers and the pictures.

mod bad_input;
mod formats;
mod further;
mod heavy_ion;
mod hepmc;
mod invariants;
mod les_houches;
#[cfg(feature = "parquet")]
mod parquet_files;
mod picture;
mod properties;
mod selection;
mod table_events;
mod tables;
mod writers;

use fastjet_io::{Event, ReadError, ReadOptions, Reader};
use std::io::Cursor;
use std::path::{Path, PathBuf};

fn sample_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures/formats").join(name)
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(sample_path(name)).unwrap()
}

fn sample_text(name: &str) -> String {
    String::from_utf8(sample(name)).unwrap()
}

fn with_columns(columns: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    options.columns = Some(columns.parse().unwrap());
    options
}

fn reader(file: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Reader, ReadError> {
    Reader::new("file", Cursor::new(file.as_ref().to_vec()), options)
}

/// Each event of a file, or the message in its place.
fn outcomes(file: impl AsRef<[u8]>, options: &ReadOptions) -> Vec<Result<Event, String>> {
    let outcomes = reader(file, options).map_or_else(|error| vec![Err(error)], Vec::from_iter);
    outcomes.into_iter().map(|outcome| outcome.map_err(|error| error.to_string())).collect()
}

#[track_caller]
fn events(file: impl AsRef<[u8]>) -> Vec<Event> {
    outcomes(file, &ReadOptions::default()).into_iter().collect::<Result<_, _>>().unwrap()
}

#[track_caller]
fn first_error(file: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    outcomes(file, options).into_iter().find_map(Result::err).expect("the file is refused")
}

/// The events of a file that has no error, and its warnings.
#[track_caller]
fn read_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> (Vec<Event>, Vec<String>) {
    let mut reader = reader(file, options).unwrap();
    let events = reader.by_ref().collect::<Result<_, _>>().unwrap();
    (events, reader.warnings().iter().map(ToString::to_string).collect())
}

/// The events of a file that has no error and no warning.
#[track_caller]
fn clean(file: impl AsRef<[u8]>) -> Vec<Event> {
    let (events, warnings) = read_with(&file, &ReadOptions::default());
    assert_eq!(warnings, [""; 0], "{}", String::from_utf8_lossy(file.as_ref()));
    events
}

/// The events of a file that has one warning, with `part` in it.
#[track_caller]
fn doubted(file: impl AsRef<[u8]>, part: &str) -> Vec<Event> {
    let (events, warnings) = read_with(&file, &ReadOptions::default());
    assert_eq!(warnings.len(), 1, "{warnings:?}: {}", String::from_utf8_lossy(file.as_ref()));
    assert_contains(&warnings[0], part);
    events
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, cause: &str) {
    assert_contains(&first_error(file, &ReadOptions::default()), cause);
}

/// The px of each particle of each event, by which the tests tell them apart.
fn px(events: &[Event]) -> Vec<Vec<f64>> {
    events.iter().map(|it| it.particles.iter().map(|it| it.momentum.px()).collect()).collect()
}

fn weights(events: &[Event]) -> Vec<&[f64]> {
    events.iter().map(|event| &event.weights[..]).collect()
}

fn momenta(event: &Event) -> Vec<[f64; 4]> {
    event.particles.iter().map(|particle| particle.momentum.four_mom()).collect()
}

#[track_caller]
fn assert_contains(text: &str, part: &str) {
    assert!(text.contains(part), "'{part}' is not in '{text}'");
}
