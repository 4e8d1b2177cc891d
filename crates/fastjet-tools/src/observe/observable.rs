//! Observables behind one interface, which users' own can join.

use crate::{AnyJet, ToolError};
use std::fmt;
use std::sync::Arc;

/// A number or a list that describes a jet, with a name, for programs that choose one at run time.
/// One that was read from text prints as that text, and any other as its name.
///
/// ```
/// # use fastjet_core::PseudoJet;
/// let mass = fastjet_tools::Observable::new("mass", |jet| Ok(jet.momentum().m()));
/// assert_eq!((mass.name(), mass.value(&[PseudoJet::new(3.0, 0.0, 0.0, 5.0)])?), ("mass", 4.0));
/// # Ok::<(), fastjet_tools::ToolError>(())
/// ```
#[derive(Clone)]
pub struct Observable {
    name: String,
    spec: Option<String>,
    columns: Vec<String>,
    function: Function,
    companion: Option<Box<Self>>,
}

#[derive(Clone)]
enum Function {
    Number(Arc<Measure<f64>>),
    List(&'static [&'static str], Arc<Measure<Vec<f64>>>),
}

type Measure<T> = dyn Fn(AnyJet<'_>) -> Result<T, ToolError> + Send + Sync;

impl Observable {
    /// The number that `function` computes.
    pub fn new(
        name: impl Into<String>,
        function: impl Fn(AnyJet<'_>) -> Result<f64, ToolError> + Send + Sync + 'static,
    ) -> Self {
        Self::of(name.into(), Function::Number(Arc::new(function)))
    }

    /// The list that `function` computes. Each of its rows has a number for each of `fields`.
    pub fn list<const N: usize>(
        name: impl Into<String>,
        fields: &'static [&'static str; N],
        function: impl Fn(AnyJet<'_>) -> Result<Vec<[f64; N]>, ToolError> + Send + Sync + 'static,
    ) -> Self {
        const { assert!(N > 0, "a row needs a field") };
        let flat = move |jet: AnyJet<'_>| function(jet).map(Vec::into_flattened);
        Self::of(name.into(), Function::List(fields, Arc::new(flat)))
    }

    fn of(name: String, function: Function) -> Self {
        Self { name, spec: None, columns: Vec::new(), function, companion: None }
    }

    /// The same under another name, which a companion puts in front of its own.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        let name = name.into();
        let renamed =
            |other: Box<Self>| Box::new(Self { name: format!("{name}_{}", other.name), ..*other });
        let companion = self.companion.map(renamed);
        Self { name, spec: None, companion, ..self }
    }

    /// The same, beside which an analysis reports a second result of the same tool.
    #[must_use]
    pub fn with_companion(self, companion: Self) -> Self {
        Self { companion: Some(companion.into()), ..self }
    }

    /// That second result.
    pub fn companion(&self) -> Option<&Self> {
        self.companion.as_deref()
    }

    /// The same, for which an analysis fetches this [column](AnyJet::column) of particle data.
    #[must_use]
    pub fn with_column(mut self, column: impl Into<String>) -> Self {
        self.columns.push(column.into());
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_spec(self, spec: String) -> Self {
        Self { spec: Some(spec), ..self }
    }

    /// Its name, as for a column of a table.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The columns of particle data that it reads.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The fields of each row, if it is a list.
    pub fn fields(&self) -> Option<&'static [&'static str]> {
        if let Function::List(fields, _) = self.function { Some(fields) } else { None }
    }

    /// Its value for a jet. A list has none.
    pub fn value<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<f64, ToolError> {
        match &self.function {
            Function::Number(function) => function(jet.into()),
            Function::List(..) => Err(ToolError::NotANumber { name: self.name.clone() }),
        }
    }

    /// Its numbers for a jet: the rows of a list one after another, or else its one value.
    pub fn values<'a>(&self, jet: impl Into<AnyJet<'a>>) -> Result<Vec<f64>, ToolError> {
        match &self.function {
            Function::Number(function) => Ok(vec![function(jet.into())?]),
            Function::List(_, function) => function(jet.into()),
        }
    }
}

fastjet_core::from_text!(Observable);

impl fmt::Display for Observable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.spec.as_ref().unwrap_or(&self.name))
    }
}

impl fmt::Debug for Observable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Observable").field(&self.name).finish()
    }
}
