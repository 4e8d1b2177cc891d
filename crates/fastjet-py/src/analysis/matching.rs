use crate::arrays::Particles;
use crate::failure::{Failure, Result};
use fastjet::PseudoJet;
use numpy::PyArray1;
use pyo3::prelude::*;

/// For each jet of each event, the position of its partner among the `others`, or -1.
#[pyfunction]
pub(crate) fn match_jets<'py>(
    py: Python<'py>,
    jets: Particles<'py>,
    others: Particles<'py>,
    max_distance: f64,
) -> Result<Bound<'py, PyArray1<i64>>> {
    let (jets, others) = (jets.events()?, others.events()?);
    let (mut own, mut candidates, mut all) =
        (Vec::<PseudoJet>::new(), Vec::<PseudoJet>::new(), Vec::new());
    // The distance is checked even if there is no event.
    fastjet::match_jets(&own, &candidates, max_distance)?;
    let mut match_event = |position, number| {
        jets.load(position, &mut own)?;
        others.load_numbered(number, &mut candidates)?;
        let start = all.len();
        all.resize(start + jets.rows(position).len(), -1);
        for (jet, partner) in own.iter().zip(fastjet::match_jets(&own, &candidates, max_distance)?)
        {
            all[start + jet.user_index() as usize] =
                partner.map_or(-1, |it| candidates[it].user_index());
        }
        Ok(())
    };
    py.detach(|| {
        let mut events = jets.numbers.iter().copied().enumerate();
        events.try_for_each(|(position, number)| {
            match_event(position, number).map_err(|it: Failure| it.in_event(number))
        })
    })?;
    Ok(PyArray1::from_vec(py, all))
}
