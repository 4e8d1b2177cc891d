//! The names of the e⁺e⁻ plugins.

use super::spec::{Entry, Key};
use crate::{EeCambridge, Jade, JadeStrategy, JetDefinition, Valencia};

pub(super) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    Entry {
        name: "eecambridge",
        aliases: &["eecam"],
        title: "e+e- Cambridge",
        keys: &[Key::new("ycut")],
        build: |values| Ok(EeCambridge::new(values.number("ycut")?)?.into()),
    },
    Entry {
        name: "jade",
        aliases: &[],
        title: "JADE",
        keys: &[Key::with_default("strategy", "NNFJN2Plain")],
        build: |values| {
            let strategies = JadeStrategy::ALL.iter().map(|&strategy| (strategy.name(), strategy));
            Ok(Jade::new().with_strategy(values.choice("strategy", strategies)?).into())
        },
    },
    Entry {
        name: "valencia",
        aliases: &["vlc"],
        title: "Valencia",
        keys: &[Key::new("R"), Key::with_default("beta", "1"), Key::with_default("gamma", "1")],
        build: |values| {
            let (beta, gamma) = (values.number("beta")?, values.number("gamma")?);
            Ok(Valencia::new(values.number("R")?, beta, gamma)?.into())
        },
    },
];
