//! The names of the e⁺e⁻ plugins.

use crate::{Entry, Key, Safety};
use fastjet_core::JetDefinition;
use fastjet_plugins_ee::{EeCambridge, Jade, JadeStrategy, Valencia};

pub(super) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    Entry::new("eecambridge", "e+e- Cambridge", &[Key::new("ycut")], |values| {
        Ok(EeCambridge::new(values.number("ycut")?)?.into())
    })
    .with_aliases(&["eecam"])
    .with_safety(Safety::Safe),
    Entry::new("jade", "JADE", &[Key::with_default("strategy", "NNFJN2Plain")], |values| {
        let strategies = JadeStrategy::ALL.iter().map(|&strategy| (strategy.name(), strategy));
        Ok(Jade::new().with_strategy(values.choice("strategy", strategies)?).into())
    })
    .with_safety(Safety::Safe),
    Entry::new(
        "valencia",
        "Valencia",
        &[Key::new("R"), Key::with_default("beta", "1"), Key::with_default("gamma", "1")],
        |values| {
            let (beta, gamma) = (values.number("beta")?, values.number("gamma")?);
            Ok(Valencia::new(values.number("R")?, beta, gamma)?.into())
        },
    )
    .with_aliases(&["vlc"])
    .with_safety(Safety::Safe),
];
