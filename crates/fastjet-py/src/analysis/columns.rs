//! Results as NumPy arrays in plain containers, from which `_results.py` builds what users get.

use fastjet::event::Column;
use numpy::PyArray1;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// Numbers become an array, and records a dict. Lists become `(offsets, entries)`, and what may be
/// missing `(is_there, present)`: the first array's type tells those apart.
pub(super) fn to_python(py: Python<'_>, column: Column) -> PyResult<Bound<'_, PyAny>> {
    match column {
        Column::Reals(values) => PyArray1::from_vec(py, values).into_bound_py_any(py),
        Column::Integers(values) => PyArray1::from_vec(py, values).into_bound_py_any(py),
        Column::Positions(values) => PyArray1::from_vec(py, values).into_bound_py_any(py),
        Column::List(lengths, entries) => {
            (crate::arrays::offsets(py, lengths.iter()), to_python(py, *entries)?)
                .into_bound_py_any(py)
        }
        Column::Optional(is_there, present) => {
            (PyArray1::from_vec(py, is_there), to_python(py, *present)?).into_bound_py_any(py)
        }
        Column::Record(fields) => {
            let record = PyDict::new(py);
            for (name, field) in fields {
                record.set_item(name, to_python(py, field)?)?;
            }
            Ok(record.into_any())
        }
    }
}
