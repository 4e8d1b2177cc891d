//! What a `PseudoJet` knows of its history or its pieces.

use super::area::JetArea;
use super::{History, PyPseudoJet};
use crate::failure::{Failure, Result};
use crate::queries::{Query, count, history_index};
use fastjet::Jet;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTraverseError, PyVisit};

pub(super) type Jets<'py> = Bound<'py, PyTuple>;

#[derive(Default)]
pub(super) enum Structure {
    #[default]
    None,
    /// The pseudojet with this index in that history.
    Clustered(Py<History>, usize),
    /// Pieces that nobody else can change. Python frees a tuple without deep recursion.
    Joined(Py<PyTuple>),
}

impl Structure {
    pub(super) fn clone_ref(&self, py: Python<'_>) -> Self {
        match self {
            Self::None => Self::None,
            Self::Clustered(history, index) => Self::Clustered(history.clone_ref(py), *index),
            Self::Joined(pieces) => Self::Joined(pieces.clone_ref(py)),
        }
    }

    pub(super) fn traverse(&self, visit: &PyVisit<'_>) -> Result<(), PyTraverseError> {
        match self {
            Self::None => Ok(()),
            Self::Clustered(history, _) => visit.call(history),
            Self::Joined(pieces) => visit.call(pieces),
        }
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::None, Self::None) => true,
            (Self::Clustered(a, i), Self::Clustered(b, j)) => a.is(b) && i == j,
            (Self::Joined(a), Self::Joined(b)) => a.is(b),
            _ => false,
        }
    }
}

impl PyPseudoJet {
    pub(super) fn joined(py: Python<'_>, pieces: Vec<Self>) -> PyResult<Self> {
        let momentum = pieces.iter().map(|piece| piece.momentum).sum();
        let structure = Structure::Joined(PyTuple::new(py, pieces)?.unbind());
        Ok(Self { momentum, structure, info: None, findings: None })
    }

    pub(super) fn clustered(&self) -> Result<(&Py<History>, Jet<'_>)> {
        if let Structure::Clustered(history, index) = &self.structure
            && let Some(jet) = history.get().sequence().jet(*index)
        {
            return Ok((history, jet));
        }
        Err(Failure::new("this PseudoJet does not come from a ClusterSequence"))
    }

    fn relatives<'py>(
        &self,
        py: Python<'py>,
        find: impl FnOnce(Jet<'_>) -> Result<Vec<Jet<'_>>>,
    ) -> Result<Jets<'py>> {
        let (history, jet) = self.clustered()?;
        History::wrap_all(history.bind(py), find(jet)?)
    }

    /// FastJet's way to return relatives: it overwrites the arguments.
    fn overwrite<const N: usize>(
        this: &Bound<'_, Self>,
        targets: [&Bound<'_, Self>; N],
        find: impl FnOnce(Jet<'_>) -> Option<[Jet<'_>; N]>,
    ) -> Result<bool> {
        let found = {
            let owner = this.try_borrow().map_err(PyErr::from)?;
            let (history, jet) = owner.clustered()?;
            find(jet).map(|jets| jets.map(|jet| History::wrap(history.bind(this.py()), jet)))
        };
        let exists = found.is_some();
        let values = found.unwrap_or_else(|| std::array::from_fn(|_| Self::default()));
        for (target, value) in targets.into_iter().zip(values) {
            *target.try_borrow_mut().map_err(PyErr::from)? = value;
        }
        Ok(exists)
    }

    /// Itself, or the pieces that are not joined from others, in order.
    pub(super) fn leaves(&self, py: Python<'_>) -> PyResult<Vec<Self>> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self.__copy__(py)]);
        while let Some(jet) = pending.pop() {
            match &jet.structure {
                Structure::Joined(pieces) => {
                    pending.extend(copies(pieces.bind(py))?.into_iter().rev())
                }
                _ => leaves.push(jet),
            }
        }
        Ok(leaves)
    }

    pub(super) fn jet_area(&self, py: Python<'_>) -> Result<JetArea> {
        let of_leaf = |leaf: &Self| {
            let (history, jet) = leaf.clustered()?;
            history.get().area_of(jet)
        };
        let areas: Vec<_> = self.leaves(py)?.iter().map(of_leaf).collect::<Result<_>>()?;
        Ok(JetArea::total(areas).unwrap_or(JetArea::NONE))
    }

    /// The area of a constituent, if that adds to the area of any jet that it is put in.
    pub(super) fn additive_area(&self) -> Option<JetArea> {
        let (history, jet) = self.clustered().ok()?;
        history.get().has_additive_areas().then(|| history.get().area_of(jet).ok())?
    }
}

/// Copies of the `PseudoJet`s in any iterable.
pub(super) fn copies(jets: &Bound<'_, PyAny>) -> PyResult<Vec<PyPseudoJet>> {
    let copy = |jet: PyResult<Bound<'_, PyAny>>| {
        Ok(jet?.cast_into::<PyPseudoJet>()?.try_borrow()?.__copy__(jets.py()))
    };
    jets.try_iter()?.map(copy).collect()
}

#[pymethods]
impl PyPseudoJet {
    #[staticmethod]
    fn _join(pieces: &Bound<'_, PyAny>) -> PyResult<Self> {
        Self::joined(pieces.py(), copies(pieces)?)
    }

    /// Where it comes from, in words.
    fn description(&self, py: Python<'_>) -> PyResult<String> {
        if let Some(findings) = &self.findings {
            return findings.call_method0(py, "description")?.extract(py);
        }
        Ok(String::from(match self.structure {
            Structure::None => "standard PseudoJet (with no associated clustering information)",
            Structure::Clustered(..) => "PseudoJet with an associated ClusterSequence",
            Structure::Joined(_) => "Composite PseudoJet",
        }))
    }

    /// A copy that remembers what a tool has found.
    fn _with_findings(&self, py: Python<'_>, findings: Py<PyAny>) -> Self {
        Self { findings: Some(findings), ..self.__copy__(py) }
    }

    /// Its structure, or None. That of a tool's result tells what the tool has found, as in
    /// `tagged.structure_ptr().mu()`.
    fn structure_ptr(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let class = match (&self.findings, &self.structure) {
            (Some(findings), _) => return Ok(Some(findings.clone_ref(py))),
            (None, Structure::None) => return Ok(None),
            (None, Structure::Clustered(..)) => "ClusterSequenceStructure",
            (None, Structure::Joined(_)) => "CompositeJetStructure",
        };
        Ok(Some(py.import("fastjet_rs._structures")?.call_method0(class)?.unbind()))
    }

    /// The same, or an error.
    fn validated_structure_ptr(&self, py: Python<'_>) -> Result<Py<PyAny>> {
        self.structure_ptr(py)?.ok_or_else(|| Failure::new("this PseudoJet has no structure"))
    }

    /// Whether it comes from a cluster sequence or from `join`.
    fn has_structure(&self) -> bool {
        !matches!(self.structure, Structure::None)
    }

    /// Whether it comes from a cluster sequence.
    fn has_associated_cluster_sequence(&self) -> bool {
        matches!(self.structure, Structure::Clustered(..))
    }

    /// That sequence, or None.
    fn associated_cluster_sequence(&self) -> Option<&Py<History>> {
        self.clustered().ok().map(|(history, _)| history)
    }

    /// That sequence, or an error.
    fn validated_cluster_sequence(&self) -> Result<&Py<History>> {
        Ok(self.clustered()?.0)
    }

    /// That sequence if it has areas, or an error.
    fn validated_cluster_sequence_area_base(&self) -> Result<&Py<History>> {
        let (history, _) = self.clustered()?;
        history.get().areas().map(|_| history)
    }

    /// Its place in the history, which lists the particles and then the steps, or -1.
    fn cluster_hist_index(&self) -> isize {
        self.clustered().map_or(-1, |(_, jet)| history_index(jet).cast_signed())
    }

    /// Its particles.
    pub(super) fn constituents<'py>(&self, py: Python<'py>) -> Result<Jets<'py>> {
        if !matches!(self.structure, Structure::Joined(_)) {
            return self.relatives(py, |jet| Ok(jet.constituents().collect()));
        }
        let mut particles = Vec::new();
        for leaf in self.leaves(py)? {
            match leaf.clustered() {
                Ok((history, jet)) => particles
                    .extend(jet.constituents().map(|it| History::wrap(history.bind(py), it))),
                Err(_) => particles.push(leaf),
            }
        }
        Ok(PyTuple::new(py, particles)?)
    }

    /// What it was joined from, or its parents.
    fn pieces<'py>(&self, py: Python<'py>) -> Result<Jets<'py>> {
        match &self.structure {
            Structure::Joined(pieces) => Ok(PyTuple::new(py, copies(pieces.bind(py))?)?),
            _ => self.relatives(py, |jet| {
                Ok(jet.parents().into_iter().flat_map(<[_; 2]>::from).collect())
            }),
        }
    }

    /// Whether it has `pieces`.
    fn has_pieces(&self, py: Python<'_>) -> bool {
        self.pieces(py).is_ok_and(|pieces| !pieces.is_empty())
    }

    /// Whether it was merged from two others. They overwrite the arguments, the harder one first.
    fn has_parents(
        this: &Bound<'_, Self>,
        parent1: &Bound<'_, Self>,
        parent2: &Bound<'_, Self>,
    ) -> Result<bool> {
        Self::overwrite(this, [parent1, parent2], |jet| jet.parents().map(Into::into))
    }

    /// Whether it merged into another, which overwrites `child`.
    fn has_child(this: &Bound<'_, Self>, child: &Bound<'_, Self>) -> Result<bool> {
        Self::overwrite(this, [child], |jet| jet.child().map(|child| [child]))
    }

    /// Whether it merged with another, which overwrites `partner`.
    fn has_partner(this: &Bound<'_, Self>, partner: &Bound<'_, Self>) -> Result<bool> {
        Self::overwrite(this, [partner], |jet| jet.partner().map(|partner| [partner]))
    }

    /// Whether `constituent` is this jet or part of it.
    fn contains(&self, constituent: &Self) -> Result<bool> {
        Ok(self.clustered()?.1.contains(constituent.clustered()?.1))
    }

    /// Whether this is `jet` or part of it.
    fn is_inside(&self, jet: &Self) -> Result<bool> {
        jet.contains(self)
    }

    /// Its subjets: so many for an int, or those resolved at the distance dcut for a float.
    fn exclusive_subjets<'py>(&self, cut: &Bound<'py, PyAny>) -> Result<Jets<'py>> {
        let kind = if cut.hasattr("__index__")? { "exclusive" } else { "dcut" };
        let query: Query = (kind, cut).into_pyobject(cut.py())?.extract()?;
        self.relatives(cut.py(), |jet| query.relatives(jet))
    }

    /// `nsub` subjets, or every constituent if there are fewer.
    fn exclusive_subjets_up_to<'py>(&self, py: Python<'py>, nsub: f64) -> Result<Jets<'py>> {
        self.relatives(py, |jet| Ok(jet.exclusive_subjets_up_to(count(nsub)?)))
    }

    /// The number of subjets that are resolved at the distance `dcut`.
    fn n_exclusive_subjets(&self, dcut: f64) -> Result<usize> {
        Ok(self.clustered()?.1.n_exclusive_subjets_dcut(dcut)?)
    }

    /// The distance of the step from `nsub` + 1 to `nsub` subjets.
    fn exclusive_subdmerge(&self, nsub: f64) -> Result<f64> {
        Ok(self.clustered()?.1.exclusive_subdmerge(count(nsub)?))
    }

    /// The largest distance in the event up to that step.
    fn exclusive_subdmerge_max(&self, nsub: f64) -> Result<f64> {
        Ok(self.clustered()?.1.exclusive_subdmerge_max(count(nsub)?))
    }

    /// Whether it, or each of its pieces, comes from a `ClusterSequenceArea`.
    fn has_area(&self, py: Python<'_>) -> bool {
        self.jet_area(py).is_ok() && self.leaves(py).is_ok_and(|leaves| !leaves.is_empty())
    }

    /// The scalar area.
    fn area(&self, py: Python<'_>) -> Result<f64> {
        Ok(self.jet_area(py)?.scalar)
    }

    /// The standard error of the area over repeats.
    fn area_error(&self, py: Python<'_>) -> Result<f64> {
        Ok(self.jet_area(py)?.error)
    }

    /// The area four-vector.
    fn area_4vector(&self, py: Python<'_>) -> Result<Self> {
        Ok(self.jet_area(py)?.vector.with_user_index(-1).into())
    }

    /// Whether it is made of explicit ghosts alone.
    fn is_pure_ghost(&self, py: Python<'_>) -> Result<bool> {
        Ok(self.jet_area(py)?.is_pure_ghost)
    }
}
