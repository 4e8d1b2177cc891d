//! Choosing the columns to read, by the file's names and the user's.

use super::name::{Name, Quantity, Quantity::*, words};
use crate::read::error::{ColumnsError, excerpt};
use crate::read::warning::{Doubt, Doubts, Mention, Warning};
use std::str::FromStr;
use std::sync::Arc;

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
/// columns holds each quantity. If it names no part of the momentum, the file's names do that.
///
/// ```
/// # use fastjet_io::Columns;
/// let in_order: Columns = "event,_,E,px,py,pz".parse()?;
/// let by_name: Columns = "pt[MeV]=fPt,eta=fEta,phi=fPhi,mass=fM".parse()?;
/// let only_the_event: Columns = "event=jet_id".parse()?;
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
            return Ok(Self(Choice::InOrder(Mapping::new(&names, &[])?)));
        }
        let pairs = items.map(|item| {
            let (quantity, column) = item.split_once('=').unwrap_or((item, item));
            Ok((name(quantity)?, column.trim().to_owned()))
        });
        let pairs = pairs.collect::<Result<Vec<_>, _>>()?;
        if names_momentum(&pairs) {
            Mapping::new(&Vec::from_iter(pairs.iter().map(|(name, _)| Some(name.clone()))), &[])?;
        }
        Ok(Self(Choice::ByName(pairs)))
    }
}

impl Columns {
    /// The mapping, if it does not depend on the file's names.
    pub(in crate::read) fn in_order(&self) -> Option<&Mapping> {
        if let Choice::InOrder(mapping) = &self.0 { Some(mapping) } else { None }
    }

    /// Whether the user has said where the momentum is.
    pub(in crate::read) fn has_momentum(&self) -> bool {
        !matches!(&self.0, Choice::ByName(pairs) if !names_momentum(pairs))
    }
}

fn names_momentum(pairs: &[(Name, String)]) -> bool {
    pairs.iter().any(|(name, _)| name.quantity.is_kinematic())
}

/// A column that is read.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Column {
    pub(in crate::read) position: usize,
    pub(in crate::read) quantity: Quantity,
    pub(super) unit: Option<f64>,
}

/// The columns that are read, from left to right.
#[derive(Clone, Debug)]
pub(in crate::read) struct Mapping {
    pub(in crate::read) columns: Vec<Column>,
    pub(super) momentum: &'static [Quantity],
    /// Those of all the file's columns, if it has any.
    pub(in crate::read) titles: Arc<[String]>,
    /// The position of a column that lost to another of the same name.
    twin: Option<usize>,
}

impl Mapping {
    /// px, py, pz and E.
    pub(in crate::read) fn standard() -> Self {
        let momentum = MOMENTA[0];
        let column = |(position, &quantity)| Column { position, quantity, unit: None };
        let columns = momentum.iter().enumerate().map(column).collect();
        Self { columns, momentum, titles: Arc::default(), twin: None }
    }

    /// The mapping for a file with these titles. A title is read only if `admits` agrees that the
    /// column at that position can hold that quantity.
    pub(in crate::read) fn of_titles(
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
            Some(Columns(Choice::InOrder(mapping))) => {
                return Ok(Self { titles: titles.into(), ..mapping.clone() });
            }
            Some(Columns(Choice::ByName(pairs))) => rename(&mut names, titles, pairs)?,
        }
        Self::new(&names, titles)
    }

    fn new(names: &[Option<Name>], titles: &[String]) -> Result<Self, ColumnsError> {
        let mut known = known(names);
        let (group, momentum) = collection(&known)?;
        let has_event = known.iter().any(|(_, name)| name.quantity == Event);
        known.retain(|(_, name)| match name.quantity {
            Run | Lumi | Source => has_event,
            quantity if quantity.is_kinematic() && !momentum.contains(&quantity) => false,
            quantity => quantity.is_of_event() || name.group == group,
        });
        known.sort_by_key(|(_, name)| name.is_weak);

        let (mut columns, mut twin) = (Vec::<Column>::new(), None);
        for (position, &Name { quantity, unit, is_weak, .. }) in known {
            let taken = |quantity| columns.iter().find(|column| column.quantity == quantity);
            match (taken(quantity), quantity) {
                (None, _) => columns.push(Column { position, quantity, unit }),
                (Some(first), _) if quantity.is_kinematic() => {
                    return Err(ColumnsError::Duplicate(first.position + 1, position + 1));
                }
                (Some(_), Event) if !is_weak && taken(RivalEvent).is_none() => {
                    columns.push(Column { position, quantity: RivalEvent, unit });
                }
                (Some(_), PdgId | Charge) if !is_weak => twin = Some(position),
                (Some(_), _) => {}
            }
        }
        columns.sort_by_key(|column| column.position);
        Ok(Self { columns, momentum, titles: titles.into(), twin })
    }

    pub(in crate::read) fn position(&self, quantity: Quantity) -> Option<usize> {
        self.columns.iter().find(|column| column.quantity == quantity).map(|found| found.position)
    }

    pub(in crate::read) fn kinematic_columns(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| column.quantity.is_kinematic())
    }

    /// The prefix of the particles' titles.
    pub(in crate::read) fn group(&self) -> String {
        shared_prefix(self.kinematic_columns().filter_map(|it| self.titles.get(it.position)))
    }

    pub(in crate::read) fn mention(&self, position: usize) -> Mention {
        match self.titles.get(position).filter(|title| !title.is_empty()) {
            Some(title) => Mention::quoting("column", title.as_bytes()),
            None => Mention::new(&format!("the unnamed column {}", position + 1)),
        }
    }

    pub(in crate::read) fn is_massless(&self) -> bool {
        self.momentum.len() == 3
    }

    pub(in crate::read) fn is_standard(&self) -> bool {
        self.reads_like(&Self::standard())
    }

    pub(in crate::read) fn reads_like(&self, other: &Self) -> bool {
        let meaning = |it: &Column| (it.position, it.quantity, it.unit.unwrap_or(1.0));
        self.columns.iter().map(meaning).eq(other.columns.iter().map(meaning))
    }

    /// Raises the doubts that the names alone give. `mentions_unit` says that the text around them
    /// has a unit other than GeV.
    pub(in crate::read) fn doubt(
        &self,
        chosen: Option<&Columns>,
        mentions_unit: bool,
        doubts: &mut Doubts,
    ) {
        if self.is_massless() && !chosen.is_some_and(Columns::has_momentum) {
            doubts.add(Warning::Massless);
        }
        if let Some(position) = self.twin {
            doubts.add(Doubt::TwinColumn(self.mention(position)));
        }
        let energies = || self.columns.iter().filter(|column| column.quantity.is_energy());
        if let Some(bare) = energies().find(|column| column.unit.is_none())
            && (mentions_unit || energies().any(|it| it.unit.is_some_and(|unit| unit != 1.0)))
        {
            doubts.add(Doubt::MissingUnit(self.mention(bare.position)));
        }
    }
}

/// The words that all these titles start with, as in [`Name::group`].
fn shared_prefix<'a>(titles: impl Iterator<Item = &'a String>) -> String {
    let titles = Vec::from_iter(titles.map(|title| title.to_lowercase()));
    let shared = titles.iter().map(|title| words(title)).reduce(|shared, words| {
        shared
            .into_iter()
            .zip(words)
            .map_while(|(one, other)| (one == other).then_some(one))
            .collect()
    });
    shared.unwrap_or_default().join("_")
}

fn known(names: &[Option<Name>]) -> Vec<(usize, &Name)> {
    names.iter().enumerate().filter_map(|(at, name)| Some((at, name.as_ref()?))).collect()
}

/// Gives the chosen columns their meaning. The others keep theirs if they are about the event, or
/// about the same particles and no rival to what is chosen.
fn rename(
    names: &mut [Option<Name>],
    titles: &[String],
    pairs: &[(Name, String)],
) -> Result<(), ColumnsError> {
    let positions = pairs.iter().map(|(_, wanted)| {
        let position = (titles.iter().position(|title| title == wanted))
            .or_else(|| titles.iter().position(|title| title.eq_ignore_ascii_case(wanted)));
        position.ok_or_else(|| ColumnsError::NoSuchColumn(excerpt(wanted.as_bytes())))
    });
    let positions = positions.collect::<Result<Vec<_>, _>>()?;
    let chosen = || pairs.iter().map(|(name, _)| name).zip(positions.iter().copied());
    let has_momentum = names_momentum(pairs);
    let group = if has_momentum {
        shared_prefix(
            chosen().filter(|(name, _)| name.quantity.is_kinematic()).map(|it| &titles[it.1]),
        )
    } else {
        collection(&known(names))?.0.to_owned()
    };
    for name in names.iter_mut() {
        name.take_if(|Name { quantity, group: own_group, .. }| {
            chosen().any(|(name, _)| name.quantity == *quantity)
                || has_momentum && quantity.is_kinematic()
                || !quantity.is_of_event() && *own_group != group
        });
        name.iter_mut().for_each(|name| name.group.clear());
    }
    for (name, position) in chosen() {
        let own = Name::parse(&titles[position]).filter(|own| own.quantity == name.quantity);
        names[position] =
            Some(Name { unit: name.unit.or(own.and_then(|own| own.unit)), ..name.clone() });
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
