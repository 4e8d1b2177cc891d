//! The names of the e⁺e⁻ plugins.

use super::catalogue::{AlgorithmInfo, Safety};
use super::spec::{Entry, Key};
use crate::{EeCambridge, Jade, JadeStrategy, Valencia};

pub(super) const ALGORITHMS: &[AlgorithmInfo] = &[
    Entry {
        name: "eecambridge",
        aliases: &["eecam"],
        title: "e+e- Cambridge",
        keys: &[Key::new("ycut")],
        build: |values| Ok(EeCambridge::new(values.number("ycut")?)?.into()),
    }
    .with_safety(Safety::Safe),
    Entry {
        name: "jade",
        aliases: &[],
        title: "JADE",
        keys: &[Key::with_default("strategy", "NNFJN2Plain")],
        build: |values| {
            let strategies = JadeStrategy::ALL.iter().map(|&strategy| (strategy.name(), strategy));
            Ok(Jade::new().with_strategy(values.choice("strategy", strategies)?).into())
        },
    }
    .with_safety(Safety::Safe),
    Entry {
        name: "valencia",
        aliases: &["vlc"],
        title: "Valencia",
        keys: &[Key::new("R"), Key::with_default("beta", "1"), Key::with_default("gamma", "1")],
        build: |values| {
            let (beta, gamma) = (values.number("beta")?, values.number("gamma")?);
            Ok(Valencia::new(values.number("R")?, beta, gamma)?.into())
        },
    }
    .with_safety(Safety::Safe),
];
