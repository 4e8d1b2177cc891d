//! What must hold for any bytes at all. The fuzz targets share this file.

use fastjet_io::{Columns, Event, ReadOptions, Reader};
use std::io::{self, Cursor, Read};

/// A stream that gives few bytes at a time, as a pipe may.
struct Trickle(Cursor<Vec<u8>>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// The first events of a file, or the messages in their place. Compression can describe endlessly
/// many in a few bytes.
fn outcomes(file: &[u8], chunk: usize, options: &ReadOptions) -> Vec<Result<Event, String>> {
    match Reader::new("file", Trickle(Cursor::new(file.into()), chunk), options) {
        Ok(reader) => reader.take(10_000).map(|it| it.map_err(|error| error.to_string())).collect(),
        Err(error) => vec![Err(error.to_string())],
    }
}

/// Any file gives valid particles within the limits, or a short message that is safe to print.
pub(crate) fn check_any_file(file: &[u8], columns: Option<Columns>) {
    let mut options = ReadOptions::default();
    options.columns = columns;
    (options.limits.line_bytes, options.limits.event_bytes) = (1000, 6000);
    options.limits.particles = 100;
    check_outcomes(file, &options);
    options.particle_columns = vec!["mass".into()];
    check_outcomes(file, &options);
    (options.ghosts, options.undecayed) = (vec!["c-hadrons".into()], vec!["b-hadrons".into()]);
    check_outcomes(file, &options);
}

fn check_outcomes(file: &[u8], options: &ReadOptions) {
    for (position, outcome) in (0..).zip(outcomes(file, usize::MAX, options)) {
        match outcome {
            Ok(event) => {
                assert_eq!(event.index, position);
                assert!(event.particles.len() <= options.limits.particles);
                assert!(event.particles.iter().all(|particle| particle.momentum.is_valid()));
                assert!(event.ghosts.values().flatten().all(|ghost| ghost.is_valid()));
                assert_eq!(event.columns.len(), options.particle_columns.len());
                assert!(event.columns.values().all(|it| it.len() == event.particles.len()));
                assert!([0, event.weights.len()].contains(&event.weight_names.len()));
            }
            Err(message) => {
                assert!(message.starts_with("file") && message.len() < 1000, "{message}");
                assert!(!message.contains(char::is_control), "{message:?}");
            }
        }
    }
}

/// A file that announces its format gives the same events and errors however it arrives.
pub(crate) fn check_chunks_do_not_matter(file: &[u8], chunk: usize) {
    // As text, because a weight may be NaN.
    let read = |chunk| format!("{:?}", outcomes(file, chunk, &ReadOptions::default()));
    assert_eq!(read(chunk), read(usize::MAX));
}
