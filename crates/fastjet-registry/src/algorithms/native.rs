//! The names of the sequential recombination algorithms.

use crate::{Entry, Key, ParseError, Safety, Values};
use fastjet_core::JetDefinition;
use fastjet_strategies::{AntiKt, CambridgeAachen, EeGenKt, EeKt, GenKt, Kt, Strategy};

const R: Key = Key::with_default("R", "0.4");
const P: Key = Key::new("p");
const STRATEGY: Key = Key::with_default("strategy", "Best");

pub(super) const ALGORITHMS: &[Entry<JetDefinition>] = &[
    Entry::new("antikt", "anti-kt", &[R, STRATEGY], |values| {
        Ok(AntiKt::new(values.number("R")?)?.with_strategy(strategy(values)?)?.into())
    })
    .with_aliases(&["akt"])
    .with_safety(Safety::Safe),
    Entry::new("kt", "kt", &[R, STRATEGY], |values| {
        Ok(Kt::new(values.number("R")?)?.with_strategy(strategy(values)?)?.into())
    })
    .with_safety(Safety::Safe),
    Entry::new("ca", "Cambridge/Aachen", &[R, STRATEGY], |values| {
        Ok(CambridgeAachen::new(values.number("R")?)?.with_strategy(strategy(values)?)?.into())
    })
    .with_aliases(&["cambridge", "cambridge-aachen", "cam", "aachen"])
    .with_safety(Safety::Safe),
    Entry::new("genkt", "generalised kt", &[R, P, STRATEGY], |values| {
        let algorithm = GenKt::new(values.number("R")?, values.number("p")?)?;
        Ok(algorithm.with_strategy(strategy(values)?)?.into())
    })
    .with_safety(Safety::Safe),
    // As in FastJet, the e+e- algorithms accept any strategy and run the one that they have.
    Entry::new("eekt", "Durham (e+e- kt)", &[STRATEGY], |values| {
        strategy(values).map(|_| EeKt::new().into())
    })
    .with_aliases(&["durham"])
    .with_safety(Safety::Safe),
    Entry::new("eegenkt", "e+e- generalised kt", &[R, P, STRATEGY], |values| {
        strategy(values)?;
        Ok(EeGenKt::new(values.number("R")?, values.number("p")?)?.into())
    })
    .with_safety(Safety::Safe),
];

fn strategy(values: &Values<'_>) -> Result<Strategy, ParseError> {
    values.choice("strategy", Strategy::ALL.iter().map(|&strategy| (strategy.name(), strategy)))
}
