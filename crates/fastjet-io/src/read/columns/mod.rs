//! Which column of a table or a Parquet file holds what.

mod momentum;
mod name;
mod rows;

pub use momentum::MomentumColumns;
pub(super) use name::{Name, Quantity};
pub(super) use rows::{EventBuilder, Label, Labels, Row};

use super::error::excerpt;
use Quantity::*;
use std::str::FromStr;

/// The sets of columns that give a momentum, in order of preference.
const MOMENTA: [&[Quantity]; 8] = [
    &[Px, Py, Pz, E],
    &[Px, Py, Pz, Mass],
    &[Pt, Eta, Phi, Mass],
    &[Pt, Rap, Phi, Mass],
    &[Pt, Eta, Phi, E],
    &[Pt, Rap, Phi, E],
    &[Pt, Eta, Phi],
    &[Pt, Rap, Phi],
];

/// The columns of a table or a Parquet file whose own names are missing, unusual or ambiguous.
///
/// The text lists either every column in order, with `_` for one to ignore, or which of the file's
/// columns holds each quantity.
///
/// ```
/// # use fastjet_io::Columns;
/// let in_order: Columns = "event,_,E,px,py,pz".parse()?;
/// let by_name: Columns = "pt[MeV]=fPt,eta=fEta,phi=fPhi,mass=fM".parse()?;
/// assert!("px,py,E".parse::<Columns>().is_err());
/// # Ok::<(), fastjet_io::ColumnsError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Columns(Choice);

#[derive(Clone, Debug)]
enum Choice {
    InOrder(Mapping),
    ByName(Vec<(Name, String)>),
}

/// Why some columns do not describe particles.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ColumnsError {
    /// A name in [`Columns`] is not that of a quantity.
    #[error(
        "unknown quantity '{0}': the names are px, py, pz, E, pt, eta, y, phi, mass, event, \
         weight, pdg_id, charge, and _ for a column to ignore"
    )]
    UnknownQuantity(String),

    /// The file lacks a column that [`Columns`] names.
    #[error("there is no column '{0}'")]
    NoSuchColumn(String),

    /// The columns are not enough for a momentum.
    #[error("a momentum needs px, py, pz and E, or pt, eta or y, phi and mass")]
    Incomplete,

    /// Two columns could hold the same quantity.
    #[error("columns {0} and {1} are named for the same quantity")]
    Duplicate(usize, usize),

    /// There is more than one collection of particles.
    #[error("both '{0}' and '{1}' have momenta")]
    SeveralCollections(String, String),
}

impl FromStr for Columns {
    type Err = ColumnsError;

    fn from_str(text: &str) -> Result<Self, ColumnsError> {
        let name = |text: &str| {
            let name = Name::parse(text).filter(|name| name.group.is_empty());
            name.ok_or_else(|| ColumnsError::UnknownQuantity(excerpt(text.as_bytes())))
        };
        let separator = if text.contains(',') { ',' } else { ' ' };
        let items = text.trim().split(separator).map(str::trim);
        if !text.contains('=') {
            let names = items.map(|item| (!matches!(item, "" | "_" | "-")).then(|| name(item)));
            let names = names.map(Option::transpose).collect::<Result<Vec<_>, _>>()?;
            return Ok(Self(Choice::InOrder(Mapping::new(&names)?)));
        }
        let pairs = items.map(|item| {
            let (quantity, column) = item.split_once('=').unwrap_or((item, item));
            Ok((name(quantity)?, column.trim().to_owned()))
        });
        let pairs = pairs.collect::<Result<Vec<_>, _>>()?;
        Mapping::new(&Vec::from_iter(pairs.iter().map(|(name, _)| Some(name.clone()))))?;
        Ok(Self(Choice::ByName(pairs)))
    }
}

impl Columns {
    /// The mapping, if it does not depend on the file's names.
    pub(super) fn in_order(&self) -> Option<&Mapping> {
        if let Choice::InOrder(mapping) = &self.0 { Some(mapping) } else { None }
    }
}

/// A column that is read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub(super) position: usize,
    pub(super) quantity: Quantity,
    pub(super) unit: f64,
}

/// The columns that are read, from left to right.
#[derive(Clone, Debug)]
pub(super) struct Mapping {
    pub(super) columns: Vec<Column>,
    momentum: &'static [Quantity],
}

impl Mapping {
    /// px, py, pz and E.
    pub(super) fn standard() -> Self {
        let momentum = MOMENTA[0];
        let column = |(position, &quantity)| Column { position, quantity, unit: 1.0 };
        Self { columns: momentum.iter().enumerate().map(column).collect(), momentum }
    }

    /// The mapping for a file with these titles. A title is read only if `admits` agrees that the
    /// column at that position can hold that quantity.
    pub(super) fn of_titles(
        titles: &[String],
        chosen: Option<&Columns>,
        admits: impl Fn(usize, Quantity) -> bool,
    ) -> Result<Self, ColumnsError> {
        let names = titles.iter().enumerate().map(|(position, title)| {
            Name::parse(title).filter(|name| admits(position, name.quantity))
        });
        let mut names: Vec<_> = names.collect();
        match chosen {
            None => {}
            Some(Columns(Choice::InOrder(mapping))) => return Ok(mapping.clone()),
            Some(Columns(Choice::ByName(pairs))) => rename(&mut names, titles, pairs)?,
        }
        Self::new(&names)
    }

    fn new(names: &[Option<Name>]) -> Result<Self, ColumnsError> {
        let known = names.iter().enumerate().filter_map(|(at, name)| Some((at, name.as_ref()?)));
        let known: Vec<_> = known.collect();
        let (group, momentum) = collection(&known)?;
        let mut columns: Vec<Column> = Vec::new();
        for &(position, &Name { group: ref own_group, quantity, unit }) in &known {
            let is_wanted = momentum.contains(&quantity) || !quantity.is_kinematic();
            if !(is_wanted && (own_group == group || quantity.is_of_event())) {
                continue;
            }
            match columns.iter().find(|column| column.quantity == quantity) {
                None => columns.push(Column { position, quantity, unit }),
                Some(first) if quantity.is_kinematic() => {
                    return Err(ColumnsError::Duplicate(first.position + 1, position + 1));
                }
                Some(_) => {}
            }
        }
        Ok(Self { columns, momentum })
    }

    pub(super) fn position(&self, quantity: Quantity) -> Option<usize> {
        self.columns.iter().find(|column| column.quantity == quantity).map(|found| found.position)
    }

    pub(super) fn kinematic_columns(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| column.quantity.is_kinematic())
    }

    pub(super) fn is_massless(&self) -> bool {
        self.momentum.len() == 3
    }

    pub(super) fn is_standard(&self) -> bool {
        let found = self.columns.iter().map(|column| (column.position, column.quantity));
        found.eq(MOMENTA[0].iter().copied().enumerate())
            && self.columns.iter().all(|column| column.unit == 1.0)
    }
}

/// Gives the chosen columns their meaning. Of the others, only those about the event keep theirs.
fn rename(
    names: &mut [Option<Name>],
    titles: &[String],
    pairs: &[(Name, String)],
) -> Result<(), ColumnsError> {
    let is_chosen = |quantity| pairs.iter().any(|(name, _)| name.quantity == quantity);
    for name in names.iter_mut() {
        name.take_if(|name| !name.quantity.is_of_event() || is_chosen(name.quantity));
    }
    for (name, wanted) in pairs {
        let position = (titles.iter().position(|title| title == wanted))
            .or_else(|| titles.iter().position(|title| title.eq_ignore_ascii_case(wanted)));
        names[position.ok_or_else(|| ColumnsError::NoSuchColumn(excerpt(wanted.as_bytes())))?] =
            Some(name.clone());
    }
    Ok(())
}

/// The group of names that holds the particles, and its columns for the momentum. Plain names
/// come before those with a prefix.
fn collection<'a>(
    known: &[(usize, &'a Name)],
) -> Result<(&'a str, &'static [Quantity]), ColumnsError> {
    let mut groups = std::collections::BTreeMap::<&str, [bool; Quantity::COUNT]>::new();
    for (_, name) in known {
        groups.entry(&name.group).or_default()[name.quantity as usize] = true;
    }
    let mut complete = groups.into_iter().filter_map(|(group, has)| {
        let momentum = MOMENTA.into_iter().find(|set| set.iter().all(|&q| has[q as usize]))?;
        Some((group, momentum))
    });
    match (complete.next().ok_or(ColumnsError::Incomplete)?, complete.next()) {
        ((first, _), Some((second, _))) if !first.is_empty() => Err(
            ColumnsError::SeveralCollections(excerpt(first.as_bytes()), excerpt(second.as_bytes())),
        ),
        (only, _) => Ok(only),
    }
}
