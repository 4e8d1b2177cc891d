//! Settings from and to a dict, by way of TOML, and from flags. No key is named here.

use crate::failure::{Failure, Result};
use clap::{Args, FromArgMatches};
use fastjet::analysis::Flags;
use fastjet::{Plan, Registry, Settings};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyList, PyMapping, PyString, PyTuple};
use toml::Value;

/// Settings are never nested this deeply, but a dict can hold itself.
const MOST_DEPTH: usize = 16;

pub(super) fn plan_of(settings: &Bound<'_, PyDict>) -> Result<Plan> {
    let text = toml::to_string(&to_toml("settings", settings, 0)?).map_err(Failure::new)?;
    // The lines of that text mean nothing to the caller.
    Plan::from_toml(&text, &Registry::default()).map_err(|error| {
        let path = error.path().join(".");
        Failure::new(format!(
            "{}: {}",
            path.strip_prefix("collection.").unwrap_or(&path),
            error.cause()
        ))
    })
}

fn to_toml(key: &str, value: &Bound<'_, PyAny>, depth: usize) -> PyResult<Value> {
    let refused = || {
        PyTypeError::new_err(format!(
            "{key} must be a number, text, a list or a dict, not {value:?}"
        ))
    };
    if depth > MOST_DEPTH {
        Err(PyTypeError::new_err(format!("{key} is nested too deeply")))
    } else if let Ok(mapping) = value.cast::<PyMapping>() {
        let entries: Vec<(String, Bound<'_, PyAny>)> = mapping.items()?.extract()?;
        let given = entries.into_iter().filter(|(_, value)| !value.is_none());
        given
            .map(|(key, value)| to_toml(&key, &value, depth + 1).map(|value| (key, value)))
            .collect::<PyResult<_>>()
            .map(Value::Table)
    } else if value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>() {
        value
            .try_iter()?
            .map(|item| to_toml(key, &item?, depth + 1))
            .collect::<PyResult<_>>()
            .map(Value::Array)
    } else if value.is_instance_of::<PyString>() {
        value.extract().map(Value::String)
    } else if let Ok(flag) = value.extract::<bool>() {
        Ok(Value::Boolean(flag))
    } else {
        // A count may come as 2.0, and any number may be whole.
        let number: f64 = value.extract().map_err(|_| refused())?;
        Ok(if number as i64 as f64 == number {
            Value::Integer(number as i64)
        } else {
            Value::Float(number)
        })
    }
}

pub(super) fn as_dict<'py>(py: Python<'py>, settings: &Settings) -> Result<Bound<'py, PyAny>> {
    Ok(to_python(py, &Value::try_from(settings).map_err(Failure::new)?)?)
}

fn to_python<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::String(text) => text.into_bound_py_any(py),
        Value::Integer(number) => number.into_bound_py_any(py),
        Value::Float(number) => number.into_bound_py_any(py),
        &Value::Boolean(flag) => PyBool::new(py, flag).into_bound_py_any(py),
        Value::Datetime(time) => time.to_string().into_bound_py_any(py),
        Value::Array(items) => items
            .iter()
            .map(|item| to_python(py, item))
            .collect::<PyResult<Vec<_>>>()?
            .into_bound_py_any(py),
        Value::Table(entries) => {
            let dict = PyDict::new(py);
            entries
                .iter()
                .try_for_each(|(key, value)| dict.set_item(key, to_python(py, value)?))?;
            Ok(dict.into_any())
        }
    }
}

pub(super) type Flag = (Vec<String>, Option<String>, String, String);

fn command() -> clap::Command {
    let command = Flags::augment_args(clap::Command::new("fastjet-dask"));
    let command = command.no_binary_name(true).disable_help_flag(true).args_override_self(true);
    Flags::list_names(command, &Registry::default())
}

pub(super) fn flags() -> Vec<Flag> {
    let describe = |flag: &clap::Arg| {
        let short = flag.get_short().map(|letter| format!("-{letter}"));
        let spellings = short.into_iter().chain(flag.get_long().map(|word| format!("--{word}")));
        let value = flag
            .get_value_names()
            .filter(|_| flag.get_action().takes_values())
            .map(|names| names.join(" "));
        let help = flag.get_help().map(ToString::to_string).unwrap_or_default();
        (
            spellings.collect(),
            value,
            help,
            flag.get_help_heading().unwrap_or_default().to_lowercase(),
        )
    };
    command().get_arguments().map(describe).collect()
}

pub(super) fn plan_of_flags(arguments: Vec<String>) -> Result<Plan> {
    let flags = command()
        .try_get_matches_from(arguments)
        .and_then(|matches| Flags::from_arg_matches(&matches));
    // The caller shows its own usage.
    let first_paragraph = |error: clap::Error| {
        let message = error.to_string();
        Failure::new(message.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default())
    };
    flags.map_err(first_paragraph)?.plan(&Registry::default()).map_err(Failure::new)
}
