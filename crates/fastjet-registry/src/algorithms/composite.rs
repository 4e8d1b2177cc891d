//! The names of the algorithms that take other definitions, each in square brackets.

use crate::{Entry, Key, ParseError, Safety, Values};
use fastjet_core::JetDefinition;
use fastjet_plugins_cone::{GridJet, NestedDefinitions};

pub(super) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    Entry::new(
        "gridjet",
        "GridJet",
        &[
            Key::new("ymax"),
            Key::new("size"),
            Key::with_default("ymin", "-ymax"),
            Key::with_default("phi_size", "size"),
            Key::with_default("then", "none"),
        ],
        grid_jet,
    )
    .with_aliases(&["grid"])
    .with_safety(Safety::Inherited),
    Entry::new("nested", "nested definitions", &[Key::new("stages")], |values| {
        Ok(NestedDefinitions::new(values.definitions("stages")?)?.into())
    })
    .with_aliases(&["nesteddefs"])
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
    let [then] = values
        .definitions("then")?
        .try_into()
        .map_err(|_| values.invalid("then", "one definition in square brackets"))?;
    Ok(grid.followed_by(then).into())
}
