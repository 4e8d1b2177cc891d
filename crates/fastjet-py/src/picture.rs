use crate::analysis::{Input, Plan};
use crate::failure::{Failure, Result, warn};
use fastjet::analysis::Warning;
use fastjet::event::Event;
use fastjet::io::Picture;
use pyo3::prelude::*;
use std::collections::BTreeSet;

/// One event as SVG, with a panel for each collection and groomed version of each plan.
#[pyfunction]
pub(crate) fn draw(
    py: Python<'_>,
    plans: Vec<(Py<Plan>, Input<'_>)>,
    rapmax: f64,
    title: Option<String>,
) -> Result<String> {
    let mut loaded = Vec::new();
    for (plan, input) in &plans {
        let (events, mut event) = (input.events()?, Event::default());
        if events.len() != 1 {
            return Err(Failure::new("a picture shows one event: pick one, as in particles[0]"));
        }
        events.load(0, &mut event)?;
        loaded.push((&plan.get().0, event));
    }
    let mut warnings = BTreeSet::new();
    let picture = py.detach(|| picture(&loaded, rapmax, &mut warnings))?;
    warn(py, warnings)?;
    Ok(title.into_iter().fold(picture, Picture::with_title).to_svg())
}

fn picture(
    plans: &[(&fastjet::Plan, Event)],
    rapmax: f64,
    warnings: &mut BTreeSet<Warning>,
) -> Result<Picture> {
    let (mut particles, mut scenes) = (None, Vec::new());
    for (plan, event) in plans {
        let (selected, own, doubts) = plan.scenes(event).map_err(Failure::new)?;
        if *particles.get_or_insert_with(|| selected.clone()) != selected {
            return Err(Failure::new(
                "all panels of a picture must have the same cuts on particles",
            ));
        }
        scenes.extend(own);
        warnings.extend(doubts);
    }
    let mut picture = Picture::new(&particles.unwrap_or_default(), rapmax)?;
    scenes.into_iter().try_for_each(|scene| picture.add(scene))?;
    Ok(picture)
}
