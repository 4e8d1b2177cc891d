//! The names of the weights: in HepMC2 an `N` line of each event, in HepMC3 a `W` line of the run.

use super::record::record;
use crate::read::fields::Fields;
use crate::read::lines::{Line, line_start, lines_of};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct WeightNames {
    line: Vec<u8>,
    /// Some writers put blanks between names and others within them, so a line has two readings.
    readings: [Arc<[String]>; 2],
}

impl WeightNames {
    pub(super) fn of(line: &[u8]) -> Self {
        let Some((kind, fields)) = record(line) else { return Self::default() };
        let text = String::from_utf8_lossy(fields.trim_ascii());
        let readings = if kind == b'N' {
            let quoted = text.split_once('"').and_then(|(_, names)| names.strip_suffix('"'));
            let names = quoted.into_iter().flat_map(|names| names.split("\" \""));
            [names.map(String::from).collect(), Arc::default()]
        } else {
            let pieces = text.split(r"\\").map(|piece| piece.replace(r"\|", "\n"));
            let text = Vec::from_iter(pieces).join(r"\");
            [
                text.lines().map(String::from).collect(),
                text.split_ascii_whitespace().map(String::from).collect(),
            ]
        };
        Self { line: line.into(), readings }
    }

    pub(super) fn is_of(&self, line: &[u8]) -> bool {
        self.line == line
    }

    /// The names of so many weights, or `None` if there are names of another number.
    pub(super) fn for_weights(&self, count: usize) -> Option<Arc<[String]>> {
        if count == 0 || self.readings[0].is_empty() {
            return Some(Arc::default());
        }
        self.readings.iter().find(|names| names.len() == count).cloned()
    }
}

fn kind(line: &Line<'_>) -> Option<u8> {
    record(line.text).map(|(kind, _)| kind)
}

/// The `N` line of an event, or nothing.
pub(super) fn in_event(event: &[u8]) -> &[u8] {
    let found = lines_of(event).find(|line| matches!(kind(line), Some(b'N' | b'V')));
    found.filter(|line| kind(line) == Some(b'N')).map_or(&[], |line| line.text)
}

/// The `W` line with which another run begins after an event. It looks like the event's own, since
/// weights without names are called 0, 1, and so on.
pub(super) fn of_next_run(event: &[u8]) -> Option<Line<'_>> {
    let mut tail = event.len();
    while tail > 0 {
        let start = line_start(event, tail - 1);
        if matches!(record(&event[start..tail]), Some((b'P' | b'V' | b'E', _))) {
            break;
        }
        tail = start;
    }
    let is_weights = |line: &Line<'_>| kind(line) == Some(b'W');
    let last = lines_of(&event[tail..]).filter(is_weights).last()?;
    let last = Line { text: last.text, start: tail + last.start, end: tail + last.end };
    let (_, fields) = record(last.text)?;
    let is_names = fields == b" 0"
        || Fields::new(fields).weights(&mut Vec::new()).is_err()
        || lines_of(&event[..last.start]).any(|line| is_weights(&line));
    is_names.then_some(last)
}
