//! Text events: one particle a line, and `#END` after each event.

use super::fields::Fields;
use super::lines::lines_of;
use super::raw::{Parser, Syntax};
use super::split::Framing;
use super::{Limits, Problem};
use crate::{Event, Particle};
use std::sync::Arc;

pub(super) struct Shape;

fn is_end(line: &[u8]) -> bool {
    Fields::new(line).word() == b"#END"
}

pub(super) fn is_row(line: &[u8]) -> bool {
    !matches!(line.trim_ascii_start().first(), None | Some(b'#'))
}

impl Framing for Arc<Shape> {
    fn find_start(&mut self, lines: &[u8]) -> Option<usize> {
        lines_of(lines).find(|line| is_row(line.text) || is_end(line.text)).map(|line| line.start)
    }

    fn find_end(&mut self, lines: &[u8], _is_start: bool) -> Option<usize> {
        lines_of(lines).find(|line| is_end(line.text)).map(|line| line.end)
    }

    fn syntax(&self) -> Syntax {
        Syntax::Table(self.clone())
    }
}

pub(super) struct EventParser {
    limits: Limits,
    event: Event,
}

impl EventParser {
    pub(super) fn new(_shape: &Shape, limits: Limits) -> Self {
        Self { limits, event: Event::default() }
    }
}

impl Parser for EventParser {
    fn line(&mut self, line: &[u8]) -> Result<(), Problem> {
        if is_row(line) {
            let momentum = Fields::new(line).momentum()?.into();
            self.limits.admit(Particle::new(momentum, None), &mut self.event)?;
        }
        Ok(())
    }

    fn finish(self) -> Result<Event, Problem> {
        Ok(self.event)
    }
}
