//! The library's tools, applied to a `PseudoJet`.

use super::callback::{PythonRecombiner, prepare, raise_any_exception};
use super::pseudojet::momentum_of;
use super::structure::{Structure, copies};
use super::{History, PyPseudoJet};
use crate::definition::Definition;
use crate::failure::Result;
use fastjet::{AnyJet, Boost, CompositeJet, Groomer, JhTopTagger, Pruner, ToolError};
use pyo3::prelude::*;

#[pyclass(frozen, module = "fastjet_rs._native")]
pub(crate) struct Tool(Groomer);

/// Some jets, each as the positions of its particles.
type Positions = Vec<Vec<usize>>;

#[pymethods]
impl Tool {
    #[new]
    fn new(text: &str) -> Result<Self> {
        Ok(Self(fastjet::parse_groomer(text)?))
    }

    /// The groomed jet, and the groomer's values.
    fn apply(&self, py: Python<'_>, jet: &PyPseudoJet) -> Result<(PyPseudoJet, Vec<f64>)> {
        let source = Source::of(py, jet)?;
        let groomed = source.run(|jet| self.0.apply(jet, None))?;
        Ok((source.rebuild(&groomed.jet)?, groomed.values))
    }

    /// The W, the rest of the top, and the cosine of the helicity angle.
    #[staticmethod]
    fn tag_top(
        py: Python<'_>,
        jet: &PyPseudoJet,
        settings: [f64; 4],
    ) -> Result<Option<(PyPseudoJet, PyPseudoJet, f64)>> {
        let [delta_p, delta_r, cos_max, w_mass] = settings;
        let tagger = JhTopTagger::new(delta_p, delta_r, cos_max)?.with_w_mass(w_mass)?;
        let source = Source::of(py, jet)?;
        let Some(tag) = source.run(|jet| tagger.apply(jet))? else { return Ok(None) };
        Ok(Some((source.rebuild(&tag.w)?, source.rebuild(&tag.non_w)?, tag.cos_theta_w)))
    }

    /// The pruned jet followed by any others, the branches that were cut off, and R_cut.
    #[staticmethod]
    fn prune(
        py: Python<'_>,
        jet: &PyPseudoJet,
        definition: &Definition,
        recombiner: Option<Py<PyAny>>,
        cuts: [f64; 2],
    ) -> Result<(Positions, Positions, f64)> {
        let [zcut, rfactor] = cuts;
        let recombiner = recombiner.map(PythonRecombiner::new);
        let particles = copies(jet.constituents(py)?.as_any())?;
        let (momenta, definition) = prepare(py, &particles, &definition.0, recombiner.as_ref());
        let pruner = Pruner::new(zcut, rfactor)?.with_definition(definition);
        let pruned = py.detach(|| pruner.apply(&momenta));
        raise_any_exception(recombiner.as_ref())?;
        let pruned = pruned?;
        let positions = |jet: &CompositeJet| jet.constituents().iter().map(|it| it.index).collect();
        let jets = [&pruned.jet].into_iter().chain(&pruned.extra_jets).map(positions).collect();
        Ok((jets, pruned.rejected.iter().map(positions).collect(), pruned.rcut))
    }
}

/// A jet that goes to a tool, and from whose particles the result is put together.
enum Source<'a, 'py> {
    Clustered(&'a Bound<'py, History>, fastjet::Jet<'a>),
    Loose(Python<'py>, Vec<PyPseudoJet>),
}

impl<'a, 'py> Source<'a, 'py> {
    fn of(py: Python<'py>, jet: &'a PyPseudoJet) -> Result<Self> {
        Ok(match jet.clustered() {
            Ok((history, jet)) => Self::Clustered(history.bind(py), jet),
            Err(_) => Self::Loose(py, copies(jet.constituents(py)?.as_any())?),
        })
    }

    fn run<T: Send>(
        &self,
        tool: impl FnOnce(AnyJet<'_>) -> Result<T, ToolError> + Send,
    ) -> Result<T> {
        match *self {
            Self::Clustered(history, jet) => {
                let whole: AnyJet<'_> = match history.get().areas() {
                    Ok(areas) => areas.with_area(jet)?.into(),
                    Err(_) => jet.into(),
                };
                let result = history.py().detach(|| tool(whole));
                raise_any_exception(history.get().recombiner.as_ref())?;
                Ok(result?)
            }
            Self::Loose(py, ref particles) => {
                let momenta: Vec<_> = particles.iter().map(|particle| particle.momentum).collect();
                Ok(py.detach(|| tool((&momenta).into()))?)
            }
        }
    }

    /// A result as `join` would make it.
    fn rebuild(&self, jet: &CompositeJet) -> Result<PyPseudoJet> {
        let mut parts: Vec<_> =
            jet.pieces().iter().map(|it| self.rebuild(it)).collect::<Result<_>>()?;
        if parts.is_empty() {
            parts.extend(jet.constituents().iter().filter_map(|it| self.particle(it.index)));
        }
        let (py, labelled) = match *self {
            Self::Clustered(history, _) => {
                (history.py(), history.get().labelled(history.py(), **jet))
            }
            Self::Loose(py, _) => (py, (**jet).into()),
        };
        Ok(PyPseudoJet { structure: PyPseudoJet::joined(py, parts)?.structure, ..labelled })
    }

    fn particle(&self, index: usize) -> Option<PyPseudoJet> {
        let particle = match *self {
            Self::Clustered(history, jet) => History::wrap(history, jet.sequence().jet(index)?),
            Self::Loose(py, ref particles) => particles.get(index)?.__copy__(py),
        };
        // The areas that hidden ghosts give to single particles do not add up.
        Some(match particle.additive_area() {
            Some(_) => particle,
            None => PyPseudoJet { structure: Structure::None, ..particle },
        })
    }
}

#[pymethods]
impl PyPseudoJet {
    /// Boosts it from the rest frame of `prest` to the laboratory, and returns it.
    fn boost<'py>(this: Bound<'py, Self>, prest: &Bound<'py, Self>) -> Result<Bound<'py, Self>> {
        transform(this, Boost::from_rest_frame_of(&momentum_of(prest)?)?)
    }

    /// Boosts it from the laboratory to the rest frame of `prest`, and returns it.
    fn unboost<'py>(this: Bound<'py, Self>, prest: &Bound<'py, Self>) -> Result<Bound<'py, Self>> {
        transform(this, Boost::to_rest_frame_of(&momentum_of(prest)?)?)
    }
}

fn transform(jet: Bound<'_, PyPseudoJet>, boost: Boost) -> Result<Bound<'_, PyPseudoJet>> {
    PyPseudoJet::set_momentum(&jet, boost.momentum(&momentum_of(&jet)?))?;
    Ok(jet)
}
