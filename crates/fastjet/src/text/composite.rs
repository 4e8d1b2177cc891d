//! The names of the algorithms that take other definitions, each in square brackets.

use super::catalogue::{AlgorithmInfo, Safety};
use super::spec::{Entry, Key, Values};
use super::{ParseError, brackets, parse_definition};
use crate::{GridJet, JetDefinition, NestedDefinitions};

pub(super) const ALGORITHMS: &[AlgorithmInfo] = &[
    Entry {
        name: "gridjet",
        aliases: &["grid"],
        title: "GridJet",
        keys: &[
            Key::new("ymax"),
            Key::new("size"),
            Key::with_default("ymin", "-ymax"),
            Key::with_default("phi_size", "size"),
            Key::with_default("then", "none"),
        ],
        build: grid_jet,
    }
    .with_safety(Safety::Inherited),
    Entry {
        name: "nested",
        aliases: &["nesteddefs"],
        title: "nested definitions",
        keys: &[Key::new("stages")],
        build: |values| Ok(NestedDefinitions::new(definitions(values, "stages")?)?.into()),
    }
    .with_safety(Safety::Inherited),
];

fn grid_jet(values: &Values<'_>) -> Result<JetDefinition, ParseError> {
    let (ymax, size) = (values.number("ymax")?, values.number("size")?);
    let ymin = if values.is_default("ymin") { -ymax } else { values.number("ymin")? };
    let phi_size = if values.is_default("phi_size") { size } else { values.number("phi_size")? };
    let grid = GridJet::rectangular(ymin..ymax, size, phi_size)?;
    if values.is_default("then") {
        return Ok(grid.into());
    }
    let [then] = definitions(values, "then")?
        .try_into()
        .map_err(|_| invalid(values, "then", "one definition in square brackets"))?;
    Ok(grid.followed_by(then).into())
}

fn definitions(values: &Values<'_>, key: &'static str) -> Result<Vec<JetDefinition>, ParseError> {
    let malformed = || invalid(values, key, "in square brackets, as in [kt,R=0.4]");
    let groups = brackets::split_after(values.text(key)?, ']')?;
    let groups = groups.into_iter().map(str::trim).filter(|group| !group.is_empty());
    let contents = groups.map(|group| group.strip_prefix('[')?.strip_suffix(']'));
    contents.map(|text| parse_definition(text.ok_or_else(malformed)?)).collect()
}

fn invalid(values: &Values<'_>, key: &'static str, expected: &'static str) -> ParseError {
    let value = values.optional(key).unwrap_or_default().into();
    ParseError::InvalidValue { key, value, expected }
}
