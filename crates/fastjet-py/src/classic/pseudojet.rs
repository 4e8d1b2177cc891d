//! The class `PseudoJet`: making, changing and combining them.

use super::structure::Structure;
use crate::failure::{Failure, Result};
use fastjet::PseudoJet;
use pyo3::exceptions::{PyIndexError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};
use pyo3::{PyTraverseError, PyVisit};

/// FastJet's other names for the same methods.
const ALIASES: [(&str, &str); 21] = [
    ("e", "E"),
    ("perp", "pt"),
    ("perp2", "pt2"),
    ("kt2", "pt2"),
    ("beam_distance", "pt2"),
    ("mperp", "mt"),
    ("mperp2", "mt2"),
    ("rapidity", "rap"),
    ("pseudorapidity", "eta"),
    ("phi_02pi", "phi"),
    ("plain_distance", "squared_distance"),
    ("has_associated_cs", "has_associated_cluster_sequence"),
    ("has_valid_cs", "has_associated_cluster_sequence"),
    ("has_valid_cluster_sequence", "has_associated_cluster_sequence"),
    ("has_exclusive_subjets", "has_associated_cluster_sequence"),
    ("has_constituents", "has_structure"),
    ("associated_cs", "associated_cluster_sequence"),
    ("validated_cs", "validated_cluster_sequence"),
    ("validated_csab", "validated_cluster_sequence_area_base"),
    ("structure_non_const_ptr", "structure_ptr"),
    ("cluster_sequence_history_index", "cluster_hist_index"),
];

/// The numbers of the components, as in `jet(PseudoJet.T)`, and their count.
const CONSTANTS: [(&str, u8); 6] =
    [("X", 0), ("Y", 1), ("Z", 2), ("T", 3), ("NUM_COORDINATES", 4), ("SIZE", 4)];

/// A four-momentum: a particle, a jet, or anything between.
///
/// `PseudoJet(px, py, pz, E)` makes one, `PseudoJet(other)` copies one, and `PseudoJet()` is zero.
/// A jet keeps its cluster sequence alive.
///
/// >>> (PseudoJet(3, 0, 4, 5) + PseudoJet(0, 4, -3, 5)).pt()
/// 5.0
#[pyclass(name = "PseudoJet", module = "fastjet_rs", subclass, dict)]
#[derive(Default)]
pub(crate) struct PyPseudoJet {
    pub(crate) momentum: PseudoJet,
    pub(super) structure: Structure,
    pub(super) info: Option<Py<PyAny>>,
    /// What the tool that made it has found.
    pub(super) findings: Option<Py<PyAny>>,
}

impl From<PseudoJet> for PyPseudoJet {
    fn from(momentum: PseudoJet) -> Self {
        Self { momentum, structure: Structure::None, info: None, findings: None }
    }
}

impl PyPseudoJet {
    pub(crate) fn add_aliases(py: Python<'_>) -> PyResult<()> {
        let class = py.get_type::<Self>();
        CONSTANTS.into_iter().try_for_each(|(name, value)| class.setattr(name, value))?;
        ALIASES.into_iter().try_for_each(|(alias, name)| class.setattr(alias, class.getattr(name)?))
    }

    /// A copy with other components.
    pub(super) fn with_momentum(&self, py: Python<'_>, momentum: PseudoJet) -> Self {
        Self {
            momentum: self.momentum.with_momentum(momentum),
            structure: self.structure.clone_ref(py),
            info: self.info.as_ref().map(|info| info.clone_ref(py)),
            findings: self.findings.as_ref().map(|findings| findings.clone_ref(py)),
        }
    }

    /// Arguments are read before anything is changed, because one of them may be what changes.
    pub(super) fn set_momentum(this: &Bound<'_, Self>, momentum: PseudoJet) -> PyResult<()> {
        let mut this = this.try_borrow_mut()?;
        this.momentum = this.momentum.with_momentum(momentum);
        Ok(())
    }
}

pub(super) fn momentum_of(jet: &Bound<'_, PyPseudoJet>) -> PyResult<PseudoJet> {
    Ok(jet.try_borrow()?.momentum)
}

#[pymethods]
impl PyPseudoJet {
    #[new]
    #[pyo3(signature = (*args))]
    fn new(args: &Bound<'_, PyTuple>) -> PyResult<Self> {
        match args.len() {
            0 => Ok(Self::default()),
            1 => Ok(args.get_item(0)?.extract::<PyRef<'_, Self>>()?.__copy__(args.py())),
            4 => args.extract().map(|(px, py, pz, e)| PseudoJet::new(px, py, pz, e).into()),
            _ => Err(PyTypeError::new_err("give px, py, pz and E, or a PseudoJet, or nothing")),
        }
    }

    /// Starts afresh, from what the constructor takes.
    #[pyo3(signature = (*args))]
    fn reset(this: &Bound<'_, Self>, args: &Bound<'_, PyTuple>) -> PyResult<()> {
        let fresh = Self::new(args)?;
        *this.try_borrow_mut()? = fresh;
        Ok(())
    }

    /// Takes other components, and keeps its index, information and structure.
    #[pyo3(signature = (*args))]
    fn reset_momentum(this: &Bound<'_, Self>, args: &Bound<'_, PyTuple>) -> PyResult<()> {
        Self::set_momentum(this, Self::new(args)?.momentum)
    }

    /// Starts afresh, from transverse momentum, rapidity, azimuth and mass.
    #[pyo3(name = "reset_PtYPhiM", signature = (pt, y, phi, m=0.0))]
    fn reset_pt_y_phi_m(&mut self, pt: f64, y: f64, phi: f64, m: f64) {
        *self = PseudoJet::from_pt_y_phi_m(pt, y, phi, m).into();
    }

    /// As `reset_momentum`, from transverse momentum, rapidity, azimuth and mass.
    #[pyo3(name = "reset_momentum_PtYPhiM", signature = (pt, y, phi, m=0.0))]
    fn reset_momentum_pt_y_phi_m(&mut self, pt: f64, y: f64, phi: f64, m: f64) {
        self.momentum = self.momentum.with_momentum(PseudoJet::from_pt_y_phi_m(pt, y, phi, m));
    }

    /// The user's index. It is -1 unless set.
    fn user_index(&self) -> i64 {
        self.momentum.user_index()
    }

    /// Sets the user's index, which a constituent keeps.
    fn set_user_index(&mut self, index: i64) {
        self.momentum.set_user_index(index);
    }

    /// Attaches any object, which a constituent keeps.
    fn set_python_info(&mut self, info: Py<PyAny>) {
        self.info = Some(info);
    }

    /// Whether an object is attached.
    fn has_user_info(&self) -> bool {
        self.info.is_some()
    }

    /// The attached object.
    fn python_info(&self) -> Result<&Py<PyAny>> {
        self.info.as_ref().ok_or_else(|| Failure::new("this PseudoJet has no python_info"))
    }

    // An attached object may well refer to its own jet.
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.info)?;
        visit.call(&self.findings)?;
        self.structure.traverse(&visit)
    }

    fn __clear__(&mut self) {
        *self = self.momentum.into();
    }

    fn __add__(&self, other: &Self) -> Self {
        (self.momentum + other.momentum).into()
    }

    fn __sub__(&self, other: &Self) -> Self {
        (self.momentum - other.momentum).into()
    }

    fn __mul__(&self, py: Python<'_>, factor: f64) -> Self {
        self.with_momentum(py, self.momentum * factor)
    }

    fn __rmul__(&self, py: Python<'_>, factor: f64) -> Self {
        self.__mul__(py, factor)
    }

    fn __truediv__(&self, py: Python<'_>, divisor: f64) -> Self {
        self.with_momentum(py, self.momentum / divisor)
    }

    fn __iadd__(this: &Bound<'_, Self>, other: &Bound<'_, Self>) -> PyResult<()> {
        Self::set_momentum(this, momentum_of(this)? + momentum_of(other)?)
    }

    fn __isub__(this: &Bound<'_, Self>, other: &Bound<'_, Self>) -> PyResult<()> {
        Self::set_momentum(this, momentum_of(this)? - momentum_of(other)?)
    }

    fn __imul__(&mut self, factor: f64) {
        self.momentum *= factor;
    }

    fn __itruediv__(&mut self, divisor: f64) {
        self.momentum /= divisor;
    }

    /// `jet == 0` asks whether all its components are zero.
    fn __eq__(&self, other: &Bound<'_, PyAny>) -> bool {
        let Ok(other) = other.extract::<PyRef<'_, Self>>() else {
            return other.extract().ok() == Some(0.0) && self.momentum.four_mom() == [0.0; 4];
        };
        let address = |jet: &Self| jet.info.as_ref().map(Py::as_ptr);
        self.momentum == other.momentum
            && self.structure.is(&other.structure)
            && address(self) == address(&other)
    }

    fn __call__(&self, component: usize) -> PyResult<f64> {
        let value = self.momentum.four_mom().get(component).copied();
        value.ok_or_else(|| PyIndexError::new_err("the components are numbered from 0 to 3"))
    }

    fn __str__(&self) -> String {
        format!("{:.6?}", self.momentum.four_mom())
    }

    fn __repr__(&self) -> String {
        let [px, py, pz, e] = self.momentum.four_mom();
        format!("PseudoJet({px:?}, {py:?}, {pz:?}, {e:?})")
    }

    pub(super) fn __copy__(&self, py: Python<'_>) -> Self {
        self.with_momentum(py, self.momentum)
    }

    /// The history stays behind.
    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Components, State) {
        let info = self.info.as_ref().map(|info| info.clone_ref(py));
        (py.get_type::<Self>(), self.momentum.four_mom().into(), (self.user_index(), info))
    }

    fn __setstate__(&mut self, state: State) {
        self.momentum.set_user_index(state.0);
        self.info = state.1;
    }
}

type Components = (f64, f64, f64, f64);
/// The user index and the attached object.
type State = (i64, Option<Py<PyAny>>);
