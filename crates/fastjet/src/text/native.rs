//! The names of the sequential recombination algorithms.

use super::ParseError;
use super::catalogue::{AlgorithmInfo, Safety};
use super::spec::{Entry, Key, Values};
use crate::{AntiKt, CambridgeAachen, EeGenKt, EeKt, GenKt, Kt, Strategy};

const R: Key = Key::with_default("R", "0.4");
const P: Key = Key::new("p");
const STRATEGY: Key = Key::with_default("strategy", "Best");

pub(super) const ALGORITHMS: &[AlgorithmInfo] = &[
    Entry {
        name: "antikt",
        aliases: &["akt"],
        title: "anti-kt",
        keys: &[R, STRATEGY],
        build: |values| {
            Ok(AntiKt::new(values.number("R")?)?.with_strategy(strategy(values)?)?.into())
        },
    }
    .with_safety(Safety::Safe),
    Entry {
        name: "kt",
        aliases: &[],
        title: "kt",
        keys: &[R, STRATEGY],
        build: |values| Ok(Kt::new(values.number("R")?)?.with_strategy(strategy(values)?)?.into()),
    }
    .with_safety(Safety::Safe),
    Entry {
        name: "ca",
        aliases: &["cambridge", "cambridge-aachen", "cam", "aachen"],
        title: "Cambridge/Aachen",
        keys: &[R, STRATEGY],
        build: |values| {
            Ok(CambridgeAachen::new(values.number("R")?)?.with_strategy(strategy(values)?)?.into())
        },
    }
    .with_safety(Safety::Safe),
    Entry {
        name: "genkt",
        aliases: &[],
        title: "generalised kt",
        keys: &[R, P, STRATEGY],
        build: |values| {
            let algorithm = GenKt::new(values.number("R")?, values.number("p")?)?;
            Ok(algorithm.with_strategy(strategy(values)?)?.into())
        },
    }
    .with_safety(Safety::Safe),
    // As in FastJet, the e+e- algorithms accept any strategy and run the one that they have.
    Entry {
        name: "eekt",
        aliases: &["durham"],
        title: "Durham (e+e- kt)",
        keys: &[STRATEGY],
        build: |values| strategy(values).map(|_| EeKt::new().into()),
    }
    .with_safety(Safety::Safe),
    Entry {
        name: "eegenkt",
        aliases: &[],
        title: "e+e- generalised kt",
        keys: &[R, P, STRATEGY],
        build: |values| {
            strategy(values)?;
            Ok(EeGenKt::new(values.number("R")?, values.number("p")?)?.into())
        },
    }
    .with_safety(Safety::Safe),
];

fn strategy(values: &Values<'_>) -> Result<Strategy, ParseError> {
    values.choice("strategy", Strategy::ALL.iter().map(|&strategy| (strategy.name(), strategy)))
}
