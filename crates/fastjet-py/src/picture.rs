use crate::arrays::Particles;
use crate::definition::Definition;
use crate::failure::{Failure, Result};
use fastjet::io::Picture;
use pyo3::prelude::*;

/// One event as SVG, with a panel for each definition.
#[pyfunction]
pub(crate) fn draw(
    py: Python<'_>,
    particles: Particles<'_>,
    definitions: Vec<Py<Definition>>,
    ptmin: f64,
    rapmax: f64,
    title: Option<String>,
) -> Result<String> {
    let events = particles.events()?;
    if events.numbers.len() != 1 {
        return Err(Failure::new("a picture shows one event: pick one, as in particles[0]"));
    }
    py.detach(|| {
        let mut particles = Vec::new();
        events.load(0, &mut particles)?;
        let mut picture = Picture::new(&particles, rapmax)?;
        if let Some(title) = title {
            picture = picture.with_title(title);
        }
        for definition in &definitions {
            picture.add_panel(&definition.get().0, |history| Ok(history.inclusive_jets(ptmin)))?;
        }
        Ok(picture.to_svg())
    })
}
